"""Names that emfact uses and its libraries do not promise. An upgrade that drops one fails here."""

import inspect
from importlib import import_module

import docx
import jinja2
import pytest


def test_ruamel_has_its_fast_parser():
    pytest.importorskip("_ruamel_yaml", reason="ruamel.yaml.clib is not installed")
    assert import_module("_ruamel_yaml").CParser("a").get_event() is not None


def test_jinja_names_what_is_undefined_and_parses_in_one_place():
    assert jinja2.Undefined(name="x")._undefined_name == "x"
    parameters = inspect.signature(jinja2.Environment._parse).parameters
    assert list(parameters) == ["self", "source", "name", "filename"]


def test_python_docx_gives_the_xml_of_a_section():
    section = docx.Document().sections[0]
    assert section._sectPr.tag.endswith("}sectPr")
    assert section.header._element.tag.endswith("}hdr")
