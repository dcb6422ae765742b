"""What a beam and a slab share: from their spans and loads to the checks, the allowable load and the charts."""

from collections.abc import Sequence
from dataclasses import replace

from rcxl.sheets import style
from rcxl.sheets.spec import Curve, Figure, Given, Heading, Line, Live, Note, Plot, Step
from rcxl.sheets.templates.member import bars, limits, sections, units
from rcxl.sheets.templates.member.limits import only, rule
from rcxl.sheets.templates.member.sections import Place, any_known, whichever
from rcxl.sheets.templates.member.terms import FORCE, ON_LENGTH, SPAN, words
from rcxl.sheets.templates.member.units import or_else
from rcxl.sheets.templates.rule_parts import rules_have
from rcxl.sheets.terms import QUALIFIERS, Term

TERMS = {
    "system": words("System", "Tragwerk"),
    "method": words("The spans", ""),
    "held_down": words("Its supports hold it down", "verankert"),
    "span": Term("l", "Span, or a cantilever's length", "Stützweite", SPAN),
    "span_2": Term("l_2", "Second span", "zweites Feld", SPAN),
    "span_3": Term("l_3", "Third span", "drittes Feld", SPAN),
    "reaction": Term("A", "Greatest reaction", "größter Auflagerdruck", FORCE),
    "p_lift": Term("p_A", "Live load that lifts a support", "abhebende Nutzlast", ON_LENGTH, 3),
    "p_allow": Term("p_zul", "Allowable live load", "Nutzlast", ON_LENGTH, 3),
}
IS_CANTILEVER, SAGS, HOGS = "system == 'cantilever'", "system != 'cantilever'", "system != 'simple'"
_PLACES = FIELD, END, SUPPORT, INNER = "field", "end", "support", "inner"
_ELASTIC = "l_1, l_2, l_3"


def inputs(system: str, span: float, span_2: float | None = None) -> list[Given]:
    plausible = units.SPAN.within(0.4, 40)
    return [
        Given("system", system, choices=["simple", "cantilever", "continuous"]),
        Given("span", span, within=plausible),
        Given("span_2", span_2, "blank: all equal", optional=True, within=plausible),
        Given("span_3", None, optional=True, within=plausible),
    ]


def loads(dead: float, live: float) -> list[Given]:
    return [
        Given(name, value, within=units.ON_AREA.within(0, 10000))
        for name, value in (("live", live), ("dead", dead))
    ]


def depth(value: float, low: float, high: float) -> Given:
    """A cantilever may have no bottom bars, so its slenderness tells cm from mm."""
    slender = units.narrow(f"span * {units.by_units(100, 1000, 12)}", 0.04, 0.4)
    first, last = (
        f"{narrow} if {IS_CANTILEVER} else {wide}"
        for narrow, wide in zip(slender, units.SIZE.within(low, high), strict=True)
    )
    return Given("d0", value, within=(first, last))


HELD_DOWN = bars.yes_or_no("held_down", "no", "for unequal spans")
_SHARES = "shares"
METHOD = [
    Step(
        "method",
        "(('typed' if known(span_2) else refuse('a third span needs a second')) if system == 'continuous'"
        " else refuse('further spans need the choice continuous; choose it, or clear them'))"
        " if known(span_2) or known(span_3) else system if system != 'continuous'"
        f" else '{_SHARES}' if {rules_have('field_share')} else 'equal'",
        hidden=True,
    ),
    # Of any number of equal spans, the end one of three has the greatest field moment and end shear.
    Step("l_1", "span", hidden=True),
    *(
        Step(
            f"l_{i}",
            f"{or_else(f'span_{i}')} if method == 'typed' or system != 'continuous' else span",
            hidden=True,
        )
        for i in (2, 3)
    ),
    Step(
        "shortest",
        "min(span, span_2, span_3) if known(span_3) else min(span, span_2) if known(span_2) else span",
        hidden=True,
    ),
]
_EXPLAINED = {
    "simple": "A simple span: M = q·l²/8 and Q = q·l/2, with q = g + p.",
    "cantilever": "A cantilever: M = q·l²/2 and Q = q·l at its root, with q = g + p. Its root is the inner support"
    " of the steps below.",
    _SHARES: "Many equal spans by the rules' simplified moments, as shares of q·l²/8. The shear is the worst"
    " that elastic theory gives for two or more: 5/8·q·l beside an inner support.",
    "equal": "Many equal spans by elastic theory, with the live load on the worst of them: the end span of three,"
    " and the inner support of two, with M = q·l²/8 and Q = 5/8·q·l.",
    "typed": "The spans as typed, by Clapeyron's equation, with one stiffness and the live load on the worst"
    " spans. Each action is the greatest of any span or support, and all have the same bars.",
}


