"""Moment and axial force together, in every state. P acts at d0/2, compression positive."""

from collections.abc import Callable
from typing import NamedTuple

from rcxl.mechanics import bending
from rcxl.mechanics.arrays import ROUNDING, ZERO, Real, Truth, absolute, maximum, minimum, where
from rcxl.mechanics.limits import Limits, Rise
from rcxl.mechanics.roots import cubic_root, search
from rcxl.mechanics.section import (
    Layer,
    Moments,
    Section,
    Web,
    flipped,
    levels,
    modular_ratio,
    moments,
)


class Plane(NamedTuple):
    """The strains, as the stress that concrete would have at each face if it could take tension."""

    near: Real
    far: Real
    d0: Real

    def at(self, depth: Real) -> Real:
        return self.near + (self.far - self.near) * depth / self.d0

    def is_tilted(self) -> Truth:
        return absolute(self.near - self.far) > ROUNDING * absolute(self.near)

    def neutral_axis(self) -> Real:
        return self.d0 * self.near / (self.near - self.far)


def moment_about(depth: Real, M: Real, P: Real, d0: Real) -> Real:
    return M + P * (depth - d0 / 2)


class Concrete(NamedTuple):
    """How the concrete works: a section's moments about a trial axis, and its axis in pure bending."""

    moments: Callable[[Section, Real], Moments]
    neutral_axis: Callable[[Section], Real]


CRACKED = Concrete(moments, bending.neutral_axis)


def plane(s: Section, M: Real, P: Real, d0: Real, concrete: Concrete = CRACKED) -> Plane:
    """The one plane of strain that is in equilibrium with M and P."""
    # Under a uniform strain the section is wholly compressed or wholly stretched. The side of that
    # state's centroid on which the load lies decides which face is the more compressed.
    pressed = P > 0
    edge = where(pressed, d0, 0.0)
    _, A, S, J = concrete.moments(s, edge)
    about_centroid = moment_about(edge - S / A, M, P, d0)
    own_inertia = J - S * S / A
    tilt = where(own_inertia > ROUNDING * J, about_centroid / own_inertia, 0.0)
    at_edge = P / A - tilt * S / A
    whole = Plane(at_edge + tilt * edge, at_edge + tilt * (edge - d0), d0)
    # One layer of steel alone has no stiffness against tilting, so it carries only a load on its own line.
    balanced = (own_inertia > ROUNDING * J) | (absolute(about_centroid) <= ROUNDING * absolute(P) * d0)
    compressed_all = pressed & (whole.near >= 0) & (whole.far >= 0)
    stretched_all = (P <= 0) & balanced & (whole.near <= 0) & (whole.far <= 0)

    reverse = about_centroid < 0
    seen, M_seen = flipped(s, d0, reverse), where(reverse, -M, M)
    x = _inner_axis(seen, M_seen, P, d0, concrete)
    gradient = moment_about(x, M_seen, P, d0) / concrete.moments(seen, x).J
    compressed, stretched = gradient * x, gradient * (x - d0)
    one_sign = compressed_all | stretched_all
    return Plane(
        where(one_sign, whole.near, where(reverse, stretched, compressed)),
        where(one_sign, whole.far, where(reverse, compressed, stretched)),
        d0,
    )


def _inner_axis(s: Section, M: Real, P: Real, d0: Real, concrete: Concrete) -> Real:
    """The neutral axis inside the section: where the stresses have no moment about the load's line."""
    # Compression pushes the axis below that of pure bending and tension lifts it. On the other side
    # lies a second root, for the opposite load.
    bent = concrete.neutral_axis(s)
    start = where(P >= 0, bent, ZERO)
    for level in (*levels(s), s.h):
        _, _, S, J = concrete.moments(s, level)
        unbalanced = S * moment_about(level, M, P, d0) - P * J
        passed = (unbalanced < 0) & ((P > 0) | (level < bent))
        start = where(passed, maximum(start, level), start)
    w, A, S, J = concrete.moments(s, start)
    M_start = moment_about(start, M, P, d0)
    shift = cubic_root(S * M_start - P * J, A * M_start - P * S, w * M_start / 2, w * P / 6)
    return start + where(P == 0, 0.0, shift)


