"""A member's concrete and bars as its drawing gives them."""

from rcxl.members.check import FULLY_USED
from rcxl.sheets.spec import Given, Heading, Step, demand
from rcxl.sheets.templates.member import limits, units
from rcxl.sheets.templates.member.terms import AREA, BAR, SIZE
from rcxl.sheets.templates.member.units import or_else
from rcxl.sheets.templates.rule_parts import TYPED
from rcxl.sheets.terms import Term

TERMS = {
    "count_bottom": Term("i", "Straight bars at the bottom", "gerade Eisen", "", 0, "not negative"),
    "diameter_bottom": Term("Ø", "Their diameter", "Durchmesser", BAR, 3),
    "count_bent": Term("i_s", "Further bars, bent up at 45°", "abgebogene Eisen", "", 0, "not negative"),
    "diameter_bent": Term("Ø_s", "Their diameter", "Durchmesser", BAR, 3),
    "count_c": Term("i′", "Bars at the top in the field", "obere Eisen im Feld", "", 0, "not negative"),
    "diameter_c": Term("Ø′", "Their diameter", "Durchmesser", BAR, 3),
    "count_top": Term("i_o", "All bars at the top over a support", "über der Stütze", "", 0, "not negative"),
    "diameter_top": Term("Ø_o", "Their diameter", "Durchmesser", BAR, 3),
    "diameter_stirrup": Term("Ø_B", "Stirrups' diameter", "Bügeldurchmesser", BAR, 3),
    "pitch": Term("s", "Their spacing at the supports", "Bügelabstand", SIZE),
    "legs": Term("m", "Legs of each", "Bügelschenkel", "", 0),
    "fe_straight": Term("f_u", "Straight steel at the bottom", "gerade Eisen", AREA),
    "fe_bent": Term("f_s", "Steel that is bent up", "abgebogene Eisen", AREA),
    "fe_spaced": Term(
        "f_B/s", "Stirrups on a unit of length", "Bügel je Längeneinheit", units.AREA_ON_LENGTH.shown, 4
    ),
}
SHAPE = Given("shape", "round", choices=["round", "square"])
BAR_FACTOR = Step("bar_factor", "pi / 4 if shape == 'round' else 1", words="π/4 if round", brief=True)


def size(name: str, value: float | None, low: float, high: float, remark: str = "") -> Given:
    """With its bounds in cm. One with a remark on being blank may be so."""
    return Given(name, value, remark, optional="blank" in remark, within=units.SIZE.within(low, high))


def diameter(name: str, value: float | None, remark: str = "") -> Given:
    return Given(name, value, remark, optional="blank" in remark, within=units.BAR.within(4, 65))


def count(name: str, value: int | None, remark: str = "may be blank") -> Given:
    return Given(name, value, remark, optional="blank" in remark, within=("0", "200"))


def cover(name: str, value: float, bar: str, *, unless: str = "") -> Given:
    """The bars' distance from their face, which tells cm from mm `unless` something else does."""
    bounds = units.narrow(f"{bar} * {units.by_units(0.1, 1, 1)}", 0.75, 7.5)
    if unless:
        low, high = (f"{wide} if {unless} else {b}" for wide, b in zip(("0", "d0"), bounds, strict=True))
        bounds = low, high
    return Given(name, value, below="d0 / 2", within=bounds)


def top_cover(value: float | None) -> Given:
    return Given("a_top", value, "blank: as at the bottom", below="d0 / 2", optional=True)


def yes_or_no(name: str, value: str, remark: str = "") -> Given:
    return Given(name, value, remark, choices=["no", "yes"])


BAR_ENDS = Given("bar_ends", "bent", choices=["straight", "bent"])


def stirrups(bar: float, pitch: float) -> list[Given | Heading]:
    return [
        diameter("diameter_stirrup", bar, "blank: none"),
        size("pitch", pitch, 3, 150, "may be blank"),
        Given("legs", None, "blank: 2", optional=True, within=("1", "20")),
    ]


