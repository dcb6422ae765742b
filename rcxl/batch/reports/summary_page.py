"""The first sheet of a report."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import BarChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, StrRef
from openpyxl.chart.marker import DataPoint
from openpyxl.chart.series import Series
from openpyxl.chart.shapes import GraphicalProperties

from rcxl.batch import check
from rcxl.batch.reading.column_title import Column
from rcxl.batch.reading.schedule import Schedule
from rcxl.batch.summary import CLASSES, Summary
from rcxl.rules import MEANINGS, RULE_SETS
from rcxl.sheets import charts, style
from rcxl.sheets.page import Page
from rcxl.version import __version__

STATUS_COLOURS = {
    check.OK: style.GREEN,
    check.OVERSTRESSED: style.RED,
    check.DESIGNED: style.BLUE,
    check.UNCHECKED: style.GREY,
    check.REFUSED: style.AMBER,
}
_MEANINGS = {
    check.OK: "within every limit that was checked",
    check.OVERSTRESSED: "beyond at least one limit",
    check.DESIGNED: "no steel given, so the least steel was found",
    check.UNCHECKED: "stresses only: no limits given",
    check.REFUSED: "not computed: see the sheet Refused",
}
_RULE_KEYS = (
    "n",
    "n_c",
    "sigma_b",
    "sigma_b_slope",
    "sigma_b_max",
    "sigma_b_column",
    "sigma_e",
    "tau",
    "sigma_z",
)
_ASSUMPTIONS = (
    "Allowable-stress method of the period: plane sections, elastic materials, cracked concrete in tension, "
    "steel counted n times with no concrete deducted. A row's own n and limits come before its rule set's.",
    "The utilisation is the largest ratio of stress to limit among the checks made. A negative M is hogging. "
    "P acts at half the total depth, and M_allow is the moment allowed beside that same P.",
    "Shear is Q/(b0·z) on the concrete alone, with the lever arm of pure bending. "
    "Concrete tension is that of "
    "the uncracked section, without its compression steel. Bond, anchorage and buckling are not checked.",
)
_CELL = style.BODY.but(lines="b", indent=1, shrink=True)
_FIGURE = style.NUMBER.but(lines="b", number_format="#,##0")


def summary_page(summary: Summary, schedule: Schedule, system: dict[str, str]) -> Page:
    page = Page("Summary", (26, 12, 12, 22, 26))
    page.title("Check of a member schedule", "Nachrechnung der Bauteile")
    sheet = f", sheet {schedule.table.sheet}" if schedule.table.sheet else ""
    units = ", ".join(system.values())
    for name, value in (
        ("Schedule", summary.schedule + sheet),
        ("Results in", units),
        ("Program", f"rcxl {__version__}"),
    ):
        page.next_row()
        page.put(1, name, _CELL.but(bold=True))
        page.put(2, value, _CELL, 5)
    for note in summary.notes:
        page.note(note)

    page.heading("Members", "Bauteile")
    for status, count in [*summary.counts.items(), ("all", summary.total)]:
        page.next_row()
        page.put(1, status, _status_style(status))
        page.put(2, count, _FIGURE.but(bold=True))
        page.put(3, _MEANINGS.get(status), _CELL.but(colour=style.GREY), 5)
    if summary.worst:
        page.heading("The most highly used", "Am höchsten ausgenutzt")
        _heads(page, ("id", "row", "utilisation", "governs", "status"))
        for member in summary.worst:
            page.next_row()
            looks = (
                _CELL,
                _FIGURE,
                _FIGURE.but(number_format="0.000", bold=True),
                _CELL,
                _status_style(member.status),
            )
            for column, (entry, look) in enumerate(zip(member, looks, strict=True), start=1):
                page.put(column, entry, look)
    if any(summary.histogram):
        _utilisation_chart(page, summary.histogram)
    if summary.not_checked:
        page.heading("Checks not made", "Nicht geführte Nachweise")
        for text, count in summary.not_checked.most_common():
            page.next_row()
            page.put(1, text, _CELL)
            page.put(2, count, _FIGURE)
    _rules_and_assumptions(page, summary, schedule)
    return page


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
    for rules in (rules for id, rules in RULE_SETS.items() if id in summary.rule_sets):
        page.heading(f"{rules.id}: {rules.title}", "", style.SUBHEADING)
        for key in (key for key in _RULE_KEYS if key in rules):
            value = rules.values[key]
            page.next_row(12.5)
            page.put(1, MEANINGS[key], _CELL.but(size=9), 3)
            page.put(
                4,
                f"strength/{1 / value.number:g}" if value.of_strength else f"{value.number:g}",
                _CELL.but(size=9),
            )
            page.put(5, value.source, _CELL.but(size=8, colour=style.GREY))
    page.start_block()
    page.next_row(5)
    for text in _ASSUMPTIONS:
        page.note(text)
    page.note(f"Columns read: {'; '.join(map(_as_read, schedule.header.known.values()))}.")


def _as_read(column: Column) -> str:
    symbol = f" as {column.symbol}" if column.name != column.symbol else ""
    return column.title + symbol + (f" in {column.unit}" if column.unit not in column.title else "")
