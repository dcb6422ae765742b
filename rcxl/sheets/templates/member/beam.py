"""A beam as drawn: a rectangle or a T, with its stirrups and bent-up bars."""

from rcxl.sheets.spec import Figure, Given, Heading, Sheet, Step
from rcxl.sheets.templates.member import bars, limits, sections, span_checks, spans, units
from rcxl.sheets.templates.member.terms import with_terms

_AT = span_checks.places(is_beam=True)

BEAM = with_terms(
    Sheet(
        "beam",
        "Beam",
        "Beam: what may it carry?",
        "Balken oder Plattenbalken: zulässige Nutzlast",
        [
            units.choice("period"),
            limits.choice("prussia1907"),
            *spans.inputs("continuous", 5.6, 4.8),
            Given("spacing", 2, within=units.SPAN.within(0.1, 20)),
            *spans.loads(100, 300, "its own weight and a T's slab"),
            Heading("Section and bars", "Querschnitt und Eisen"),
            bars.size("b0", 25, 5, 300),
            spans.depth(52, 10, 300),
            bars.size("d", 10, 3, 60, "blank: a rectangle"),
            bars.size("b", None, 10, 2000, "blank: the whole spacing"),
            bars.count("count_bottom", 3, ""),
            bars.diameter("diameter_bottom", 18),
            bars.count("count_bent", 2),
            bars.diameter("diameter_bent", None, "blank: Ø"),
            bars.cover("a_bottom", 4, "diameter_bottom", unless=spans.IS_CANTILEVER),
            bars.count("count_top", 6),
            bars.diameter("diameter_top", None, "blank: Ø"),
            bars.count("count_c", None),
            bars.diameter("diameter_c", None, "blank: Ø"),
            bars.top_cover(None),
            *bars.stirrups(7, 25),
            Heading("Materials and details", "Baustoffe und Einzelheiten"),
            *limits.grades(240),
            bars.SHAPE,
            bars.BAR_ENDS,
            bars.yes_or_no("exposed", "no"),
            spans.HELD_DOWN,
            Given(
                "wall",
                None,
                "such as a wall; may be blank",
                optional=True,
                within=units.ON_LENGTH.within(0, 50),
            ),
            *limits.own_values("tau", "bond"),
            *limits.web_values(),
        ],
        [
            *units.SCALES,
            limits.provenance(*limits.OF_SHEAR),
            *limits.BENDING,
            limits.BOND,
            *limits.WEB,
            *spans.METHOD,
            Heading("Loads, moments and shear forces", "Lasten und Schnittgrößen"),
            Step("carried", bars.SPACING, hidden=True),
            *bars.GIRDER_DEAD,
            *units.long_loads("live"),
            Step("p", "live_long * spacing"),
            *spans.ACTIONS,
            *spans.REACHES,
            Heading("Flange and bars", "Platte und Eisen"),
            *bars.flange("shortest"),
            *bars.GIRDER,
            bars.fit(spans.SAGS),
            *bars.numbers("top"),
            bars.fine_diameter("diameter_top", "diameter_bottom"),
            *span_checks.calculation(
                _AT, Step("fe_field", "fe_straight + fe_bent"), bars.area("fe_support", "top")
            ),
            sections.missing(spans.END, spans.INNER),
        ],
        span_checks.checks(_AT),
        scope=span_checks.scope(
            "where bars end or are bent up, whether they fit, the slab, deflection or point loads"
        ),
        headlines=span_checks.HEADLINES,
        remark=span_checks.WARNING,
        lacks=limits.lacks(),
        conclusions=span_checks.conclusions(_AT, "spacing", Figure(b="b_counted", b0="b0", d="d_counted")),
    ),
    bars.TERMS | spans.TERMS,
)
