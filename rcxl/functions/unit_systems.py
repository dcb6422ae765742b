"""The systems of units that have a name. Each is coherent: its stress is its force over its area."""

from typing import NamedTuple

from rcxl.functions.symbols import choice
from rcxl.functions.units import read_unit

_DIMENSIONS = ("force", "length", "area", "moment", "stress", "line load")
SYSTEMS = {
    name: dict(zip(_DIMENSIONS, units.split(), strict=True))
    for name, units in {
        "kg-cm": "kg cm cm² kgcm kg/cm² kg/cm",
        "t-m": "t m m² tm t/m² t/m",
        "kN-m": "kN m m² kNm kN/m² kN/m",
        "N-mm": "N mm mm² Nmm N/mm² N/mm",
        "lb-in": "lb in in² lb·in psi lb/in",
        "kip-ft": "kip ft ft² kip·ft ksf kip/ft",
    }.items()
}


class Scale(NamedTuple):
    """A system's units of force and length, in kg and cm."""

    force: float
    length: float


SCALES = {
    name: Scale(read_unit(units["force"]).size, read_unit(units["length"]).size)
    for name, units in SYSTEMS.items()
}
UNITS_ARGUMENT = choice(
    "system of units; kg-cm if omitted",
    {name.lower(): scale for name, scale in SCALES.items()},
    ", ".join(SCALES),
)


def scale_of(units: object) -> Scale:
    """For the optional argument `units`, which arrives as 0 where it is omitted."""
    return units if isinstance(units, Scale) else SCALES["kg-cm"]
