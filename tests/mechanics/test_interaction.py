"""A column's diagram and rating, against the stresses that the solver for M and P finds there."""

import numpy as np
import pytest
from sections import sometimes, spread

import rcxl

SIZE = 2000


def columns(seed):
    rng = np.random.default_rng(seed)
    b, d0 = rng.uniform(20, 60, (2, SIZE))
    section = (b, d0, b * d0 * spread(rng, 0.001, 0.03, SIZE), d0 * rng.uniform(0.05, 0.3, SIZE), 15)
    P_dead, P_live = (b * d0 * spread(rng, 0.1, 30, SIZE) for _ in range(2))
    M_dead, M_live = (
        sometimes(rng, b * d0**2 * spread(rng, 0.01, 4, SIZE) * rng.choice([-1, 1], SIZE), share=0.8)
        for _ in range(2)
    )
    return section, (M_dead, P_dead, M_live, np.where((M_live != 0) & (rng.random(SIZE) < 0.1), 0, P_live))


def utilisation(M, P, section, n_c, slope):
    b, d0, fe, a, n = section
    arguments = (M, P, b, d0 - a, fe, n, d0, fe, a, n_c)
    concrete, steel = rcxl.sigma_b_axial(*arguments), rcxl.sigma_e_axial(*arguments)
    raised = (concrete + slope * np.maximum(steel, 0)) / (40 + slope * 800)
    return np.maximum.reduce([concrete / 60, raised, abs(steel) / 800, rcxl.sigma_ec_axial(*arguments) / 800])


@pytest.mark.parametrize(("n_c", "slope"), [(15, 0), (10, 0.1), (22, 0)])
def test_the_diagram_and_the_rated_load_use_a_column_fully(n_c, slope):
    section, (M_dead, P_dead, M_live, P_live) = columns(1)
    limits = (40, 800, n_c, slope, 60)
    x = section[1] * spread(np.random.default_rng(2), 0.05, 20, SIZE)
    point = (function(x, *section, *limits) for function in (rcxl.m_diagram, rcxl.p_diagram))
    np.testing.assert_allclose(utilisation(*point, section, n_c, slope), 1, rtol=1e-9)

    rating = rcxl.rating_column(M_dead, P_dead, M_live, P_live, *section, *limits)
    reached = utilisation(M_dead + rating * M_live, P_dead + rating * P_live, section, n_c, slope)
    assert 0 < (rating == 0).sum() < SIZE / 4
    assert np.all(reached[rating == 0] > 1)
    np.testing.assert_allclose(reached[rating > 0], 1, rtol=1e-8)


@pytest.mark.parametrize("eps", [1, 2.5])
def test_the_rated_load_brings_the_tension_to_its_limit(eps):
    (b, d0, fe, a, n), loads = columns(3)

    def tension(M, P, rows=slice(None)):
        return rcxl.sigma_z_axial(
            M, P, *(v[rows] for v in (b, d0 - a, fe)), n, d0[rows], fe[rows], a[rows], eps=eps
        )

    rows = tension(*loads[2:]) > 0
    M_dead, P_dead, M_live, P_live = (load[rows] for load in loads)
    section = (value[rows] for value in (b, d0, fe, a))
    rating = rcxl.rating_column_tension(M_dead, P_dead, M_live, P_live, *section, n, 8, eps)
    reached = tension(M_dead + rating * M_live, P_dead + rating * P_live, rows)
    assert np.all(reached[rating == 0] > 8)
    assert (rating > 0).sum() > SIZE / 5
    np.testing.assert_allclose(reached[rating > 0], 8, rtol=1e-8)
    with pytest.raises(rcxl.Refusal, match="stretches no concrete"):
        rcxl.rating_column_tension(0, 1000, 100, 1000, 30, 30, 5, 4, 15, 8, eps)
