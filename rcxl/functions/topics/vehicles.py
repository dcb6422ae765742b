"""Axles and highway vehicles on a simple span."""

import re
from dataclasses import replace

from rcxl.errors import Refusal
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, Quantity, choice
from rcxl.functions.topics.loads import SAGGING
from rcxl.functions.topics.spans import POSITION, SHEAR, STATICS, need_on_beam
from rcxl.functions.unit_systems import SCALES, UNITS_ARGUMENT, Scale, scale_of
from rcxl.mechanics import axles
from rcxl.mechanics.arrays import Real, maximum
from rcxl.rules import vehicles
from rcxl.rules.vehicles import VEHICLES, Vehicle

_NAMES = ", ".join(VEHICLES)


def _spellings(name: str) -> list[str]:
    family, number = re.split(r" ?(?=\d)", name.lower(), maxsplit=1)
    spellings = [family + joint + number for joint in ("", "-", " ")]
    if family == "type":
        return [*spellings, number]
    # The edition of 1944 added its year to the design loads.
    return spellings + [f"{spelling}-44" for spelling in spellings if family.startswith("h")]


def _bare(name: str) -> str:
    return re.sub(r"[\s_‐-―−-]", "", name.lower())


_SPELLED = {spelling: vehicle for name, vehicle in VEHICLES.items() for spelling in _spellings(name)}
_BARE = {_bare(spelling): vehicle for spelling, vehicle in _SPELLED.items()}


def _find_vehicle(name: str) -> Vehicle:
    try:
        return _BARE[_bare(name)]
    except KeyError:
        raise Refusal(f"no such vehicle; choose from {_NAMES}") from None


declare = Topic(
    "Axles and vehicles",
    {
        "position": POSITION,
        "vehicle": replace(choice("vehicle", _SPELLED, _NAMES), read=_find_vehicle),
        "units": UNITS_ARGUMENT,
        **{f"load_{i}": Quantity(f"load of axle {i}", "force", NOT_NEGATIVE) for i in (1, 2, 3, 4)},
        **{f"gap_{i}": Quantity(f"distance from axle {i} to axle {i + 1}", "length") for i in (1, 2, 3)},
    },
)
SOURCE = f"H and HS: {vehicles.DESIGN_SOURCE}. The others {vehicles.RATING_SOURCE}"
LORRY = (1000, 3000, 350, 6000)
BRIDGE = (1500, "HS20", "kg-cm")
KIP_FT = SCALES["kip-ft"]


def _train(need: Need, *typed: Real) -> axles.Train:
    """From loads and gaps in turn."""
    loads, gaps = typed[::2], typed[1::2]
    for i, gap in enumerate(gaps, start=1):
        need((gap > 0) | (loads[i] == 0), f"gap_{i}", f"give the distance from axle {i} to axle {i + 1}")
        follows = sum(loads[i + 1 :], loads[i]) > 0
        need(
            follows | (gap == 0), f"load_{i + 1}", f"gap_{i} leads to no axle; give its load, or omit the gap"
        )
    return axles.Train(loads, gaps)


def _kip(units: object) -> float:
    return KIP_FT.force / scale_of(units).force


def _foot(units: object) -> float:
    return KIP_FT.length / scale_of(units).length


def _span_in_feet(need: Need, span: Real, units: object) -> Real:
    shortest = 0.0 if isinstance(units, Scale) else 100.0
    need(
        span >= shortest,
        "span",
        'without units this is in cm, too short for a bridge; add "kip-ft" or "kN-m"',
    )
    return span / _foot(units)


@declare(SAGGING, "M = max ΣP·η over all sections and places of the train", STATICS, LORRY)
def m_axles(
    need: Need,
    span: Real,
    load_1: Real,
    gap_1: Real = OMITTED,
    load_2: Real = OMITTED,
    gap_2: Real = OMITTED,
    load_3: Real = OMITTED,
    gap_3: Real = OMITTED,
    load_4: Real = OMITTED,
) -> Real:
    """Greatest moment anywhere in a simple span as up to four axles cross it, without impact."""
    return axles.moment(span, _train(need, load_1, gap_1, load_2, gap_2, load_3, gap_3, load_4))


@declare(SHEAR, "Q = max ΣP·(1 − x/l), with an axle at the support", STATICS, LORRY)
def q_axles(
    need: Need,
    span: Real,
    load_1: Real,
    gap_1: Real = OMITTED,
    load_2: Real = OMITTED,
    gap_2: Real = OMITTED,
    load_3: Real = OMITTED,
    gap_3: Real = OMITTED,
    load_4: Real = OMITTED,
) -> Real:
    """Largest shear force in a simple span as up to four axles cross it either way, without impact."""
    return axles.shear(span, _train(need, load_1, gap_1, load_2, gap_2, load_3, gap_3, load_4))


