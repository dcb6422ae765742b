"""Rectangles with compression steel."""

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, POSITIVE, SYMBOLS, Quantity
from rcxl.mechanics import bending, design
from rcxl.mechanics.arrays import ROUNDING, Real, absolute, where
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.section import Section

declare = Topic(
    "Compression steel", {"k": Quantity("stress of the plain section, 6·M/(b·h²)", "stress", NOT_NEGATIVE)}
)
CHECK = "Weder, eq. 20 to 27"
SALIGER = "Weder, Table III, after Saliger"
SUPPORT = (30, 64, 40.4, 15, 57.73, 6)
TASK = (2299272, 30, 64, 1000, 15, 40, 8)
LIMITS = (40, 1000, 15)
PLACED = SYMBOLS["a_c"].but(valid=POSITIVE)


def _section(need: Need, b: Real, h: Real, fe: Real, n: Real, fe_c: Real, a_c: Real, n_c: Real) -> Section:
    return geometry.with_layer(need, geometry.rectangle(need, b, h, fe, n), fe_c, a_c, n_c)


def steel_pair(
    need: Need, M: Real, b: Real, h: Real, sigma_e: Real, n: Real, sigma_b: Real, a_c: Real, n_c: Real
) -> design.DoubleDesign:
    geometry.with_layer(need, Section(b, h, OMITTED, n), OMITTED, a_c, n_c)
    found = design.double_steel(absolute(M), b, h, sigma_e, n, sigma_b, a_c, where(n_c > 0, n_c, n))
    reason = (
        "steel at or below the neutral axis x = {x} takes no compression; move it up or deepen the section"
    )
    need((found.excess <= 0) | (a_c < found.x), "a_c", reason, x=found.x)
    need(
        found.fe + found.fe_c < b * h,
        "M",
        "this needs more steel than concrete; check the units or enlarge the section",
    )
    return found


@declare(results.X, "b·x²/2 + n_c·fe_c·(x − a_c) = n·fe·(h − x)", CHECK, SUPPORT)
def x_double(
    need: Need, b: Real, h: Real, fe: Real, n: Real, fe_c: Real, a_c: Real, n_c: Real = OMITTED
) -> Real:
    """Depth of the neutral axis of a doubly reinforced rectangle."""
    return bending.neutral_axis(_section(need, b, h, fe, n, fe_c, a_c, n_c))


@declare(results.Z, "z = J/S", CHECK, SUPPORT)
def z_double(
    need: Need, b: Real, h: Real, fe: Real, n: Real, fe_c: Real, a_c: Real, n_c: Real = OMITTED
) -> Real:
    """Lever arm between all compression and all tension in a doubly reinforced rectangle."""
    return bending.lever_arm(_section(need, b, h, fe, n, fe_c, a_c, n_c))


@declare(results.SIGMA_B, "σb = M·x/J", CHECK, (2299272, *SUPPORT))
def sigma_b_double(
    need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, fe_c: Real, a_c: Real, n_c: Real = OMITTED
) -> Real:
    """Concrete compression of a doubly reinforced rectangle."""
    return bending.sigma_b(_section(need, b, h, fe, n, fe_c, a_c, n_c), absolute(M))


@declare(results.SIGMA_E, "σe = n·σb·(h − x)/x", CHECK, (2299272, *SUPPORT))
def sigma_e_double(
    need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, fe_c: Real, a_c: Real, n_c: Real = OMITTED
) -> Real:
    """Steel tension of a doubly reinforced rectangle."""
    return bending.stresses(_section(need, b, h, fe, n, fe_c, a_c, n_c), absolute(M)).sigma_e


@declare(results.SIGMA_EC, "σec = n_c·σb·(x − a_c)/x", CHECK, (2299272, *SUPPORT), a_c=PLACED)
def sigma_ec_double(
    need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, fe_c: Real, a_c: Real, n_c: Real = OMITTED
) -> Real:
    """Stress in the compression steel of a rectangle; negative where it is in tension."""
    return bending.stresses(_section(need, b, h, fe, n, fe_c, a_c, n_c), absolute(M)).sigma_ec


