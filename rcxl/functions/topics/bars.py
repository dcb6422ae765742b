"""Bars."""

import math

import numpy as np
from numpy.typing import NDArray

from rcxl.functions.bar_text import THICKEST_MM, THINNEST_MM, Bars, bar_area, read_bars
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, Quantity, Range, text
from rcxl.mechanics.arrays import ROUNDING, Real, sqrt

declare = Topic(
    "Bars",
    {
        "fe": Quantity("steel area needed", "area", NOT_NEGATIVE),
        "bars": text("bars, in mm unless they say otherwise", read_bars, "like 6 Ø 30, 4 #5 or Ø10/15"),
        "width": Quantity("width in cm, for bars that are named by their spacing", "length"),
        "diameter_mm": Quantity(
            "bar diameter in mm",
            "number",
            Range(THINNEST_MM, THICKEST_MM, f"from {THINNEST_MM} to {THICKEST_MM} mm"),
        ),
    },
)
SOURCE = "Geometry of the circle"
AREA = ("steel area", "area")
COUNT = "fe/(π·diameter²/4), rounded up"


def _count(fe: Real, diameter: Real) -> Real:
    whole: Real = np.ceil(fe / bar_area(1.0, diameter) * (1 - ROUNDING))
    return whole


@declare(AREA, "count·π·diameter²/4", SOURCE, (6, 3), name="bar_area")
def area(need: Need, count: Real, diameter: Real) -> Real:
    """Area of round bars, in the square of the diameter's unit: cm gives cm²."""
    return bar_area(count, diameter)


@declare(AREA, "the sum of each bar's section", SOURCE, ("6 Ø 30",), kg_cm=True)
def bars(need: Need, bars: Bars, width: Real = OMITTED) -> Real:
    """Area in cm² of bars as a drawing names them: 6 Ø 30 in mm, 7 □ 12, 4 #5, or Ø10/15 over a width."""
    reason = "bars that are named by their spacing need the width over which they lie, in cm"
    need((width > 0) | (bars.area_per_width == 0), "width", reason)
    return bars.area + bars.area_per_width * width


@declare(("perimeter", "length"), "count·π·diameter", SOURCE, (4, 3.2))
def bar_perimeter(need: Need, count: Real, diameter: Real) -> Real:
    """Perimeter of round bars, for their bond."""
    return count * math.pi * diameter


@declare(("number of bars", "number"), COUNT, SOURCE, (47.4, 3.2))
def bar_count(need: Need, fe: Real, diameter: Real) -> Real:
    """Least number of bars that gives an area, with the diameter in the area's unit: cm for cm²."""
    return _count(fe, diameter)


@declare(("diameter", "length"), "√(4·fe/(π·count))", SOURCE, (10.54, 4))
def bar_diameter(need: Need, fe: Real, count: Real) -> Real:
    """Diameter at which a number of bars gives exactly an area."""
    return sqrt(fe / bar_area(count, 1.0))


@declare(("bars", "text"), COUNT, SOURCE, (47.4, 32), kg_cm=True)
def bars_for_area(need: Need, fe: Real, diameter_mm: Real) -> NDArray[np.str_]:
    """Bars for an area in cm², as a drawing names them: 6 Ø 32."""
    count = _count(fe, diameter_mm / 10)
    need(count < 10000, "fe", "this takes 10,000 bars or more; give the area in cm²")
    named: NDArray[np.str_] = np.strings.add(
        np.strings.mod("%g Ø ", count), np.strings.mod("%g", diameter_mm)
    )
    return named
