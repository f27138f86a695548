import pytest
from release import corpus, surface
from release.faults import FAULTS, SOUND, provoke

from support import run

RECORDED, SEVERITIES = corpus.read("surface"), corpus.read("faults")
# The one needs an installation without the extra `geo`, the other a git repository.
UNPROVOKED = {"missing-extra", "outside-revision"}


@pytest.mark.parametrize("part", surface.PARTS)
def test_nothing_is_removed(part):
    corpus.require_agreement(RECORDED[part], surface.PARTS[part](run))


@pytest.mark.parametrize("code", FAULTS)
def test_a_fault_keeps_its_code(code, tmp_path):
    assert SEVERITIES[code]["severity"] in ("error", "warning")
    assert provoke(code, run, tmp_path / "specs") == SEVERITIES[code]


def test_each_code_is_provoked_and_stays_in_the_manual():
    assert set(RECORDED["codes"]) == FAULTS.keys() | UNPROVOKED
    manual = corpus.HERE.parents[1] / "docs/diagnostics.md"
    assert set(RECORDED["codes"]) <= set(surface.diagnostic_codes(manual))


def test_the_same_warnings_can_be_silenced(tmp_path):
    reasons = ", ".join(f"{code}: It does not apply." for code in RECORDED["silenceable"])
    (tmp_path / "factsheet.yaml").write_text(f"{SOUND}silence: {{{reasons}}}\n")
    result = run("check", tmp_path)
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize("shell", ["powershell", "bash", "zsh", "fish"])
def test_each_shell_has_its_completion(shell):
    assert "_EMFACT_COMPLETE" in run("completion", shell).stdout
