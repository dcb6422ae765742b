"""Units, and the reason behind an error."""

from typing import Any

from rcxl.errors import Refusal
from rcxl.functions import cells, scalar
from rcxl.functions.declaration import Topic
from rcxl.functions.faults import Need
from rcxl.functions.lookup import find_function
from rcxl.functions.symbols import ANY, Quantity, text
from rcxl.mechanics.arrays import Real
from rcxl.units import Unit, read_unit

UNITS = "such as tm, kg/cm², kg/qcm, t/m2, kNm, MPa, psi"
declare = Topic(
    "Tools",
    {
        "value": Quantity("figure to convert", "number", ANY),
        "from_unit": text("its unit", read_unit, UNITS),
        "to_unit": text("the unit wanted", read_unit, UNITS),
        "function_name": text("function's name, in quotes", find_function, "such as RC_SIGMA_B"),
        "arguments": Quantity("that function's arguments, in its order", "any", ANY),
    },
)


@declare(
    ("the figure in the unit wanted", "number"),
    "1 kg = 9.80665 N, 1 t = 1000 kg",
    "Definitions of the units",
    (27.55, "tm", "kgcm"),
)
def convert(need: Need, value: Real, from_unit: Unit, to_unit: Unit) -> Real:
    """Converts between period, SI and US units. kg and t are forces."""
    reason = f"this is a unit of {to_unit.dimension}, but from_unit is one of {from_unit.dimension}"
    need(from_unit.dimension == to_unit.dimension, "to_unit", reason)
    return value * from_unit.size / to_unit.size


@declare(
    ("the reason, or empty text", "text"),
    "the function's own conditions",
    "rcxl",
    ("RC_SIGMA_B", 27.55, 0.4, 0.95, 42.41, 20),
)
def why(need: Need, function_name: Any, *arguments: Any) -> str | list[list[str]]:
    """Why a function refuses these arguments; empty text if it does not."""
    named = why.arguments[0]
    name = cells.read_cell(named, cells.as_grid(function_name)[0][0])
    if name is None:
        raise scalar.missing(named)
    outcome = cells.call(scalar.read_text(named, name), arguments)
    if isinstance(outcome, list):
        return [[_reason(cell) for cell in row] for row in outcome]
    return _reason(outcome)


def _reason(cell: cells.Cell) -> str:
    return str(cell) if isinstance(cell, Refusal) else ""
