"""Members on which a sheet's verdict could mislead. The right values are hand calculations."""

import functools
import math
import re

import openpyxl
import pytest
from sheet_inputs import typed_into

from rcxl.hosts.calc import calculate_bytes
from rcxl.sheets.builder import lay_out
from rcxl.sheets.page import workbook_bytes
from rcxl.sheets.rows import SYMBOL, VALUE
from rcxl.sheets.templates import TEMPLATES


@functools.cache
def alone(file, key):
    """The other sheets of its workbook would only take time."""
    (sheet,) = (sheet for sheet in TEMPLATES[f"{file}.xlsx"] if sheet.key == key)
    return workbook_bytes("", [lay_out(sheet)])


def run(file, key, **inputs):
    calculation = calculate_bytes(alone(file, key), file, {f"{key}_{name}": v for name, v in inputs.items()})
    assert calculation.problems == []
    return {name.removeprefix(f"{key}_"): value for name, value in calculation.results.items()}


def test_shear_beside_an_inner_support_is_five_eighths_of_the_load():
    support = {"b_support": 25, "h_support": 45, "fe_support": 56.3, "fe_c_support": 56.3, "a_c_support": 5}
    floor = {"strength": 300, "h": 45, "stirrups": 6, **support}
    found = run("floor", "floor", **floor)
    # q = 17.004 kg/cm; x = 21.56 and z = 39.36 cm over the support; the triangle is 562.5 cm long.
    assert found["Q_kg_inner"] == pytest.approx(5 / 8 * 17.004 * 900)
    assert found["tau_inner"] == pytest.approx(9.72, abs=0.01)
    assert found["stirrups_req"] == pytest.approx(5.22**2 / 9.72 * 562.5 / 2 * 25 / (1.571 * 800), rel=0.005)
    # The 2 Ø 32 that are bent up do the work of 18 stirrups. Without them, 15 are too few.
    assert found["verdict"] == "OK"
    for stirrups, verdict in ((15, "EXCEEDED"), (16, "OK")):
        found = run("floor", "floor", **floor | {"stirrups": stirrups, "count_straight": 6})
        assert (found["verdict"], found["governs"]) == (verdict, "shear, beside an inner support")


def test_the_slab_owes_bond_and_shear():
    slab = {"spacing": 1.2, "d": 12, "h_slab": 10.5, "h_rib": 10.5, "count_slab": 6, "diameter_slab": 16}
    beam = {"span": 3, "system": "simple", "diameter": 22, "count_straight": 6, "stirrups": 10}
    found = run("floor", "floor", live=3500, shock=50, strength=300, **slab, **beam)
    # Q = 55.38·60 kg, z = 8.96 cm, and the bars' perimeter is 30.16 cm.
    assert (found["bond_slab"], found["tau_slab"]) == pytest.approx((12.3, 3.71), rel=0.003)
    assert found["utilisation"] == pytest.approx(1.25 * 12.3 / 7.5, rel=0.003)
    assert (found["verdict"], found["governs"]) == ("EXCEEDED", "bond, slab")


@pytest.mark.parametrize(
    ("system", "steel", "verdict"), [("continuous", 0.96, "OK"), ("simple", 1.2, "EXCEEDED")]
)
def test_a_continuous_field_takes_four_fifths(system, steel, verdict):
    slab = {"spacing": 2, "d": 10, "h_slab": 8.5, "h_rib": 10.5, "count_slab": 10}
    beam = {"span": 6, "b0": 22, "d0": 45, "count": 5, "diameter": 22, "count_straight": 3, "system": system}
    support = {"b_support": 22, "h_support": 62, "fe_support": 15.2, "fe_c_support": 11.4, "a_c_support": 4}
    found = run(
        "floor", "floor", live=600, strength=240, stirrups=15, diameter_stirrup=7, **slab, **beam, **support
    )
    assert (found["sigma_e_field"] / 1000, found["verdict"]) == (pytest.approx(steel, abs=0.005), verdict)


def test_bent_up_bars_stand_in_for_stirrups():
    found = run("floor", "floor", stirrups=0)
    capacity = found["tau_capacity"]
    assert (capacity - 4.5) ** 2 / capacity * 450 / 2 * 25 == pytest.approx(
        math.sqrt(2) * 16.085 * 1000, rel=1e-4
    )
    assert found["verdict"] == "OK"


