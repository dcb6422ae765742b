"""What a report says of a block of members: its columns, in the report's units and words."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcxl.batch.check import CRITERIA, STATUSES, Checked, check
from rcxl.batch.limits import RULE_IDS, exposure, rule_codes
from rcxl.batch.reading.doubts import unread_forces
from rcxl.batch.reading.header_rows import Header
from rcxl.batch.reading.schedule import Block
from rcxl.functions.numbers import show
from rcxl.rules import RuleSet

# Each result's dimension, and the input column without which it is left out of the report.
RESULTS = {
    "x": ("length", ""),
    "sigma_b": ("stress", ""),
    "sigma_e": ("stress", ""),
    "sigma_ec": ("stress", "a_c"),
    "tau": ("stress", "Q"),
    "sigma_z": ("stress", "d0"),
    "sigma_b_limit": ("stress", ""),
    "sigma_e_limit": ("stress", ""),
    "tau_limit": ("stress", "Q"),
    "sigma_z_limit": ("stress", "d0"),
    "M_allow": ("moment", ""),
    "fe_required": ("area", ""),
    "fe_c_required": ("area", "a_c"),
    "utilisation": ("number", ""),
}
WORDS = ("status", "governs", "not_checked", "message")


class RefusedRow(NamedTuple):
    row: int
    id: str
    column: str
    value: str
    reason: str

    def __str__(self) -> str:
        column = f", column {self.column}" if self.column else ""
        return f"row {self.row}{column}{self.value and f' = {show(self.value)}'}: {self.reason}"


@dataclass
class Findings:
    block: Block
    checked: Checked
    ids: Sequence[str]
    rules: NDArray[np.intp]  # indices into RULE_IDS
    words: dict[str, list[str]]
    refused: list[RefusedRow]

    @property
    def rule_ids(self) -> list[str]:
        return _look_up(RULE_IDS, self.rules)


def result_names(header: Header) -> list[str]:
    return [name for name, (_, needs) in RESULTS.items() if not needs or needs in header.known]


def titled(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def carried_title(title: str, taken: Sequence[str]) -> str:
    """A user's column may not pass for one of ours."""
    name = title.partition("[")[0].strip().lower()
    return f"schedule: {title}" if name in map(str.lower, taken) else title


def as_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        cell = cell.date()
    return str(cell).upper() if isinstance(cell, bool) else str(cell).strip()


def texts(cells: Sequence[Any]) -> list[str]:
    return list(map(str.strip if set(map(type, cells)) == {str} else as_text, cells))


def examine(block: Block, header: Header, default_rules: RuleSet | None) -> Findings:
    def column(symbol: str) -> Sequence[Any]:
        return block.cells[header.known[symbol].index] if symbol in header.known else [""] * block.rows.size

    rules = rule_codes(column("rules"), default_rules, block.faults)
    exposed = exposure(column("exposed"), block.faults) if "exposed" in header.known else True
    checked = check(block.numbers, rules, exposed, block.faults)
    for title in unread_forces(header.others) if "P" not in header.known else ():
        checked.remarks[f'the column "{title}" is not read; an axial force is P'] = ~block.faults.refused
    ids = texts(column("id"))
    if "" in ids:
        ids = [id or f"row {row}" for id, row in zip(ids, block.rows.tolist(), strict=True)]
    words = {
        "status": _look_up(STATUSES, checked.status),
        "governs": _look_up([*CRITERIA, ""], checked.governs),
        "not_checked": _joined(checked.not_checked),
        "message": _joined(checked.remarks),
    }
    refused = []
    for index in np.flatnonzero(block.faults.refused).tolist():
        symbol, reason = block.faults.at(index)
        title, value = symbol, ""
        if symbol in header.known:
            title, value = header.known[symbol].title, as_text(column(symbol)[index])
        refused.append(RefusedRow(int(block.rows[index]), ids[index], title, value, reason))
        words["message"][index] = str(refused[-1])
    return Findings(block, checked, ids, rules, words, refused)


def _look_up(names: Sequence[str], codes: NDArray[np.intp]) -> list[str]:
    found: list[str] = np.array(names, dtype=object)[codes].tolist()
    return found


def _joined(flags: dict[str, NDArray[np.bool_]]) -> list[str]:
    """For each row, the phrases that apply. Each combination is worded once."""
    bits = np.sum([rows.astype(np.intp) << bit for bit, rows in enumerate(flags.values())], axis=0)
    combinations, codes = np.unique(bits, return_inverse=True)
    worded = ["; ".join(text for bit, text in enumerate(flags) if found >> bit & 1) for found in combinations]
    return _look_up(worded, codes)
