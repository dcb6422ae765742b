"""What every check says: whether it is owed, what it lacks, and its ratio."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

import numpy as np

from rcxl.mechanics.arrays import Array
from rcxl.members.member import Rows, otherwise, spread

_K = TypeVar("_K")
# A design reaches its limit only to the last bits.
FULLY_USED = 1 + 1e-9


class Lack(NamedTuple):
    """The column that would settle a member, and why."""

    column: str
    why: str

    def __str__(self) -> str:
        return f"give {self.column} ({self.why})"


@dataclass(frozen=True)
class Check:
    """`ratio` is stress over limit, under the harshest reading of what a member leaves `unsaid`, and
    `certain` under the kindest. Both are NaN where the check was not made.
    """

    name: str
    ratio: Array
    certain: Array
    lacks: Mapping[Lack, Rows] = field(default_factory=dict)  # it is owed, or may be, and cannot be made
    unsaid: Mapping[Lack, Rows] = field(default_factory=dict)
    not_checked: Mapping[str, Rows] = field(default_factory=dict)
    remarks: Mapping[str, Rows] = field(default_factory=dict)
    figures: Mapping[str, Array] = field(default_factory=dict)
    stress: Array | float = 0.0  # with no limit, it decides which place's figures are shown
    # Whether it binds the member as one in bending, and as a column.
    binds_beam: bool = True
    binds_column: bool = True

    def uncertain(self, lack: Lack, rows: Rows) -> "Check":
        """The same, where the right value in that column might mend any failure."""
        unsaid = {**self.unsaid, lack: self.unsaid.get(lack, False) | rows}
        return replace(self, certain=np.where(rows, 0.0, self.certain), unsaid=unsaid)

    def worse(self, rows: Rows, other: "Check") -> "Check":
        """With the same check at another place or load, made for these rows only."""
        ratio = spread(rows, other.ratio)
        stress = spread(rows, other.stress)
        unlimited = np.isnan(ratio) & np.isnan(self.ratio)
        governs = np.where(
            unlimited, stress > self.stress, otherwise(ratio, -1.0) > otherwise(self.ratio, -1.0)
        )
        return replace(
            self,
            ratio=np.fmax(self.ratio, ratio),
            certain=np.fmax(self.certain, spread(rows, other.certain)),
            stress=np.where(governs, stress, self.stress),
            lacks=united(self.lacks, rows, other.lacks),
            unsaid=united(self.unsaid, rows, other.unsaid),
            remarks=united(self.remarks, rows, other.remarks),
            figures={
                name: np.where(
                    governs, spread(rows, other.figures.get(name, np.nan)), self.figures.get(name, np.nan)
                )
                for name in {**self.figures, **other.figures}
            },
        )


def united(flags: Mapping[_K, Rows], rows: Rows, others: Mapping[_K, Rows]) -> dict[_K, Rows]:
    """`others` are for these rows only."""
    found = dict(flags)
    for key, some in others.items():
        if some.any():
            found[key] = found.get(key, False) | spread(rows, some, False)
    return found


def lacking(columns: Mapping[str, Rows], why: str) -> dict[Lack, Rows]:
    return {Lack(column, why): rows for column, rows in columns.items()}
