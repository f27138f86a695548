"""Records what the release gives for each run that has no result yet. See README.md."""

import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

RELEASE = "3ac163b355fcbd9695d632c026cbe848a74198b7"
ROOT = Path(__file__).resolve().parents[2]


def record(scratch):
    from click.testing import CliRunner
    from release import corpus, faults, house_style, observing, surface

    import emfact.engine
    from emfact.cli.main import emfact as command
    from emfact.engine.silence import SILENCEABLE

    if not Path(emfact.engine.__file__).is_relative_to(scratch):
        sys.exit(f"{emfact.engine.__file__} is not the release")

    def run(*arguments):
        return CliRunner().invoke(command, [str(a) for a in arguments], catch_exceptions=False)

    def complete(name, keys, observe):
        results = corpus.read(name)
        for key in keys:
            if key not in results:
                print(f"{name}: {key}")
                folder = Path(tempfile.mkdtemp(dir=scratch), "specs")
                results[key] = observe(key, run, folder)
        corpus.write(name, {key: results[key] for key in keys})

    def figures(*arguments):
        return observing.without_wording(observing.observe(*arguments))

    for name, lines in corpus.runs().items():
        complete(name, lines, figures)
    complete("faults", faults.FAULTS, faults.provoke)
    complete("phrases", house_style.BUILDS, house_style.phrases_shown)
    parts = surface.PARTS | {
        "codes": lambda _: surface.diagnostic_codes(scratch / "emfact/docs/diagnostics.md"),
        "silenceable": lambda _: list(SILENCEABLE),
    }
    complete("surface", parts, lambda key, run, _: observing.without_wording(parts[key](run)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(Path(scratch, "emfact"), filter="data")
        # A plain package wins over an installed emfact, which is a namespace.
        Path(scratch, "emfact", "__init__.py").touch()
        sys.path[:1] = [scratch, str(ROOT / "tests")]
        record(Path(scratch))
