"""Inputs and steps for a sheet's rules: a set chosen from a list, with typed values that come before it.

They settle n and the limits as `rcxl.members.allowed` does for a schedule's row.
"""

from collections.abc import Callable

from rcxl.rules import PRUSSIA_1907, RULE_SETS, RuleSet
from rcxl.sheets.spec import Given, Heading, Line, Live, Note, Step
from rcxl.sheets.templates import parts

TYPED = "typed"


def sets_where(holds: Callable[[RuleSet], bool]) -> list[str]:
    return [id for id, rules in RULE_SETS.items() if holds(rules)]


def _chosen(holds: Callable[[RuleSet], bool]) -> str:
    return f"rules in {sets_where(holds)}"


def rules_have(key: str) -> str:
    return _chosen(lambda rules: key in rules)


def is_limited(key: str) -> str:
    return f"known({key}_typed) or {rules_have(key)}"


def inputs(rules: str, strength: float, *further: str) -> list[Given | Heading]:
    return [
        Given("rules", rules, choices=[TYPED, *RULE_SETS]),
        Given("strength", strength, "where the rules go by it", optional=True),
        Given("fy", None, "where the rules go by it", optional=True),
        Heading("Your own values, which come before the rules'", "Eigene Werte"),
        *(Given(f"{key}_typed", None, optional=True) for key in ("n", "sigma_b", "sigma_e", *further)),
    ]


def _rule(key: str) -> str:
    return f"RC_RULE(rules, '{key}', strength, fy)"


def _by_rules(key: str, otherwise: str = "refuse('the rules give none, so type your own')") -> str:
    return f"{_rule(key)} if {rules_have(key)} else {otherwise}"


def _typed_or(name: str, key: str, by_rules: str) -> Step:
    call = f"{key}_typed if known({key}_typed) else {by_rules}"
    return Step(name, call=call, words="yours, or the rules'", brief=True)


def provenance(*keys: str) -> Note:
    """Which rules are chosen, and what a reader must know of their values for these keys."""
    text = "'No rule set is chosen: the values are those typed.'"
    for rules in RULE_SETS.values():
        marks = dict.fromkeys(mark for key in keys if key in rules for mark in rules.values[key].marks)
        words = f"{rules.title}. " + (f"Its values here are {' and '.join(marks)}. " if marks else "")
        for grade in (grade for grade in ("strength", "fy") if f"{grade}_assumed" in rules):
            words += f"A blank {grade} counts as {rules.values[f'{grade}_assumed'].shown}. "
        words += "Bars count as thick. " * ("sigma_e_thick" in rules)
        text = f"{words + 'rcxl rules gives the sources.'!r} if rules == '{rules.id}' else {text}"
    return Note(Live(text))


N = _typed_or("n", "n", _by_rules("n"))
EPS = _typed_or("eps", "eps", _by_rules("eps", "1"))
TENSION_LIMIT = _typed_or("sigma_z_allow", "sigma_z", _by_rules("sigma_z"))
STEEL_LIMIT = _typed_or("sigma_e_allow", "sigma_e", _by_rules("sigma_e_thick", _by_rules("sigma_e")))
_SPARED = f"{_rule('sigma_e')} - sigma_e_allow"
CONCRETE_LIMIT = [
    # It rises unless it is typed or the steel is allowed more, and from the rules' own limit for the steel.
    Step(
        "rise",
        call=f"(0 if known(sigma_b_typed) or {_SPARED} < 0 else {_rule('sigma_b_slope')})"
        f" if {rules_have('sigma_b_slope')} else 0",
        words="by the rules",
        brief=True,
    ),
    _typed_or(
        "sigma_b_base",
        "sigma_b",
        f"{_rule('sigma_b')} + rise * ({_SPARED}) if rise > 0 else {_by_rules('sigma_b')}",
    ),
    Step("sigma_b_cap", call=f"{_rule('sigma_b_max')} if rise > 0 else sigma_b_base", brief=True),
]
BENDING: list[Line] = [provenance("n", "sigma_b", "sigma_e"), N, STEEL_LIMIT, *CONCRETE_LIMIT]

# Where the rules have one ratio for all steel, or a multiple of n, it follows a typed n.
_OWN_N_C = _chosen(lambda r: "n_c" in r and not ("n" in r and r.values["n_c"].form == r.values["n"].form))
N_C = [
    _typed_or(
        "n_c_stated",
        "n_c",
        f"{_rule('n_c')} if {_OWN_N_C} else n * {_rule('n_c_factor')} if {rules_have('n_c_factor')} else n",
    ),
    Step(
        "n_c",
        call="RC_N_C_CAPPED(b, h, fe, n, sigma_b_base, sigma_e_allow, fe_c, a_c, n_c_stated)"
        f" if fe_c > 0 and {_chosen(lambda rules: rules.says('n_c_capped'))} else n_c_stated",
        words="less, where the rules cap that steel's stress",
        brief=True,
    ),
]

_RAISING = "Pasternak 1922, eq. 4"
RAISED_LIMIT = Step(
    "sigma_b_allow",
    "min(sigma_b_base + rise * max(sigma_e_allow - sigma_e, 0), sigma_b_cap)",
    source=_RAISING,
)
CONCRETE_CHECK = Step(
    "use_concrete",
    "max(sigma_b / sigma_b_cap, (sigma_b + rise * sigma_e) / (sigma_b_base + rise * sigma_e_allow))",
    source=_RAISING,
)
CHECKS = [CONCRETE_CHECK, parts.STEEL_LIMIT]


def looked_up(name: str, key: str) -> Step:
    return Step(name, call=f"RC_RULE(rules, '{key}')", words="by the rules", brief=True)


def prussian(name: str, key: str = "") -> Step:
    value, call = PRUSSIA_1907.values[key or name], f"RC_RULE('{PRUSSIA_1907.id}', '{key or name}'"
    credit = ", ".join([value.source, *value.marks])
    if value.of_strength:
        return Step(name, f"strength / {1 / value.number:g}", f"{call}, strength)", credit)
    return Step(name, call=f"{call})", words=credit, brief=True)