def _each_span(pick: str, call: str) -> str:
    first, second, third = (call.format(i) for i in (1, 2, 3))
    return f"{pick}({first}, {second} if l_2 > 0 else {first}, {third} if l_3 > 0 else {first})"


def _each_support(pick: str, call: str) -> str:
    return f"{pick}({call.format(1)}, {call.format(2)} if l_3 > 0 else {call.format(1)})"


def _reaction(support: str, dead: str, live: str) -> str:
    return f"RC_REACTION_CONTINUOUS({support}, {dead}, {live}, {_ELASTIC})"


def _at_ends(dead: str, live: str) -> str:
    return f"max({_reaction('1', dead, live)}, {_reaction('last_support', dead, live)})"


def _inner_shear(dead: str, live: str) -> str:
    return _each_span("max", f"RC_Q_CONTINUOUS({{}}, {dead}, {live}, {_ELASTIC})")


def _action(name: str, call: str, when: str) -> Step:
    return Step(name, call=call, when=when, brief=True)


_SIMPLE = "RC_M_SIMPLE(1, span)"
_IS_TYPED = "method == 'typed'"
ACTIONS: list[Line] = [
    Note(Live(whichever("method", {repr(method): repr(text) for method, text in _EXPLAINED.items()}))),
    Step("last_support", "4 if l_3 > 0 else 3 if l_2 > 0 else 2", hidden=True),
    # Under a load of 1, for the actions that do not go by the spans on which the live load lies.
    Step("unit_field", call=f"{rule('field_share')} * {_SIMPLE}", hidden=True, when=f"method == '{_SHARES}'"),
    Step(
        "unit_support",
        call=f"-RC_M_CANTILEVER(1, span) if {IS_CANTILEVER}"
        f" else {_SIMPLE} * ({rule('support_share')} if method == '{_SHARES}' else 1)",
        hidden=True,
        when=f"{HOGS} and method != 'typed'",
    ),
    Step(
        "unit_inner",
        call=f"RC_Q_CANTILEVER(1, span) if {IS_CANTILEVER} else RC_Q_INNER(1, span)",
        hidden=True,
        when="known(unit_support)",
    ),
    _action(
        "M_field",
        "(g + p) * unit_field if known(unit_field) else "
        + _each_span("max", f"RC_M_FIELD_CONTINUOUS({{}}, g, p, {_ELASTIC})"),
        SAGS,
    ),
    _action(
        "M_support",
        "(g + p) * unit_support if known(unit_support) else "
        + _each_support("-min", f"RC_M_SUPPORT_CONTINUOUS({{}}, g, p, {_ELASTIC})"),
        HOGS,
    ),
    _action("Q_end", _at_ends("g", "p"), SAGS),
    _action("Q_inner", f"(g + p) * unit_inner if known(unit_inner) else {_inner_shear('g', 'p')}", HOGS),
    _action(
        "reaction",
        f"Q_inner if {IS_CANTILEVER} else 2 * Q_inner if known(unit_inner) else "
        f"max(Q_end, {_reaction('2', 'g', 'p')}, {_reaction('last_support - 1', 'g', 'p')})",
        "",
    ),
    _action(
        "p_lift",
        f"RC_LIVE_UPLIFT_CONTINUOUS(g, {_ELASTIC})",
        f"{_IS_TYPED} and held_down == 'no'",
    ),
]
# The shear falls to 0 at Q/q from its support, which is farthest under the live load alone.
REACHES = [
    Step(
        f"reach_{END}",
        call=f"per_length * max(l_1, l_2 if l_3 == 0 else l_3, 2 * {_at_ends('0', '1')})",
        hidden=True,
        when=SAGS,
    ),
    Step(
        f"reach_{INNER}",
        call=f"2 * per_length * (unit_inner if known(unit_inner) else {_inner_shear('0', '1')})",
        hidden=True,
        when=HOGS,
    ),
]
_UPLIFT = Step(
    "use_uplift",
    "p / p_lift",
    "p / p_lift if p_lift > 0 else refuse('the dead load alone lifts one; check the spans, or hold it down')",
    when="known(p_lift)",
)


