"""A rectangular column with the loads of its storeys and a moment."""

from rcxl.mechanics.columns import END_CONDITIONS
from rcxl.sheets.spec import Given, Heading, Live, Note, Sheet, Step, demand
from rcxl.sheets.templates import parts
from rcxl.sheets.templates.member import bars, column_checks, column_rating, limits, units
from rcxl.sheets.templates.member.column_terms import TERMS
from rcxl.sheets.templates.member.limits import provided
from rcxl.sheets.templates.member.terms import with_terms

_ADVICE = (
    provided("mu < max(mu_min, 0)", "It has less steel than the rules demand, or their sources advise. "),
    provided("known(mu_max) and mu > max(mu_max, 0)", "It has more than they let count, or advise."),
)


COLUMN = with_terms(
    Sheet(
        "column",
        "Column",
        "Column: what may it carry?",
        "Säule: zulässige Nutzlast",
        [
            units.choice("period"),
            limits.choice("prussia1907"),
            Given("height", 3.8, within=units.SPAN.within(0.5, 30)),
            Given("tributary", 20, sign="not negative", within=units.FLOOR.within(0, 400)),
            Given("floors", 2, within=("0", "60"), whole=True),
            Given("live", 300, within=units.ANY_LOAD),
            Given("dead", 420, within=units.ANY_LOAD),
            bars.size("b", 45, 12, 300),
            bars.size("d0", 50, 12, 300),
            Given("count", 3, within=("2", "40"), whole=True),
            bars.diameter("diameter", 22),
            bars.cover("a_c", 4, "diameter"),
            Given("M_dead", 0.4),
            Given("M_live", 0.6),
            Given("roof_live", 75, within=units.ANY_LOAD),
            Given("roof_dead", 320, within=units.ANY_LOAD),
            Given("further_live", None, optional=True),
            Given("further_dead", None, optional=True),
            Given("ends", "pinned-pinned", choices=list(END_CONDITIONS)),
            Heading("Materials and details", "Baustoffe und Einzelheiten"),
            *limits.grades(240),
            bars.SHAPE,
            Given("binding", "ties", choices=["ties", "a spiral"]),
            bars.yes_or_no("exposed", "no"),
            bars.yes_or_no("goes_on", "no"),
            *limits.own_values("sigma_b_column"),
            Given("P_buckling_typed", None, "", optional=True, within=units.FORCE.within(1, 3000)),
        ],
        [
            *units.SCALES,
            limits.provenance("sigma_b_column", "slenderness", "safety_buckling", "E_b"),
            *column_checks.LIMITS,
            Heading("Loads at its foot", "Lasten am Säulenfuß"),
            *column_checks.LOADS,
            Heading("Steel and stresses", "Eisen und Spannungen"),
            bars.BAR_FACTOR,
            bars.fine_diameter("diameter"),
            limits.steel_limit("diameter_fine"),
            demand("bars_fit", "count * diameter_fine < b", "so many do not fit side by side in b"),
            Step("fe", "count * bar_factor * diameter_fine**2"),
            Step("h", "d0 - a_c"),
            Step("mu", "200 * fe / (b * d0)"),
            limits.by_the_rules("mu_min", "column_mu_min"),
            limits.by_the_rules("mu_max", "column_mu_max"),
            Note(Live(f"join({', '.join(_ADVICE)})")),
            Note(
                "The stresses sum to P, and to M about the middle, with no tension in the concrete."
                " No moment is added for slenderness."
                " Each check takes the worse of the whole load and the dead load alone."
            ),
            *column_checks.STRESSES,
            *parts.variant(column_checks.STRESSES, "dead", M_fine="M_fine_dead", P_fine="P_fine_dead"),
            Heading("Centric load, where the rules go by it", "Mittige Last"),
            *column_checks.CENTRIC,
            Heading("Buckling", "Knicken"),
            *column_checks.BUCKLING,
            *column_checks.GREATEST,
        ],
        column_checks.CHECKS,
        scope=limits.scope(
            "compression",
            {
                "the moment": "known(use_concrete)",
                "buckling": "known(P_buckling) or known(slenderness_max)",
                "concrete tension": "known(use_tension)",
            },
            "a moment about the other axis, shear, the ties, splices or the footing",
        ),
        remark=limits.warning("rating", limits.needs_live_load(column_rating.HAS_LIVE)),
        headlines=["live_allow", "limiter", "rating"],
        lacks="'These rules judge a column only under a centric load. For a moment choose typed,"
        f" with your own limits.' if {column_checks.IS_BEYOND} else {limits.lacks()}",
        conclusions=[
            Heading("Factor on all live loads and the live moment", "Zulässige Nutzlast"),
            *column_rating.RATINGS,
            column_rating.FIGURE,
            *column_rating.diagram(),
        ],
    ),
    TERMS,
)
