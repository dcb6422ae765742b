"""The first sheet of a report."""

import math
from collections.abc import Sequence
from typing import Any

from openpyxl.chart import BarChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, StrRef
from openpyxl.chart.marker import DataPoint
from openpyxl.chart.series import Series
from openpyxl.chart.shapes import GraphicalProperties

from rcxl.batch.reading.column_title import Column
from rcxl.batch.reading.schedule import Schedule
from rcxl.batch.summary import CLASSES, Summary, rounded_down
from rcxl.members import verdict
from rcxl.members.check import FULLY_USED
from rcxl.rules import MEANINGS
from rcxl.rules.keys import OUTSIDE_THE_VERDICT
from rcxl.sheets import charts, style
from rcxl.sheets.page import Page
from rcxl.sheets.text import line_count
from rcxl.version import __version__

STATUS_COLOURS = {
    verdict.OK: style.GREEN,
    verdict.OVERSTRESSED: style.RED,
    verdict.INCOMPLETE: style.AMBER,
    verdict.DESIGNED: style.BLUE,
    verdict.UNCHECKED: style.GREY,
    verdict.REFUSED: style.VIOLET,
}
_MEANINGS = {
    verdict.OK: "every check that it owes was made, and holds",
    verdict.OVERSTRESSED: "a check fails, whatever its row leaves unsaid",
    verdict.INCOMPLETE: "a check lacks a limit or an input: see its message",
    verdict.DESIGNED: "no steel given, so the least steel was found",
    verdict.UNCHECKED: "stresses only: no limits given",
    verdict.REFUSED: "not computed: see the sheet Refused",
}
_ASSUMPTIONS = (
    "Allowable-stress method of the period: plane sections, elastic materials, cracked concrete in tension, "
    "steel counted n times with no concrete deducted. A row's own n and limits come before its rule set's.",
    "The utilisation is the largest ratio of stress to limit among the checks made, under the harshest "
    "reading of what a row leaves unsaid. A negative M is hogging. P acts at half the total depth, and "
    "M_allow is the moment allowed beside that same P. The rating is the factor on the live load.",
    "Shear and bond take the lever arm of pure bending, and concrete tension the uncracked section. A "
    "T-beam is symmetric, or held against turning by its slab. Anchorage, ties, torsion and deflection "
    "are not checked.",
)
_CELL = style.BODY.but(lines="b", indent=1)
_FIGURE = style.NUMBER.but(lines="b", number_format="#,##0")
_RATIO = _FIGURE.but(number_format="0.000", bold=True)
_LAST = 5


def summary_page(summary: Summary, schedule: Schedule, system: dict[str, str]) -> Page:
    page = Page("Summary", (22, 9, 12, 18, 30))
    page.title("Check of a member schedule", "Nachrechnung der Bauteile")
    sheet = f", sheet {schedule.table.sheet}" if schedule.table.sheet else ""
    units = ", ".join(unit for dimension, unit in system.items() if dimension != "line load")
    for name, value in (
        ("Schedule", summary.schedule + sheet),
        ("Results in", units),
        ("Program", f"rcxl {__version__}"),
    ):
        _row(page, (name, _CELL.but(bold=True)), (value, _CELL, _LAST))
    for note in summary.notes:
        page.note(note)

    if summary.least_rated:
        page.heading("The least rating", "Kleinste zulässige Nutzlast")
        _heads(
            page,
            ("id", "row", "rating", "limited by", summary.live_unit and f"live load, {summary.live_unit}"),
        )
        for id, row, rating, governs, live in summary.least_rated:
            allowed = None if math.isnan(live) else rounded_down(live)
            look = _RATIO.but(colour=style.RED) if rating < 1 / FULLY_USED else _RATIO
            _row(page, (id, _CELL), (row, _FIGURE), (rating, look), (governs, _CELL), (allowed, _CELL))
    page.heading("Members", "Bauteile")
    in_rows = f"in {summary.rows:,} rows, each member by its worst" if summary.rows > summary.total else None
    for status, count in [*summary.counts.items(), ("all", summary.total)]:
        meaning = _MEANINGS.get(status, in_rows), _CELL.but(colour=style.GREY), _LAST
        _row(page, (status, _status_style(status)), (count, _FIGURE.but(bold=True)), meaning)
    if summary.worst:
        page.heading("The most highly used", "Am höchsten ausgenutzt")
        _heads(page, ("id", "row", "utilisation", "governs", "status"))
        for member in summary.worst:
            _row(
                page, *zip(member, (_CELL, _FIGURE, _RATIO, _CELL, _status_style(member.status)), strict=True)
            )
    if summary.needs:
        page.heading("What would settle the incomplete rows", "Fehlende Angaben")
        _heads(page, ("column", "rows"))
        for column, count in summary.needs.most_common():
            _row(page, (column, _CELL), (count, _FIGURE), (None, _CELL, _LAST))
    if gaps := list(summary.gaps()):
        page.heading("Checks not made", "Nicht geführte Nachweise")
        for count, text in gaps:
            _row(page, (f"{count:,} of {summary.total:,} members", _CELL), (text, _CELL, _LAST))
    if any(summary.histogram):
        _utilisation_chart(page, summary.histogram)
    _rules_and_assumptions(page, summary, schedule)
    return page