def _linear(action: str, unit: str, place: str) -> str:
    return f"RC_RATING({action}_allow_{place}, g * {unit}, {unit}) if known({unit})"


def _at_end(support: str) -> str:
    return f"RC_RATING(Q_allow_end, {_reaction(support, 'g', '0')}, {_reaction(support, '0', '1')})"


_ALLOWED = {
    FIELD: f"{_linear('M', 'unit_field', FIELD)} else "
    + _each_span("min", f"RC_LIVE_FIELD_CONTINUOUS({{}}, M_allow_field, g, {_ELASTIC})"),
    END: f"min({_at_end('1')}, {_at_end('last_support')})",
    SUPPORT: f"{_linear('M', 'unit_support', SUPPORT)} else "
    + _each_support("min", f"RC_LIVE_SUPPORT_CONTINUOUS({{}}, M_allow_support, g, {_ELASTIC})"),
    INNER: f"{_linear('Q', 'unit_inner', INNER)} else "
    + _each_span("min", f"RC_LIVE_Q_CONTINUOUS({{}}, Q_allow_inner, g, {_ELASTIC})"),
}


def places(*, is_beam: bool) -> dict[str, Place]:
    """They need h, fe, fe_c and `thickest` for field and support, and what `sections.shear` takes."""
    flange = {"b": "b_counted", "d": "d_counted"}
    shear = sections.shear(has_web_steel=is_beam, slab_depth="0" if is_beam else "d0")

    def of(place: str, *names: str) -> dict[str, str]:
        return {name: f"{name}_{place}" for name in names}

    return {
        FIELD: sections.bending(has_flange=is_beam).at(
            FIELD, SAGS, a_c="a_upper", **flange, **of(FIELD, "M", "h", "fe")
        ),
        END: shear.at(
            END,
            SAGS,
            thickest="diameter_bottom_fine",
            **of("straight", "fe", "perimeter"),
            **of(FIELD, "h", "z", "sigma_e_limit"),
            **of(END, "Q", "reach"),
        ),
        SUPPORT: sections.bending(has_flange=is_beam, hogs=True).at(
            SUPPORT,
            HOGS,
            a_c="a_lower",
            fe_c="fe_straight",
            thickest="diameter_top_fine",
            **flange,
            **of(SUPPORT, "M", "h", "fe"),
        ),
        INNER: shear.at(
            INNER,
            HOGS,
            thickest="diameter_top_fine",
            **of(SUPPORT, "h", "z", "sigma_e_limit", "fe", "perimeter"),
            **of(INNER, "Q", "reach"),
        ),
    }


