"""The argument `units`, for functions that hold a constant with a dimension."""

from typing import NamedTuple

from rcxl.functions.symbols import choice
from rcxl.units import SYSTEMS, read_unit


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
    SCALES,
)


def scale_of(units: object) -> Scale:
    """For the optional argument `units`, which arrives as 0 where it is omitted."""
    return units if isinstance(units, Scale) else SCALES["kg-cm"]
