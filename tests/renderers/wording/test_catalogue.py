import re
from importlib.resources import files

import pytest

from emfact.renderers.wording import wording

FOLDER = files("emfact.renderers.wording")
FILES = {file.name for lang in ("nl", "en") for file in (FOLDER / lang).iterdir()}


@pytest.mark.parametrize("name", sorted(FILES))
def test_both_languages_have_the_same_phrases_and_fields(name):
    def fields(lang):
        phrases = wording(lang, name.removesuffix(".yaml")).phrases
        return {key: set(re.findall(r"{\w+}", text)) for key, text in phrases.items()}

    assert fields("nl") == fields("en")