@declare(SAGGING, "M = max ΣP·η, with an axle at the position", STATICS, (300, *LORRY))
def m_axles_at(
    need: Need,
    position: Real,
    span: Real,
    load_1: Real,
    gap_1: Real = OMITTED,
    load_2: Real = OMITTED,
    gap_2: Real = OMITTED,
    load_3: Real = OMITTED,
    gap_3: Real = OMITTED,
    load_4: Real = OMITTED,
) -> Real:
    """Greatest moment at one place of a simple span as up to four axles cross either way, without impact."""
    need_on_beam(need, position, span)
    return axles.moment_at(position, span, _train(need, load_1, gap_1, load_2, gap_2, load_3, gap_3, load_4))


@declare(SHEAR, "Q = max |ΣP·η|, with an axle at the position", STATICS, (300, *LORRY))
def q_axles_at(
    need: Need,
    position: Real,
    span: Real,
    load_1: Real,
    gap_1: Real = OMITTED,
    load_2: Real = OMITTED,
    gap_2: Real = OMITTED,
    load_3: Real = OMITTED,
    gap_3: Real = OMITTED,
    load_4: Real = OMITTED,
) -> Real:
    """Largest shear force at one place of a simple span as up to four axles cross either way, without
    impact.
    """
    need_on_beam(need, position, span)
    return axles.shear_at(position, span, _train(need, load_1, gap_1, load_2, gap_2, load_3, gap_3, load_4))


@declare(SAGGING, "M = max(the axles' M, q·l²/8 + P·l/4)", SOURCE, BRIDGE, kg_cm=True)
def m_vehicle(need: Need, span: Real, vehicle: Vehicle, units: object = OMITTED) -> Real:
    """Greatest moment anywhere in a simple span under a US highway vehicle, for one lane and without impact.
    H and HS take the greater of truck and lane load.
    """
    feet = _span_in_feet(need, span, units)
    moment = maximum(axles.moment(feet, vehicle.train), axles.lane_moment_at(feet / 2, feet, vehicle.lane))
    return moment * _kip(units) * _foot(units)


@declare(SHEAR, "Q = max(the axles' Q, q·l/2 + P)", SOURCE, BRIDGE, kg_cm=True)
def q_vehicle(need: Need, span: Real, vehicle: Vehicle, units: object = OMITTED) -> Real:
    """Largest shear force in a simple span under a US highway vehicle, for one lane and without impact. H and
    HS take the greater of truck and lane load.
    """
    feet = _span_in_feet(need, span, units)
    shear = maximum(axles.shear(feet, vehicle.train), axles.lane_shear_at(0.0, feet, vehicle.lane))
    return shear * _kip(units)


@declare(SAGGING, "M = max(the axles' M, (q/2 + P/l)·x·(l − x))", SOURCE, (500, *BRIDGE), kg_cm=True)
def m_vehicle_at(need: Need, position: Real, span: Real, vehicle: Vehicle, units: object = OMITTED) -> Real:
    """Greatest moment at one place of a simple span under a US highway vehicle, for one lane and without
    impact.
    """
    need_on_beam(need, position, span)
    place = position / _foot(units), _span_in_feet(need, span, units)
    moment = maximum(axles.moment_at(*place, vehicle.train), axles.lane_moment_at(*place, vehicle.lane))
    return moment * _kip(units) * _foot(units)


@declare(SHEAR, "Q = max(the axles' Q, (q·(l − x)/2 + P)·(l − x)/l)", SOURCE, (500, *BRIDGE), kg_cm=True)
def q_vehicle_at(need: Need, position: Real, span: Real, vehicle: Vehicle, units: object = OMITTED) -> Real:
    """Largest shear force at one place of a simple span under a US highway vehicle, for one lane and without
    impact.
    """
    need_on_beam(need, position, span)
    place = position / _foot(units), _span_in_feet(need, span, units)
    shear = maximum(axles.shear_at(*place, vehicle.train), axles.lane_shear_at(*place, vehicle.lane))
    return shear * _kip(units)


@declare(("weight", "force"), "W = the sum of the axle loads", SOURCE, ("HS20", "kg-cm"), kg_cm=True)
def vehicle_weight(need: Need, vehicle: Vehicle, units: object = OMITTED) -> Real:
    """Weight of a US highway vehicle, which times the rating factor may cross. A US ton is 2 kip."""
    return sum(vehicle.train.loads, 0.0) * _kip(units)


@declare(
    ("impact fraction", "number"),
    "I = 50/(l + 125), l in ft; at most 0.3",
    vehicles.IMPACT_SOURCE,
    (1500, "kg-cm"),
    kg_cm=True,
)
def impact(need: Need, span: Real, units: object = OMITTED) -> Real:
    """Impact fraction of US highway bridges: multiply a vehicle's moment or shear by 1 plus this."""
    return vehicles.impact(_span_in_feet(need, span, units))