@declare(results.M_ALLOW, "M = min(σb·Wb, σe·We)", CHECK, (30, 64, 40.4, 15, 40, 1000, 57.73, 6))
def m_allow_double(
    need: Need,
    b: Real,
    h: Real,
    fe: Real,
    n: Real,
    sigma_b: Real,
    sigma_e: Real,
    fe_c: Real,
    a_c: Real,
    n_c: Real = OMITTED,
) -> Real:
    """Moment at which a doubly reinforced rectangle first reaches a limit; sigma_e limits both layers."""
    return bending.allowable_moment(_section(need, b, h, fe, n, fe_c, a_c, n_c), Limits(sigma_b, sigma_e))


@declare(results.AREA, "fe = μ·b·h/100 + ΔM/(σe·(h − a_c)), ΔM = M − σb·K1·b·h²", CHECK, TASK, a_c=PLACED)
def area_double(
    need: Need,
    M: Real,
    b: Real,
    h: Real,
    sigma_e: Real,
    n: Real,
    sigma_b: Real,
    a_c: Real,
    n_c: Real = OMITTED,
) -> Real:
    """Tension steel of a rectangle that gets compression steel where the concrete is not enough."""
    return steel_pair(need, M, b, h, sigma_e, n, sigma_b, a_c, n_c).fe


@declare(("compression steel", "area"), "fe_c = ΔM/(σec·(h − a_c))", CHECK, TASK, a_c=PLACED)
def area_c_double(
    need: Need,
    M: Real,
    b: Real,
    h: Real,
    sigma_e: Real,
    n: Real,
    sigma_b: Real,
    a_c: Real,
    n_c: Real = OMITTED,
) -> Real:
    """Compression steel that goes with RC_AREA_DOUBLE; 0 where the concrete is enough."""
    return steel_pair(need, M, b, h, sigma_e, n, sigma_b, a_c, n_c).fe_c


def _saliger(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> design.Saliger:
    table = design.saliger(sigma_b, sigma_e, n)
    reason = (
        "the neutral axis lies above the steel at h/8, which then takes no compression; use RC_AREA_DOUBLE"
    )
    need(table.mu_slope > ROUNDING, "sigma_b", reason)
    return table


@declare(("k0", "stress"), "k0 = 6·σb·K1", SALIGER, LIMITS)
def saliger_k0(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Saliger's k = 6·M/(b·h²) up to which no compression steel is needed."""
    return _saliger(need, sigma_b, sigma_e, n).k0


@declare(("rise of k for 1 per cent of μ'", "stress"), "6·σec·(7/8)/100", SALIGER, LIMITS)
def saliger_k_slope(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Rise of Saliger's k for each per cent of compression steel at h/8. The book prints 100 times this."""
    return _saliger(need, sigma_b, sigma_e, n).k_slope


@declare(("μ0", "per cent"), "μ0 = 50·ξ/γ", SALIGER, LIMITS)
def saliger_mu0(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Saliger's tension steel ratio with no compression steel."""
    return _saliger(need, sigma_b, sigma_e, n).mu0


@declare(("rise of μ with μ'", "number"), "σec/σe", SALIGER, LIMITS)
def saliger_mu_slope(need: Need, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Tension steel that Saliger adds for each unit of compression steel at h/8."""
    return _saliger(need, sigma_b, sigma_e, n).mu_slope


def _saliger_ratios(need: Need, k: Real, sigma_b: Real, sigma_e: Real, n: Real) -> tuple[Real, Real]:
    table = _saliger(need, sigma_b, sigma_e, n)
    need(k >= table.k0, "k", "up to k = {k0} no compression steel is needed; use RC_AREA", k0=table.k0)
    mu_c = (k - table.k0) / table.k_slope
    mu = table.mu0 + table.mu_slope * mu_c
    need(mu + mu_c < 100, "k", "this needs more steel than concrete; check the units or enlarge the section")
    return mu, mu_c


@declare(("μ'", "per cent"), "μ' = (k − k0)/k_slope", SALIGER, (112, *LIMITS))
def saliger_mu_c(need: Need, k: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Compression steel ratio from Saliger's table, which puts that steel at h/8."""
    return _saliger_ratios(need, k, sigma_b, sigma_e, n)[1]


@declare(("μ", "per cent"), "μ = μ0 + mu_slope·μ'", SALIGER, (112, *LIMITS))
def saliger_mu(need: Need, k: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Tension steel ratio from Saliger's table, which puts the compression steel at h/8."""
    return _saliger_ratios(need, k, sigma_b, sigma_e, n)[0]
