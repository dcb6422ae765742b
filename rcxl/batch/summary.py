"""What is said of the schedule as a whole."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rcxl.batch.check import FULLY_USED, STATUSES
from rcxl.batch.findings import Findings, RefusedRow
from rcxl.batch.limits import RULE_IDS

WORST_LISTED = 15
REFUSED_LISTED = 10
# The upper ends of the classes of utilisation; the last class is open.
CLASSES = (0.25, 0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5)


class Member(NamedTuple):
    id: str
    row: int
    utilisation: float
    governs: str
    status: str


@dataclass
class Summary:
    """`refused` lists only the first refused rows; the report has them all."""

    schedule: str
    notes: list[str]
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(STATUSES, 0))
    worst: list[Member] = field(default_factory=list)
    refused: list[RefusedRow] = field(default_factory=list)
    histogram: list[int] = field(default_factory=lambda: [0] * (len(CLASSES) + 1))
    rule_sets: set[str] = field(default_factory=set)
    not_checked: Counter[str] = field(default_factory=Counter)

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    def add(self, found: Findings) -> None:
        checked, utilisation = found.checked, found.checked.numbers["utilisation"]
        for status, count in zip(STATUSES, np.bincount(checked.status, minlength=len(STATUSES)), strict=True):
            self.counts[status] += int(count)
        classes = np.searchsorted(CLASSES, utilisation[~np.isnan(utilisation)] / FULLY_USED)
        self.histogram = (np.bincount(classes, minlength=len(self.histogram)) + self.histogram).tolist()
        self.rule_sets |= {RULE_IDS[code] for code in np.flatnonzero(np.bincount(found.rules)) if code}
        self.not_checked += Counter({text: int(rows.sum()) for text, rows in checked.not_checked.items()})
        self.refused += found.refused[: REFUSED_LISTED - len(self.refused)]

        # A design is fully used by definition, and is news only where another check fails.
        is_news = np.isnan(checked.numbers["fe_required"]) | (utilisation > FULLY_USED)
        ranked = np.where(is_news, utilisation, np.nan)
        for i in np.argsort(-ranked, kind="stable")[:WORST_LISTED]:
            if not np.isnan(ranked[i]):
                words = found.words["governs"][i], found.words["status"][i]
                self.worst.append(Member(found.ids[i], int(found.block.rows[i]), float(ranked[i]), *words))
        self.worst = sorted(self.worst, key=lambda member: -member.utilisation)[:WORST_LISTED]
