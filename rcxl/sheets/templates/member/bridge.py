"""A girder or a strip of slab of a simply supported bridge, rated at two levels."""

from dataclasses import replace

from rcxl.rules.vehicles import IMPACT_SOURCE, VEHICLES
from rcxl.sheets import style
from rcxl.sheets.spec import Curve, Figure, Given, Heading, Line, Live, Note, Plot, Sheet, Step, demand
from rcxl.sheets.templates import parts
from rcxl.sheets.templates.member import bars, limits, sections, units
from rcxl.sheets.templates.member.limits import only
from rcxl.sheets.templates.member.sections import any_known, whichever
from rcxl.sheets.templates.member.terms import FORCE, MOMENT, ON_AREA, SIZE, SPAN, with_terms, words
from rcxl.sheets.templates.member.units import or_else
from rcxl.sheets.terms import Term
from rcxl.units import GRAVITY

OWN_AXLES = "own axles"
_AXLES = (1, 2, 3, 4)
_TERMS = {
    "rules": words("Rules of the first level, and of the verdict", "Vorschrift"),
    "rules_second": words("Rules of the second level", "zweite Stufe"),
    "vehicle": words("Vehicle", "Fahrzeug"),
    "span": Term("l", "Span", "Stützweite", SPAN),
    "spacing": Term("a", "Spacing of the girders", "Trägerabstand", SPAN),
    "b0": Term("b_0", "Width of the web, or of the strip of slab", "Breite", SIZE),
    "dead": Term("g′", "Surfacing and fill", "Belag", ON_AREA, 2, "not negative"),
    "share": Term("α", "Its share of one lane or vehicle", "Lastanteil", "", 3),
    "share_shear": Term("α_Q", "Its share for shear", "Lastanteil für die Querkraft", "", 3),
    "share_used": Term("α_Q", "Its share for shear", "", "", 3),
    "shock": Term("I", "Impact", "Stoßzuschlag", "%", 1, "not negative"),
    "impact": Term("I", "Impact fraction", "Stoßzuschlag", "", 3),
    **{f"load_{i}": Term(f"P_{i}", f"Load of axle {i}", "Achslast", FORCE) for i in _AXLES},
    **{
        f"gap_{i}": Term(f"e_{i}", f"From axle {i} to axle {i + 1}", "Achsabstand", SPAN) for i in _AXLES[:-1]
    },
    "M_vehicle": Term("M_V", "Vehicle's greatest moment", "Moment des Fahrzeugs", MOMENT),
    "Q_vehicle": Term("Q_V", "Vehicle's greatest shear force", "Querkraft des Fahrzeugs", FORCE),
    "vehicle_tons": Term("W", "Vehicle's weight", "Fahrzeuggewicht", units.TONS.shown),
    "tons": Term("W_zul", "Allowable vehicle", "zulässiges Gewicht", units.TONS.shown, permits=True),
    "tons_second": Term(
        "W_zul,2", "Allowable vehicle, second level", "zweite Stufe", units.TONS.shown, permits=True
    ),
    "rating": Term("RF", "Rating factor", "Nutzlastfaktor", "", 3, permits=True),
    "rating_second": Term("RF_2", "Rating factor, second level", "zweite Stufe", "", 3, permits=True),
    "vehicle_is_clear": Term("", "Vehicle", ""),
    "limiter": words("What limits it", "maßgebend"),
}
_TRAIN = "load_1, gap_1, load_2, gap_2, load_3, gap_3, load_4"
_IS_OWN = f"vehicle == '{OWN_AXLES}'"


def _crossing(action: str, position: str = "") -> str:
    name, place = ("_AT", f"{position}, span") if position else ("", "span")
    return (
        f"RC_{action}_AXLES{name}({place}, {_TRAIN}) if {_IS_OWN}"
        f" else RC_{action}_VEHICLE{name}({place}, vehicle, long_units)"
    )


