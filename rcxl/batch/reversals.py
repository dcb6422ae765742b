"""Members whose load cases give the same `fe` to moments of both signs."""

import operator
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from rcxl.batch.reading.description import whole
from rcxl.batch.reading.schedule import Schedule
from rcxl.batch.reading.table import as_text, texts
from rcxl.members.member import otherwise, said
from rcxl.members.sections import is_one_sided

_NEEDED = ("M", "M_dead", "M_live", "b", "fe", "fe_c")


def reversed_rows(schedule: Schedule) -> NDArray[np.int64]:
    """Their numbers in the file. A member's cases may stand anywhere, so this takes a pass of its own."""
    known = schedule.header.known
    repeated = _repeated_ids(schedule) if {"id", "fe"} <= known.keys() else set()
    sections: dict[tuple[str, float, float], tuple[list[int], list[int]]] = {}
    for block in schedule.blocks(_NEEDED) if repeated else ():
        m, ids = block.described.members, texts(block.cells[known["id"].index])
        M = whole(m, "M")
        places = np.flatnonzero(is_one_sided(m) & said(m.fe.area) & (np.abs(M) > 0))
        areas = (np.round(area[places], 6).tolist() for area in (m.fe.area, otherwise(m.fe_c.area, 0.0)))
        for place, fe, fe_c in zip(places.tolist(), *areas, strict=True):
            if ids[place] in repeated:
                sections.setdefault((ids[place], fe, fe_c), ([], []))[bool(M[place] < 0)].append(
                    block.rows[place]
                )
    return np.array(
        [row for signs in sections.values() if all(signs) for rows in signs for row in rows], np.int64
    )


def _repeated_ids(schedule: Schedule) -> set[str]:
    index = schedule.header.known["id"].index
    rows = (row for row in schedule.table.rows() if len(row) > index)
    cells = map(operator.itemgetter(index), rows)
    counts = Counter(map(str.strip if schedule.table.delimiter else as_text, cells))
    return {id for id, count in counts.items() if count > 1 and id}
