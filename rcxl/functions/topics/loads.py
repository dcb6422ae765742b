"""Loads, spans and moments by the Prussian rules of 1907."""

from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, Quantity, Range
from rcxl.mechanics import uniform
from rcxl.mechanics.arrays import Real, maximum, minimum
from rcxl.rules import PRUSSIA_1907 as RULES

declare = Topic(
    "Loads and moments",
    {
        "q": Quantity("uniform load on a unit of length", "line load", NOT_NEGATIVE),
        "clear_span": Quantity("clear span", "length"),
        "bearing": Quantity(
            "a slab's thickness at midspan, or a beam's bearing length", "length", NOT_NEGATIVE
        ),
        "dead": Quantity("dead load", "line load", NOT_NEGATIVE),
        "live": Quantity("live load", "line load", NOT_NEGATIVE),
        "shock": Quantity(
            "addition to the live load: up to 50 for strong vibration, up to 100 for heavy shocks",
            "per cent",
            Range(0, RULES["shock_heavy"], f"from 0 to {RULES['shock_heavy']:g}"),
        ),
        "length": Quantity("length of the cantilever", "length"),
        "P": Quantity("load at the free end", "force", NOT_NEGATIVE),
        "long_side": Quantity("longer span", "length"),
        "short_side": Quantity("shorter span", "length"),
        "divisor": Quantity("divisor of q·b²; probably 12, but illegible in the source", "number"),
        "cover": Quantity("concrete below the centre of the steel", "length"),
        "spacing": Quantity("distance between the beams", "length"),
    },
)
SAGGING = ("sagging moment", "moment")
HOGGING = ("hogging moment, negative", "moment")


@declare(
    ("weight of a unit of length", "line load"),
    "g = b·d0 · 2400 kg/m³",
    "Weder, § 9 a",
    (100, 14),
    kg_cm=True,
)
def self_weight(need: Need, b: Real, d0: Real) -> Real:
    """Weight of a rectangle of reinforced concrete, in kg for each cm of length."""
    return RULES["unit_weight"] * b * d0


@declare(("design load", "line load"), "q = dead + live·(1 + shock/100)", "Weder, § 9 d 3", (3.4, 5, 50))
def load(need: Need, dead: Real, live: Real, shock: Real = OMITTED) -> Real:
    """Dead load plus live load, the live load raised for shocks. Any one unit of load will do."""
    return dead + live * (1 + shock / 100)


@declare(("span", "length"), "l = clear span + bearing", "Weder, § 9 b 2", (385, 15))
def span(need: Need, clear_span: Real, bearing: Real) -> Real:
    """Span of a freely supported slab or beam."""
    return clear_span + bearing


@declare(SAGGING, "M = q·l²/8", "Weder, § 9 b 1", (4.8125, 400))
def m_simple(need: Need, q: Real, span: Real) -> Real:
    """Moment at the middle of a freely supported span."""
    return uniform.simple_moment(q, span)


@declare(("shear force", "force"), "Q = q·l/2", "Weder, § 13 b", (17, 900))
def q_simple(need: Need, q: Real, span: Real) -> Real:
    """Shear force at the support of a freely supported span."""
    return uniform.simple_shear(q, span)


@declare(("shear force", "force"), "Q = 5/8 · q·l", "Statics of two equal spans", (17, 900))
def q_inner(need: Need, q: Real, span: Real) -> Real:
    """Shear force beside the inner support of a continuous member's end span."""
    return uniform.INNER_SHEAR * uniform.simple_shear(q, span)


@declare(SAGGING, "M = 4/5 · q·l²/8", "Weder, § 9 b 3", (23.6, 180))
def m_field(need: Need, q: Real, span: Real) -> Real:
    """Field moment of a continuous slab or beam by the Prussian rule."""
    return RULES["field_share"] * uniform.simple_moment(q, span)


@declare(HOGGING, "M = −q·l²/8", "Weder, § 9 b 3", (40.976, 670))
def m_support(need: Need, q: Real, span: Real) -> Real:
    """Moment over the support of a continuous slab or beam by the Prussian rule."""
    return -RULES["support_share"] * uniform.simple_moment(q, span)


@declare(HOGGING, "M = −(q·l²/2 + P·l)", "Weder, § 12 a, example 2", (9, 200, 150))
def m_cantilever(need: Need, q: Real, length: Real, P: Real = OMITTED) -> Real:
    """Moment at the root of a cantilever."""
    return uniform.cantilever_moment(q, length, P)


@declare(SAGGING, "M = q·b²/divisor", "Weder, § 9 b 7", (6, 500, 400, 12))
def m_two_way(need: Need, q: Real, long_side: Real, short_side: Real, divisor: Real) -> Real:
    """Moment in a slab that bears on four sides. The rule's divisor is unconfirmed, so you give it."""
    need(short_side <= long_side, "short_side", "must not exceed long_side; swap the two")
    reason = "the rule holds only below {most}, 1.5 times the short side; span it one way with RC_M_SIMPLE"
    most = RULES["two_way_ratio"] * short_side
    need(long_side < most, "long_side", reason, most=most)
    return q * short_side * short_side / divisor


@declare(("slab thickness", "length"), "d0 = max(h + cover, 8 cm)", "Weder, § 9 b 8", (12.1, 1.9), kg_cm=True)
def slab_thickness(need: Need, h: Real, cover: Real) -> Real:
    """Thickness of a slab, at least the 8 cm of the Prussian rules."""
    return maximum(h + cover, RULES["slab_min"])


@declare(("flange width", "length"), "b = min(spacing, l/3)", "Weder, § 9 b 6", (900, 260))
def flange_width(need: Need, span: Real, spacing: Real) -> Real:
    """Width of slab that the Prussian rules let count as the flange of an inner beam."""
    return minimum(spacing, RULES["flange_share"] * span)