def fine_diameter(name: str, default: str = "") -> Step:
    """Blank, it is the diameter `default`."""
    value = or_else(name, default) if default else name
    return Step(f"{name}_fine", f"{value} * per_bar", hidden=True)


def area(name: str, bars: str, when: str = "") -> Step:
    """Of `count_bars` with `diameter_bars`."""
    return Step(name, f"number_{bars} * bar_factor * diameter_{bars}_fine**2", when=when)


def numbers(*bars: str) -> list[Step]:
    return [Step(f"number_{each}", or_else(f"count_{each}"), hidden=True) for each in bars]


NUMBER_TERMS = {name.replace("count", "number"): term for name, term in TERMS.items() if "count" in name}
A_TOP = Step("a_upper", or_else("a_top", "a_bottom"), hidden=True)
TERMS |= NUMBER_TERMS | {
    "a_upper": Term("a_o", "Bars' centre from the top", "", SIZE),
    "a_lower": Term("a_u", "Bars' centre from the bottom", "", SIZE),
    "number_legs": TERMS["legs"],
    "pitch_used": TERMS["pitch"],
}

# Of a beam or a bridge's girder.
GIRDER = [
    BAR_FACTOR,
    A_TOP,
    *numbers("bottom", "bent", "c"),
    fine_diameter("diameter_bottom"),
    fine_diameter("diameter_bent", "diameter_bottom"),
    fine_diameter("diameter_c", "diameter_bottom"),
    fine_diameter("diameter_stirrup", "0"),
    area("fe_straight", "bottom"),
    area("fe_bent", "bent"),
    area("fe_c", "c"),
    Step("pitch_used", or_else("pitch", 1), hidden=True),
    Step("number_legs", or_else("legs", 2), hidden=True),
    Step(
        "fe_spaced",
        "number_legs * pi / 4 * diameter_stirrup_fine**2 / pitch_used",
        "(number_legs * RC_BAR_AREA(1, diameter_stirrup_fine) / pitch if known(pitch)"
        " else refuse('give their spacing too')) if known(diameter_stirrup) else 0",
        source="Round bars",
    ),
    Step("thickest", "max(diameter_bottom_fine, diameter_bent_fine if fe_bent > 0 else 0)", hidden=True),
    Step("perimeter_straight", "4 * fe_straight / diameter_bottom_fine", hidden=True),
]


def fit(when: str = "") -> Step:
    """The bars lie in a band twice as deep as their centre. Set in squares, they cannot fill half of it."""
    return demand(
        "bars_fit",
        "fe_straight + fe_bent <= bar_factor * b0 * a_bottom",
        "so many do not fit in the web with their centre so near the bottom",
        when,
    )


def slender(span: str, when: str = "") -> Step:
    reason = "under twice the depth, so the theory of beams does not hold; check both"
    return demand("is_slender", f"{span} * per_length >= 2 * d0", reason, when)


def flange(span: str) -> list[Step]:
    """`b_counted` and `d_counted`, also for a rectangle."""
    return [
        Step("b_given", f"{or_else('b', 'max(carried * per_length, b0)')}", hidden=True),
        Step(
            "b_counted",
            call=f"(min(b_given, max(carried * per_length, b0)) if rules == '{TYPED}' else"
            f" RC_FLANGE_COUNTED(rules, b_given, b0, d, {span} * per_length, carried * per_length))"
            " if known(d) else (refuse('a flange needs its thickness d too') if known(b) else b0)",
            words="by spacing and rules",
            brief=True,
        ),
        Step("d_counted", or_else("d"), hidden=True),
    ]


SPACING = f"(spacing if spacing * per_length * {FULLY_USED} >= b0 else refuse('less than its own web'))"
WEIGHT = [limits.WEIGHT, *units.long_loads("weight", "dead")]
GIRDER_DEAD = [
    *WEIGHT,
    *units.long_sizes("b0", "d0", "d"),
    Step("wall_long", or_else("wall"), hidden=True),
    Step(
        "g",
        "weight_long * (carried * d_long + b0_long * (d0_long - d_long)) + dead_long * carried + wall_long",
    ),
]
