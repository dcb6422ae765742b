"""The rule sets' values, and the checks and designs that follow from them."""

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import ANY, NOT_NEGATIVE, SYMBOLS, Quantity, choice
from rcxl.mechanics import bending, coefficients
from rcxl.mechanics.arrays import ZERO, Real
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.section import Section
from rcxl.rules import MEANINGS, RuleSet

declare = Topic(
    "Rule sets",
    {
        "key": choice("which value", {key: key for key in MEANINGS}, "such as n, sigma_b, sigma_e or tau"),
        "strength": SYMBOLS["strength"].but("compressive strength of the concrete, which prussia1907 needs"),
        "sigma_b": Quantity("concrete compression", "stress", NOT_NEGATIVE),
        "sigma_e": Quantity("steel tension, negative for compression", "stress", ANY),
        "sigma_ec": Quantity("stress in the compression steel", "stress", ANY),
    },
)
RAISED = "Pasternak 1922, eq. 4 and 5, Table II"
BUILDING = "sbb1915-building"
EXAMPLE_4 = (2350000, 30, 82, BUILDING)


def _has(need: Need, rules: RuleSet, key: str, strength: Real) -> bool:
    need(key in rules, "rules", f"no source gives this rule set a value for {key}; enter your own")
    if rules.needs_strength(key):
        need(
            strength > 0,
            "strength",
            f"{rules.id} derives {key} from the concrete's strength; give it in kg/cm²",
        )
    return key in rules


def _limits(need: Need, rules: RuleSet, strength: Real) -> Limits:
    # An array goes on after a broken condition, and drops its results afterwards.
    return rules.limits(strength) if _has(need, rules, "sigma_b", strength) else Limits(ZERO, ZERO)


def _least_steel(need: Need, M: Real, b: Real, h: Real, rules: RuleSet, strength: Real) -> Section:
    concrete = Section(b, h, ZERO, rules["n"])
    return concrete._replace(fe=geometry.steel_for_moment(need, concrete, M, _limits(need, rules, strength)))


@declare(
    ("the value, in kg and cm", "number"),
    "as the rules state it",
    "Pasternak 1922; Leuprecht 1917; Weder, § 9",
    ("prussia1907", "sigma_b", 240),
    kg_cm=True,
)
def rule(need: Need, rules: RuleSet, key: str, strength: Real = OMITTED) -> Real:
    """One value of a rule set, such as n, sigma_b, sigma_e, sigma_z or tau. A value that no source
    gives is refused.
    """
    return rules.get(key, strength) if _has(need, rules, key, strength) else ZERO


@declare(
    ("allowable concrete compression", "stress"),
    "buildings: σb = 40 + 0.1·(1200 − σe), at most 60",
    RAISED,
    (1050, BUILDING),
    kg_cm=True,
)
def sigma_b_raised(need: Need, sigma_e: Real, rules: RuleSet, strength: Real = OMITTED) -> Real:
    """Concrete limit at a given steel stress. The Swiss rules raise it as the steel stress falls."""
    return _limits(need, rules, strength).sigma_b_at(sigma_e)


@declare(
    ("concrete compression", "stress"),
    "buildings: σb = 160/(1 + 0.1·γ), within both caps",
    RAISED,
    (19, BUILDING),
    kg_cm=True,
)
def sigma_b_at_gamma(need: Need, gamma: Real, rules: RuleSet, strength: Real = OMITTED) -> Real:
    """Concrete stress of a fully used section with the stress ratio γ; its steel has γ times as much."""
    return 1 / _limits(need, rules, strength).utilisation(1.0, gamma)


@declare(("M/(b·h²)", "stress"), "M/(b·h²) = σb·K1", RAISED, (19, BUILDING), kg_cm=True)
def m_factor_raised(need: Need, gamma: Real, rules: RuleSet, strength: Real = OMITTED) -> Real:
    """Allowable M/(b·h²) of a rectangle with the stress ratio γ. Table II prints t/m², ten times this."""
    return coefficients.k1(gamma, rules["n"]) / _limits(need, rules, strength).utilisation(1.0, gamma)


@declare(
    ("stress ratio γ = σe/σb", "number"), "M/(b·h²) = σb·K1, solved for γ", RAISED, EXAMPLE_4, kg_cm=True
)
def gamma_raised(need: Need, M: Real, b: Real, h: Real, rules: RuleSet, strength: Real = OMITTED) -> Real:
    """Stress ratio of a rectangle with the least steel that the rules allow."""
    need(M != 0, "M", "an unloaded section has no stress ratio")
    s = _least_steel(need, M, b, h, rules, strength)
    return coefficients.gamma_from_mu(100 * s.fe / (b * h), s.n)


@declare(results.AREA, "fe = μ·b·h/100, with γ from RC_GAMMA_RAISED", RAISED, EXAMPLE_4, kg_cm=True)
def area_raised(need: Need, M: Real, b: Real, h: Real, rules: RuleSet, strength: Real = OMITTED) -> Real:
    """Least steel of a rectangle under a rule set, with its n and the Swiss raised limit."""
    return _least_steel(need, M, b, h, rules, strength).fe


@declare(
    results.M_ALLOW, "the moment at which the utilisation is 1", RAISED, (30, 82, 32.9, BUILDING), kg_cm=True
)
def m_allow_raised(need: Need, b: Real, h: Real, fe: Real, rules: RuleSet, strength: Real = OMITTED) -> Real:
    """Allowable moment of a rectangle under a rule set, with its n and the Swiss raised limit."""
    return bending.allowable_moment(
        geometry.rectangle(need, b, h, fe, rules["n"]), _limits(need, rules, strength)
    )


@declare(
    ("utilisation", "number"),
    "buildings: max(σe/1200, σb/60, (σb + 0.1·σe)/160)",
    RAISED,
    (50, 900, BUILDING),
    kg_cm=True,
)
def utilisation(
    need: Need,
    sigma_b: Real,
    sigma_e: Real,
    rules: RuleSet,
    strength: Real = OMITTED,
    sigma_ec: Real = OMITTED,
) -> Real:
    """Inverse of the factor by which the loads may grow under a rule set's bending limits; above 1 is
    overstressed.
    """
    return _limits(need, rules, strength).utilisation(sigma_b, sigma_e, sigma_ec)
