import pytest

from emfact.engine import SpecError
from emfact.engine.analysis.inventory.records import inventory_data
from emfact.engine.analysis.inventory.totals import take_inventory
from support import BUNDLED, bundled_model, model_of

PAH = "substances: {pah: {includes: [a, b]}}"


@pytest.fixture
def sheet(tmp_path):
    def make(name, extra="", years="[2000]", **emissions):
        """Each emission is `substance amount`, or its keys in YAML."""
        lines = [f"years: {years}" if years else "", extra, "variables:"]
        for variable, keys in emissions.items():
            if ":" not in keys:
                substance, amount = keys.split()
                keys = f"substance: {substance}, value: {amount} kg/year"
            lines.append(f"  {variable}: {{role: emission, {keys}}}")
        return model_of(tmp_path / name, "\n".join(lines))

    return make


def totals(*models):
    return {
        (t["substance"], t["year"]): t for t in inventory_data(take_inventory(models))["totals"]
    }


def values(*models):
    return {substance: total["value"] for (substance, _), total in totals(*models).items()}


def warned(*models):
    return [warning.code for warning in take_inventory(models).warnings]


def refused(*models):
    with pytest.raises(SpecError) as caught:
        take_inventory(models)
    return [diagnostic.code for diagnostic in caught.value.diagnostics]


def test_the_bundled_factsheets_count_one_edition_and_each_term_once():
    inventory = take_inventory([bundled_model(name) for name in BUNDLED])
    [older] = inventory.superseded
    assert (older.model.id, older.by.id) == ("coating-inland-2008", "coating-inland")
    assert not inventory.warnings
    assert [term.cell.variable for term in inventory.totals["pah10", 1990].cells] == [
        "emission_pah10"
    ]
    data = {(t["substance"], t["year"]): t["value"] for t in inventory_data(inventory)["totals"]}
    assert data["zinc", 1985] == pytest.approx(6371 * 1.5)
    for key, total in inventory.totals.items():
        added = sum(term.model.value(term.cell) * term.factor for term in total.cells)
        assert added == pytest.approx(data[key] or 0)


def test_a_group_is_right_however_each_factsheet_reports_it(sheet):
    found = totals(
        sheet("group", PAH, e="pah 100"),
        sheet("members", e="a 1", f="b 2"),
        sheet("both", PAH, e="pah 30", f="a 10", g="b 20"),
    )
    assert (found["pah", 2000]["value"], found["pah", 2000]["complete"]) == (133, True)
    assert (found["a", 2000]["value"], found["a", 2000]["unsplit"]) == (11, ["group"])
    assert not found["a", 2000]["complete"]


def test_nested_and_overlapping_groups_count_each_part_once(sheet):
    groups = (
        "substances: {all: {includes: [ab, bc]}, ab: {includes: [a, b]}, bc: {includes: [b, c]}}"
    )
    assert values(sheet("one", groups, e="ab 3", f="a 1", g="c 4"))["all"] == 7
    overlap = totals(sheet("two", groups, e="ab 3", f="bc 6"))["all", 2000]
    assert (overlap["value"], overlap["unsplit"]) == (3, ["two"])


def test_groups_that_disagree_or_loop_are_refused(sheet):
    other = sheet("other", "substances: {pah: {includes: [a, c]}}", e="pah 1")
    assert refused(sheet("one", PAH, e="pah 1"), other) == ["group-mismatch"]
    loop = "substances: {a: {includes: [b]}, b: {includes: [a]}}"
    assert refused(sheet("loop", loop, e="a 1")) == ["bad-value"]


def test_doubtful_substances_are_warned_of(sheet):
    assert warned(sheet("small", PAH, e="pah 1", f="a 5")) == ["group-below-members"]
    assert warned(sheet("one", e="zinc 1"), sheet("two", e="Zinc 1")) == ["substance-synonym"]
    assert not warned(sheet("three", e="Co 1", f="CO 1"))


def test_a_year_that_a_factsheet_lacks_is_incomplete(sheet):
    found = totals(
        sheet("long", years="[2000, 2001]", e="zinc 1"), sheet("short", e="zinc 2", f="lead 5")
    )
    shown = {key: (t["value"], t["complete"], t["lacking"]) for key, t in found.items()}
    assert shown == {
        ("zinc", 2000): (3, True, []),
        ("zinc", 2001): (1, False, ["short"]),
        ("lead", 2000): (5, True, []),
        ("lead", 2001): (None, False, ["short"]),
    }


def test_units_are_converted_with_each_factsheets_own_year(sheet):
    daily = "substance: zinc, value: 1 kg/day"
    mass = "substance: zinc, unit: t, over: [year], values: {2000: 2}"
    models = sheet("a", e=daily), sheet("b", "year_length: 365 day", e=daily), sheet("c", e=mass)
    assert values(*models) == {"zinc": pytest.approx(365.25 + 365 + 2000)}


