"""Claims, published figures, and the calls that read a table. With `FLEET`, the sea has 1000, 1500
and 2000 ships and the port 100, and a ship loses 1.5 kg of zinc and 0.25 kg of copper."""

import pytest

from emfact.engine.diagnostics import SpecError
from emfact.renderers.compose import check_prose
from support import outcome_of, run, write_spec

MARK = "[this sentence does not hold for these figures]"
RISES = '{{ claim("ships[year=2010, area=sea] > ships[year=2000, area=sea]") }}'
FEWER = "ships[year=2010, area=sea]=10"
PRINTED = """
    errata:
      - {variable: loss, at: {substance: zinc}, kind: misprint, printed: 15.0, reason: A slip.}
    """


def with_published(spec):
    table = "published: {values: {zinc: 1.49}}"
    spec = spec.replace(
        "source: study", f"source: study\n      twice: {{formula: loss * 2, {table}}}"
    )
    return spec + PRINTED


def said(sheet, text, *overrides, spec=None, lang="en"):
    view = sheet.view(f"# description\n{text}\n", spec or sheet.fleet, *overrides, lang=lang)
    return " | ".join(view.paragraphs("description")).replace(" %", "%")


def faults(sheet, text, spec=None, lang="en"):
    found = check_prose(sheet.model(f"# description\n{text}\n", spec or sheet.fleet, lang=lang))
    return [d for d in found if d.code != "uncited-reference"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("One. It rises @. Three.", "One. It rises!. Three."),
        ("One. It @ rises, e.g. At sea. Three.", "One. It rises, e.g. At sea!. Three."),
        ("One. It rises. @ Three.", "One. It rises!. Three."),
        ("One. It rises.@ Three.", "One. It rises!. Three."),
        ("One. It rises.\n@\nThree.", "One. It rises!. Three."),
        ("One.\n@ It rises by 1.5 kg. Three.", "One. It rises by 1.5 kg!. Three."),
        ("One.\n\n@\nIt rises. Three.", "One. | It rises!. Three."),
        ("One. It rises.\n\n@\n\nThree.", "One. It rises!. | Three."),
        ("**It rises.** @ @\nThree.", "It rises!. Three."),
        ("It rises\n@.", "It rises!."),
        ("@It rises", "It rises!"),
    ],
)
def test_a_claim_prints_nothing_and_marks_its_own_sentence(sheet, text, expected):
    text = text.replace("@", RISES)
    assert said(sheet, text) == expected.replace("!", "")
    assert said(sheet, text, FEWER) == expected.replace("!", f" {MARK}")


def test_a_failing_claim_is_an_error_with_its_line_and_both_figures(sheet):
    (found,) = faults(sheet, "One.\nIt falls. " + RISES.replace(">", "<"))
    assert (found.code, found.severity, found.line) == ("claim-failed", "error", 3)
    assert "(2,000 ships against 1,000 ships)" in found.message
    with pytest.raises(SpecError):
        sheet.view()


def test_under_an_override_it_is_a_warning(sheet):
    view = sheet.view(f"# description\nIt rises. {RISES}", sheet.fleet, FEWER)
    assert [(w.code, w.severity) for w in view.warnings] == [("claim-failed", "warning")]


@pytest.mark.parametrize(
    ("claim", "outcome"),
    [
        ("ships[area=sea] > ships[area=port]", ""),
        ("ships[year=first_year] <= ships[year=last_year]", ""),
        ("ships[year=2000] == min(ships, over=year)", ""),  # 1990 is lower, but is not reported
        ("loss[substance=zinc] == 1500[g/ship/year]", ""),
        ("year < 2005 or ships[area=sea] > 1200[ship]", ""),
        ("published(twice[substance=zinc]) < published(loss)[substance=zinc]", ""),
        (
            "ships < 1200[ship]",
            "for year=2005, area=sea (1,500 ships against 1,200 ships), and in 1",
        ),
        ("published(twice) > 0", "for substance=copper (no figure against 0"),
        ("ships > loss", "unit-mismatch"),
        ("ships", "bad-call"),
        ("ships <", "formula-syntax"),
        ("boats > 0", "unknown-name"),
        ("ships[year=1950] > 0", "unknown-member"),
        ("sum(ships, over=year, from=1950, to=2000) > 0", "unknown-member"),
    ],
)
def test_what_a_claim_may_say(sheet, claim, outcome):
    spec = with_published(sheet.fleet)
    found = faults(sheet, f'So. {{{{ claim("{claim}") }}}}', spec)
    assert [(d.line, outcome in f"{d.code} {d.message}") for d in found] == [(2, True)] * bool(
        outcome
    )


