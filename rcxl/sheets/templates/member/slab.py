"""A solid slab that spans one way, as a strip 1 m or 1 ft wide."""

from rcxl.sheets.spec import Figure, Given, Heading, Live, Note, Sheet, Step
from rcxl.sheets.templates.member import bars, limits, sections, span_checks, spans, units
from rcxl.sheets.templates.member.terms import BAR, SIZE, with_terms
from rcxl.sheets.terms import Term

_TERMS = {
    "d0": Term("d_0", "Thickness", "Plattenstärke", SIZE),
    "b0": Term("b", "Width of the strip that is checked", "Streifenbreite", SIZE),
    "diameter_bottom": Term("Ø", "Bars at the bottom in the field", "untere Eisen", BAR, 3),
    "pitch_bottom": Term("s", "Their spacing", "Abstand", SIZE),
    "straight": Term("α", "Share that runs straight to the supports", "gerade", "%", 0, "not negative"),
    "diameter_top": Term("Ø_o", "Bars at the top over a support", "obere Eisen", BAR, 3),
    "pitch_top": Term("s_o", "Their spacing", "Abstand", SIZE),
    "through": Term("α_o", "Share that runs through the field", "durchlaufend", "%", 0, "not negative"),
    "slab_min": Term("d_min", "Least thickness", "Mindeststärke", SIZE),
    "number_all": Term("i", "Bars at the bottom of the strip", "untere Eisen je Streifen"),
    "number_top": Term("i_o", "Bars at its top", "obere Eisen je Streifen"),
    "number_bottom": Term("i_u", "Straight bars", ""),
    "number_c": Term("i′", "Bars at the top in the field", ""),
}
_AT = span_checks.places(is_beam=False)
_PER_CENT = ("0", "100.001")

SLAB = with_terms(
    Sheet(
        "slab",
        "Slab",
        "Slab: what may it carry?",
        "Platte: zulässige Nutzlast",
        [
            units.choice("period"),
            limits.choice("prussia1907"),
            *spans.inputs("continuous", 2.4),
            *spans.loads(100, 400, "its own weight"),
            Heading("Section and bars", "Querschnitt und Eisen"),
            spans.depth(12, 4, 120),
            bars.diameter("diameter_bottom", 10),
            bars.size("pitch_bottom", 12.5, 2, 60, "blank: none"),
            bars.cover("a_bottom", 1.5, "diameter_bottom", unless=spans.IS_CANTILEVER),
            Given("straight", 50, within=_PER_CENT),
            bars.diameter("diameter_top", None, "blank: Ø"),
            bars.size("pitch_top", 11, 2, 60, "blank: none"),
            bars.top_cover(None),
            Given("through", 0, within=_PER_CENT),
            Heading("Materials and details", "Baustoffe und Einzelheiten"),
            *limits.grades(240),
            bars.SHAPE,
            bars.BAR_ENDS,
            bars.yes_or_no("exposed", "no"),
            spans.HELD_DOWN,
            *limits.own_values("tau", "bond"),
        ],
        [
            *units.SCALES,
            limits.provenance(*limits.OF_SHEAR),
            *limits.BENDING,
            limits.BOND,
            limits.by_the_rules("slab_min"),
            Note(
                Live(
                    limits.provided(
                        "d0 < max(slab_min, 0)",
                        "It is thinner than the rules ask, which the verdict leaves aside.",
                    )
                )
            ),
            *spans.METHOD,
            Heading("Loads, moments and shear forces on the strip", "Lasten und Schnittgrößen"),
            Step("b0", "per_length", brief=True),
            *bars.WEIGHT,
            *units.long_sizes("d0"),
            *units.long_loads("live"),
            Step("g", "weight_long * d0_long + dead_long"),
            Step("p", "live_long", brief=True),
            *spans.ACTIONS,
            Heading("Bars in the strip", "Eisen"),
            bars.BAR_FACTOR,
            bars.A_TOP,
            bars.fine_diameter("diameter_bottom"),
            bars.fine_diameter("diameter_top", "diameter_bottom"),
            Step("number_all", "b0 / pitch_bottom if known(pitch_bottom) else 0", words="b/s", brief=True),
            Step("number_top", "b0 / pitch_top if known(pitch_top) else 0", words="b/s", brief=True),
            Step("number_bottom", "number_all * straight / 100", hidden=True),
            Step("number_bent", "number_all - number_bottom", hidden=True),
            Step("number_c", "number_top * through / 100", hidden=True),
            bars.area("fe_straight", "bottom"),
            Step("fe_c", "number_c * bar_factor * diameter_top_fine**2"),
            Step("thickest", "diameter_bottom_fine", hidden=True),
            Step("perimeter_straight", "4 * fe_straight / diameter_bottom_fine", hidden=True),
            *span_checks.calculation(
                _AT,
                Step("fe_field", "number_all * bar_factor * diameter_bottom_fine**2"),
                bars.area("fe_support", "top"),
            ),
            sections.missing(),
        ],
        span_checks.checks(_AT),
        scope=span_checks.scope(
            "where bars end, the bars across the span, deflection, openings or point loads"
        ),
        headlines=span_checks.HEADLINES,
        remark=span_checks.WARNING,
        lacks=limits.lacks(),
        conclusions=span_checks.conclusions(_AT, "1", Figure(b="b0")),
    ),
    bars.TERMS | spans.TERMS | _TERMS,
)
