"""Seeded random sections over the whole valid range, and an integration that shares no code with rcxl."""

import itertools
from types import SimpleNamespace

import numpy as np


def spread(rng, low, high, size):
    return np.exp(rng.uniform(np.log(low), np.log(high), size))


def sometimes(rng, values, otherwise=0.0, share=0.5):
    return np.where(rng.random(values.size) < share, values, otherwise)


def random_sections(seed, size=4000):
    """From a trace of steel to a tenth of the web; with and without a second layer."""
    rng = np.random.default_rng(seed)
    s = SimpleNamespace(rng=rng, b=spread(rng, 5, 500, size), h=spread(rng, 5, 300, size))
    s.d0 = s.h * (1 + spread(rng, 0.005, 0.6, size))
    s.b0 = s.b * sometimes(rng, spread(rng, 0.03, 1, size), 1.0, 0.8)
    s.d = s.h * spread(rng, 0.02, 1, size)
    s.fe = s.b0 * s.h * spread(rng, 1e-6, 0.3, size)
    s.fe_c = sometimes(rng, s.b0 * s.h * spread(rng, 1e-5, 0.2, size))
    s.a_c = s.h * spread(rng, 0.01, 0.9, size)
    s.n = rng.uniform(5, 40, size)
    s.n_c = sometimes(rng, rng.uniform(5, 40, size), s.n)
    s.M = s.b * s.h**2 * spread(rng, 1e-3, 30, size)
    return s


def concrete_resultants(s, near, far, hogging, tension_share=0.0):
    """Force, and moment about d0/2, of the concrete under a straight strain line, by Gauss's rule."""
    with np.errstate(all="ignore"):
        zero = np.clip(np.nan_to_num(s.d0 * near / (near - far)), 0, s.d0)
    step = np.where(hogging, s.d0 - s.d, s.d)
    cuts = np.sort([np.zeros_like(zero), zero, step, s.d0], axis=0)
    force = moment = 0
    for top, bottom in itertools.pairwise(cuts):
        width = np.where(((top + bottom) / 2 < step) != hogging, s.b, s.b0)
        for point in (0.5 - 3**-0.5 / 2, 0.5 + 3**-0.5 / 2):
            depth = top + point * (bottom - top)
            stress = near + (far - near) * depth / s.d0
            part = np.where(stress > 0, stress, tension_share * stress) * width * (bottom - top) / 2
            force, moment = force + part, moment + part * (s.d0 / 2 - depth)
    return force, moment


def assert_equilibrium(s, M, P, concrete, sigma_e, sigma_ec, tolerance=1e-8):
    tension, compression = sigma_e * s.fe, sigma_ec * s.fe_c
    force = concrete[0] - tension + compression
    moment = concrete[1] + tension * (s.h - s.d0 / 2) + compression * (s.d0 / 2 - s.a_c)
    scale = abs(M) / s.d0 + abs(concrete[0]) + abs(tension) + abs(compression)
    assert np.all(abs(force - P) <= tolerance * scale)
    assert np.all(abs(moment - abs(M)) <= tolerance * scale * s.d0)