def calculation(at: dict[str, Place], field_steel: Step, support_steel: Step) -> list[Line]:
    """The two steps give `fe_field` and `fe_support`."""
    needs = "{0} if {1} > 0 else refuse('give the bars {2}')"
    field_steel, support_steel = (
        replace(step, call=needs.format(step.formula, steel, where))
        for step, steel, where in (
            (field_steel, "fe_straight", "at the bottom that run to the supports"),
            (support_steel, f"({support_steel.formula})", "at the top, or check each span as a simple one"),
        )
    )
    return [
        Heading("Bending in the field", "Feldmoment"),
        *only(SAGS, [field_steel, Step("h_field", "d0 - a_bottom")]),
        *at[FIELD].steps,
        Heading("Shear and bond at an end support", "Endauflager"),
        *at[END].steps,
        Heading("Hogging over the support, with the bottom in compression", "Stützmoment"),
        *only(
            HOGS,
            [
                support_steel,
                Step("h_support", "d0 - a_upper"),
                Step("a_lower", "a_bottom", hidden=True),
                Step("perimeter_support", "4 * fe_support / diameter_top_fine", hidden=True),
            ],
        ),
        *at[SUPPORT].steps,
        Heading("Shear and bond beside an inner support", "Innenstütze"),
        *at[INNER].steps,
    ]


def checks(at: dict[str, Place]) -> list[Step]:
    return [*(check for place in at.values() for check in place.checks), _UPLIFT]


def conclusions(at: dict[str, Place], carried: str, figure: Figure) -> list[Line]:
    """`carried` is the width of floor."""
    lines: list[Line] = [Heading("Allowable live load", "Zulässige Nutzlast")]
    for name, place in at.items():
        allowed = Step(f"p_allow_{name}", call=_ALLOWED[name], brief=True, when=f"known(worst_{name})")
        lines += [*place.capacity, allowed]
    limiters = {f"p_allow_{name}": f"join(limiter_{name}, ', {QUALIFIERS[name][1]}')" for name in at}
    limiters["p_lift"] = repr(QUALIFIERS["uplift"][1])
    is_rated = f"({limits.IS_SETTLED}) and ({any_known(list(limiters))})"
    return [
        *lines,
        Step("p_allow", f"min({', '.join(limiters)})", words="the least", brief=True, when=is_rated),
        *only(
            "known(p_allow)",
            [
                Step("limiter", whichever("p_allow", limiters), brief=True),
                Step("live_allow", f"p_allow / {carried} / per_load", words="on the floor", brief=True),
                Step(
                    "rating", "live_allow / live", "p_allow / p if p > 0 else 0", when="p > 0 or p_allow == 0"
                ),
            ],
        ),
        *_figure(figure),
        *_charts(),
    ]


def _figure(figure: Figure) -> list[Line]:
    """Of the section that is used more, always with its top at the top."""

    def either(field: str, support: str) -> str:
        return f"({support}) if shows_support == 1 else ({field})"

    def at_far_face(place: str) -> str:
        return f"sigma_b_{place} * (1 - d0 / x_{place})"

    more_used = f"{IS_CANTILEVER} or max(worst_support, 0) > max(worst_field, 0)"
    return [
        Step("shows_support", f"1 if {more_used} else 0", hidden=True),
        replace(
            figure,
            d0="d0",
            h=either("h_field", "a_upper"),
            h_from=either("0", "d0"),
            a_c=either("a_upper", "d0 - a_bottom"),
            near=either("sigma_b_field", at_far_face(SUPPORT)),
            far=either(at_far_face(FIELD), "sigma_b_support"),
            sigma_b=either("sigma_b_field", "sigma_b_support"),
            sigma_e=either("sigma_e_field", "sigma_e_support"),
            fe=either("fe_field", "fe_support"),
            fe_c=either("fe_c", "fe_straight"),
            count=either("number_bottom + number_bent", "number_top"),
            count_c=either("number_c", "number_bottom"),
        ),
        Note(Live(either("'This is the section in the field.'", "'This is the section over the support.'"))),
    ]


