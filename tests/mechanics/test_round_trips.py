"""An inverse undoes its function, and a design fed to its check gives back the limits."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sections import random_sections, sometimes, spread

import rcxl


@pytest.mark.parametrize(
    ("forward", "inverse"),
    [(rcxl.k1, rcxl.gamma_from_k1), (rcxl.k2, rcxl.gamma_from_k2), (rcxl.mu, rcxl.gamma_from_mu)],
)
def test_inverses(forward, inverse):
    rng = np.random.default_rng(1)
    gamma, n = spread(rng, 0.6, 1e7, 5000), rng.uniform(1, 100, 5000)
    assert_allclose(inverse(forward(gamma, n), n), gamma, rtol=1e-10)


def test_gamma_from_the_nomogram():
    rng = np.random.default_rng(2)
    gamma, n, h_over_e = spread(rng, 2, 1e4, 5000), rng.uniform(5, 40, 5000), rng.uniform(-3, 1, 5000)
    mu_s = rcxl.mu(gamma, n) - 100 * rcxl.k2(gamma, n) * h_over_e
    assert_allclose(rcxl.gamma_axial(mu_s, h_over_e, n), gamma, rtol=1e-8)


def test_steel_of_rectangles_and_tbeams_comes_back():
    s = random_sections(3)
    M = s.M * s.rng.choice([-1, 1, 1], s.M.size)
    b0 = np.where(M > 0, sometimes(s.rng, s.b0), s.b0)
    for shape, area, sigma_b_of, sigma_e_of in [
        ((), rcxl.area, rcxl.sigma_b, rcxl.sigma_e),
        ((b0, s.d), rcxl.area_tbeam, rcxl.sigma_b_tbeam, rcxl.sigma_e_tbeam),
    ]:
        sigma_b, sigma_e = (f(M, s.b, s.h, s.fe, s.n, *shape) for f in (sigma_b_of, sigma_e_of))
        for steel_limit, concrete_limit in [(sigma_e, 0), (sigma_e, 2 * sigma_b), (2 * sigma_e, sigma_b)]:
            assert_allclose(area(M, s.b, s.h, steel_limit, s.n, *shape, concrete_limit), s.fe, rtol=1e-7)


def test_steel_under_axial_force_comes_back():
    s = random_sections(4)
    s.fe = s.b * s.h * spread(s.rng, 1e-3, 0.1, s.M.size)
    P = s.M / s.d0 * s.rng.uniform(-1.5, 1.2, s.M.size)
    sigma_b, sigma_e = (
        f(s.M, P, s.b, s.h, s.fe, s.n, s.d0) for f in (rcxl.sigma_b_axial, rcxl.sigma_e_axial)
    )
    assert sigma_e.min() > 0
    for steel_limit, concrete_limit in [(sigma_e, 0), (2 * sigma_e, sigma_b)]:
        assert_allclose(
            rcxl.area_axial(s.M, P, s.b, s.h, steel_limit, s.n, s.d0, concrete_limit), s.fe, rtol=1e-7
        )


def limits(s):
    return s.rng.uniform(20, 70, s.M.size), s.rng.uniform(600, 1500, s.M.size)


def test_depth_and_width_reach_both_limits():
    s = random_sections(5)
    sigma_b, sigma_e = limits(s)
    h = rcxl.depth(s.M, s.b, sigma_b, sigma_e, s.n)
    fe = rcxl.area(s.M, s.b, h, sigma_e, s.n)
    assert_allclose(rcxl.sigma_b(s.M, s.b, h, fe, s.n), sigma_b, rtol=1e-10)
    assert_allclose(rcxl.m_allow(s.b, h, fe, s.n, sigma_b, sigma_e), s.M, rtol=1e-10)
    assert_allclose(rcxl.width(s.M, h, sigma_b, sigma_e, s.n), s.b, rtol=1e-10)


def test_pasternaks_four_tasks():
    s = random_sections(6)
    sigma_b, sigma_e = limits(s)
    b0, given = sometimes(s.rng, 0.9 * s.b0, share=0.7), (sigma_b, sigma_e, s.n)
    M = rcxl.m_balanced_tbeam(s.b, s.h, *given, b0, s.d)
    fe = rcxl.area_balanced_tbeam(s.b, s.h, *given, b0, s.d)
    assert_allclose(rcxl.sigma_b_tbeam(M, s.b, s.h, fe, s.n, b0, s.d), sigma_b, rtol=1e-9)
    assert_allclose(rcxl.sigma_e_tbeam(M, s.b, s.h, fe, s.n, b0, s.d), sigma_e, rtol=1e-9)
    assert_allclose(rcxl.width_tbeam(M, s.h, *given, b0, s.d), s.b, rtol=1e-9)
    assert_allclose(rcxl.depth_tbeam(M, s.b, *given, b0, s.d), s.h, rtol=1e-9)
    x = s.h * s.n / (s.n + sigma_e / sigma_b)
    assert_allclose(rcxl.flange_tbeam(M, s.b, s.h, *given, b0), np.minimum(s.d, x), rtol=1e-6)


def test_compression_steel_brings_both_limits():
    s = random_sections(7)
    sigma_b, sigma_e = limits(s)
    a_c = s.h * s.n / (s.n + sigma_e / sigma_b) * s.rng.uniform(0.05, 0.6, s.M.size)
    factor = s.rng.uniform(0.1, 3, s.M.size)
    M = factor * sigma_b * rcxl.k1(sigma_e / sigma_b, s.n) * s.b * s.h**2
    fe, fe_c = (
        f(M, s.b, s.h, sigma_e, s.n, sigma_b, a_c, s.n_c) for f in (rcxl.area_double, rcxl.area_c_double)
    )
    section = (s.b, s.h, fe, s.n, fe_c, a_c, s.n_c)
    assert np.array_equal(fe_c > 0, factor > 1)
    assert_allclose(rcxl.sigma_e_double(M, *section), sigma_e, rtol=1e-9)
    assert_allclose(rcxl.sigma_b_double(M, *section)[factor > 1], sigma_b[factor > 1], rtol=1e-9)
    assert np.all(rcxl.sigma_b_double(M, *section) <= sigma_b * (1 + 1e-9))


@pytest.mark.parametrize(
    ("rules", "sigma_b", "sigma_e", "slope", "cap"),
    [
        ("sbb1915-building", 40, 1200, 0.1, 60),
        ("sbb1915-road", 35, 1000, 0.075, 50),
        ("sbb1915-rail", 30, 800, 0.05, 40),
    ],
)
def test_steel_under_the_raised_limit_uses_it_fully(rules, sigma_b, sigma_e, slope, cap):
    M = 30 * 80**2 * cap * np.linspace(0.001, 0.3, 500)
    fe = rcxl.area_raised(M, 30, 80, rules)
    concrete, steel = rcxl.sigma_b(M, 30, 80, fe, 20), rcxl.sigma_e(M, 30, 80, fe, 20)
    allowed = np.minimum(sigma_b + slope * (sigma_e - steel), cap)
    assert_allclose(np.maximum(concrete / allowed, steel / sigma_e), 1, rtol=1e-9)
    assert_allclose(rcxl.m_allow_raised(30, 80, fe, rules), M, rtol=1e-9)


def test_uncracked_designs_give_back_the_tension():
    s = random_sections(8, 1500)
    size = s.M.size
    s.d0, s.d, s.b0 = s.h * s.rng.uniform(1.02, 1.2, size), 0.5 * s.d, 0.95 * s.b0
    s.fe, eps = s.b0 * s.h * spread(s.rng, 1e-3, 0.05, size), sometimes(s.rng, s.rng.uniform(1, 5, size), 1.0)
    for M in (-s.M, s.M):
        sigma_z = rcxl.sigma_z(M, s.b, s.h, s.fe, s.n, s.d0, s.b0, s.d, eps)
        assert_allclose(
            rcxl.area_for_sigma_z(M, s.b, s.h, sigma_z, s.n, s.d0, s.b0, s.d, eps), s.fe, rtol=1e-7
        )
    assert_allclose(rcxl.m_crack(s.b, s.h, s.fe, s.n, sigma_z, s.d0, s.b0, s.d, eps), s.M, rtol=1e-10)
    # With very heavy steel a wider web can first raise the tension, and the task has two answers.
    unique = rcxl.sigma_z(s.M, s.b, s.h, s.fe, s.n, s.d0, 1e-9, s.d, eps) > sigma_z
    task = (value[unique] for value in (s.M, s.b, s.h, s.fe, s.n, sigma_z, s.d0, s.d, eps))
    assert unique.mean() > 0.9
    assert_allclose(rcxl.web_for_sigma_z(*task), s.b0[unique], rtol=1e-8)


def test_each_stirrup_takes_an_equal_area():
    ends = np.concatenate([[0], rcxl.stirrup_boundary(np.arange(1, 10), 9, 210)])
    assert_allclose(np.diff(ends) * (1 - (ends[:-1] + ends[1:]) / 420), 105 / 9)
    assert rcxl.stirrup_position(np.arange(1, 10), 9, 210).mean() == pytest.approx(70)
