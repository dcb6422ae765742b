"""The coefficients of the rectangle."""

from rcxl.functions.declaration import Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import Quantity
from rcxl.mechanics import coefficients
from rcxl.mechanics.arrays import Real

declare = Topic(
    "Coefficients",
    {
        "k1": Quantity("K1 = M/(σb·b·h²), unscaled", "number"),
        "k2": Quantity("K2 = M/(σe·b·h²), unscaled", "number"),
    },
)
SOURCE = "Pasternak 1922, eq. 1 and Table I"
SLAB_TABLE = "Weder, eq. 9 to 11 and Table II"
GAMMA = ("stress ratio γ = σe/σb", "number")


@declare(("ξ = x/h", "number"), "ξ = n/(n + γ)", SOURCE, (30, 20))
def xi(need: Need, gamma: Real, n: Real) -> Real:
    """Depth of the neutral axis as a share of the effective depth."""
    return coefficients.xi(gamma, n)


@declare(("ρ = z/h", "number"), "ρ = 1 − ξ/3", SOURCE, (30, 20))
def rho(need: Need, gamma: Real, n: Real) -> Real:
    """Lever arm as a share of the effective depth."""
    return coefficients.rho(gamma, n)


@declare(("K1, unscaled", "number"), "K1 = ξ·ρ/2", SOURCE, (30, 20))
def k1(need: Need, gamma: Real, n: Real) -> Real:
    """Concrete coefficient of a rectangle: M = σb·K1·b·h²."""
    return coefficients.k1(gamma, n)


@declare(("K2, unscaled", "number"), "K2 = K1/γ", SOURCE, (30, 20))
def k2(need: Need, gamma: Real, n: Real) -> Real:
    """Steel coefficient of a rectangle: M = σe·K2·b·h²."""
    return coefficients.k2(gamma, n)


@declare(("steel ratio μ", "per cent"), "μ = 50·ξ/γ", SOURCE, (30, 20))
def mu(need: Need, gamma: Real, n: Real) -> Real:
    """Steel ratio at which a rectangle has the stress ratio γ."""
    return coefficients.mu(gamma, n)


@declare(GAMMA, "ξ² − 3ξ + 6·K1 = 0", SOURCE, (0.1776, 20))
def gamma_from_k1(need: Need, k1: Real, n: Real) -> Real:
    """Stress ratio for a given K1: Table I read backwards, where the concrete governs."""
    need(
        k1 < 1 / 3,
        "k1",
        "K1 stays below 1/3 with any steel; the period's tables print 10·K1, so give it unscaled",
    )
    return coefficients.gamma_from_k1(k1, n)


@declare(GAMMA, "ξ²·(3 − ξ) = 6·n·K2·(1 − ξ)", SOURCE, (0.001228, 20))
def gamma_from_k2(need: Need, k2: Real, n: Real) -> Real:
    """Stress ratio for a given K2: Table I read backwards, where the steel governs."""
    gamma = coefficients.gamma_from_k2(k2, n)
    reason = "this needs more steel than concrete; the period's tables print 10⁴·K2, so give it unscaled"
    need(coefficients.mu(gamma, n) <= 100, "k2", reason)
    return gamma


@declare(GAMMA, "γ² + n·γ = 50·n/μ", SOURCE, (1.116, 20))
def gamma_from_mu(need: Need, mu: Real, n: Real) -> Real:
    """Stress ratio of a rectangle with the steel ratio μ, in per cent."""
    return coefficients.gamma_from_mu(mu, n)


@declare(("h/√M", "number"), "h/√M = 1/√(100·σb·K1)", SLAB_TABLE, (40, 1000, 15), kg_cm=True)
def slab_depth_factor(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Weder's factor on √M for the effective depth of a slab one metre wide."""
    return coefficients.depth(1.0, 100.0, sigma_b, sigma_e, n)


@declare(("fe/h", "number"), "fe/h = μ", SLAB_TABLE, (40, 1000, 15), kg_cm=True)
def slab_area_factor(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Weder's factor on h for the steel of a slab one metre wide."""
    return coefficients.mu(sigma_e / sigma_b, n)


@declare(("x/h", "number"), "x/h = ξ", SLAB_TABLE, (40, 1000, 15))
def slab_x_factor(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Weder's factor on h for the depth of the neutral axis."""
    return coefficients.xi(sigma_e / sigma_b, n)
