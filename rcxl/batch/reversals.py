"""Members whose load cases give the same `fe` to moments of both signs."""

import operator
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from rcxl.batch.reading.description import whole
from rcxl.batch.reading.schedule import Schedule
from rcxl.batch.reading.table import as_text, texts
from rcxl.members.member import said
from rcxl.members.sections import is_one_sided

_NEEDED = ("M", "M_dead", "M_live", "b", "fe", "fe_c")


def reversed_rows(schedule: Schedule) -> NDArray[np.int64]:
    """Their numbers in the file. A member's cases may stand anywhere, so this takes a pass of its own."""
    known = schedule.header.known
    repeated = _repeated_ids(schedule) if {"id", "fe"} <= known.keys() else set()
    cases: dict[tuple[str, float], list[tuple[int, bool, bool]]] = {}
    for block in schedule.blocks(_NEEDED) if repeated else ():
        m, ids = block.described.members, texts(block.cells[known["id"].index])
        M = whole(m, "M")
        places = np.flatnonzero(said(m.fe.area) & ~m.is_round & (np.abs(M) > 0))
        facts = (
            values[places].tolist() for values in (np.round(m.fe.area, 6), block.rows, M < 0, is_one_sided(m))
        )
        for place, fe, row, hogs, one_sided in zip(places.tolist(), *facts, strict=True):
            if ids[place] in repeated:
                cases.setdefault((ids[place], fe), []).append((row, hogs, one_sided))
    found: list[int] = []
    for some in cases.values():
        rows, signs, are_one_sided = zip(*some, strict=True)
        found += rows if len(set(signs)) > 1 and any(are_one_sided) else ()
    return np.array(found, np.int64)


def _repeated_ids(schedule: Schedule) -> set[str]:
    index = schedule.header.known["id"].index
    rows = (row for row in schedule.table.rows() if len(row) > index)
    cells = map(operator.itemgetter(index), rows)
    counts = Counter(map(str.strip if schedule.table.delimiter else as_text, cells))
    return {id for id, count in counts.items() if count > 1 and id}
