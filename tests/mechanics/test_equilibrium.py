"""Stresses sum back to the loads, and do not jump between states."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sections import assert_equilibrium, concrete_resultants, random_sections, sometimes, spread

import rcxl


def axial_stresses(s, M, P):
    arguments = (M, P, s.b, s.h, s.fe, s.n, s.d0, s.fe_c, s.a_c, s.n_c, s.b0, s.d)
    return np.array([f(*arguments) for f in (rcxl.sigma_b_axial, rcxl.sigma_e_axial, rcxl.sigma_ec_axial)])


def assert_axial_equilibrium(s, M, P):
    sigma_b, sigma_e, sigma_ec = axial_stresses(s, M, P)
    # The two layers' stresses fix the strain line, and it must lead to the concrete's stress.
    at_h = -sigma_e / np.where(sigma_e > 0, s.n, s.n_c)
    at_a = sigma_ec / np.where(sigma_ec > 0, s.n_c, s.n)
    slope = (at_h - at_a) / (s.h - s.a_c)
    near, far = at_a - slope * s.a_c, at_h + slope * (s.d0 - s.h)
    assert np.all(abs(sigma_b - np.maximum(np.maximum(near, far), 0)) <= 1e-9 * (abs(near) + abs(far)))
    assert_equilibrium(s, M, P, concrete_resultants(s, near, far, M < 0), sigma_e, sigma_ec, 1e-7)


def test_rectangle():
    s = random_sections(1)
    s.b0, s.fe_c = s.b, 0
    section = (s.b, s.h, s.fe, s.n)
    x, sigma_b, sigma_e = rcxl.x(*section), rcxl.sigma_b(-s.M, *section), rcxl.sigma_e(s.M, *section)
    assert_allclose(sigma_e, s.n * sigma_b * (s.h - x) / x, rtol=1e-10)
    assert_allclose(sigma_e * s.fe * rcxl.z(*section), s.M, rtol=1e-10)
    assert_equilibrium(
        s, s.M, 0, concrete_resultants(s, sigma_b, sigma_b * (1 - s.d0 / x), False), sigma_e, 0
    )


def test_tbeam_with_compression_steel():
    s = random_sections(2)
    s.b0 = sometimes(s.rng, s.b0, share=0.7)
    section = (s.b, s.h, s.fe, s.n, s.b0, s.d, s.fe_c, s.a_c, s.n_c)
    x, sigma_b = rcxl.x_tbeam(*section), rcxl.sigma_b_tbeam(s.M, *section)
    sigma_e, sigma_ec = rcxl.sigma_e_tbeam(s.M, *section), rcxl.sigma_ec_tbeam(s.M, *section)
    assert 0.2 < np.mean(x > s.d) < 0.8
    assert_allclose(sigma_e, s.n * sigma_b * (s.h - x) / x, rtol=1e-9)
    assert_allclose(sigma_ec, np.where(x > s.a_c, s.n_c, s.n) * sigma_b * (x - s.a_c) / x, rtol=1e-9)
    concrete = concrete_resultants(s, sigma_b, sigma_b * (1 - s.d0 / x), False)
    assert_equilibrium(s, s.M, 0, concrete, sigma_e, sigma_ec)


def test_hogging_tbeam_is_its_web_and_a_full_web_a_rectangle():
    s = random_sections(3)
    rest = (s.fe_c, s.a_c, s.n_c)
    web = rcxl.sigma_b_double(s.M, s.b0, s.h, s.fe, s.n, *rest)
    assert_allclose(rcxl.sigma_b_tbeam(-s.M, s.b, s.h, s.fe, s.n, s.b0, s.d, *rest), web, rtol=1e-10)
    assert_allclose(rcxl.sigma_b_tbeam(s.M, s.b0, s.h, s.fe, s.n, s.b0, s.d, *rest), web, rtol=1e-10)


@pytest.mark.parametrize("seed", range(3))
def test_axial_force_in_every_state(seed):
    s = random_sections(10 + seed, 20000)
    size = s.M.size
    M = s.M * s.rng.choice([-1, 0, 1, 1], size)
    P = s.M / s.d0 * spread(s.rng, 1e-7, 1e4, size) * s.rng.choice([-1, 1], size)
    states = rcxl.state_axial(M, P, s.b, s.h, s.fe, s.n, s.d0, s.fe_c, s.a_c, s.n_c, s.b0, s.d)
    assert set(states) == {"cracked", "wholly compressed", "wholly in tension", "compressed at the far face"}
    assert_axial_equilibrium(s, M, P)


@pytest.mark.parametrize("level", ["face", "a_c", "d", "h", "d0"])
@pytest.mark.parametrize("curvature", [1, -1])
def test_axial_stresses_are_continuous_where_the_state_changes(level, curvature):
    s = random_sections(20, 1000)
    s.fe, s.fe_c = s.b0 * s.h * spread(s.rng, 1e-3, 0.05, (2, 1000))
    x = 0 * s.h if level == "face" else getattr(s, level)
    at_h, at_a = curvature * (x - s.h), curvature * (x - s.a_c)
    sigma_e, sigma_ec = -at_h * np.where(at_h > 0, s.n_c, s.n), at_a * np.where(at_a > 0, s.n_c, s.n)
    near, far = curvature * x, curvature * (x - s.d0)
    force, moment = concrete_resultants(s, near, far, False)
    P = force - sigma_e * s.fe + sigma_ec * s.fe_c
    M = moment + sigma_e * s.fe * (s.h - s.d0 / 2) + sigma_ec * s.fe_c * (s.d0 / 2 - s.a_c)
    expected = np.array([np.maximum(np.maximum(near, far), 0), sigma_e, sigma_ec])
    for nudge in (1 - 1e-11, 1, 1 + 1e-11):
        found = axial_stresses(s, abs(M) * nudge, P)
        assert np.all((abs(found - expected) < 1e-5 * s.d0)[:, M > 0])


def test_a_tie_loaded_on_its_one_layer():
    s = random_sections(21)
    P = -s.M / s.h
    for nudge in (1 - 1e-13, 1, 1 + 1e-13, 1 - 1e-9, 1 + 1e-9):
        arguments = (-P * (s.h - s.d0 / 2) * nudge, P, s.b, s.h, s.fe, s.n, s.d0)
        assert_allclose(rcxl.sigma_e_axial(*arguments), -P / s.fe, rtol=1e-6)


def test_no_force_is_pure_bending():
    s = random_sections(4)
    s.b0 = sometimes(s.rng, s.b0, share=0.7)
    bending = rcxl.sigma_e_tbeam(s.M, s.b, s.h, s.fe, s.n, s.b0, s.d, s.fe_c, s.a_c, s.n_c)
    for P in (0, 1e-12 * s.M / s.h, -1e-12 * s.M / s.h):
        assert_allclose(axial_stresses(s, s.M, P)[1], bending, rtol=1e-8)
    assert not axial_stresses(s, 0 * s.M, 0).any()


def test_continuous_where_the_axis_leaves_the_flange():
    s = random_sections(5)
    x, rectangle = rcxl.x(s.b, s.h, s.fe, s.n), rcxl.sigma_b(s.M, s.b, s.h, s.fe, s.n)
    for nudge in (1 - 1e-9, 1, 1 + 1e-9):
        assert_allclose(rcxl.sigma_b_tbeam(s.M, s.b, s.h, s.fe, s.n, 0, x * nudge), rectangle, rtol=1e-8)


def test_uncracked():
    s = random_sections(6)
    s.fe_c, eps = 0, sometimes(s.rng, spread(s.rng, 0.2, 50, s.M.size), 1.0)
    M = s.M * s.rng.choice([-1, 1], s.M.size)
    arguments = (M, s.b, s.h, s.fe, s.n, s.d0, s.b0, s.d, eps)
    near, far = rcxl.sigma_b_uncracked(*arguments), -eps * rcxl.sigma_z(*arguments)
    sigma_e = rcxl.sigma_e_uncracked(*arguments)
    assert np.all(abs(sigma_e + s.n * (near + (far - near) * s.h / s.d0)) < 1e-9 * s.n * (near - far))
    assert_equilibrium(s, M, 0, concrete_resultants(s, near, far, M < 0, 1 / eps), sigma_e, 0)


def test_uncracked_with_a_force():
    """From any line of strain to its loads, and back to its tension."""
    s = random_sections(7)
    eps = sometimes(s.rng, spread(s.rng, 0.2, 50, s.M.size), 1.0)
    near, far = s.rng.uniform(-40, 40, (2, s.M.size))
    hogging = s.rng.random(s.M.size) < 0.5
    force, moment = concrete_resultants(s, near, far, hogging, 1 / eps)
    for fe, depth in ((s.fe, s.h), (s.fe_c, s.a_c)):
        part = s.n * fe * (near + (far - near) * depth / s.d0)
        force, moment = force + part, moment + part * (s.d0 / 2 - depth)
    M = np.where(hogging, -1, 1) * abs(moment)
    found = rcxl.sigma_z_axial(M, force, s.b, s.h, s.fe, s.n, s.d0, s.fe_c, s.a_c, s.b0, s.d, eps)
    expected = np.maximum(-np.minimum(near, far), 0) / eps
    assert_allclose(found[moment > 0], expected[moment > 0], atol=1e-6)
