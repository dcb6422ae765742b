"""A beam or a slab at its four places: the checks there, and the live load that they allow."""

from dataclasses import replace

from rcxl.sheets.spec import Figure, Heading, Line, Live, Step
from rcxl.sheets.templates.member import limits, sections, span_drawings, spans
from rcxl.sheets.templates.member.limits import only
from rcxl.sheets.templates.member.sections import Place, any_known, whichever
from rcxl.sheets.templates.member.spans import ALLOWED, END, FIELD, HOGS, INNER, PLACES, SAGS, SUPPORT
from rcxl.sheets.terms import QUALIFIERS

_UPLIFT = Step(
    "use_uplift",
    "p / p_lift",
    "p / p_lift if p_lift > 0 else refuse('the dead load alone lifts one; check the spans, or hold it down')",
    when="known(p_lift)",
)

# Less steel has a longer lever arm, so its share of the support's capacity is on the safe side.
_MIDDLE = [
    Step("p_bare", call=spans.live_for_middles("0"), brief=True, when=spans.IS_TYPED),
    Step("M_middle", call=spans.HOGGING_AT_MIDDLES, brief=True, when="known(p_bare) and p >= p_bare"),
    Step("top_share", "min(fe_c / fe_support, 1)", words="at most 1", brief=True, when="known(p_bare)"),
]


def _middle_check(support: Place) -> Step:
    ratios = [check.name for check in support.checks]
    return Step(
        "use_middle",
        call=f"M_middle / M_support * max({', '.join(ratios)}) / top_share if top_share > 0"
        " else p / p_bare if p_bare > 0"
        " else refuse('the dead load alone does this, so give the bars at the top in the field')",
        words="by the support's, or without bars by the load",
        brief=True,
        when=f"known(M_middle) and (top_share == 0 or {any_known(ratios)})",
    )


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
        Heading("Hogging at the middle of a typed span", "Negatives Feldmoment"),
        *_MIDDLE,
    ]


def checks(at: dict[str, Place]) -> list[Step]:
    return [*(check for place in at.values() for check in place.checks), _UPLIFT, _middle_check(at[SUPPORT])]


def conclusions(at: dict[str, Place], carried: str, figure: Figure) -> list[Line]:
    """`carried` is the width of floor."""
    lines: list[Line] = [Heading("Allowable live load", "Zulässige Nutzlast")]
    for name, place in at.items():
        has_capacity = f"known({place.capacity[-1].name})"
        allowed = Step(f"p_allow_{name}", call=ALLOWED[name], brief=True, when=has_capacity)
        lines += [*place.capacity, allowed]
    limiters = {f"p_allow_{name}": f"join(limiter_{name}, ', {QUALIFIERS[name][1]}')" for name in at}
    lines.append(
        Step(
            "p_allow_middle",
            call=spans.live_for_middles("M_allow_support * top_share"),
            brief=True,
            when="known(top_share) and known(M_allow_support)",
        )
    )
    limiters["p_allow_middle"] = repr(QUALIFIERS["middle"][1])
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
        *span_drawings.section(figure),
        *span_drawings.envelopes(),
    ]


def scope(never: str) -> Live:
    return limits.scope("bending", sections.made(*PLACES), never)


WARNING = limits.warning("p_allow", limits.needs_live_load("live > 0"))
HEADLINES = ["live_allow", "limiter", "rating"]
