"""The worst that moving loads do to a simple span, from either direction.

An influence line is straight on both sides of its section, so an extreme has an axle on the section. Each
axle is tried there in turn.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from rcxl.mechanics.arrays import Real, maximum, minimum
from rcxl.mechanics.spans import Parabola

# The axles on one side of an axle, nearest first: the load of each, and its distance.
Side: TypeAlias = Sequence[tuple[Real, Real]]


class Train(NamedTuple):
    """Axle loads, and the gaps between them. An axle of no load changes nothing."""

    loads: tuple[Real, ...]
    gaps: tuple[Real, ...]


class Lane(NamedTuple):
    """A uniform load on any part of the span, with one point load for moments and another for shear."""

    q: Real
    for_moment: Real
    for_shear: Real


def _axles(train: Train) -> Iterator[tuple[Real, Side, Side]]:
    """Each axle's load, with the axles ahead of it and those behind."""
    loads, gaps = train
    # reach[i][k] runs from axle i to axle i + 1 + k.
    reach = [list(accumulate(gaps[i:])) for i in range(len(loads))]
    for i, load in enumerate(loads):
        ahead = [(loads[j], reach[j][i - j - 1]) for j in reversed(range(i))]
        yield load, ahead, list(zip(loads[i + 1 :], reach[i], strict=True))


def _placings(train: Train) -> Iterator[tuple[Real, Side, Side]]:
    """Each axle's load, with the axles to its left and to its right, in both directions."""
    for load, ahead, behind in _axles(train):
        yield load, ahead, behind
        yield load, behind, ahead


def _about_support(side: Side, distance: Real) -> Real:
    """Moment of one side's axles about the support at this distance. Those beyond it are off the span."""
    return sum((load * maximum(distance - gap, 0) for load, gap in side), 0.0)


def _groups(side: Side) -> list[tuple[Real, Real]]:
    """Weight and moment of none of the side's axles, of the nearest, of the nearest two, and so on."""
    groups: list[tuple[Real, Real]] = [(0.0, 0.0)]
    for load, gap in side:
        weight, moment = groups[-1]
        groups.append((weight + load, moment + load * gap))
    return groups


def moment(span: Real, train: Train) -> Real:
    """The absolute maximum. Under one axle of a group that is on the span, the moment is a parabola in that
    axle's place. A group that omits an axle on the span, or counts one beyond it, comes out too low, so the
    greatest of all groups is the true one.
    """
    return reduce(
        maximum,
        (
            Parabola(-left_moment, -right_moment, (load + left_weight + right_weight) * span).peak()
            for load, left, right in _axles(train)
            for left_weight, left_moment in _groups(left)
            for right_weight, right_moment in _groups(right)
        ),
    )


def shear(span: Real, train: Train) -> Real:
    """The absolute maximum, at a support."""
    return reduce(maximum, (load + _about_support(right, span) / span for load, _, right in _placings(train)))


def moment_at(position: Real, span: Real, train: Train) -> Real:
    near, far = _distances(position, span)
    times_span = (
        (load * near + _about_support(left, near)) * far + _about_support(right, far) * near
        for load, left, right in _placings(train)
    )
    return reduce(maximum, times_span) / span


def shear_at(position: Real, span: Real, train: Train) -> Real:
    """The greatest size, which has the axle on the section's side towards the far support."""
    near, far = _distances(position, span)
    times_span = (
        load * far + _about_support(right, far) - _about_support(left, near)
        for load, left, right in _placings(train)
    )
    return reduce(maximum, times_span) / span


def lane_moment_at(position: Real, span: Real, lane: Lane) -> Real:
    near, far = _distances(position, span)
    return (lane.q / 2 + lane.for_moment / span) * near * far


def lane_shear_at(position: Real, span: Real, lane: Lane) -> Real:
    """The lane is loaded from the section to the far support."""
    _, far = _distances(position, span)
    return (lane.q * far / 2 + lane.for_shear) * far / span


def _distances(position: Real, span: Real) -> tuple[Real, Real]:
    """To the nearer support and to the farther. Traffic runs both ways, so the envelopes are symmetric."""
    near = maximum(minimum(position, span - position), 0)
    return near, span - near
