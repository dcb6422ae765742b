"""The rule sets' values, and the checks and designs that follow from them."""

from typing import Any

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.rule_values import Reader, reader
from rcxl.functions.symbols import ANY, NOT_NEGATIVE, SYMBOLS, Quantity, choice
from rcxl.functions.unit_systems import UNITS_ARGUMENT
from rcxl.mechanics import bending, coefficients
from rcxl.mechanics.arrays import ZERO, Real, where
from rcxl.mechanics.section import Section
from rcxl.rules import KEYS, RuleSet
from rcxl.rules.flange import counted_flange

declare = Topic(
    "Rule sets",
    {
        "key": choice("which value", {key: key for key in KEYS}, "such as n, sigma_b, sigma_e or tau"),
        "strength": SYMBOLS["strength"].but("compressive strength of the concrete, where the rules go by it"),
        "fy": SYMBOLS["sigma_s"].but("yield stress of the steel, where the rules go by it"),
        "units": UNITS_ARGUMENT,
        "sigma_b": Quantity("concrete compression", "stress", NOT_NEGATIVE),
        "sigma_e": Quantity("steel tension, negative for compression", "stress", ANY),
        "sigma_ec": Quantity("stress in the compression steel", "stress", ANY),
        "slab": Quantity("total depth, if the member is a solid slab", "length"),
        "spacing": Quantity("distance between the beams", "length"),
    },
)
RAISED = "Pasternak 1922, eq. 4 and 5, Table II"
SOURCES = "The rule sets' own sources"
BUILDING = "sbb1915-building"
EXAMPLE_4 = (2350000, 30, 82, BUILDING)


def _least_steel(read: Reader, M: Real, b: Real, h: Real) -> Section:
    concrete = Section(b, h, ZERO, read.value("n"))
    return concrete._replace(fe=geometry.steel_for_moment(read.need, concrete, M, read.limits()))


# fmt: off
@declare(("the value", "number"), "as the rules state it", SOURCES, ("prussia1907", "sigma_b", 240),
         kg_cm=True)
