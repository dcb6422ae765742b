"""Sections built from a function's arguments, with the conditions that make them possible."""

import numpy as np

from rcxl.functions.declaration import OMITTED
from rcxl.functions.faults import Need
from rcxl.mechanics import axial, design
from rcxl.mechanics.arrays import ROUNDING, Real, absolute, maximum, where
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.section import Layer, Section, Web, flipped_concrete

_ONE_SYSTEM = "check that all lengths and areas are in one system of units"
_TOO_MUCH_STEEL = "the steel must be less than the concrete section, here {section}; " + _ONE_SYSTEM
_NO_WEB = "under a hogging moment the web is the compression zone; give its width"


def rectangle(need: Need, b: Real, h: Real, fe: Real, n: Real) -> Section:
    section = b * h
    need(fe < section, "fe", _TOO_MUCH_STEEL, section=section)
    return Section(b, h, fe, n)


def web(need: Need, b: Real, h: Real, b0: Real, d: Real) -> Web:
    need_narrower_web(need, b, b0)
    need_thinner_flange(need, h, d)
    return Web(b0, d)


def need_narrower_web(need: Need, b: Real, b0: Real) -> None:
    need(b0 <= b, "b0", "the web cannot be wider than its flange b = {b}; are the two swapped?", b=b)


def need_thinner_flange(need: Need, h: Real, d: Real) -> None:
    reason = "the flange cannot be thicker than the effective depth h = {h}; d is the slab's thickness alone"
    need(d <= h, "d", reason, h=h)


def need_cover(need: Need, h: Real, d0: Real) -> None:
    need(h < d0, "d0", "the total depth must exceed the effective depth h = {h}; add the cover", h=h)


def optional_web(need: Need, b: Real, h: Real, b0: Real, d: Real) -> Web | None:
    """With neither b0 nor d the section is a rectangle."""
    need((d > 0) | (b0 == 0) | (b0 == b), "d", "a web b0 = {b0} needs the thickness of its flange", b0=b0)
    return web(need, b, h, where(d > 0, b0, b), d) if _anywhere(d) else None


def with_layer(need: Need, s: Section, fe_c: Real, a_c: Real, n_c: Real) -> Section:
    if _anywhere(n_c):
        s = s._replace(n_c=where(n_c > 0, n_c, s.n))
    if not (_anywhere(fe_c) or _anywhere(a_c)):
        return s
    need((a_c > 0) | (fe_c == 0), "a_c", "give the compression steel's distance from the compressed face")
    need(a_c < s.h, "a_c", "the compression steel must lie above h = {h}; " + _ONE_SYSTEM, h=s.h)
    need(s.fe + fe_c < s.b * s.h, "fe_c", _TOO_MUCH_STEEL, section=s.b * s.h)
    return s._replace(layer=Layer(fe_c, a_c))


def need_layer(need: Need, a_c: Real) -> None:
    need(a_c > 0, "a_c", "there is no compression steel; give fe_c and a_c")


def tbeam(
    need: Need,
    b: Real,
    h: Real,
    fe: Real,
    n: Real,
    b0: Real,
    d: Real,
    fe_c: Real = OMITTED,
    a_c: Real = OMITTED,
    n_c: Real = OMITTED,
) -> Section:
    rectangle(need, b, h, fe, n)
    return with_layer(need, Section(b, h, fe, n, web(need, b, h, b0, d)), fe_c, a_c, n_c)


def under(need: Need, s: Section, M: Real) -> Section:
    """The cracked section that M meets: hogging puts the flange in tension and leaves the web."""
    if s.web is None or not _anywhere(M < 0):
        return s
    _need_hogging_web(need, s, M)
    return s._replace(b=where(M < 0, s.web.b0, s.b))


def whole_under(need: Need, s: Section, M: Real, d0: Real) -> Section:
    """The whole section that M meets: hogging puts the flange at the far face, where it may still work."""
    need_cover(need, s.h, d0)
    if s.web is None or not _anywhere(M < 0):
        return s
    _need_hogging_web(need, s, M)
    b, turned = flipped_concrete(s, d0, M < 0)
    return s._replace(b=b, web=turned)


def _need_hogging_web(need: Need, s: Section, M: Real) -> None:
    assert s.web
    need((M >= 0) | (s.web.b0 > 0), "b0", _NO_WEB)
    steel = s.fe + s.layer.fe_c if s.layer else s.fe
    need((M >= 0) | (steel < s.web.b0 * s.h), "fe", _TOO_MUCH_STEEL, section=s.web.b0 * s.h)


def strain_plane(need: Need, s: Section, M: Real, P: Real, d0: Real) -> axial.Plane:
    """The strains of a section from `whole_under`."""
    strain = axial.plane(s, absolute(M), P, d0)
    if s.web:
        reason = "this load compresses the web's own face, so the web cannot be neglected; give its width"
        need((s.web.b0 > 0) | (strain.far <= 0), "b0", reason)
    return strain


def limits(sigma_b: Real, sigma_e: Real) -> Limits:
    return Limits(where(sigma_b > 0, sigma_b, np.inf), sigma_e)


def steel_for_moment(need: Need, concrete: Section, M: Real, allowed: Limits) -> Real:
    x, fe = design.tension_steel(concrete, absolute(M), allowed)
    reason = (
        "no single layer of steel carries this within the limits; check the units, "
        "enlarge the section or add compression steel (RC_AREA_DOUBLE)"
    )
    need((x < concrete.h) & (fe < concrete.b * concrete.h), "M", reason)
    return fe


def steel_for_force(need: Need, concrete: Section, M: Real, P: Real, d0: Real, allowed: Limits) -> Real:
    """Negative where no steel could reach its limit and the concrete has none."""
    about_steel = axial.moment_about(concrete.h, absolute(M), P, d0)
    reason = "the force lies inside the steel, which calls for steel at both faces; choose it, and check it"
    need(about_steel >= -ROUNDING * absolute(P) * d0, "P", reason)
    x, fe = design.tension_steel(concrete, maximum(about_steel, 0), allowed, P)
    has_limit = allowed.sigma_b < np.inf
    # With no tension at the steel there is nothing to design, but plain concrete may be enough.
    stands_plain = (
        has_limit
        & np.logical_not(x < concrete.h)
        & (axial.plain_concrete_stress(absolute(M), P, concrete.b, d0) <= allowed.sigma_b)
    )
    if concrete.web:
        stands_plain = stands_plain & (concrete.web.b0 == concrete.b)
    x, fe = where(stands_plain, 0.0, x), where(stands_plain, 0.0, fe)
    reason = (
        "no single layer of steel carries this force and moment; "
        "enlarge the section, or choose steel for both faces and check it"
    )
    need((x < concrete.h) & (fe < concrete.b * concrete.h), "P", reason)
    return where(has_limit, maximum(fe, 0), fe)


def _anywhere(value: object) -> bool:
    """Parts that no section has are left out of the arithmetic; the results are the same."""
    return bool(value.any() if isinstance(value, np.ndarray) else value)
