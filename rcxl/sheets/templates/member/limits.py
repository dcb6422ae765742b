"""The rules on a member sheet. A limit that is neither typed nor in the set is a dash, and is asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcxl.members.check import FULLY_USED
from rcxl.rules import KEYS, PRUSSIA_1907
from rcxl.sheets.spec import Given, Heading, Live, Note, Sheet, Step
from rcxl.sheets.templates import rule_parts
from rcxl.sheets.templates.member import units
from rcxl.sheets.templates.member.terms import COMMON, OWN_VALUES
from rcxl.sheets.templates.rule_parts import chosen, is_limited, rules_have, rules_say
from rcxl.sheets.terms import Term

# What follows the name of a typed input, and the rule that it stands for where the two differ.
RULE_OF = {"weight": "unit_weight", "web": "web_takes_all"}
WEB_WAYS = BY_THE_RULES, ALL_SHEAR, EXCESS = "by the rules", "all the shear", "the excess"


def rule(key: str) -> str:
    return rule_parts.rule(key, "fine_units")


UNIT_OF = {"stress": units.STRESS, "unit weight": units.WEIGHT}


def _plausible(key: str) -> tuple[str, str]:
    _, dimension, low, high = KEYS[key]
    if dimension not in UNIT_OF:
        return f"{low}", f"{high + 1}"
    unit = UNIT_OF[dimension]
    return unit.within(low / unit.size("period"), high / unit.size("period"))


def choice(rules: str) -> Given:
    return Given("rules", rules, choices=rule_parts.CHOICES)


def grades(strength: float, fy: float | None = None) -> list[Given]:
    return [
        Given(name, value, "if the rules ask", optional=True, within=_plausible(f"{name}_assumed"))
        for name, value in (("strength", strength), ("fy", fy))
    ]


def typed(name: str, value: float | None = None) -> Given:
    return Given(f"{name}_typed", value, "", optional=True, within=_plausible(RULE_OF.get(name, name)))


def own_values(*further: str, **values: float) -> list[Given | Heading]:
    names = ("n", "sigma_b", "sigma_e", *further, "sigma_z", "eps", "n_c", "weight")
    return [
        Heading(f"{OWN_VALUES}: leave blank what the rules give", "Eigene Werte"),
        *(typed(name, values.get(name)) for name in names),
    ]


def web_values(way: str = BY_THE_RULES, tau_max: float | None = None) -> list[Given]:
    return [Given("web_typed", way, choices=WEB_WAYS), typed("tau_max", tau_max), typed("sigma_stirrup")]


def provenance(*further: str, choice: str = "rules") -> Note:
    keys = ("n", "sigma_b", "sigma_e", "sigma_z", *further)
    return rule_parts.provenance(*keys, knows_bars=True, choice=choice)


def limit(name: str, key: str, when: str = "") -> Step:
    return replace(rule_parts.typed_or(name, key, rule(key)), when=_both(is_limited(key), when))


def _both(first: str, second: str) -> str:
    return f"({first}) and ({second})" if first and second else first or second


def only(when: str, steps: list[Step]) -> list[Step]:
    return [replace(step, when=_both(when, step.when)) for step in steps]


def by_the_rules(name: str, key: str = "") -> Step:
    key = key or name
    return Step(name, call=rule(key), words="by the rules", brief=True, when=rules_have(key))


_ALWAYS_TENSION = chosen(lambda rules: "sigma_z" in rules and not rules.says("sigma_z_exposed_only"))
TENSION_IS_OWED = f"exposed == 'yes' or known(sigma_z_typed) or {_ALWAYS_TENSION}"
_RISE, _BASE, _CAP = rule_parts.concrete_limit("fine_units")
BENDING = [
    limit("n", "n"),
    replace(rule_parts.stated_n_c("fine_units"), when="known(n)"),
    limit("sigma_e_allow", "sigma_e"),
    replace(
        by_the_rules("sigma_e_thick"),
        when=f"{rules_have('sigma_e_thick')} and {units.or_else('sigma_e_typed')} == 0",
    ),
    _RISE,
    replace(_BASE, when=is_limited("sigma_b")),
    replace(_CAP, when="known(sigma_b_base)"),
    limit("sigma_z_allow", "sigma_z", TENSION_IS_OWED),
    replace(
        rule_parts.typed_or("eps", "eps", f"{rule('eps')} if {rules_have('eps')} else 1"),
        when=TENSION_IS_OWED,
    ),
]
WEIGHT = Step(
    "weight",
    call=f"weight_typed if known(weight_typed) else RC_RULE(rules if {rules_have('unit_weight')}"
    f" else '{PRUSSIA_1907.id}', 'unit_weight', 0, 0, long_units) / per_load",
    words="yours, the rules', or 2400 kg/m³",
    brief=True,
)
BOND_IS_OWED = f"known(bond_typed) or {rules_say('bond_always')}"
BOND = replace(
    rule_parts.typed_or(
        "bond_allow",
        "bond",
        f"{rule('bond_bent')} if bar_ends == 'bent' and {rules_have('bond_bent')} else {rule('bond')}",
    ),
    when=f"({BOND_IS_OWED}) and ({is_limited('bond')})",
)
OF_SHEAR = ("tau", "bond", "bond_bent")
WEB_CAP = f"({rule('sigma_web_max')} if {rules_have('sigma_web_max')} else sigma_e_allow)"
_STIRRUP_CAP = f"{rule('sigma_stirrup')} if {rules_have('sigma_stirrup')} else sigma_e_allow"
_EXCESS_BY_RULE = chosen(lambda rules: "web_takes_all" in rules and not rules.says("web_takes_all"))
WEB = [
    limit("tau_max", "tau_max"),
    Step(
        "sigma_stirrup",
        call=f"min(sigma_e_allow, {WEB_CAP}, {units.or_else('sigma_stirrup_typed', _STIRRUP_CAP)})",
        words="the steel's, or less",
        brief=True,
        when="known(sigma_e_allow)",
    ),
    # The two differ where neither the rules nor the user say.
    Step(
        "takes",
        f"'excess' if web_typed == '{EXCESS}' or (web_typed == '{BY_THE_RULES}' and {_EXCESS_BY_RULE})"
        " else 'all'",
        words="all, unless it is said",
        brief=True,
    ),
    Step(
        "takes_at_best",
        f"'all' if web_typed == '{ALL_SHEAR}' or (web_typed == '{BY_THE_RULES}'"
        f" and {rules_say('web_takes_all')}) else 'excess'",
        hidden=True,
    ),
]


def steel_limit(diameter: str) -> Step:
    is_thin = f"{diameter} <= {rule('thick_bar')} * {FULLY_USED}"
    call = f"(sigma_e_allow if {is_thin} else sigma_e_thick) if known(sigma_e_thick) else sigma_e_allow"
    return Step("sigma_e_limit", call=call, hidden=True, when="known(sigma_e_allow)")


def unless(condition: str, text: str) -> str:
    return f"('' if {condition} else {text!r})"


def provided(condition: str, text: str) -> str:
    return f"({text!r} if {condition} else '')"


def asks_for(name: str, unless_known: str, terms: Mapping[str, Term] = COMMON) -> str:
    """The caption of a typed input, where its value is missing."""
    return unless(unless_known, f" “{terms[f'{name}_typed'].english}”,")


NO_N = asks_for("n", "known(n)")
NO_BENDING_LIMITS = [asks_for("sigma_b", "known(sigma_b_base)"), asks_for("sigma_e", "known(sigma_e_allow)")]
NO_TENSION_LIMIT = asks_for("sigma_z", "known(sigma_z_allow)")


def lacks(missing: str = "missing", rules: str = "The rules") -> str:
    remedy = f" so fill that in under “{OWN_VALUES}”."
    return f"'' if {missing} == '' else join('{rules} give nothing for', {missing}, '{remedy}')"


# As in a schedule, a member that fails has its rating even where a further check could not be made.
IS_SETTLED = f"missing == '' or max(utilisation, 0) > {FULLY_USED}"


def never_complete(sheet: Sheet, rules: str, keys: Sequence[str]) -> Sheet:
    """For a user's rules that say more than the sheet can be told."""
    steps = [
        replace(line, formula="'some rules'") if isinstance(line, Step) and line.name == "missing" else line
        for line in sheet.steps
    ]
    return replace(
        sheet,
        steps=steps,
        lacks=repr(f"{rules} also states {', '.join(keys)}, which only rcxl batch applies."),
    )


def scope(always: str, where_made: Mapping[str, str], never: str) -> Live:
    """`where_made` has the conditions under which further checks were made."""
    made = (provided(condition, f", {check}") for check, condition in where_made.items())
    unmade = (unless(condition, f"{check}, ") for check, condition in where_made.items())
    pieces = [repr(f"Covers {always}"), *made, repr(". Not checked: "), *unmade, repr(f"{never}.")]
    partial = f"Covers only the checks that have their limits. Not checked in any case: {never}."
    return Live(f"join({', '.join(pieces)}) if missing == '' else {partial!r}")


def warning(rating: str, otherwise: str) -> Live:
    fails = "It fails under its own weight and dead load alone, so its rating is 0."
    return Live(
        f"{fails!r} if max({rating}, -1) == 0 else "
        f"'A check was not made, so it may carry less still.' if missing != '' and known({rating}) else "
        + otherwise
    )


def needs_live_load(has_live: str) -> str:
    return unless(has_live, "The live load is 0, so there is no factor on it.")