def rule(need: Need, rules: RuleSet, key: str,
         strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """One value of a rule set, such as n, sigma_b, sigma_e or tau; a yes is 1. A value that no source
    gives is refused.
    """
    by_member = {"steel_ratio", "depth"} & set(rules.goes_by(key))
    need(not by_member, "key", "these rules let it go by the member; use RC_TAU_ALLOW")
    return reader(need, rules, strength, fy, units).value(key)


@declare(("allowable shear on the concrete alone", "stress"), "tau, times tau_slab_factor in a slab", SOURCES,
         ("is456", 0.982, 100, 15, 250, "N-mm"), kg_cm=True)
def tau_allow(need: Need, rules: RuleSet, mu: Real, slab: Real = OMITTED,
              strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Shear that a rule set lets the concrete take, for the steel ratio mu = 100·fe/(b0·h)."""
    read = reader(need, rules, strength, fy, units)
    read = read._replace(basis=read.basis._replace(steel_ratio=mu, depth=slab * read.size("length")))
    factor = rules.at("tau_slab_factor", read.basis)
    return read.value("tau") * where((slab > 0) & (factor > 0), factor, 1.0)


@declare(("flange width", "length"), "the least of b, the spacing and the rules' widths", SOURCES,
         ("prussia1907", 260, 25, 11, 600), b0=SYMBOLS["b0"].but("web width"))
def flange_counted(need: Need, rules: RuleSet, b: Real, b0: Real, d: Real,
                   span: Real = OMITTED, spacing: Real = OMITTED) -> Real:
    """As much of the flange b as a rule set lets count; all of it where the set names no limit."""
    geometry.need_narrower_web(need, b, b0)
    return counted_flange(rules, b, b0, d, span, spacing)


@declare(("allowable concrete compression", "stress"), "buildings: σb = 40 + 0.1·(1200 − σe), at most 60",
         RAISED, (1050, BUILDING), kg_cm=True)
def sigma_b_raised(need: Need, sigma_e: Real, rules: RuleSet,
                   strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Concrete limit at a given steel stress. The Swiss rules raise it as the steel stress falls."""
    read = reader(need, rules, strength, fy, units)
    return read.limits().sigma_b_at(sigma_e) if "sigma_b_slope" in rules else read.value("sigma_b")


@declare(("concrete compression", "stress"), "buildings: σb = 160/(1 + 0.1·γ), within both caps",
         RAISED, (19, BUILDING), kg_cm=True)
def sigma_b_at_gamma(need: Need, gamma: Real, rules: RuleSet,
                     strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Concrete stress of a fully used section with the stress ratio γ; its steel has γ times as much."""
    return 1 / reader(need, rules, strength, fy, units).limits().utilisation(1.0, gamma)


@declare(("M/(b·h²)", "stress"), "M/(b·h²) = σb·K1", RAISED, (19, BUILDING), kg_cm=True)
def m_factor_raised(need: Need, gamma: Real, rules: RuleSet,
                    strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Allowable M/(b·h²) of a rectangle with the stress ratio γ. Table II prints t/m², ten times this."""
    read = reader(need, rules, strength, fy, units)
    return coefficients.k1(gamma, read.value("n")) / read.limits().utilisation(1.0, gamma)


@declare(("stress ratio γ = σe/σb", "number"), "M/(b·h²) = σb·K1, solved for γ", RAISED, EXAMPLE_4,
         kg_cm=True)
def gamma_raised(need: Need, M: Real, b: Real, h: Real, rules: RuleSet,
                 strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Stress ratio of a rectangle with the least steel that the rules allow."""
    need(M != 0, "M", "an unloaded section has no stress ratio")
    s = _least_steel(reader(need, rules, strength, fy, units), M, b, h)
    return coefficients.gamma_from_mu(100 * s.fe / (b * h), s.n)


@declare(results.AREA, "fe = μ·b·h/100, with γ from RC_GAMMA_RAISED", RAISED, EXAMPLE_4, kg_cm=True)
def area_raised(need: Need, M: Real, b: Real, h: Real, rules: RuleSet,
                strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Least steel of a rectangle under a rule set, with its n and the Swiss raised limit. Under is456 the
    bars count as thick.
    """
    return _least_steel(reader(need, rules, strength, fy, units), M, b, h).fe


@declare(results.M_ALLOW, "the moment at which the utilisation is 1", RAISED, (30, 82, 32.9, BUILDING),
         kg_cm=True)
def m_allow_raised(need: Need, b: Real, h: Real, fe: Real, rules: RuleSet,
                   strength: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Allowable moment of a rectangle under a rule set, with its n and the Swiss raised limit. Under is456
    the bars count as thick.
    """
    read = reader(need, rules, strength, fy, units)
    return bending.allowable_moment(geometry.rectangle(need, b, h, fe, read.value("n")), read.limits())


@declare(("utilisation", "number"), "buildings: max(σe/1200, σb/60, (σb + 0.1·σe)/160)", RAISED,
         (50, 900, BUILDING), kg_cm=True)
def utilisation(need: Need, sigma_b: Real, sigma_e: Real, rules: RuleSet, strength: Real = OMITTED,
                sigma_ec: Real = OMITTED, fy: Real = OMITTED, units: Any = OMITTED) -> Real:
    """Inverse of the factor by which the loads may grow under a rule set's bending limits; above 1 is
    overstressed. Under is456 the bars count as thick.
    """
    return reader(need, rules, strength, fy, units).limits().utilisation(sigma_b, sigma_e, sigma_ec)
# fmt: on


@declare(
    ("modular ratio of the compression steel", "number"),
    "n_c, or less, so that σec = σe at the allowable moment",
    "ACI 318-63, after Hicks (second-hand)",
    (12, 20, 5, 8, 1800, 20000, 2, 2, 16),
    sigma_b=SYMBOLS["sigma_b"],
    sigma_e=SYMBOLS["sigma_e"],
)
def n_c_capped(
    need: Need,
    b: Real,
    h: Real,
    fe: Real,
    n: Real,
    sigma_b: Real,
    sigma_e: Real,
    fe_c: Real,
    a_c: Real,
    n_c: Real,
    b0: Real = OMITTED,
    d: Real = OMITTED,
) -> Real:
    """The n_c with which compression bars count only up to the steel's limit, in a sagging section."""
    s = geometry.rectangle(need, b, h, fe, n)._replace(web=geometry.optional_web(need, b, h, b0, d))
    return bending.capped_ratio(geometry.with_layer(need, s, fe_c, a_c, n_c), sigma_b, sigma_e)
