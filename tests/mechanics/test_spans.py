"""Continuous beams against PyCBA's stiffness method, which is given every pattern of the live load."""

import itertools

import numpy as np
import pycba
import pytest

import rcxl


def beams():
    rng = np.random.default_rng(13)
    yield from [(10, 2, 10), (1, 1, 4), (9, 1.5, 1), (1, 3, 8), (1, 12)]
    for count in (1, 2, 2, 2, *[3] * 16):
        yield tuple(np.exp(rng.uniform(0, 2.5, count)))


def analyse(lengths, loads):
    beam = pycba.BeamAnalysis(
        list(lengths), 1.0, [-1, 0] * (len(lengths) + 1), [[i, 1, q] for i, q in enumerate(loads, start=1)]
    )
    beam.analyze(npts=400)
    return beam.beam_results


@pytest.mark.parametrize("lengths", list(beams()))
@pytest.mark.parametrize(("dead", "live"), [(3, 2), (0.1, 5)])
def test_against_pycba(lengths, dead, live):
    patterns = itertools.product((dead, dead + live), repeat=len(lengths))
    cases = [analyse(lengths, loads) for loads in patterns]
    beam = (dead, live, *lengths)

    def close(expected, distance=1e-9):
        return pytest.approx(expected, rel=distance, abs=1e-8)

    for i in range(len(lengths)):
        # PyCBA repeats each end of a span, to close its diagrams.
        x = cases[0].vRes[i].x[1:-1]
        M, Q = (np.array([getattr(case.vRes[i], name)[1:-1] for case in cases]) for name in "MV")
        between_points = (dead + live) * (lengths[i] / 400) ** 2 / 8
        assert -1e-8 < rcxl.m_field_continuous(i + 1, *beam) - M.max() < between_points + 1e-8
        assert rcxl.q_continuous(i + 1, *beam) == close(abs(Q).max())
        assert rcxl.m_max_continuous_at(x[::10], *beam) == close(M.max(axis=0)[::10])
        assert rcxl.m_min_continuous_at(x[::10], *beam) == close(M.min(axis=0)[::10])
        assert rcxl.q_continuous_at(x[1:-1:10], *beam) == close(abs(Q).max(axis=0)[1:-1:10])
        if i:
            assert rcxl.m_support_continuous(i, *beam) == close(M[:, 0].min())
        sides = [case.vRes[i].V[1] for case in cases] + [case.vRes[i - 1].V[-2] for case in cases if i]
        assert rcxl.q_continuous_at(x[0], *beam) == close(max(map(abs, sides)))
    assert rcxl.q_continuous_at(sum(lengths), *beam) == close(abs(Q[:, -1]).max())

    reactions, supports = np.array([case.R for case in cases]), np.arange(len(lengths) + 1) + 1
    assert rcxl.reaction_continuous(supports, *beam) == close(reactions.max(axis=0))
    assert rcxl.reaction_min_continuous(supports, *beam) == close(reactions.min(axis=0))


def many_beams(count, size):
    rng = np.random.default_rng(count)
    lengths = np.exp(rng.uniform(-2, 2, (count, size)))
    return rng, lengths, rng.choice([0, 0.01, 1, 1], size) * rng.uniform(0, 5, size)


@pytest.mark.parametrize("count", [2, 3])
def test_field_moment_is_the_top_of_the_envelope(count):
    rng, lengths, dead = many_beams(count, 2000)
    live, shares = rng.uniform(0, 5, dead.size), np.linspace(0, 1, 101)[:, None]
    for i in range(count):
        positions = lengths[:i].sum(axis=0) + shares * lengths[i]
        sampled = rcxl.m_max_continuous_at(positions, dead, live, *lengths).max(axis=0)
        excess = rcxl.m_field_continuous(i + 1, dead, live, *lengths) - sampled
        assert (excess > -1e-9).all()
        assert (excess < (dead + live) * (lengths[i] / 100) ** 2 / 8 + 1e-9).all()


@pytest.mark.parametrize(
    ("allowable", "action", "sign", "count", "places"),
    [
        *[(rcxl.live_field_continuous, rcxl.m_field_continuous, 1, count, count) for count in (1, 2, 3)],
        *[(rcxl.live_q_continuous, rcxl.q_continuous, 1, count, count) for count in (1, 2, 3)],
        *[
            (rcxl.live_support_continuous, rcxl.m_support_continuous, -1, count, count - 1)
            for count in (2, 3)
        ],
    ],
)
def test_allowable_live_load_uses_up_the_capacity(allowable, action, sign, count, places):
    rng, lengths, dead = many_beams(count, 50000)
    index, capacity = rng.integers(1, places + 1, dead.size), np.exp(rng.uniform(-4, 5, dead.size))
    live = allowable(index, capacity, dead, *lengths)
    fails = sign * action(index, dead, 0, *lengths) > capacity
    assert 0.05 < fails.mean() < 0.5
    assert (live[fails] == 0).all()
    reached = sign * action(index, dead, live, *lengths)
    np.testing.assert_allclose(reached[~fails], capacity[~fails], rtol=1e-8)


@pytest.mark.parametrize("count", range(1, 7))
@pytest.mark.parametrize("spacing", [None, 1.1])
def test_point_loads_against_pycba(count, spacing):
    places = 4 + (np.arange(count) - (count - 1) / 2) * (spacing or 8 / (count + 1))
    beam = pycba.BeamAnalysis([8], 1.0, [-1, 0, -1, 0], [[1, 2, 7, place] for place in places])
    beam.analyze()
    assert rcxl.m_point_loads(7, count, 8, spacing) == pytest.approx(beam.beam_results.results.M.max())
    assert rcxl.q_point_loads(7, count) == pytest.approx(beam.beam_results.R[0])