_ACTIONS: list[Line] = [
    Step(
        "carried",
        f"({bars.SPACING} if known(spacing) else refuse('a flange needs the spacing of the girders'))"
        " if known(d) else refuse('a slab carries its own width; clear the spacing') if known(spacing)"
        " else b0 / per_length",
        hidden=True,
    ),
    bars.slender("span"),
    demand(
        "vehicle_is_clear",
        f"{_IS_OWN} or {' + '.join(or_else(f'load_{i}') for i in _AXLES)} == 0",
        f"axles are typed, so choose “{OWN_AXLES}” or clear them",
    ),
    *bars.GIRDER_DEAD,
    Step("M_dead", "g * span**2 / 8", "RC_M_SIMPLE(g, span)", "Statics"),
    Step("Q_dead", "g * span / 2", "RC_Q_SIMPLE(g, span)", "Statics"),
    Step("M_vehicle", call=_crossing("M"), words="in its worst place", brief=True),
    Step("Q_vehicle", call=_crossing("Q"), brief=True),
    Step(
        "vehicle_tons",
        call=f"({' + '.join(or_else(f'load_{i}') for i in _AXLES)} if {_IS_OWN}"
        f" else RC_VEHICLE_WEIGHT(vehicle, long_units)) / {units.by_units(1, GRAVITY, 2)}",
        brief=True,
    ),
    Step(
        "impact",
        call="shock / 100 if known(shock) else RC_IMPACT(span, long_units)",
        words="yours, or 50/(l + 125 ft) ≤ 0.3",
        brief=True,
    ),
    Note(
        "H and HS take the greater of truck and lane load. The other vehicles are second-hand; the impact"
        f" formula is from the {IMPACT_SOURCE}."
        " The greatest dead and live moments are added, wherever each lies."
    ),
    Step("share_used", or_else("share_shear", "share"), hidden=True),
    Step("M_live", "share * (1 + impact) * M_vehicle"),
    Step("Q_live", "share_used * (1 + impact) * Q_vehicle"),
    Step("M", "M_dead + M_live"),
    Step("Q", "Q_dead + Q_live"),
    # A vehicle's shear falls to 0 only at the far support.
    Step("reach", "2 * span * per_length", hidden=True),
]
_FIELD = sections.bending(has_flange=True).at("field", "", b="b_counted", d="d_counted", a_c="a_upper")
_END = sections.shear(has_web_steel=True, slab_depth="0 if known(d) else d0").at(
    "end",
    "",
    fe="fe_straight",
    perimeter="perimeter_straight",
    thickest="diameter_bottom_fine",
    z="z_field",
    sigma_e_limit="sigma_e_limit_field",
)
_LIMITS = [*limits.BENDING, limits.BOND, *limits.WEB]
_FLANGE, _MISSING = bars.flange("span"), sections.missing("end")
_LIMITERS = {"rating_bending": "limiter_field", "rating_shear": "limiter_end"}


def _rating(action: str, kind: str, place: str) -> Step:
    return Step(
        f"rating_{kind}",
        f"max({action}_allow_{place} - {action}_dead, 0) / {action}_live",
        f"RC_RATING({action}_allow_{place}, {action}_dead, {action}_live)",
        when=f"known({action}_allow_{place})",
    )


def _ratings() -> list[Step]:
    return [
        *_FIELD.capacity,
        _rating("M", "bending", "field"),
        *_END.capacity,
        _rating("Q", "shear", "end"),
        Step(
            "rating",
            "min(rating_bending, rating_shear)",
            when=any_known(list(_LIMITERS)),
        ),
        *only(
            "known(rating)",
            [
                Step("limiter", whichever("rating", _LIMITERS), brief=True),
                Step("tons", "rating * vehicle_tons"),
            ],
        ),
    ]


def _second_level() -> list[Step]:
    """The same steps again. Only the limits and the results are shown."""
    checks = [*_FIELD.checks, *_END.checks]
    overstress = Step("overstress", f"max(0, {', '.join(check.name for check in checks)})", hidden=True)
    working = [*_FLANGE, *_FIELD.steps, *_END.steps, _MISSING, *checks, overstress]
    shown = {"n", "sigma_e_allow", "sigma_b_base", "tau_allow_end", "tau_capacity_end"}
    steps = [
        *(replace(step, hidden=step.name not in shown, words="") for step in (*_LIMITS, *working)),
        *(replace(step, brief=True) for step in parts.variant(_ratings(), utilisation=overstress.name)),
    ]
    own = {f"{name}_typed": f"{name}_typed_second" for name in _OF_EACH_LEVEL}
    return parts.variant(steps, "second", rules="rules_second", **own)


_OF_EACH_LEVEL = ("sigma_b", "sigma_e", "tau")


def _chart(action: str, title: str, unit: units.Unit, dead: str, share: str, place: str) -> Plot:
    """The envelope is symmetric, so each ordinate serves twice."""
    shares = [part / 16 for part in range(17)]
    of_dead = [(f"{t} * span", dead.format(t=min(t, 1 - t))) for t in shares]
    total = [
        (x, f"{y} + {share} * (1 + impact) * ({_crossing(action, f'{min(t, 1 - t)} * span')})")
        for t, (x, y) in zip(shares, of_dead, strict=True)
    ]
    return Plot(
        Live(f"join('{title} in ', {unit.shown}, ' along the span in ', {units.SPAN.shown})"),
        "distance",
        title.lower().removesuffix("s"),
        [
            Curve("with the vehicle", total),
            Curve("dead load", of_dead, style.GREY),
            *(
                Curve(label, [(x, f"{action}_allow_{place}{level}") for x in ("0", "span")], colour, True)
                for label, level, colour in (
                    ("allowable, first level", "", style.RED),
                    ("allowable, second level", "_second", style.AMBER),
                )
            ),
        ],
        downward=action == "M",
    )


def _axles() -> list[Given]:
    inputs = []
    for i in _AXLES:
        inputs.append(Given(f"load_{i}", None, "", optional=True, within=units.FORCE.within(0.05, 100)))
        inputs.append(Given(f"gap_{i}", None, "", optional=True, within=units.SPAN.within(0.3, 30)))
    return inputs[:-1]


