"""The one place where checks become a verdict."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcxl.mechanics.arrays import Array
from rcxl.members.check import FULLY_USED, Check, Lack
from rcxl.members.member import Rows, otherwise

STATUSES = OK, OVERSTRESSED, INCOMPLETE, DESIGNED, UNCHECKED, REFUSED = (
    "ok",
    "overstressed",
    "incomplete",
    "designed",
    "unchecked",
    "refused",
)


class Readings(NamedTuple):
    """What a member may be. One of unsaid kind in compression may be either."""

    beam: Rows
    column: Rows

    def bind(self, check: Check) -> Rows:
        return (self.beam & check.binds_beam) | (self.column & check.binds_column)


class Doubts(NamedTuple):
    """Signs that the members are not as their rows describe them. Even a failure is `unsure` for some."""

    lacks: Mapping[Lack, Rows]
    unsure: Rows


class Verdict(NamedTuple):
    status: NDArray[np.intp]  # indices into STATUSES
    ratios: Array  # one row for each check
    utilisation: Array
    governs: NDArray[np.intp]  # indices into the checks, or -1
    lacks: dict[Lack, Rows]  # what would settle each incomplete member
    remarks: dict[str, Rows]
    is_partial: Rows  # a check that is owed, or may be, was not made


def ratios_of(checks: Sequence[Check], readings: Readings) -> Array:
    return np.array([np.where(readings.bind(check), check.ratio, np.nan) for check in checks])


def verdict(
    checks: Sequence[Check], readings: Readings, doubts: Doubts, designed: Rows, unlimited: Rows
) -> Verdict:
    """Overstressed if it fails under every reading of what is unsaid, ok if it holds under every one."""
    nobody = np.zeros(designed.size, bool)
    fails, is_open = [nobody, nobody], [nobody, nobody]
    lacks: dict[Lack, Rows] = dict(doubts.lacks)
    is_partial = np.logical_or.reduce([nobody, *doubts.lacks.values()])
    failing = {}
    for check in checks:
        binds, failing[check.name] = readings.bind(check), (check.certain > FULLY_USED) & ~doubts.unsure
        unmade, exceeds = np.logical_or.reduce([nobody, *check.lacks.values()]), check.ratio > FULLY_USED
        for index, its in enumerate((check.binds_beam, check.binds_column)):
            fails[index] = fails[index] | (its & failing[check.name])
            is_open[index] = is_open[index] | (its & (unmade | exceeds))
        is_partial = is_partial | (binds & unmade)
        for flags, matters in ((check.lacks, binds), (check.unsaid, binds & exceeds & ~failing[check.name])):
            for lack, rows in flags.items():
                lacks[lack] = lacks.get(lack, nobody) | (rows & matters)

    overstressed = (fails[0] | ~readings.beam) & (fails[1] | ~readings.column)
    incomplete = (is_open[0] & readings.beam) | (is_open[1] & readings.column) | is_partial
    status = np.select(
        [overstressed, unlimited, incomplete, designed],
        [STATUSES.index(name) for name in (OVERSTRESSED, UNCHECKED, INCOMPLETE, DESIGNED)],
        STATUSES.index(OK),
    )
    differ = readings.beam & readings.column & ((fails[0] != fails[1]) | (is_open[0] != is_open[1]))
    lacks = {Lack("kind", "as a column it has other checks to pass"): differ, **lacks}

    ratios = ratios_of(checks, readings)
    utilisation = np.fmax.reduce(ratios)
    utilisation[is_partial & (utilisation == 0)] = np.nan  # such as a stocky column with no other check
    # Where two ratios agree but for rounding, the first is named.
    governs = np.where(
        np.isnan(utilisation), -1, (otherwise(ratios, -1.0) * FULLY_USED >= utilisation).argmax(axis=0)
    )
    certain = np.fmax.reduce(
        [np.where(check.binds_beam | ~readings.beam, check.certain, np.nan) for check in checks]
    )
    overstated = overstressed & (utilisation > certain * FULLY_USED)
    remarks = {
        f"{check.name} fails whatever is unsaid": overstated
        & failing[check.name]
        & (check.binds_beam | ~readings.beam)
        for check in checks
    }
    remarks["the utilisation is that of the harshest reading"] = overstated
    is_incomplete = status == STATUSES.index(INCOMPLETE)
    settling = {lack: rows & is_incomplete for lack, rows in lacks.items()}
    return Verdict(status, ratios, utilisation, governs, settling, remarks, is_partial)
