"""Centrically loaded columns."""

import math
from typing import Any

from rcxl.functions import geometry
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.rule_values import reader
from rcxl.functions.symbols import COUNT, NOT_NEGATIVE, SYMBOLS, Quantity, Range, choice
from rcxl.functions.unit_systems import UNITS_ARGUMENT
from rcxl.mechanics import columns
from rcxl.mechanics.arrays import Real, maximum, minimum, where
from rcxl.mechanics.columns import END_CONDITIONS as END_CONDITIONS
from rcxl.rules import PRUSSIA_1907, RULE_SETS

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
        "column_diameter": Quantity("diameter of a round column", "length"),
        "core": Quantity("diameter of the hooped core", "length"),
        "fe_hoop": Quantity("section of the hoops' bar", "area"),
        "pitch": Quantity("pitch of the hoops", "length"),
        "factor": Quantity("factor on the hoops' steel", "number"),
        "fy": SYMBOLS["sigma_s"],
        "side": Quantity("least side of the column", "length"),
    },
)
CENTRIC = "Weder, eq. 1 and 2"
BUCKLING = "Weder, § 11"
EULER = ("allowable load", "force")
SPACING = ("greatest spacing of the ties", "length")
COLUMN = (110148, 500, 2000000, 15, "pinned-pinned", 10)
_INSIDE = "the bars must lie inside the section, less than {half} from its axis"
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
    need(offset < d0 / 2, "offset", _INSIDE, half=d0 / 2)
    return b * d0 * d0 * d0 / 12 + n * fe * offset * offset


@declare(
    ("moment of inertia", "length⁴"),
    "the lesser of J about the two axes, with steel as n·fe",
    BUCKLING,
    (25, 21.5, 4.02, 15, 25, 4.02, 3.5),
    fe=SYMBOLS["fe"],
    d0=SYMBOLS["d0"],
    count=SYMBOLS["count"].but("bars at each face, evenly spread; 2 if omitted", COUNT),
)
def column_j_least(
    need: Need, b: Real, h: Real, fe: Real, n: Real, d0: Real, fe_c: Real, a_c: Real, count: Real = OMITTED
) -> Real:
    """Moment of inertia of a rectangular column about its weaker axis, in concrete units. The outer bars
    have the same cover at the sides as at their face.
    """
    geometry.need_cover(need, h, d0)
    s = geometry.with_layer(need, geometry.rectangle(need, b, h, fe, n), fe_c, a_c, OMITTED)
    spread = columns.even_spread(where(count > 0, count, 2.0))
    return columns.least_inertia(s, d0, spread, spread)


@declare(
    ("moment of inertia", "length⁴"),
    "J = π·D⁴/64 + n·fe·offset²/2",
    "Geometry of the circle",
    (30, 12.06, 11, 15),
)
def column_j_round(need: Need, column_diameter: Real, fe: Real, offset: Real, n: Real) -> Real:
    """Moment of inertia of a round column with its bars on a circle, in concrete units."""
    transformed_area(need, columns.circle(column_diameter), fe, n)
    need(offset < column_diameter / 2, "offset", _INSIDE, half=column_diameter / 2)
    return columns.round_inertia(column_diameter, fe, offset, n)


@declare(
    ("slenderness", "number"),
    "λ = l/side; with a free end, 2·l/side",
    "Weder, § 9 c 6",
    (700, 25, "pinned-pinned"),
)
def slenderness(need: Need, length: Real, side: Real, ends: float) -> Real:
    """Height over least side, by which the rules decide whether buckling must be checked."""
    return columns.slenderness(length, side, ends)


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


@declare(
    ("allowable load", "force"),
    "P = σb·(Fk + n·fe + factor·Fs), Fs = π·core·fe_hoop/pitch",
    "German rules of 1916; the rules' upper limit is illegible in the source, and not applied",
    (30, 12.06, 0.785, 6, 35, 15, 45),
)
def column_load_hooped(
    need: Need, core: Real, fe: Real, fe_hoop: Real, pitch: Real, sigma_b: Real, n: Real, factor: Real
) -> Real:
    """Centric load of a round hooped column, on its core. The rules of 1916 have the factor 45, a pitch of
    at most 8 cm, and an upper limit that is not applied here.
    """
    need(pitch < core, "pitch", "must be less than the core {core}; give both in one unit", core=core)
    hoops = columns.hoop_area(core, fe_hoop, pitch)
    return sigma_b * (transformed_area(need, columns.circle(core), fe, n) + factor * hoops)


@declare(
    ("allowable load", "force"),
    "P = A·(0.25·f′c + fs·p), fs = 0.4·fy ≤ 30,000 psi",
    "ACI 318-63, after Hicks (second-hand)",
    (314.16, 8, 3000, 40000, "lb-in"),
    kg_cm=True,
    units=UNITS_ARGUMENT,
)
def column_load_spiral(
    need: Need, area: Real, fe: Real, strength: Real, fy: Real, units: Any = OMITTED
) -> Real:
    """Centric load of a spiral column by the ACI's working stresses, buckling aside."""
    transformed_area(need, area, fe, 1.0)
    read = reader(need, RULE_SETS["aci318-63"], strength, fy, units)
    return columns.summed_load(area, fe, read.value("sigma_b_column"), read.value("sigma_e_column"))


@declare(
    ("allowable load", "force"),
    "P = σb·(A − fe) + σe·fe",
    "IS 456, Annex B (second-hand)",
    (90000, 1963.5, 4, 130),
    sigma_e=Quantity("allowable compression in the bars", "stress"),
)
def column_load_net(need: Need, area: Real, fe: Real, sigma_b: Real, sigma_e: Real) -> Real:
    """Centric load of a column whose concrete and steel each have a limit of their own, buckling aside."""
    transformed_area(need, area, fe, 1.0)
    return columns.summed_load(area - fe, fe, sigma_b, sigma_e)


@declare(
    ("share of the load that remains", "number"),
    "1 − (λ − start)/divisor; IS 456: 1.25 − λ/48",
    "IS 456, Annex B (second-hand)",
    (24, 12, 48),
    slenderness=Quantity("height over least side", "number"),
    start=Quantity("slenderness up to which the load is not reduced", "number"),
    divisor=Quantity("further slenderness at which no load remains", "number"),
)
def column_reduction(need: Need, slenderness: Real, start: Real, divisor: Real) -> Real:
    """Factor on a slender column's allowable load, from 1 down to 0."""
    return columns.reduction(slenderness, start, divisor)
