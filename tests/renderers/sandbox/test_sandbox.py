import tracemalloc

import pytest

from emfact.engine import limits
from emfact.engine.diagnostics import Place, Source, SpecError, refusal
from emfact.renderers.sandbox import Sandbox, calling_place, render


def run(text, **context):
    return render(Sandbox([]).template(Source("prose.md", text)), context)


def failure(text, **context):
    with pytest.raises(SpecError) as caught:
        run(text, **context)
    (diagnostic,) = caught.value.diagnostics
    return diagnostic


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{% for n in range(4) if n > 1 %}{{ n }}/{{ loop.length }} {% endfor %}", "2/2 3/2 "),
        ("{% macro twice(x) %}{{ x * 2 }}{% endmacro %}{{ twice('ab') }}", "abab"),
        ("{{ ['b', 'a'] | sort | map('upper') | join(', ') }}", "A, B"),
        ("{{ '%5.1f' % 2.5 }}|{{ '{:>3}'.format(1) }}|{{ 2 ** 10 }}", "  2.5|  1|1024"),
        ("{% for k, v in {'a': 1}.items() %}{{ k ~ v }}{% endfor %}", "a1"),
        ("{% set n = namespace(x=1) %}{% set n.x = n.x + 1 %}{{ n.x }}", "2"),
        ("{{ nothing | default('-') }}{{ nothing is defined }}{{ 'abc'[1:] }}", "-Falsebc"),
        ("{% filter upper %}a{% endfilter %}{% set b %}c{% endset %}{{ b }}\n", "Ac\n"),
    ],
)
def test_ordinary_jinja_works(text, expected):
    assert run(text) == expected


def test_escaping_is_kept():
    sandbox = Sandbox([], autoescape=True)
    source = Source("page.html", "<p>{{ a }}{{ a | safe }}{{ a ~ '&' }}")
    assert render(sandbox.template(source), {"a": "<b>"}) == "<p>&lt;b&gt;<b>&lt;b&gt;&amp;"


DOUBLING = "{%% set n = namespace(x=%s) %%}{%% for _ in range(99) %%}%s{%% endfor %%}{{ n.x }}"
RUNAWAYS = [
    "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
    "{% for a in range(99999) %}{% for b in range(99999) if false %}{% endfor %}{% endfor %}",
    "{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}",
    "{% macro f(n) %}{% if n %}{{ f(n - 1) }}{{ f(n - 1) }}{% endif %}{% endmacro %}{{ f(40) }}",
    "{% set s %}{% for a in range(99999) %}" + "x" * 9999 + "{% endfor %}{% endset %}",
    "{{ 'x' * 10**9 }}",
    "{{ 10**9 * [1] }}",
    "{{ 9**9**9 }}",
    "{{ 9**(9**9) }}",
    "{{ 'x' | center(1000000000) }}",
    "{{ 'x'.ljust(10**9) }}",
    "{{ 'a\\nb' | indent(10**9) }}",
    "{{ ['x'] | map('center', 10**9) | list }}",
    "{{ [1] | batch(10**9, 0) | list }}",
    "{{ '%1000000000d' % 1 }}",
    "{{ '%*d' % (10**9, 1) }}",
    "{{ '%1000000000d' | format(1) }}",
    "{{ '{:1000000000}'.format(1) }}",
    "{{ '{:{}}'.format(1, 10**9) }}",
    "{{ ('x' * 99999).replace('x', 'y' * 99999) }}",
    "{{ range(9999) | join('y' * 999999) }}",
    "{{ ('x' * 10**7) | list }}",
    "{{ 5 | round(10**9, 'ceil') }}",
    DOUBLING % ("'x'", "{% set n.x = n.x ~ n.x %}"),
    DOUBLING % ("'x'", "{% set n.x = n.x + n.x %}"),
    DOUBLING % ("'x'", "{% set n.x = (n.x, n.x) %}"),
    DOUBLING % ("3", "{% set n.x = n.x * n.x %}"),
]


@pytest.mark.parametrize("text", RUNAWAYS, ids=lambda text: text[-60:])
def test_a_runaway_is_refused_in_little_memory(text, monkeypatch):
    monkeypatch.setattr(limits, "TEMPLATE_STEPS", 100_000)  # tracing makes each step slow
    tracemalloc.start()
    try:
        diagnostic = failure("Fine.\n" + text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert (diagnostic.code, diagnostic.line) == ("limit", 2)
    assert peak < 100_000_000


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("{{ unknown }}", "template-undefined"),
        ("{{ 1 + }}", "template-syntax"),
        ("{{ 1 | unknown }}", "template-syntax"),
        ("{{ 1 / 0 }}", "template-error"),
        ("{{ ''.__class__ }}", "template-unsafe"),
        ("{{ [].append(1) }}", "template-unsafe"),
        ("{% include 'absent.md' %}", "template-not-found"),
    ],
)
def test_a_failure_has_its_file_and_line(text, code):
    diagnostic = failure(f"One.\n\n{text}\nFour.")
    assert (diagnostic.code, diagnostic.file, diagnostic.line) == (code, "prose.md", 3)


def test_a_function_learns_its_line_and_keeps_its_own_error():
    assert run("\n\n{{ line() }}", line=lambda: calling_place().line) == "\n\n3"

    def refuse():
        raise refusal("own", "no", Place(Source("spec.yaml")))

    assert failure("{{ refuse() }}", refuse=refuse).code == "own"


def test_folders_are_tried_in_order_however_files_were_saved(tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    first.mkdir()
    second.mkdir()
    (second / "main").write_text("{% include 'part' %}")
    (second / "part").write_text("second")
    sandbox = Sandbox([first, second])
    assert render(sandbox.template("main"), {}) == "second"
    (first / "part").write_bytes("één\r\n".encode("utf-16"))
    assert render(sandbox.template("main"), {}) == "één\n"
    (first / "part").write_text("\n{{ unknown }}")
    with pytest.raises(SpecError) as caught:
        render(sandbox.template("main"), {})
    assert caught.value.diagnostics[0].place.source.path == first / "part"
    assert caught.value.diagnostics[0].line == 2


@pytest.mark.parametrize("name", ["../outside", "link", "ABSOLUTE", "..\\outside"])
def test_nothing_outside_the_folders_is_read(tmp_path, name):
    folder = tmp_path / "templates"
    folder.mkdir()
    (tmp_path / "outside").write_text("private")
    if name == "link":
        try:
            (folder / "link").symlink_to(tmp_path / "outside")
        except OSError:
            pytest.skip("this account cannot make symbolic links")
    context = {"name": name.replace("ABSOLUTE", str(tmp_path / "outside"))}
    with pytest.raises(SpecError, match="no template"):
        render(Sandbox([folder]).template(Source("prose.md", "{% include name %}")), context)