def stresses(s: Section, strain: Plane) -> bending.Stresses:
    def steel_compression(depth: Real) -> Real:
        concrete = strain.at(depth)
        return modular_ratio(s, concrete > 0) * concrete

    sigma_ec = steel_compression(s.layer.a_c) if s.layer else ZERO
    return bending.Stresses(maximum(maximum(strain.near, strain.far), 0), -steel_compression(s.h), sigma_ec)


def allowable_moment(s: Section, M: Real, P: Real, d0: Real, limits: Limits) -> Real:
    """The largest moment beside P that keeps the limits, searched from M; NaN if P alone breaks them."""
    args = b, _, fe, _, b0, _, fe_c, _, _, _, _, _, cap = _flat(s, limits)
    # No stresses within the limits have more moment than this.
    beyond = cap * maximum(b, b0) * d0 * d0 / 8 + limits.sigma_e * (fe + fe_c) * d0 / 2
    holds = _overstress(M, P, d0, *args) <= 0
    return search(_overstress, where(holds, M, 0.0), where(holds, beyond, M), P, d0, *args)


def capped_ratio(s: Section, M: Real, P: Real, d0: Real, limits: Limits) -> Real:
    """As `bending.capped_ratio`, for these loads grown together until the first limit is reached."""
    n_c, args = modular_ratio(s, True), (M, P, d0, *_flat(s, limits))
    lowered = search(_compression_steel_excess, 0 * n_c + 1, n_c, *args)
    return where(lowered > 0, lowered, n_c)


def _flat(s: Section, limits: Limits) -> tuple[Real, ...]:
    """The search takes only plain arrays."""
    rise = limits.rise or (ZERO, limits.sigma_b)
    shape = (*(s.web or (s.b, ZERO)), *(s.layer or (ZERO, ZERO)), modular_ratio(s, True))
    return s.b, s.h, s.fe, s.n, *shape, limits.sigma_b, limits.sigma_e, *rise


def _unflat(*flat: Real) -> tuple[Section, Limits]:
    b, h, fe, n, b0, d, fe_c, a_c, n_c, sigma_b, sigma_e, slope, cap = flat
    return Section(b, h, fe, n, Web(b0, d), Layer(fe_c, a_c), n_c), Limits(sigma_b, sigma_e, Rise(slope, cap))


def _overstress(M: Real, P: Real, d0: Real, *flat: Real) -> Real:
    s, limits = _unflat(*flat)
    found = stresses(s, plane(s, M, P, d0))
    assert s.layer
    return limits.utilisation(found.sigma_b, found.sigma_e, where(s.layer.fe_c > 0, found.sigma_ec, 0.0)) - 1


def _compression_steel_excess(n_c: Real, M: Real, P: Real, d0: Real, *flat: Real) -> Real:
    s, limits = _unflat(*flat)
    s = s._replace(n_c=n_c)
    found = stresses(s, plane(s, M, P, d0))
    compression = maximum(found.sigma_ec, -found.sigma_e) / limits.sigma_e
    return compression - limits.utilisation(
        found.sigma_b, maximum(found.sigma_e, 0), minimum(found.sigma_ec, 0)
    )


def plain_concrete_stress(M: Real, P: Real, b: Real, d0: Real) -> Real:
    """Edge stress of a rectangle with no steel; infinite where it cannot stand."""
    e = M / P
    stress = where(e <= d0 / 6, P / (b * d0) * (1 + 6 * e / d0), 2 * P / (3 * b * (d0 / 2 - e)))
    return where((P > 0) & (e < d0 / 2), stress, float("inf"))