def test_no_input_moves_a_published_figure(sheet):
    text = '{{ published("twice[substance=zinc]") }}, {{ published("loss[substance=zinc]") }}'
    spec = with_published(sheet.fleet)
    expected = "1.49 kg/(ship·year), 15.0 kg/(ship·year)"
    assert said(sheet, text, "loss[substance=zinc]=7", spec=spec) == expected
    (found,) = faults(sheet, '{{ published("loss[substance=copper]") }}', spec)
    assert found.code == "missing-value"


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ('highest("ships[area=sea]")', "2010"),
        ('lowest("ships", total=True)', "2000"),
        ('highest("ships[area=sea, year=2000..2007]")', "2005"),
        ('highest("ships[area=port]")', "2000, 2005 and 2010"),
        ('highest("ships[year=last_year]")', "Sea"),
        ('lowest("emission[year=2000]", over="substance", total=True)', "copper"),
        ('value("ships[year=2010]", at={"area": lowest("ships[year=2010]")})', "100 ships"),
        ('change("ships[area=sea]")', "100%"),
        ('change("ships", 2005, 2010, total=True)', "31%"),  # 500 of 1600
        ('change("ships[area=sea]", 2010, 2005, decimals=1)', "25.0%"),
        ('change("ships[area=port]")', "0%"),
        ('direction("ships[area=sea]")', "rose"),
        ('direction("ships[area=sea]", 2010, first_year)', "fell"),
        ('direction("ships[area=port]", words=["more", "less", "as many"])', "as many"),
    ],
)
def test_reading_a_table(sheet, call, expected):
    assert said(sheet, f"{{{{ {call} }}}}") == expected


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ('highest("ships[area=sea]") == last_year', "yes"),
        ('highest("ships[area=sea]") != 2010', "no"),
        ('lowest("ships[area=sea]") == 2010', "no"),
        ('highest("ships[year=2010]") == "sea"', "yes"),
        ('highest("ships[area=port]") == 2000', "no"),  # all years share it
    ],
)
def test_what_is_found_can_be_compared(sheet, test, expected):
    assert said(sheet, f"{{% if {test} %}}yes{{% else %}}no{{% endif %}}") == expected


def test_a_fall_is_never_rounded_to_the_whole(sheet):
    text = 'Het {{ direction("ships[area=sea]") }} met {{ change("ships[area=sea]") }}.'
    assert said(sheet, text, "ships[year=2010, area=sea]=3", lang="nl") == "Het daalde met 99,7%."


@pytest.mark.parametrize(
    ("call", "code"),
    [
        ('highest("ships")', "ambiguous-cell"),
        ('highest("loss[substance=zinc]")', "bad-call"),
        ('change("loss[substance=zinc]")', "unknown-dimension"),
        ('change("ships[area=sea]", 2000)', "bad-call"),
        ('change("ships[area=port]", 1990, 2000)', "missing-value"),
        ('direction("ships[area=sea]", words=["up"])', "bad-call"),
    ],
)
def test_a_call_that_cannot_be_answered(sheet, call, code):
    assert [found.code for found in faults(sheet, f"{{{{ {call} }}}}")] == [code]


NOTED = """
    years: [2000]
    variables:
      mass:
        value: 1250.0 kg
        assumed: 'Half of {{ value("twice") }}. It is heavy. {{ claim("mass > 1[t]") }} {{ So }}.'
      twice: {formula: mass * 2}
"""


def test_a_spec_fetches_figures_in_each_language(tmp_path):
    text = outcome_of(tmp_path, NOTED).require().variables["mass"].assumed
    assert text.en == "Half of 2,500 kg. It is heavy. {{ So }}."
    assert text.nl.startswith("Half of 2.500 kg.")
    lighter = outcome_of(tmp_path, NOTED, "mass=3").require().variables["mass"].assumed
    assert lighter.en.startswith(f"Half of 6.00 kg. It is heavy {MARK}.")


def test_the_text_of_a_used_spec_means_its_own_variables(tmp_path):
    write_spec(tmp_path / "used", NOTED)
    spec = "years: [2000]\nuses: {other: ../used}\nvariables: {twice: {formula: other.mass * 9}}"
    model = outcome_of(tmp_path / "user", spec).require()
    assert model.variables["other.mass"].assumed.en.startswith("Half of 2,500 kg. It is heavy.")


