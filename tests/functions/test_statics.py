"""What people type into the statics functions: names, units and mistakes."""

import numpy as np
import pytest
from helpers import near

import rcxl
from rcxl.functions import CATALOGUE, cells

# HS20 on 60 ft: 32 + 32·46/60 + 8·32/60 kip.
KIP, KG = 60.8, 60.8 * 453.59237


@pytest.mark.parametrize(
    ("weight", "names"),
    [
        (72, ["HS20", "HS-20", "hs 20", " HS20-44 ", "HS 20 - 44", "HS–20", "Type 3S2", "3-S2", "type3s2"]),
        (30, ["H15", "h-15-44"]),
        (50, ["Type 3", "TYPE-3"]),
        (80, ["Type 3-3", "3-3"]),
        (77.5, ["SU7", "su 7"]),
    ],
)
def test_vehicle_as_typed(weight, names):
    assert [rcxl.vehicle_weight(name, "kip-ft") for name in names] == [weight] * len(names)


@pytest.mark.parametrize(
    ("units", "foot", "kip"),
    [
        (None, 30.48, 453.59237),
        ("kg-cm", 30.48, 453.59237),
        ("t-m", 0.3048, 0.45359237),
        ("KN-M", 0.3048, 4.4482216152605),
        ("N-mm", 304.8, 4448.2216152605),
        ("lb-in", 12, 1000),
    ],
)
def test_units_on_arrays(units, foot, kip):
    spans = np.array([30, 60]) * foot
    assert list(rcxl.q_vehicle(spans, "HS20", units=units)) == near([49.6 * kip, KIP * kip])
    assert list(rcxl.m_vehicle_at(spans / 2, spans, "HS20", units)) == near(
        [260 * kip * foot, 800 * kip * foot]
    )
    assert list(rcxl.impact(spans, units)) == near([0.3, 50 / 185])


def test_blank_units_are_omitted():
    shear = CATALOGUE["RC_Q_VEHICLE"]
    for blank in ([], [None], [0.0], [""], [" "], [[[None]]]):
        assert cells.call(shear, [60 * 30.48, "HS20", *blank]) == near(KG)
    assert cells.call(shear, [[[60.0, 60 * 30.48]], "HS20", [["kip-ft", None]]]) == near([[KIP, KG]])


def test_units_from_a_cell_in_calc(calc):
    calc.open()
    calc.set({"A1": '=RC_Q_VEHICLE(1828.8;"HS20";B1)', "A2": '=RC_Q_VEHICLE(60;"HS20";B2)', "B2": "kip-ft"})
    assert calc.get(["A1", "A2"]) == near([KG, KIP])


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("m_field_continuous", (1, 8, 10, 0), "span_1 = 0: must be more than 0"),
        ("m_field_continuous", (3, 8, 10, 5, 6), "index = 3: .* from 1 to 2, the number of spans"),
        ("q_continuous", (1.5, 8, 10, 5, 6), "index = 1.5: must be a whole number"),
        ("q_continuous", (1, 8, 10, 5, None, 6), "span_2 = 0: a third span needs a second"),
        ("q_continuous", (1, 8, -10, 5), "live = -10: must be 0 or more"),
        ("m_support_continuous", (1, 8, 10, 5), "a single span has no inner support"),
        ("m_support_continuous", (2, 8, 10, 5, 6), "from 1 to 1, the number of inner supports"),
        ("reaction_continuous", (4, 8, 10, 5, 6), "from 1 to 3, the number of supports"),
        ("m_max_continuous_at", (11.1, 8, 10, 5, 6), "position = 11.1: .* end of the beam, at 11"),
        ("live_support_continuous", (1, -50, 8, 5, 6), "capacity = -50: must be 0 or more"),
        ("m_point_loads", (10, 2.5, 8), "count = 2.5: must be a whole number"),
        ("m_point_loads", (10, 5, 8, 2), "spacing = 2: 5 loads .* do not fit"),
        ("rating", (100, 40, 0), "live = 0: a rating is a factor on the live action"),
        ("m_axles", (10, 50, None, 100), "gap_1 = 0: give the distance from axle 1 to axle 2"),
        ("m_axles", (10, 50, 100), "load_2 = 0: gap_1 leads to no axle"),
        ("q_axles_at", (11, 10, 50), "position = 11: .* at 10"),
        (
            "m_vehicle",
            (1500, "HS25"),
            'vehicle = "HS25": no such vehicle; choose from H10, .* Type 3S2, .* EV3$',
        ),
        ("m_vehicle", (1500, "HS20", "feet"), 'units = "feet": choose from .*kip-ft'),
        ("m_vehicle", (1500, "HS20", 1), "units = 1: must be text"),
        ("m_vehicle", (50, "HS20"), "span = 50: without units this is in cm"),
        ("impact", ([1500, 75],), r"span = 75: without units .* \(at index 1\)"),
    ],
)
def test_refusal(name, arguments, message):
    with pytest.raises(rcxl.Refusal, match=message):
        getattr(rcxl, name)(*arguments)
