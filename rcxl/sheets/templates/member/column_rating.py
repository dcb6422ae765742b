"""A column's rating, and its diagram of allowable moments and forces."""

from rcxl.members.check import FULLY_USED
from rcxl.sheets import style
from rcxl.sheets.spec import Curve, Figure, Line, Live, Note, Plot, Step
from rcxl.sheets.templates.member import limits, units
from rcxl.sheets.templates.member.column_checks import SECTION
from rcxl.sheets.templates.member.limits import only
from rcxl.sheets.templates.member.sections import any_known, whichever
from rcxl.sheets.templates.member.units import or_else

_COLUMN = "b, d0, fe, a_c, n"
_LOADED = "M_fine_dead, P_fine_dead, M_fine_live, P_fine_live"
_BOUNDS = "edge_limit, steel_limit, n_c_stated, edge_rise, edge_cap"
HAS_LIVE = "(P_live > 0 or M_live != 0)"
# The column's own limit on the edge stress cuts off the limit in bending, raised or not.
_EDGE = only(
    "known(sigma_b)",
    [
        Step("own_edge", "sigma_b_column", hidden=True, when="known(use_edge)"),
        Step(
            "edge_limit",
            "min(sigma_b_base, own_edge) if known(sigma_b_base) or known(own_edge) else 0",
            hidden=True,
        ),
        Step("edge_cap", "min(sigma_b_cap, own_edge) if rise > 0 else 0", hidden=True),
        Step("edge_rise", "rise if edge_cap > edge_limit else 0", hidden=True),
        Step("steel_limit", or_else("sigma_e_limit"), hidden=True),
    ],
)


def _by_force(name: str, capacity: str) -> Step:
    return Step(
        name,
        f"max({capacity} - P_dead, 0) / P_live",
        f"RC_RATING({capacity}, P_dead, P_live) if P_live > 0 else 0",
        when=f"known({capacity}) and (P_live > 0 or P_dead > {capacity})",
    )


_LIMITERS = {
    "rating_edge": "('steel' if known(rating_steel) and rating_steel <= rating * 1.0001 else 'concrete')",
    "rating_load": "'centric load'",
    "rating_buckling": "'buckling'",
    "rating_tension": "'concrete tension'",
}
RATINGS = [
    *_EDGE,
    Step(
        "rating_edge",
        call=f"RC_RATING_COLUMN({_LOADED}, {_COLUMN}, {_BOUNDS})",
        words="see the diagram",
        brief=True,
        when=f"{HAS_LIVE} and max(edge_limit, steel_limit, 0) > 0",
    ),
    Step(
        "rating_steel",
        call=f"RC_RATING_COLUMN({_LOADED}, {_COLUMN}, 0, steel_limit, n_c_stated)",
        hidden=True,
        when=f"{HAS_LIVE} and max(steel_limit, 0) > 0",
    ),
    _by_force("rating_load", "P_allow"),
    _by_force("rating_buckling", "P_buckling"),
    Step(
        "live_stretches",
        call=f"RC_SIGMA_Z_AXIAL(M_fine_live, P_fine_live, {SECTION}, 0, 0, eps)",
        hidden=True,
        when=f"known(use_tension) and {HAS_LIVE}",
    ),
    Step(
        "rating_tension",
        call=f"RC_RATING_COLUMN_TENSION({_LOADED}, {_COLUMN}, sigma_z_allow, eps)",
        brief=True,
        when="known(live_stretches) and (max(live_stretches, 0) > 0 or sigma_z_dead > sigma_z_allow)",
    ),
    Step(
        "fails_anyway",
        "1 if known(use_least)"
        f" or (P_live == 0 and M_live == 0 and max(utilisation, 0) > {FULLY_USED}) else 0",
        hidden=True,
    ),
    Step(
        "rating",
        f"0 if fails_anyway == 1 else min({', '.join(_LIMITERS)})",
        words="the least",
        brief=True,
        when=f"({limits.IS_SETTLED}) and (fails_anyway == 1 or {any_known(list(_LIMITERS))})",
    ),
    *only(
        "known(rating)",
        [
            Step(
                "limiter",
                "'least steel' if known(use_least) else 'the dead load' if fails_anyway == 1"
                f" else {whichever('rating', _LIMITERS)}",
                brief=True,
            ),
            # A factor under 1 takes no snow off the roof, so the floors must give up that much more.
            Step(
                "live_beside",
                "(roof_live + further_live_long / tributary / per_load) / floors",
                words="the roof's and the further one",
                brief=True,
                when="floors * tributary > 0",
            ),
            Step(
                "live_allow",
                "max(rating * live - max(1 - rating, 0) * live_beside, 0)",
                when="known(live_beside) and (live > 0 or rating < 1)",
            ),
        ],
    ),
]


