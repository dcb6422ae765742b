"""The factor on the live load at which a section reaches its first check."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcxl.mechanics import rating, spans
from rcxl.mechanics.arrays import Array, Real
from rcxl.mechanics.roots import search
from rcxl.members.actions import Loading
from rcxl.members.assessment import NAMES, OF_SHEAR_FORCE, assess
from rcxl.members.check import FULLY_USED, Check
from rcxl.members.conditions import need_nothing
from rcxl.members.member import COLUMN, Members, Rows, only, otherwise, said
from rcxl.members.places import END_SPAN, Place, under
from rcxl.members.verdict import INCOMPLETE, STATUSES, UNCHECKED, Readings, Verdict, ratios_of
from rcxl.rules import RuleSet

# A live load that may grow beyond 8 to the power of this is limited by nothing that was checked.
_WIDENINGS = 16


class Rating(NamedTuple):
    """Infinite where no check that was made limits the live load."""

    factor: Array
    governs: NDArray[np.intp]  # indices into the checks

    def lesser(self, rows: Rows, other: "Rating") -> "Rating":
        factor, governs = self.factor.copy(), self.governs.copy()
        governs[rows] = np.where(other.factor < factor[rows], other.governs, governs[rows])
        factor[rows] = np.minimum(other.factor, factor[rows])
        return Rating(factor, governs)


def readings_of(m: Members) -> Readings:
    return Readings(m.kind != COLUMN, m.may_be_column)


def is_proportional(m: Members, place: Place) -> Rows:
    """Each ratio then grows in step with its action, and the dead load alone is no case of its own."""
    dead, live = place.dead, place.live
    rows: Rows = (
        (dead.P == 0) & (live.P == 0) & (m.kind != COLUMN) & (dead.M * live.M >= 0) & ~(dead.Q * live.Q < 0)
    )
    return rows


def rate(m: Members, rules: RuleSet, place: Place, checks: Sequence[Check], rows: Rows) -> Rating:
    """`checks` are those under dead and live load together. Only these rows need a rating."""
    total = place.at(1.0)
    ratios = ratios_of(checks, readings_of(under(m, total)))
    of_shear = np.isin(NAMES, OF_SHEAR_FORCE)[:, np.newaxis]
    capacity = np.abs(np.where(of_shear, total.Q, total.M)) / ratios
    dead, live = (np.where(of_shear, part.Q, part.M) for part in (place.dead, place.live))
    factors = otherwise(np.asarray(rating.linear(capacity, dead, live)), np.inf)
    if place.patterned.any():
        some = np.ix_(~of_shear[:, 0], place.patterned)
        allowed = spans.live_for_field(END_SPAN, capacity[some], dead[some]) / live[some]
        factors[some] = np.where(np.isfinite(capacity[some]), otherwise(allowed, 0.0), np.inf)
    factor = factors.min(axis=0)
    found = Rating(factor, (factors <= factor * FULLY_USED).argmax(axis=0))
    if (others := rows & ~is_proportional(m, place)).any():
        found.factor[others], found.governs[others] = _searched(*only(others, (m, place)), rules)
    return found


def _searched(m: Members, place: Place, rules: RuleSet) -> Rating:
    def ratios(factor: Real, index: Real) -> Array:
        some, its = only(np.asarray(index, np.intp), (m, place))
        loaded = under(some, its.at(factor))
        return otherwise(
            ratios_of(assess(need_nothing, loaded, rules, its.reach)[0], readings_of(loaded)), 0.0
        )

    def overstress(factor: Real, index: Real) -> Real:
        largest: Real = ratios(factor, index).max(axis=0)
        return largest - 1

    index, low, high = np.arange(m.size, dtype=float), np.zeros(m.size), np.ones(m.size)
    holds = overstress(low, index) < 0
    unbounded = np.array(holds)
    for _ in range(_WIDENINGS):
        if not unbounded.any():
            break
        unbounded[unbounded] = overstress(high[unbounded], index[unbounded]) < 0
        low, high = np.where(unbounded, high, low), np.where(unbounded, 8 * high, high)
    factor = np.zeros(m.size)
    if (rows := holds & ~unbounded).any():
        factor[rows] = search(overstress, low[rows], high[rows], index[rows])
    # Just beyond it, since shear and bond step where the moment turns to the other face's steel.
    reached = ratios(factor * (1 + 1e-11), index)
    return Rating(
        np.where(unbounded, np.inf, factor), (reached * FULLY_USED >= reached.max(axis=0)).argmax(axis=0)
    )


def stated(
    loading: Loading, found: Rating, checks: Sequence[Check], result: Verdict, rated: Rows
) -> tuple[Array, dict[str, Rows]]:
    """The ratings that may be reported, and what must be said of them."""
    live, (factor, governs) = loading.field.live, found
    has_live = (live.M != 0) | (live.P != 0) | (np.abs(live.Q) > 0)
    settled = rated & ~np.isin(result.status, [STATUSES.index(INCOMPLETE), STATUSES.index(UNCHECKED)])
    # A member that its dead load uses to the full carries no more, but does not fail by it.
    fails_unloaded = settled & (factor == 0) & (result.utilisation > FULLY_USED)
    rating = np.where(fails_unloaded | (settled & has_live & np.isfinite(factor)), factor, np.nan)
    held_down: dict[str, Rows] = {}
    for index, check in enumerate(checks):
        understated = said(rating) & (governs == index) & (check.ratio > check.certain * FULLY_USED)
        for lack, rows in check.unsaid.items() if understated.any() else ():
            text = f"the rating is that of the harshest reading, and may rise if you give {lack.column}"
            held_down[text] = held_down.get(text, False) | (rows & understated)
    is_certain = ~np.logical_or.reduce([np.zeros(rated.size, bool), *held_down.values()])
    return rating, {
        "it fails under its own weight and dead load alone, so its rating is 0": fails_unloaded & is_certain,
        "it may fail under its own weight and dead load alone": fails_unloaded & ~is_certain,
        **held_down,
        "the live load is 0 or blank, so there is no rating": loading.is_split & ~has_live & ~fails_unloaded,
        "no check limits the live load, so there is no rating": settled & has_live & np.isnan(rating),
        "a check was not made, so the rating may be lower still": (rating > 0) & result.is_partial,
    }