_CONCLUSIONS: list[Line] = [
    Heading("Rating at the first level", "Erste Stufe"),
    *_ratings(),
    Heading("Rating at the second level, by the same steps", "Zweite Stufe"),
    limits.provenance(*limits.OF_SHEAR, choice="rules_second"),
    *_second_level(),
    Note(Live(limits.lacks("missing_second", "The second level’s rules"))),
    Figure(
        b="b_counted",
        b0="b0",
        d="d_counted",
        d0="d0",
        a_c="a_upper",
        fe_c="fe_c",
        count="number_bottom + number_bent",
        count_c="number_c",
        x="x_field",
        sigma_b="sigma_b_field",
        sigma_e="sigma_e_field",
    ),
    _chart("M", "Moments", units.MOMENT, "4 * M_dead * {t} * (1 - {t})", "share", "field"),
    _chart("Q", "Shear forces", units.FORCE, "Q_dead * (1 - 2 * {t})", "share_used", "end"),
    Note("The allowable shear force is the lesser of those by shear and by bond, where that is checked."),
]

BRIDGE = with_terms(
    Sheet(
        "bridge",
        "Bridge",
        "Bridge: which vehicle may cross?",
        "Platten- oder Plattenbalkenbrücke: zulässiges Fahrzeug",
        [
            units.choice("US"),
            limits.choice("aashto-inventory"),
            replace(limits.choice("aashto-operating"), name="rules_second"),
            Given("span", 30, within=units.SPAN.within(1, 60)),
            Given("vehicle", "H15", choices=[OWN_AXLES, *VEHICLES]),
            Given("share", 0.5, within=("0.02", "4")),
            bars.size("b0", 16, 10, 2000),
            bars.size("d0", 33, 12, 400),
            bars.size("d", 7.5, 5, 80, "blank: a slab"),
            Given("spacing", 6, "blank for a slab", optional=True, within=units.SPAN.within(0.3, 12)),
            bars.size("b", None, 10, 2000, "blank: the whole spacing"),
            Given("dead", 30, within=units.FINISH),
            Given(
                "wall",
                0.05,
                "such as a railing; may be blank",
                optional=True,
                within=units.ON_LENGTH.within(0, 50),
            ),
            Heading("Bars", "Eisen"),
            replace(bars.count("count_bottom", 4, ""), sign="positive"),
            bars.diameter("diameter_bottom", 1.125),
            bars.count("count_bent", 3),
            bars.diameter("diameter_bent", 1, "blank: Ø"),
            bars.cover("a_bottom", 4, "diameter_bottom"),
            bars.count("count_c", None),
            bars.diameter("diameter_c", None, "blank: Ø"),
            bars.top_cover(None),
            *bars.stirrups(0.5, 12),
            Heading("Materials and details", "Baustoffe und Einzelheiten"),
            *limits.grades(2500, 33000),
            replace(bars.SHAPE, value="square"),
            bars.BAR_ENDS,
            bars.yes_or_no("exposed", "no"),
            Given("share_shear", None, "blank: α", optional=True, within=("0.02", "4")),
            Given("shock", None, "blank: by the US formula", optional=True, within=("2", "200")),
            Heading(f"Axles of one lane, for the vehicle “{OWN_AXLES}”", "Eigene Achsen"),
            *_axles(),
            *limits.own_values("tau", "bond", n=12, tau=50),
            *limits.web_values(limits.EXCESS, 190),
            *(
                replace(limits.typed(name, value), name=f"{name}_typed_second")
                for name, value in zip(_OF_EACH_LEVEL, (None, None, 70), strict=True)
            ),
            Note(
                "The example's n and shear limits are of our choice, since the AASHTO sets have none. The"
                " second level shares all your values but these three."
            ),
        ],
        [
            *units.SCALES,
            limits.provenance(*limits.OF_SHEAR),
            *_LIMITS,
            Heading("Loads, moments and shear forces", "Lasten und Schnittgrößen"),
            *_ACTIONS,
            Heading("Flange and bars", "Platte und Eisen"),
            *_FLANGE,
            *bars.GIRDER,
            bars.fit(),
            Heading("Bending", "Biegung"),
            Step("fe", "fe_straight + fe_bent"),
            Step("h", "d0 - a_bottom"),
            *_FIELD.steps,
            Heading("Shear and bond at the support", "Auflager"),
            *_END.steps,
            _MISSING,
        ],
        [*_FIELD.checks, *_END.checks],
        scope=limits.scope(
            "bending",
            sections.made("field", "end"),
            "where bars end, wider stirrups in the span, the deck between girders, bearings or decay",
        ),
        remark=limits.warning(
            "rating",
            limits.unless("missing_second == ''", "The second level lacks a limit; its steps say which."),
        ),
        headlines=["rating", "tons", "rating_second", "tons_second", "limiter"],
        lacks=limits.lacks(),
        conclusions=_CONCLUSIONS,
    ),
    bars.TERMS | _TERMS,
)