def _along(parts: int, inset: float = 0) -> list[tuple[int, float, str]]:
    """Each span's number, shares of it, and their distances from the left end."""
    starts = ("", "l_1 + ", "l_1 + drawn_2 + ")
    return [
        (index, share, f"{start}{share:.12g} * {length}")
        for index, (start, length) in enumerate(zip(starts, ("l_1", "drawn_2", "drawn_3"), strict=True))
        for share in (min(max(part / parts, inset), 1 - inset) for part in range(parts + 1))
    ]


def _charts() -> list[Line]:
    spans, length = "l_1, drawn_2, drawn_3", "l_1 + drawn_2 + drawn_3"

    def envelope(
        points: Sequence[tuple[int, float, str]], ordinate: str, at_root: str, power: int
    ) -> list[tuple[str, str]]:
        return [
            (
                x,
                f"{at_root} * {0 if index else (1 - share) ** power:.9g} if {IS_CANTILEVER} else {ordinate.format(x)}",
            )
            for index, share, x in points
        ]

    moments = [point for point in _along(12) if point[1] or not point[0]]
    sagging = f"max(RC_M_MAX_CONTINUOUS_AT({{}}, g, p, {spans}), 0) * field_scale"
    hogging = f"min(RC_M_MIN_CONTINUOUS_AT({{}}, g, p, {spans}), 0) * support_scale"
    shears = envelope(_along(8, 1e-6), f"RC_Q_CONTINUOUS_AT({{}}, g, p, {spans})", "Q_inner", 1)
    first, last = (
        f"0 if {IS_CANTILEVER} else l_1 / 2",
        f"{length} - (drawn_3 if drawn_3 > 0 else drawn_2) / 2",
    )
    at_ends, between = (
        f"Q_allow_inner if {IS_CANTILEVER} else Q_allow_end",
        f"Q_allow_inner if {HOGS} else Q_allow_end",
    )
    carried = [
        ("0", at_ends),
        (first, at_ends),
        (first, between),
        (last, between),
        (last, at_ends),
        (length, at_ends),
    ]
    is_many = "system == 'continuous' and method != 'typed'"
    where = (
        f"' along the length in ', {units.SPAN.shown}, ', drawn for two of the spans' if {is_many} else ''"
    )
    return [
        Step("drawn_2", "l_2", hidden=True),
        Step("drawn_3", f"l_3 if {_IS_TYPED} else 0", hidden=True),
        Step(
            "field_scale",
            call=f"M_field / RC_M_FIELD_CONTINUOUS(1, g, p, span, span) if {is_many} else 1",
            hidden=True,
        ),
        Step("support_scale", call=f"unit_support / {_SIMPLE} if {is_many} else 1", hidden=True),
        Plot(
            Live(f"join('Moments in ', {units.MOMENT.shown}, {where})"),
            "distance",
            "moment, sagging down",
            [
                Curve("greatest sagging", envelope(moments, sagging, "0", 2)),
                Curve("greatest hogging", envelope(moments, hogging, "-M_support", 2), style.VIOLET),
                Curve(
                    "allowable in the field", [(x, "M_allow_field") for x in ("0", length)], style.RED, True
                ),
                Curve(
                    "allowable over a support",
                    [(x, "-M_allow_support") for x in ("0", length)],
                    style.AMBER,
                    True,
                ),
            ],
            downward=True,
        ),
        Plot(
            Live(f"join('Shear forces in ', {units.FORCE.shown}, {where})"),
            "distance",
            "shear force",
            [
                Curve("largest size", shears),
                Curve("allowable at the nearer support", carried, style.RED, True),
            ],
        ),
    ]


def scope(never: str) -> Live:
    return limits.scope("bending", sections.made(*_PLACES), never)


WARNING = limits.warning("p_allow", "live > 0")
HEADLINES = ["live_allow", "limiter", "rating"]