def test_the_text_of_a_used_spec_keeps_its_years_and_its_publication(tmp_path):
    used = """
        years: [2000, 2010]
        variables:
          mass:
            unit: kg
            over: [year]
            values: {2000: 5, 2010: 7}
            note: >-
              Ends at {{ value("mass[year=last_year]") }}.
              Prints {{ published("twice[year=2010]") }}.
              {{ claim("published(twice[year=2010]) > twice[year=last_year]") }}
          twice: {formula: mass * 2, published: {values: {2010: 15}}}
    """
    write_spec(tmp_path / "used", used)
    spec = "years: [2000]\nuses: {other: ../used}\nvariables: {more: {formula: other.mass * 9}}"
    model = outcome_of(tmp_path / "user", spec).require()
    assert model.variables["other.mass"].note.en == "Ends at 7 kg. Prints 15 kg."


@pytest.mark.parametrize("call", ['value("thrice")', "value(twice)", 'value("twice", total=True)'])
def test_a_faulty_call_in_a_spec_stops_the_documents_only(tmp_path, call):
    spec = write_spec(tmp_path, NOTED.replace('value("twice")', call))
    assert run("compute", spec).exit_code == 0
    result = run("check", spec)
    assert result.exit_code == 1
    assert "factsheet.yaml:5:23" in result.stderr


V, REF = '{{ value("ships[year=2010, area=sea]") }}', '{{ ref("table:ships") }}'


@pytest.mark.parametrize(
    ("lang", "text", "code"),
    [
        ("en", "In 2005 the ships lost 2,250 kg of zinc at sea.", "typed-number"),
        ("en", "That is 2.25 tonnes.", "typed-number"),
        ("en", "A ship loses 1.5 kg of zinc.", "typed-number"),
        ("en", "In 2010 zinc came to 3,150 kg.", "typed-number"),  # a total
        ("nl", "In 2005 voeren er 1.500 schepen op zee.", "typed-number"),
        ("nl", "Een schip verliest 0,25 kg koper per jaar.", "typed-number"),
        ("en", f"The fleet grew to {V}.", "unguarded-sentence"),
        ("en", f"{REF} shows more ships at sea than in port.", "unguarded-sentence"),
        ("en", f"The fleet peaked at {V}.", "unguarded-sentence"),
        ("en", f"With {V}, the fleet is larger than before.", "unguarded-sentence"),
        ("nl", f"De vloot nam sterk toe, tot {V}.", "unguarded-sentence"),
        ("nl", f"Op zee is de vloot het grootst ({REF}).", "unguarded-sentence"),
        ("nl", f"De vloot bleef vrijwel gelijk ({REF}).", "unguarded-sentence"),
        ("en", f"The fleet grew to {V}. {RISES}", None),
        ("en", f'The fleet {{{{ direction("ships[area=sea]") }}}} to {V}.', None),
        ("nl", "Er waren kotters en 1.500 schepen op zee in 2005.", "typed-number"),
        ("nl", f"Voor grotere havens geldt {V}.", None),
        ("en", f"A larger survey, of more than one port, found {V}.", None),
        ("en", f"The fleet grew. It is {V}.", None),
        ("en", f"These {V} fall under the decree.", None),
        ("en", f"Ports with more than {V} are left out.", None),
        ("en", f"The most recent count, of at least {V}, is in {REF}.", None),
        ("nl", f"We nemen aan dat er onder meer {V} zijn, die zink afgeven.", None),
        ("en", "Section 1.5 of directive 2000/60/EC, of 2000, covers 100 harbours.", None),
        ("en", "A study found hulls 1.5 mm thick. {# 2,250 kg #} `2,250`", None),
        ("en", 'An older study gives {{ "2,250 kg" }}.', None),
        (
            "en",
            'A ship loses 1.5 kg of zinc. {{ claim("loss[substance=zinc] == 1.5[kg/ship/year]") }}',
            None,
        ),
    ],
)
def test_sentences_that_would_not_follow(sheet, lang, text, code):
    found = faults(sheet, text, lang=lang)
    assert [(d.code, d.line) for d in found] == ([(code, 2)] if code else [])


def test_both_warnings_can_be_silenced(sheet):
    spec = sheet.fleet + "    silence: {typed-number: Quoted., unguarded-sentence: Timeless.}\n"
    assert faults(sheet, f"The fleet grew to {V}, with 2,250 kg in 2005.", spec) == []
