"""The moments and forces that a column with equal steel at two faces may carry together.

A plane of strain gives its force and moment without any search. Scaled until it reaches a limit, it is a
point of the allowable diagram. A rating is where the line of loads leaves that diagram.
"""

from typing import NamedTuple

from rcxl.mechanics import axial, uncracked
from rcxl.mechanics.arrays import Real, absolute, maximum, minimum, where
from rcxl.mechanics.axial import Plane
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.roots import cubic_root
from rcxl.mechanics.section import Section, moments

# They leave so short a piece of the diagram that its chord is true to about nine digits, or at a corner to
# five. The chord lies on the safe side.
_HALVINGS = 18


class Load(NamedTuple):
    M: Real  # about d0/2
    P: Real

    def turn_to(self, other: "Load") -> Real:
        """Positive where the other has the greater eccentricity."""
        return self.P * other.M - self.M * other.P

    def mirrored(self, when: Real) -> "Load":
        """Seen from the other face, where `when` is negative."""
        return Load(where(when < 0, -self.M, self.M), self.P)


def _at_limit(s: Section, strain: Plane, edge: Real, limits: Limits) -> Load:
    """`edge` is where the compressed concrete ends."""
    _, A, S, J = moments(s, edge)
    at_edge, gradient = maximum(strain.far, 0), (strain.near - strain.far) / strain.d0
    P, used = at_edge * A + gradient * S, limits.utilisation(*axial.stresses(s, strain))
    return Load((at_edge * S + gradient * J - P * (edge - strain.d0 / 2)) / used, P / used)


def allowable_load(s: Section, d0: Real, limits: Limits, x: Real) -> Load:
    """With the neutral axis at the depth x, which may lie beyond the section."""
    return _at_limit(s, Plane(1.0, 1 - d0 / x, d0), minimum(x, d0), limits)


def _factor(dead: Load, live: Load, reached: Load, d0: Real) -> Real:
    along = (reached.M - dead.M) * live.M + (reached.P - dead.P) * live.P * d0 * d0
    return maximum(along / (live.M * live.M + live.P * live.P * d0 * d0), 0)


def rating(s: Section, d0: Real, limits: Limits, dead: Load, live: Load) -> Real:
    """For two loads that compress, the dead one within the limits.

    As the live load grows, the plane of strain tilts from that of the dead load towards that of the live one.
    """

    def point(tilt: Real) -> Load:
        """The strain is uniform at a tilt of 0, and has its axis at a face at ±1."""
        near = 1 - absolute(tilt)
        edge = d0 * near / maximum(1 - near, near)
        return _at_limit(s, Plane(near, 2 * near - 1, d0), edge, limits).mirrored(tilt)

    sense = dead.turn_to(live)
    dead, live, goal = dead.mirrored(sense), live.mirrored(sense), absolute(sense)
    tilt: Real = 0.0
    for halving in range(1, _HALVINGS + 1):
        load = point(tilt)
        falls_short = (load.turn_to(dead) > 0) | (load.turn_to(live) > goal)
        tilt = (
            tilt + where(((load.P > 0) & falls_short) | ((load.P <= 0) & (tilt < 0)), 1.0, -1.0) / 2**halving
        )
    before, after = (point(tilt + side / 2**_HALVINGS) for side in (-1, 1))
    short, beyond = before.turn_to(live) - goal, goal - after.turn_to(live)
    share = minimum(maximum(short / where(short + beyond > 0, short + beyond, 1.0), 0), 1)
    reached = Load(*(first + share * (second - first) for first, second in zip(before, after, strict=True)))
    return _factor(dead, live, reached, d0)


def beyond_kern(s: Section, d0: Real, load: Load) -> Real:
    """The moment by which a compression passes the one that leaves the far face just free of stress."""
    whole = moments(s, d0)
    return absolute(load.M) - load.P * whole.about(-d0 / 2)[0] / whole.S


def rating_in_tension(s: Section, d0: Real, sigma_z: Real, eps: Real, dead: Load, live: Load) -> Real:
    """For a dead load within the limit, and a live one `beyond_kern`.

    With σz at the far face, the line of loads is a cubic in the depth u of the stretched concrete.
    """
    dead, live = dead.mirrored(live.M), live.mirrored(live.M)
    whole = uncracked.moments(s, d0, d0, eps)
    (w, A, S, _), (m0, m1, m2, m3) = whole, whole.about(-d0 / 2)
    u = cubic_root(
        m0 * live.P - S * live.M,
        A * live.M - m1 * live.P + dead.turn_to(live) / (sigma_z * eps),
        m2 * live.P - w * live.M / 2,
        -m3 * live.P,
    )
    there, gradient = uncracked.moments(s, d0 - u, d0, eps), sigma_z * eps / u
    return _factor(dead, live, Load(gradient * there.about(u - d0 / 2)[0], gradient * there.S), d0)