def _row(page: Page, *cells: tuple[Any, style.Style] | tuple[Any, style.Style, int]) -> None:
    """Each cell is a value, its look, and perhaps the column that it reaches to. Long texts wrap."""
    page.next_row()
    first, lines = 1, 1
    for value, look, *through in cells:
        last = through[0] if through else first
        if isinstance(value, str):
            lines = max(lines, line_count(value, look.size, page.room(first, last) - 10))
        page.put(first, value, look.but(wrap=isinstance(value, str)), last)
        first = last + 1
    page.heights[page.row] += 12.0 * (min(lines, 25) - 1)


def _status_style(status: str) -> style.Style:
    colour = STATUS_COLOURS.get(status)
    return _CELL.but(colour=colour, fill=style.TINTS[colour]) if colour else _CELL.but(bold=True)


def _heads(page: Page, heads: Sequence[str]) -> None:
    page.next_row()
    for column, head in enumerate(heads, start=1):
        page.put(column, head, (_FIGURE if column in (2, 3) else _CELL).but(italic=True, size=9))


def _utilisation_chart(page: Page, counts: list[int]) -> None:
    page.heading("Utilisation", "Ausnutzung")
    top = page.next_row(6)
    _heads(page, ("utilisation", "members"))
    first = page.row + 1
    for label, count in zip([*(f"≤ {end:g}" for end in CLASSES), f"> {CLASSES[-1]:g}"], counts, strict=True):
        page.next_row(17)
        page.put(1, label, _CELL)
        page.put(2, count, _FIGURE)
    bars: Any = Series(
        cat=AxDataSource(strRef=StrRef(charts.column_range(page, 1, first, page.row))),
        val=NumDataSource(numRef=charts.numbers(page, 2, first, page.row)),
        spPr=GraphicalProperties(solidFill=style.GREEN),
    )
    beyond = range(CLASSES.index(1.0) + 1, len(counts))
    bars.dPt = [DataPoint(idx=index, spPr=GraphicalProperties(solidFill=style.RED)) for index in beyond]
    chart: Any = BarChart(gapWidth=40, varyColors=False)
    chart.series.append(bars)
    charts.dress_axis(chart.x_axis, "utilisation", "b")
    charts.dress_axis(chart.y_axis, "members", "l")
    chart.y_axis.majorUnit = 1 if max(counts) < 8 else None
    charts.place(page, chart, (top, page.next_row(14)), (3, 5))


def _rules_and_assumptions(page: Page, summary: Summary, schedule: Schedule) -> None:
    page.heading("Rules and assumptions", "Vorschriften und Annahmen")
    for text in _ASSUMPTIONS:
        page.note(text)
    page.note(f"Columns read: {'; '.join(map(_as_read, schedule.header.known.values()))}.")
    for rules in summary.rules_used.values():
        page.heading(f"{rules.id}: {rules.title}", "", style.SUBHEADING)
        if rules.note:
            page.note(rules.note)
        for key, value in rules.values.items():
            if key not in OUTSIDE_THE_VERDICT or value.own_file:
                page.start_block()
                source = _CELL.but(size=9, colour=style.BLUE if value.own_file else style.GREY)
                _row(
                    page,
                    (MEANINGS[key], _CELL.but(size=9), 3),
                    (value.shown, _CELL.but(size=9), 4),
                    (value.credit, source),
                )


def _as_read(column: Column) -> str:
    symbol = f" as {column.symbol}" if column.name != column.symbol else ""
    return column.title + symbol + (f" in {column.unit}" if column.unit not in column.title else "")
