"""Members as a drawing and an analysis describe them. What is unsaid is NaN."""

from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from rcxl.mechanics.arrays import Array

Rows: TypeAlias = NDArray[np.bool_]
_T = TypeVar("_T")

KINDS = ("beam", "slab", "column", "tie")
BEAM, SLAB, COLUMN, TIE = range(len(KINDS))
SYSTEMS = ("simple", "cantilever", "continuous")
SIMPLE, CANTILEVER, CONTINUOUS = range(len(SYSTEMS))
# For `ends` that were given, but in no known way. Blank ones are pinned.
ANY_ENDS = -1.0


class Steel(NamedTuple):
    """Steel that is known only by its area has NaN for the rest."""

    area: Array
    perimeter: Array
    diameter: Array
    number: Array


class Members(NamedTuple):
    """Each field is the schedule's column of its name. A yes or no is 1 or 0."""

    M: Array
    P: Array
    Q: Array
    M_dead: Array
    M_live: Array
    P_dead: Array
    P_live: Array
    Q_dead: Array
    Q_live: Array
    span: Array
    system: Array
    spacing: Array
    dead: Array
    live: Array
    dead_on_area: Array
    live_on_area: Array
    kind: Array
    b: Array
    h: Array
    d0: Array
    b0: Array
    d: Array
    column_diameter: Array
    fe: Steel
    fe_c: Steel
    a_c: Array
    fe_bottom: Steel
    fe_top: Steel
    a_bottom: Array
    a_top: Array
    length: Array
    ends: Array  # Euler's factor
    storey_from_top: Array
    spiral: Array
    stirrups_spaced: Array
    stirrups_in_half_span: Array
    stirrups_spacing: Array
    bent_up: Steel
    fe_support: Steel
    bar_ends: Array  # 1 where they are bent
    exposed: Array
    n: Array
    n_c: Array
    eps: Array
    strength: Array
    fy: Array
    sigma_b_allow: Array
    sigma_e_allow: Array
    sigma_z_allow: Array
    tau_allow: Array
    bond_allow: Array
    sigma_column_allow: Array
    P_buckling: Array

    @property
    def size(self) -> int:
        return self.b.size

    @property
    def is_round(self) -> Rows:
        return self.column_diameter > 0

    @property
    def is_drawn(self) -> Rows:
        """The steel is given by its faces, so that the moment's sign picks the stretched one."""
        return (self.fe_bottom.area > 0) | (self.fe_top.area > 0)

    @property
    def may_be_column(self) -> Rows:
        rows: Rows = (self.kind == COLUMN) | (np.isnan(self.kind) & (self.P > 0))
        return rows


def members_of(size: int, **said: Array | Steel) -> Members:
    blank = np.full(size, np.nan)
    unsaid: dict[str, Any] = {
        name: Steel(blank, blank, blank, blank) if kind is Steel else blank
        for name, kind in Members.__annotations__.items()
    }
    unsaid.update(said)
    return Members(**unsaid)


def said(values: Array) -> Rows:
    return ~np.isnan(values)


def otherwise(values: Array, default: Any) -> Array:
    return np.where(np.isnan(values), default, values)


def only(rows: Rows | NDArray[np.intp], value: _T) -> _T:
    """The same tuples of arrays, cut down to these rows."""
    places = np.flatnonzero(rows) if rows.dtype == bool else rows
    done: dict[int, Any] = {}  # most fields are one and the same blank array

    def cut(part: Any) -> Any:
        if isinstance(part, tuple):
            parts = map(cut, part)
            return part._make(parts) if hasattr(part, "_make") else tuple(parts)
        if not (isinstance(part, np.ndarray) and part.ndim):
            return part
        if id(part) not in done:
            done[id(part)] = part[places]
        return done[id(part)]

    result: _T = cut(value)
    return result


def spread(rows: Rows, values: Any, fill: Any = np.nan) -> NDArray[Any]:
    """The inverse of `only`, for one array."""
    whole = np.full(rows.size, fill)
    whole[rows] = values
    return whole


def choose(rows: Rows, first: Steel, second: Steel) -> Steel:
    return Steel(*(np.where(rows, a, b) for a, b in zip(first, second, strict=True)))
