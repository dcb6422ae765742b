"""Leuprecht's chart method: what a reader of his curves got."""

from rcxl.functions import results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, SYMBOLS
from rcxl.functions.topics import uncracked as exact
from rcxl.mechanics import chart, uncracked
from rcxl.mechanics.arrays import ROUNDING, ZERO, Real, absolute, where

declare = Topic(
    "Leuprecht's chart",
    {
        "M": SYMBOLS["M"].but("bending moment; sagging for a T-beam"),
        "b0": exact.WEB_WIDTH,
        "fe": SYMBOLS["fe"].but(valid=NOT_NEGATIVE),
        "eps": SYMBOLS["eps"].but("1 or 2.5, the two that the chart serves; 1 if omitted"),
    },
)
STRESSES = "Leuprecht 1917, eq. 4 to 6, 16 to 20, 23 and 24"
OFF_THE_CHART = "this lies off the chart; use {}"


# fmt: off
def _read(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
          b0: Real, d: Real, eps: Real) -> tuple[chart.Shape, Real, Real]:
    """The shape, m and μ with which one enters the chart."""
    exact.section(need, ZERO, b, h, fe, n, d0, b0, d)
    eps = exact.modulus_ratio(eps)
    reason = "the chart serves 1 and 2.5 only; RC_SIGMA_Z takes any"
    need((eps == 1) | (eps == chart.AUSTRIAN_EPS), "eps", reason)
    need((M >= 0) | (d == 0), "M", "the chart has no curves for a flange in tension; use RC_SIGMA_Z")
    reason = "the T-beam curves hold for h/d0 from 0.91 on, and this is {ratio}; use RC_SIGMA_Z"
    need((d == 0) | (h / d0 >= chart.LEAST_DEPTH_RATIO - ROUNDING), "h", reason, ratio=h / d0)
    shape = chart.Shape(where(d > 0, b0 / b, 1.0), d / d0, h / d0, eps)
    return shape, chart.m(shape, absolute(M), b, d0), n * fe / (b * d0)


def _stresses(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
              b0: Real, d: Real, eps: Real) -> uncracked.Stresses:
    return chart.stresses(*_read(need, M, b, h, fe, n, d0, b0, d, eps), n)


@declare(("φ = x/d0", "number"), "φ = (β + (1 − β)·δ² + 1.88·μ)/(2·(β + (1 − β)·δ + μ))",
         "Leuprecht 1917, eq. 1 and 10", exact.BEAM[1:])
def phi_chart(need: Need, b: Real, h: Real, fe: Real, n: Real, d0: Real,
              b0: Real = OMITTED, d: Real = OMITTED) -> Real:
    """Chart reading φ. The T-beam curves assume h/d0 = 0.94."""
    shape, _, mu = _read(need, ZERO, b, h, fe, n, d0, b0, d, OMITTED)
    return chart.phi(shape, mu)


@declare(("r", "number"), "r = 0.485·β·(1 − φ); rectangle: r = 0.58·(1 − φ)",
         "Leuprecht 1917, eq. I and III", exact.BEAM[1:])
def r_chart(need: Need, b: Real, h: Real, fe: Real, n: Real, d0: Real,
            b0: Real = OMITTED, d: Real = OMITTED) -> Real:
    """Chart reading r: the concrete's share in carrying the tension."""
    shape, _, mu = _read(need, ZERO, b, h, fe, n, d0, b0, d, OMITTED)
    return chart.r(shape, mu)


@declare(("m", "stress"), "m = 0.94·d0/h · M/(0.72·b·d0²); rectangle: 0.92·d0/h · M/(0.58·b·d0²)",
         "Leuprecht 1917, eq. 3 and 11", (1400000, 100, 47, 50, 10))
def m_chart(need: Need, M: Real, b: Real, h: Real, d0: Real, d: Real = OMITTED) -> Real:
    """The load figure m with which one enters the chart; for a T-beam if d is given."""
    return _read(need, M, b, h, ZERO, ZERO, d0, b, d, OMITTED)[1]


@declare(results.X, "x = φ·d0; for eps = 2.5 times 0.85, or 7/8 in a rectangle", STRESSES, exact.BEAM[1:])
def x_chart(need: Need, b: Real, h: Real, fe: Real, n: Real, d0: Real,
            b0: Real = OMITTED, d: Real = OMITTED, eps: Real = OMITTED) -> Real:
    """Short cut: neutral axis of the uncracked section by Leuprecht's chart."""
    shape, _, mu = _read(need, ZERO, b, h, fe, n, d0, b0, d, eps)
    return shape.shift() * chart.phi(shape, mu) * d0


@declare(results.SIGMA_Z, "σz = m/(r + μ); for eps = 2.5, m/(r/0.85 + μ·eps), with 7/8 in a rectangle",
         STRESSES, exact.BEAM)
def sigma_z_chart(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                  b0: Real = OMITTED, d: Real = OMITTED, eps: Real = OMITTED) -> Real:
    """Short cut: concrete tension by Leuprecht's chart."""
    return _stresses(need, M, b, h, fe, n, d0, b0, d, eps).sigma_z


@declare(results.SIGMA_B, "σb = σz·eps·x/(d0 − x)", STRESSES, exact.BEAM)
def sigma_b_chart(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                  b0: Real = OMITTED, d: Real = OMITTED, eps: Real = OMITTED) -> Real:
    """Short cut: compression of the uncracked concrete by Leuprecht's chart."""
    return _stresses(need, M, b, h, fe, n, d0, b0, d, eps).sigma_b


@declare(results.SIGMA_E, "σe = n·σz·eps·(h − x)/(d0 − x)", STRESSES, exact.BEAM)
def sigma_e_chart(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                  b0: Real = OMITTED, d: Real = OMITTED, eps: Real = OMITTED) -> Real:
    """Short cut: steel tension of the uncracked section by Leuprecht's chart."""
    return _stresses(need, M, b, h, fe, n, d0, b0, d, eps).sigma_e


@declare(results.WEB, "r = m/σz − μ, solved for β", "Leuprecht 1917, eq. 2 and 17",
         (760000, 100, 55.4, 21, 15, 23.8, 59, 14))
def web_chart(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, sigma_z: Real, d0: Real,
              d: Real, eps: Real = OMITTED) -> Real:
    """Short cut: web width for a given concrete tension by Leuprecht's chart."""
    beta = chart.web_ratio(*_read(need, M, b, h, fe, n, d0, b, d, eps), sigma_z)
    need((beta > 0) & (beta <= 1 + ROUNDING), "sigma_z", OFF_THE_CHART.format("RC_WEB_FOR_SIGMA_Z"))
    return where(beta < 1, beta * b, b)


@declare(results.AREA, "φ from a quadratic, μ from the curves, fe = μ·b·d0/n",
         "Leuprecht 1917, eq. 7 to 9, 12 and 13", (160000, 100, 18, 19, 15, 20))
def area_chart(need: Need, M: Real, b: Real, h: Real, sigma_z: Real, n: Real, d0: Real,
               b0: Real = OMITTED, d: Real = OMITTED, eps: Real = OMITTED) -> Real:
    """Short cut: steel for a given concrete tension by Leuprecht's chart."""
    shape, _, _ = _read(need, M, b, h, ZERO, n, d0, b0, d, eps)
    fe = chart.steel_ratio(shape, absolute(M), b, d0, sigma_z) * b * d0 / n
    need((fe > 0) & (fe < b * h), "sigma_z", OFF_THE_CHART.format("RC_AREA_FOR_SIGMA_Z"))
    return fe
# fmt: on
