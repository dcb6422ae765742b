"""Moving loads against PyCBA's influence lines, with the train stepped across the span both ways."""

import functools

import numpy as np
import pycba
import pytest

import rcxl

# The span in steps. Gaps are whole steps, so that every axle comes to stand on every section.
STEPS = 120
PUBLISHED = {
    "Type 3": ([16, 17, 17], [15, 4]),
    "Type 3S2": ([10, 15.5, 15.5, 15.5, 15.5], [11, 4, 22, 4]),
    "Type 3-3": ([12, 12, 12, 16, 14, 14], [15, 4, 15, 16, 4]),
    "SU4": ([12, 8, 17, 17], [10, 4, 4]),
    "SU5": ([12, 8, 8, 17, 17], [10, 4, 4, 4]),
    "SU6": ([11.5, 8, 8, 17, 17, 8], [10, 4, 4, 4, 4]),
    "SU7": ([11.5, 8, 8, 17, 17, 8, 8], [10, 4, 4, 4, 4, 4]),
    "EV2": ([24, 33.5], [15]),
    "EV3": ([24, 31, 31], [15, 4]),
    "HS20": ([8, 32, 32], [14, 14]),
}


@functools.cache
def influence_lines():
    """On a span of 1, by the load's place and the section: M, and Q to the left and right of the section."""
    moments, reactions = [], []
    for step in range(STEPS + 1):
        beam = pycba.BeamAnalysis([1], 1.0, [-1, 0, -1, 0], [[1, 2, 1, step / STEPS]])
        beam.analyze(npts=STEPS)
        moments.append(beam.beam_results.vRes[0].M[1:-1])
        reactions.append([beam.beam_results.R[0]])
    return np.array(moments), *(reactions - np.triu(np.ones((STEPS + 1,) * 2), k) for k in (1, 0))


def envelopes(span, loads, gaps):
    offsets = np.rint(np.cumsum([0, *gaps]) * STEPS / span).astype(int)
    worst = []
    for lines in influence_lines():
        effects = np.zeros((2, STEPS + 1 + offsets[-1], STEPS + 1))
        for load, offset in zip(loads, offsets, strict=True):
            for direction, start in enumerate((offset, offsets[-1] - offset)):
                effects[direction, start : start + STEPS + 1] += load * lines
        worst.append(abs(effects).max(axis=(0, 1)))
    return span * worst[0], np.maximum(*worst[1:])


def assert_agrees(functions, arguments, span, loads, gaps):
    moment, shear, moment_at, shear_at = functions
    M, Q = envelopes(span, loads, gaps)
    positions = np.linspace(0, span, STEPS + 1)
    np.testing.assert_allclose(moment_at(positions, span, *arguments), M, atol=1e-8)
    np.testing.assert_allclose(shear_at(positions, span, *arguments), Q, atol=1e-8)
    assert shear(span, *arguments) == pytest.approx(Q.max())
    between_sections = sum(loads) * span / (2 * STEPS) ** 2
    assert -1e-8 < moment(span, *arguments) - M.max() < between_sections + 1e-8


@pytest.mark.parametrize("seed", range(60))
def test_axles_against_pycba(seed):
    rng = np.random.default_rng(seed)
    count, span = rng.choice([1, 2, 3, 3, 4, 4, 4]), rng.uniform(2, 30)
    loads = np.exp(rng.uniform(1, 5, count))
    gaps = rng.integers(1, rng.choice([30, 70, 160]), count - 1) * span / STEPS
    typed = [loads[0], *np.column_stack([gaps, loads[1:]]).flat]
    assert_agrees((rcxl.m_axles, rcxl.q_axles, rcxl.m_axles_at, rcxl.q_axles_at), typed, span, loads, gaps)


@pytest.mark.parametrize("vehicle", PUBLISHED)
@pytest.mark.parametrize("span", [10, 24, 40, 60, 120])
def test_vehicles_against_pycba(vehicle, span):
    """The lane load of HS20 governs only on longer spans."""
    functions = rcxl.m_vehicle, rcxl.q_vehicle, rcxl.m_vehicle_at, rcxl.q_vehicle_at
    assert_agrees(functions, (vehicle, "kip-ft"), span, *PUBLISHED[vehicle])


@pytest.mark.parametrize(
    ("function", "vehicle", "span", "printed"),
    [
        (rcxl.m_vehicle, "HS20", 34, 343.6),
        (rcxl.m_vehicle, "HS20", 50, 627.9),
        (rcxl.m_vehicle, "HS20", 75, 1075.3),
        (rcxl.q_vehicle, "HS20", 30, 49.6),
        (rcxl.q_vehicle, "HS20", 60, 60.8),
        (rcxl.m_vehicle, "H20", 30, 246.6),
        (rcxl.m_vehicle, "H20", 80, 872),
    ],
)
def test_a_bridge_handbooks_table(function, vehicle, span, printed):
    assert function(span, vehicle, "kip-ft") == pytest.approx(printed, abs=0.1)
