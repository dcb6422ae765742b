"""The design and rating vehicles of US highway bridges, and their impact, in kip and ft."""

from typing import NamedTuple

from rcxl.mechanics.arrays import Real, minimum
from rcxl.mechanics.axles import Lane, Train

DESIGN_SOURCE = "AASHO 1941, and printed tables of moments"
RATING_SOURCE = "second-hand: Washington State DOT's WBFL library, and one other source that agrees"
IMPACT_SOURCE = "AASHTO Manual for Bridge Evaluation, second-hand from one public rating program"

# All vehicles have this many axles and a lane load, filled up with zeros: a choice then changes no formula.
_AXLES = 7


class Vehicle(NamedTuple):
    train: Train
    lane: Lane


def _vehicle(loads: tuple[float, ...], gaps: tuple[float, ...], lane: Lane | None = None) -> Vehicle:
    spare = (0.0,) * (_AXLES - len(loads))
    train = Train((*map(float, loads), *spare), (*map(float, gaps), *spare))
    return Vehicle(train, lane or Lane(0.0, 0.0, 0.0))


def _design(share: float, loads: tuple[float, ...]) -> Vehicle:
    """A share of H20 or HS20. The rear gap of HS may be longer, but 14 ft is the worst on a simple span."""
    lane = Lane(share * 0.64, share * 18, share * 26)
    return _vehicle(tuple(share * load for load in loads), (14,) * (len(loads) - 1), lane)


VEHICLES = {
    # DESIGN_SOURCE
    "H10": _design(0.5, (8, 32)),
    "H15": _design(0.75, (8, 32)),
    "H20": _design(1.0, (8, 32)),
    "HS15": _design(0.75, (8, 32, 32)),
    "HS20": _design(1.0, (8, 32, 32)),
    # RATING_SOURCE
    "Type 3": _vehicle((16, 17, 17), (15, 4)),
    "Type 3S2": _vehicle((10, 15.5, 15.5, 15.5, 15.5), (11, 4, 22, 4)),
    "Type 3-3": _vehicle((12, 12, 12, 16, 14, 14), (15, 4, 15, 16, 4)),
    "SU4": _vehicle((12, 8, 17, 17), (10, 4, 4)),
    "SU5": _vehicle((12, 8, 8, 17, 17), (10, 4, 4, 4)),
    "SU6": _vehicle((11.5, 8, 8, 17, 17, 8), (10, 4, 4, 4, 4)),
    "SU7": _vehicle((11.5, 8, 8, 17, 17, 8, 8), (10, 4, 4, 4, 4, 4)),
    "EV2": _vehicle((24, 33.5), (15,)),
    "EV3": _vehicle((24, 31, 31), (15, 4)),
}


def impact(span: Real) -> Real:
    """The share by which a moving load is raised."""
    return minimum(50 / (span + 125), 0.3)