@pytest.mark.parametrize(
    ("years", "keys", "reason", "complete"),
    [
        ("[2000]", "value: 1 kg/year", "no-substance", True),
        ("[2000]", "substance: zinc, value: 1 L/year", "not-a-mass", False),
        ("", "substance: zinc, value: 1 kg/year", "no-year", False),
        ("[2000, 2001]", "substance: zinc, value: 1 kg", "no-year", False),
    ],
)
def test_what_cannot_be_added_is_left_out_in_the_open(sheet, years, keys, reason, complete):
    models = sheet("odd", years=years, e=keys), sheet("plain", e="zinc 5")
    assert [each.reason for each in take_inventory(models).left_out] == [reason]
    assert warned(*models) == ["not-counted"]
    total = totals(*models)["zinc", 2000]
    assert (total["value"], total["complete"]) == (5, complete)


def test_a_sum_of_emissions_is_not_counted_again(sheet):
    model = sheet(
        "sums",
        e="zinc 1",
        f="zinc 2",
        both="substance: zinc, formula: e + f",
        tonnes="substance: zinc, unit: t/year, formula: both",
        again="substance: zinc, formula: f + e",
    )
    assert values(model) == {"zinc": 3}
    assert not warned(model)


def test_of_any_other_derived_emission_the_result_counts(sheet):
    model = sheet("net", e="zinc 10", net="substance: zinc, formula: e * 80%")
    assert values(model) == {"zinc": 8}
    assert warned(model) == ["derived-emission"]


def test_cases_that_choose_between_emissions_count_only_the_choice(sheet):
    choice = 'substance: zinc, cases: {"year=..2000": old, "year=2001..": new}'
    found = totals(sheet("c", years="[2000, 2001]", old="zinc 1", new="zinc 2", e=choice))
    assert [total["value"] for total in found.values()] == [1, 2]


def test_one_substance_computed_from_another_counts(sheet):
    model = sheet(
        "picks",
        "dimensions: {substance: [a, b]}",
        e="unit: kg/year, over: [substance], values: {a: 10, b: 1}",
        formed='substance: b, formula: "e[substance=a] / 2"',
        just_a='substance: a, formula: "e[substance=a]"',
    )
    assert values(model) == {"a": 10, "b": 6}


def test_a_restated_emission_of_another_factsheet_counts_once(sheet):
    base = sheet("base", e="zinc 4")
    summary = sheet("summary", "uses: {base: ../base}", e="substance: zinc, formula: base.e")
    assert values(base, summary) == values(summary) == {"zinc": 4}


def test_editions(sheet):
    old = sheet("old", "edition: {of: x, year: 2008}", e="zinc 1")
    new = sheet("new", "edition: {of: x, year: 2016}", e="zinc 2")
    assert values(new, old) == values(old, new) == {"zinc": 2}
    twin = sheet("twin", "edition: {of: x, year: 2016}", e="zinc 3")
    assert refused(new, twin) == ["ambiguous-edition"]
    assert refused(sheet("x", e="zinc 4"), new) == ["ambiguous-edition"]
    assert refused(old, sheet("copy", "id: old", e="zinc 1")) == ["duplicate-id"]


def test_an_extension_without_editions_is_warned_of(sheet):
    base = sheet("base", e="zinc 1")
    assert warned(base, sheet("more", "extends: ../base", e="zinc 2")) == ["extends-counted"]
    silenced = "extends: ../base\nsilence: {extends-counted: Another fleet.}"
    assert not warned(base, sheet("other", silenced, e="zinc 2"))


def test_compartments_and_net_load(sheet):
    route = "compartments: {sewer: 80%, soil: 20%}\nsewer: {overflow: 10%, removal: 50%}"
    routed = sheet("routed", route, e="zinc 100")
    alone = totals(routed)["zinc", 2000]
    assert alone["net_load"] == pytest.approx(8 + 36)
    mixed = totals(routed, sheet("silent", e="zinc 7"))["zinc", 2000]
    assert mixed["compartments"] == pytest.approx({"sewer": 80, "soil": 20, "not_stated": 7})
    assert mixed["net_load"] is None


def test_key_sources_reach_95_percent_of_the_absolute_values(sheet):
    amounts = {"c": 10, "a": 60, "d": 3, "b": -25, "e": 2}
    models = [sheet(name, e=f"zinc {amount}") for name, amount in amounts.items()]
    ranked = inventory_data(take_inventory(models))["key_sources"]
    assert [source["factsheet"] for source in ranked] == list("abcde")
    assert [source["cumulative"] for source in ranked] == pytest.approx([0.6, 0.85, 0.95, 0.98, 1])
    assert [source["key"] for source in ranked] == [True, True, True, False, False]