@pytest.mark.parametrize(("key", "inputs"), [("tension", {"fe": 5}), ("web", {"fe": 5})])
def test_the_cracked_steel_is_checked_beside_the_concrete_tension(key, inputs):
    found = run("tension", key, M=5.5, **inputs)
    # x = 8.40 cm lies in the flange, so σe = 550000/(5·(55.4 − 2.80)).
    assert (found["sigma_e_cracked"], found["utilisation"]) == pytest.approx((2091, 2091 / 750), rel=1e-3)
    assert found["use_tension"] <= 1
    assert found["verdict"] == "EXCEEDED"


@pytest.mark.parametrize(
    ("rules", "limit", "steel"),
    [("austria-tension", 21.5, "–"), ("prussia1907", 24, pytest.approx(0.721, abs=1e-3))],
)
def test_every_rule_set_with_a_tension_limit_can_be_chosen(rules, limit, steel):
    found = run("tension", "tension", rules=rules)
    assert (found["sigma_z_allow"], found["use_steel"], found["verdict"]) == (
        pytest.approx(limit),
        steel,
        "OK",
    )
    assert ("nor the cracked steel" in found["scope"]) == (steel == "–")


def test_a_steel_limit_left_blank_is_said_to_be_unchecked():
    found = run("tension", "web", M=5.5, fe=5, sigma_e_allow="")
    assert (found["verdict"], found["use_steel"]) == ("OK", "–")
    assert "not the steel" in found["scope"]


@pytest.mark.parametrize(
    ("key", "inputs", "concrete"),
    [("column", {"P": 20, "fe": 6.16, "diameter": 14}, 20000 / (28 * 1116.4)), ("size", {"mu": 0.7}, 0.969)],
)
def test_too_little_steel_in_a_column_is_only_advice(tmp_path, key, inputs, concrete):
    calculation = typed_into("column.xlsx", {f"{key}_{name}": v for name, v in inputs.items()})
    assert calculation.results[f"{key}_verdict"] == "OK"
    assert calculation.results[f"{key}_use_concrete"] == pytest.approx(concrete, abs=0.025)
    calculation.save(tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True, read_only=True)
    advised = [page.title for page in book if any(str(row[:1]).startswith("('Advice") for row in page.values)]
    assert advised == [{"column": "Column", "size": "Column size"}[key]]


def test_every_sheet_says_what_it_leaves_out():
    for sheet in (sheet for sheets in TEMPLATES.values() for sheet in sheets):
        assert re.search("Covers .+(: not |Not checked: )", sheet.scope), sheet.title


@pytest.mark.parametrize(
    ("inputs", "governs"),
    [
        ({}, "bending over the support"),
        ({"system": "simple", "shock": 50, "count_slab": 12}, "concrete"),
        ({"count_straight": 6, "stirrups": 3}, "shear"),
        ({"bar_ends": "straight", "count_slab": 4, "diameter_slab": 12, "span": 5}, "bond, slab"),
        ({"diameter_support": 90}, "bond"),
    ],
)
def test_a_floor_under_its_allowable_load_is_just_used(inputs, governs):
    allowed = run("floor", "floor", live=0, **inputs)["live_allow"]
    found = run("floor", "floor", live=allowed, **inputs)
    assert (found["utilisation"], found["live_allow"]) == pytest.approx((1, allowed))
    assert (found["verdict"], found["governs"]) == ("OK", governs)


@pytest.mark.parametrize(
    ("inputs", "why"), [({"span": 16}, "own weight"), ({"d": 7.5, "h_slab": 6.5}, "thinner")]
)
def test_a_floor_that_may_carry_nothing_says_why(inputs, why):
    values = {f"floor_{name}": value for name, value in (inputs | {"live": 0}).items()}
    calculation = typed_into("floor.xlsx", values)
    assert (calculation.value(0, 6, SYMBOL), calculation.value(0, 8, VALUE)) == ("EXCEEDED", 0)
    assert why in calculation.value(0, 10, SYMBOL)
