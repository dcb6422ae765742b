"""The rule sets themselves: each value with its year and the page that reports it."""

from rcxl.errors import Refusal
from rcxl.rules.model import RuleSet, Value

_LEUPRECHT = "Leuprecht 1917, introduction"


def _swiss(
    id: str, title: str, sigma_b: float, sigma_e: float, slope: float, cap: float, sigma_z: Value
) -> RuleSet:
    raised = "Pasternak 1922, eq. 4"
    return RuleSet(
        id,
        f"Swiss Federal Railways, 26 November 1915: {title}",
        {
            "n": Value(20, 1915, "Pasternak 1922, Table I"),
            "n_c": Value(10, 1915, "Pasternak 1922, section 4"),
            "sigma_b": Value(sigma_b, 1915, raised),
            "sigma_e": Value(sigma_e, 1915, raised),
            "sigma_b_slope": Value(slope, 1915, raised),
            "sigma_b_max": Value(cap, 1915, raised),
            "sigma_z": sigma_z,
            "eps": Value(1, 1915, _LEUPRECHT),
        },
    )


def _prussian(number: float, clause: str, *, of_strength: bool = False, note: str = "") -> Value:
    return Value(number, 1907, f"Weder, § {clause}", of_strength, note)


_EXPOSED = "required only for parts exposed to smoke, weather or the like"
_ASSOCIATION = "advice of the German architects' and engineers' association, as Weder reports it"

PRUSSIA_1907 = RuleSet(
    "prussia1907",
    "Prussian rules of May 1907",
    {
        "n": _prussian(15, "9 c 1"),
        "n_c": _prussian(15, "12 d"),
        "sigma_b": _prussian(1 / 6, "9 d 1", of_strength=True),
        "sigma_b_column": _prussian(1 / 10, "9 d 4", of_strength=True),
        "sigma_e": _prussian(1000, "9 d 1"),
        "sigma_z": _prussian(1 / 10, "9 d 2", of_strength=True, note=_EXPOSED),
        "sigma_z_tested": _prussian(2 / 3, "9 d 2"),
        "tau": _prussian(4.5, "9 d 5"),
        "tau_tested": _prussian(1 / 5, "9 d 5"),
        "bond": _prussian(4.5, "9 d 6"),
        "bond_bent": _prussian(7.5, "13 b", note=_ASSOCIATION),
        "unit_weight": _prussian(2400e-6, "9 a 1"),
        "shock_strong": _prussian(50, "9 d 3"),
        "shock_heavy": _prussian(100, "9 d 3"),
        "field_share": _prussian(4 / 5, "9 b 3"),
        "two_way_ratio": _prussian(1.5, "9 b 7"),
        "slab_min": _prussian(8, "9 b 8"),
        "flange_share": _prussian(1 / 3, "9 b 6"),
        "column_mu_min": _prussian(0.8, "10", note=_ASSOCIATION),
        "column_mu_max": _prussian(2, "10", note="Mörsch's advice, as Weder reports it"),
        "slenderness": _prussian(18, "9 c 6"),
        "safety_buckling": _prussian(10, "11"),
        "safety_bars": _prussian(5, "9 d 4"),
        "tie_diameters": _prussian(30, "9 c 6"),
    },
)

_UNDATED = "in force in 1917; the source does not date it"

RULE_SETS = {
    rules.id: rules
    for rules in (
        _swiss(
            "sbb1915-building", "buildings", 40, 1200, 0.1, 60, Value(30, 1915, _LEUPRECHT, note=_EXPOSED)
        ),
        _swiss("sbb1915-road", "road bridges", 35, 1000, 0.075, 50, Value(30, 1915, _LEUPRECHT)),
        _swiss("sbb1915-rail", "railway bridges", 30, 800, 0.05, 40, Value(25, 1915, _LEUPRECHT)),
        PRUSSIA_1907,
        RuleSet(
            "germany1916-tension",
            "German rules of 13 January 1916: concrete tension only",
            {
                key: Value(number, 1916, _LEUPRECHT)
                for key, number in {"n": 15, "eps": 1, "sigma_z": 24, "sigma_e": 750}.items()
            },
        ),
        RuleSet(
            "austria-tension",
            "Austrian rules: concrete tension only",
            {
                key: Value(number, 1917, _LEUPRECHT, note=_UNDATED)
                for key, number in {"n": 15, "eps": 2.5, "sigma_z_min": 21.5, "sigma_z_max": 24}.items()
            },
        ),
    )
}


def find_rule_set(id: str) -> RuleSet:
    try:
        return RULE_SETS[id.strip().lower()]
    except KeyError:
        raise Refusal(f"no such rule set; choose from {', '.join(RULE_SETS)}") from None