def diagram() -> list[Line]:
    is_drawn = "max(edge_limit, 0) > 0"
    in_units = {"M": "1000 / per_length", "P": "1000"}

    def point(x: str) -> tuple[str, str]:
        M, P = (
            f"RC_{a}_DIAGRAM({x}, {_COLUMN}, {_BOUNDS}) / {in_units[a]} if {is_drawn} else 0" for a in "MP"
        )
        return M, P

    def cracking(share: float) -> tuple[str, str]:
        force = f"{share} * chart_height"
        loads = f"0, 1000 * {force}, 1000 * per_length, 0"
        moment = f"RC_RATING_COLUMN_TENSION({loads}, {_COLUMN}, sigma_z_allow, eps)"
        return f"{moment} if known(use_tension) else 0", f"{force} if known(use_tension) else 0"

    depths = [f"bent_axis + {(part / 16) ** 2} * (d0 - bent_axis)" for part in range(17)]
    return [
        Step("bent_axis", call="RC_X_DOUBLE(b, h, fe, n, fe, a_c, n_c_stated)", hidden=True, when="known(n)"),
        Step(
            "chart_width",
            call=f"1.1 * max(M, abs(M_dead), P * d0_long / 20, {point('0.7 * d0')[0]})",
            hidden=True,
        ),
        Step("chart_height", call=f"max(P, {point('10000 * d0')[1]})", hidden=True),
        Step(
            "greatest_load",
            "min(P_allow, P_buckling)",
            hidden=True,
            when="known(P_allow) or known(P_buckling)",
        ),
        Plot(
            Live(
                f"join('Allowable moments in ', {units.MOMENT.shown}, ' and forces in ', {units.FORCE.shown})"
            ),
            "moment",
            "compression",
            [
                Curve("by the stresses", [point(x) for x in (*depths, "10000 * d0")]),
                Curve(
                    "by centric load or buckling",
                    [("0", "greatest_load"), ("chart_width if known(greatest_load) else 0", "greatest_load")],
                    style.AMBER,
                    True,
                ),
                Curve(
                    "by concrete tension",
                    [cracking(share) for share in (0.001, 0.3, 0.6)],
                    style.VIOLET,
                    True,
                ),
                Curve("dead load", [("abs(M_dead)", "P_dead")], style.GREY),
                Curve("whole load", [("M", "P")], style.RED),
            ],
        ),
        Note(
            "Both loads must lie within every line. A line that is absent sets no limit, or has none given."
        ),
    ]


_AT_FAR_STEEL = "-sigma_e / (n if sigma_e > 0 else n_c_stated)"
_MEAN = "P_fine / (b * d0 + 2 * n * fe)"
FIGURE = Figure(
    d0="d0",
    a_c="a_c",
    fe_c="fe",
    count="count",
    count_c="count",
    sigma_b=f"sigma_b if known(sigma_b) else {_MEAN}",
    sigma_e="",
    far=f"sigma_b + ({_AT_FAR_STEEL} - sigma_b) * d0 / h if known(sigma_b) else {_MEAN}",
    tied=True,
)
