"""The section and the envelopes of a beam or a slab."""

from collections.abc import Sequence
from dataclasses import replace

from rcxl.sheets import style
from rcxl.sheets.spec import Curve, Figure, Line, Live, Note, Plot, Step
from rcxl.sheets.templates.member import units
from rcxl.sheets.templates.member.spans import FIELD, HOGS, IS_CANTILEVER, IS_TYPED, SIMPLE, SUPPORT


def section(figure: Figure) -> list[Line]:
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


def envelopes() -> list[Line]:
    spans, length = "l_1, drawn_2, drawn_3", "l_1 + drawn_2 + drawn_3"

    def envelope(
        points: Sequence[tuple[int, float, str]], ordinate: str, at_root: str, power: int
    ) -> list[tuple[str, str]]:
        shares = ((x, 0 if index else (1 - share) ** power) for index, share, x in points)
        return [(x, f"{at_root} * {k:.9g} if {IS_CANTILEVER} else {ordinate.format(x)}") for x, k in shares]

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
        Step("drawn_3", f"l_3 if {IS_TYPED} else 0", hidden=True),
        Step(
            "field_scale",
            call=f"M_field / RC_M_FIELD_CONTINUOUS(1, g, p, span, span) if {is_many} else 1",
            hidden=True,
        ),
        Step("support_scale", call=f"unit_support / {SIMPLE} if {is_many} else 1", hidden=True),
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
                Curve("allowable by shear and bond at the nearer support", carried, style.RED, True),
            ],
        ),
    ]
