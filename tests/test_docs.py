"""The manual is run. A block with `title="path"` is saved there, and each `$ emfact` line of a
console block must print the lines below it."""

import ast
import re
import shlex
from pathlib import Path

import click
import pytest

from emfact.cli.main import COMMANDS, emfact
from emfact.engine.spec.silence import SILENCEABLE
from support import outcome_of, run

ROOT = Path(__file__).parents[1]
PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
CODE = r"[a-z][a-z0-9-]+"
BLOCK = re.compile(r'^```(\w*)(?: title="(.*?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def page(name):
    return PAGES[str(Path("docs", name))]


def squeezed(text):
    return " ".join(text.split())


def run_transcript(transcript):
    for step in re.split(r"^\$ ", transcript, flags=re.MULTILINE)[1:]:
        command, *expected = step.splitlines()
        program, *arguments = shlex.split(command)
        result = run(*arguments)
        fails = "error[" in step or "as-printed" in command
        assert (program, result.exit_code) == ("emfact", fails), result.output
        for line in expected:
            assert squeezed(line).strip("…") in squeezed(result.output)


@pytest.mark.parametrize(
    "name", [n for n in PAGES if re.search("^```(console|python|yaml)", PAGES[n], re.M)]
)
def test_specs_commands_and_programs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for kind, title, body in BLOCK.findall(PAGES[name]):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(body, encoding="utf-8")
        elif kind == "yaml" and re.search("^(variables|extends):", body, re.MULTILINE):
            outcome_of(tmp_path, body).require()
        elif kind == "console":
            run_transcript(body)
        elif kind == "python":
            exec(body, {})
    if "tutorial" in name:
        assert [pdf.read_bytes()[:4] for pdf in tmp_path.glob("out/*.pdf")] == [b"%PDF"] * 2


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", PAGES[name]))
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose):
        file = (ROOT / name).parent / target if target else ROOT / name
        assert file.exists()
        headings = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.M) if anchor else []
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings
        ]


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_and_option_is_listed(name):
    text = page("commands.md")
    row = next(line for line in text.splitlines() if re.match(rf"\| `{name}[ `]", line))
    known = row + text.partition("| command |")[0] + text.partition("The locator options")[2]
    for parameter in emfact.get_command(click.Context(emfact), name).params:
        assert all(option in known for option in parameter.opts if option.startswith("--"))


def codes_in_source():
    makers = {"ReadError", "refusal", "error", "warning", "Diagnostic", "_warn", "_warning"}
    makers |= {"warn", "unusable"}
    for folder in ("units", "engine", "renderers", "cli"):
        for path in (ROOT / folder).rglob("*.py"):
            for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(call, ast.Call) and len(call.args) > 1:
                    called = getattr(call.func, "attr", getattr(call.func, "id", ""))
                    first = [a.value for a in call.args[:2] if isinstance(a, ast.Constant)][:1]
                    yield from (c for c in first if called in makers and re.fullmatch(CODE, str(c)))


def test_each_diagnostic_code_is_explained():
    assert set(codes_in_source()) <= set(re.findall(f"`({CODE})`", page("diagnostics.md")))


def test_the_warnings_that_can_be_silenced_are_listed():
    section = page("diagnostics.md").partition("## Warnings")[2].partition("cannot be silenced")[0]
    assert set(SILENCEABLE) <= set(re.findall(f"`({CODE})`", section))
