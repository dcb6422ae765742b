"""Centrically loaded columns."""

import math

from rcxl.functions.declaration import Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, SYMBOLS, Quantity, Range, choice
from rcxl.mechanics import columns
from rcxl.mechanics.arrays import Real, maximum, minimum
from rcxl.rules import PRUSSIA_1907

END_CONDITIONS = {"fixed-free": 0.25, "pinned-pinned": 1.0, "fixed-pinned": 2.0, "fixed-fixed": 4.0}
declare = Topic(
    "Columns",
    {
        "P": Quantity("centric compression", "force", NOT_NEGATIVE),
        "fe": Quantity("all longitudinal steel", "area", NOT_NEGATIVE),
        "mu": SYMBOLS["mu"].but("steel as a share of the concrete section", Range(0, 100, "from 0 to 100")),
        "d0": Quantity("side in the direction of buckling", "length"),
        "offset": Quantity("distance of the bars from the axis", "length", NOT_NEGATIVE),
        "J": Quantity("moment of inertia in concrete units", "length⁴"),
        "length": Quantity("height of the column", "length"),
        "E": Quantity("modulus of the steel", "stress"),
        "ends": choice("end conditions", END_CONDITIONS),
        "safety": Quantity("safety factor", "number"),
        "sigma_e": Quantity("compression in the bars", "stress"),
        "side": Quantity("least side of the column", "length"),
    },
)
CENTRIC = "Weder, eq. 1 and 2"
BUCKLING = "Weder, § 11"
EULER = ("allowable load", "force")
SPACING = ("greatest spacing of the ties", "length")
COLUMN = (110148, 500, 2000000, 15, "pinned-pinned", 10)
BAR = (1.8, 375, 2000000, 5)


def transformed_area(need: Need, area: Real, fe: Real, n: Real) -> Real:
    reason = "the steel must be less than the concrete section {area}; check that both are in one unit"
    need(fe < area, "fe", reason, area=area)
    return columns.transformed_area(area, fe, n)


@declare(("allowable load", "force"), "P = σb·(A + n·fe)", CENTRIC, (625, 7.07, 28, 15))
def column_load(need: Need, area: Real, fe: Real, sigma_b: Real, n: Real) -> Real:
    """Centric load that a column carries, buckling aside."""
    return sigma_b * transformed_area(need, area, fe, n)


@declare(("concrete compression", "stress"), "σb = P/(A + n·fe)", CENTRIC, (30300, 1024, 10.54, 15))
def column_sigma_b(need: Need, P: Real, area: Real, fe: Real, n: Real) -> Real:
    """Concrete stress of a centrically loaded column."""
    return P / transformed_area(need, area, fe, n)


@declare(("steel compression", "stress"), "σec = n·σb", CENTRIC, (30300, 1024, 10.54, 15))
def column_sigma_ec(need: Need, P: Real, area: Real, fe: Real, n: Real) -> Real:
    """Steel compression of a centrically loaded column."""
    return n * P / transformed_area(need, area, fe, n)


@declare(("concrete section", "area"), "A = P/(σb·(1 + n·μ/100))", "Weder, § 10", (30300, 1, 25, 15))
def column_area(need: Need, P: Real, mu: Real, sigma_b: Real, n: Real) -> Real:
    """Concrete section that a column needs with a chosen steel ratio."""
    return P / (sigma_b * columns.transformed_area(1.0, mu / 100, n))


@declare(("longitudinal steel", "area"), "fe = (P/σb − A)/n", CENTRIC, (30300, 1024, 25, 15))
def column_steel(need: Need, P: Real, area: Real, sigma_b: Real, n: Real) -> Real:
    """Steel that a given column needs; 0 where the concrete is enough, though the rules ask for some."""
    fe = maximum(P / sigma_b - area, 0) / n
    need(fe < area, "P", "this needs more steel than concrete; check the units or enlarge the section")
    return fe


@declare(("moment of inertia", "length⁴"), "J = b·d0³/12 + n·fe·offset²", BUCKLING, (32, 32, 10.54, 12, 15))
def column_j(need: Need, b: Real, d0: Real, fe: Real, offset: Real, n: Real) -> Real:
    """Moment of inertia of a rectangular column with its bars on two opposite faces, in concrete units."""
    transformed_area(need, b * d0, fe, n)
    need(
        offset < d0 / 2,
        "offset",
        "the bars must lie inside the section, less than {half} from its axis",
        half=d0 / 2,
    )
    return b * d0 * d0 * d0 / 12 + n * fe * offset * offset


@declare(EULER, "P = a·π²·(E/n)·J/(safety·l²), a = ¼, 1, 2 or 4", "Weder, eq. 3", COLUMN)
def euler_load(need: Need, J: Real, length: Real, E: Real, n: Real, ends: float, safety: Real) -> Real:
    """Euler's buckling load divided by the safety factor."""
    return columns.euler_load(J, length, E, n, ends, safety, math.pi**2)


@declare(EULER, "P = a·10·(E/n)·J/(safety·l²)", "Weder, eq. 4 to 7", COLUMN)
def euler_load_pi10(need: Need, J: Real, length: Real, E: Real, n: Real, ends: float, safety: Real) -> Real:
    """Short cut: RC_EULER_LOAD with π² taken as 10."""
    return columns.euler_load(J, length, E, n, ends, safety, 10)


@declare(SPACING, "l = diameter/4 · √(π²·E/(safety·σe))", BUCKLING, BAR)
def tie_spacing(need: Need, diameter: Real, sigma_e: Real, E: Real, safety: Real) -> Real:
    """Tie spacing at which a bar has the given safety against buckling. See also RC_TIE_SPACING_LIMIT."""
    return columns.bar_buckling_length(diameter, sigma_e, E, safety, math.pi**2)


@declare(SPACING, "l = diameter/4 · √(10·E/(safety·σe))", BUCKLING, BAR)
def tie_spacing_pi10(need: Need, diameter: Real, sigma_e: Real, E: Real, safety: Real) -> Real:
    """Short cut: RC_TIE_SPACING with π² taken as 10."""
    return columns.bar_buckling_length(diameter, sigma_e, E, safety, 10)


@declare(SPACING, "l = min(side, 30·diameter)", "Weder, § 9 c 6", (1.8, 32))
def tie_spacing_limit(need: Need, diameter: Real, side: Real) -> Real:
    """Spacing of the ties that the Prussian rules of 1907 allow at most."""
    need(diameter < side, "diameter", "the bar must be thinner than the column; give both in one unit")
    return minimum(side, PRUSSIA_1907["tie_diameters"] * diameter)
