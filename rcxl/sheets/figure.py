"""The section, its neutral axis and its stresses, drawn to scale by a chart that follows the inputs."""

from collections.abc import Callable
from typing import Any

from openpyxl.chart.data_source import StrRef
from openpyxl.chart.layout import Layout, ManualLayout

from rcxl.sheets import charts, style
from rcxl.sheets.expression import Expression
from rcxl.sheets.page import Formula, Page, points
from rcxl.sheets.spec import Figure
from rcxl.xlsx.addresses import address

_ROWS, _ROW_HEIGHT = 12, 14.0
# The drawing is one unit tall. The section is centred on _MIDDLE, and the stresses start from _BASE.
_LOW, _HIGH = -1.2, 0.2
_MIDDLE, _SECTION_WIDTH, _BASE, _STRESS_WIDTH = 1.6, 2.4, 4.1, 0.6
_PLOT_TOP, _OUTSIDE = 0.13, -2.2


class _Drawing:
    """Puts coordinates in the hidden columns from `column` on, and makes series of them."""

    def __init__(self, page: Page, column: int, row: int) -> None:
        self.page, self.column, self.row = page, column, row
        self.series: list[Any] = []
        self.known = "TRUE"  # whether the figures behind the next lines are numbers

    def rest_needs(self, *cells: str) -> None:
        """A chart draws an error as if it were some number, so such a line is put outside the picture."""
        self.known = self.cell(f"AND({self.known},COUNT({','.join(cells)})={len(cells)})")

    def cell(self, formula: str) -> str:
        self.row += 1
        self.page.cells[self.row, self.column] = Formula(formula), style.BODY
        return address(self.row, self.column)

    def line(self, corners: list[tuple[str, str]], colour: str, width: float, *, dashed: bool = False) -> Any:
        first = self.row + 1
        for x, y in corners:
            self.cell(f"IF({self.known},{x},0)")
            self.page.cells[self.row, self.column + 1] = (
                Formula(f"IF({self.known},{y},{_OUTSIDE})"),
                style.BODY,
            )
        x_values, y_values = (charts.numbers(self.page, self.column + i, first, self.row) for i in (0, 1))
        self.series.append(charts.curve(x_values, y_values, colour, width, dashed=dashed))
        return self.series[-1]

    def text(self, corner: tuple[str, str], formula: str, side: str, colour: str) -> None:
        series = self.line([corner], colour, 0)
        self.cell(f'IF({self.known},IFERROR({formula},""),"")')
        charts.label(
            series, StrRef(charts.column_range(self.page, self.column, self.row, self.row)), 0, side, colour
        )


def draw_figure(page: Page, figure: Figure, reference: Callable[[str], str], column: int) -> None:
    used = max((row for row, its_column in page.cells if its_column == column), default=0)
    drawing = _Drawing(page, column, used)

    def value(text: str) -> str:
        expression = Expression(text)
        names, formula = list(map(reference, expression.variables)), expression.formula(reference)
        if "RC_" in text:  # a visible step has refused already, and says why
            formula = f"IF(COUNT({','.join(names)})={len(names)},{formula},NA())"
        return drawing.cell(formula)

    b, h, d0 = value(figure.b), value(figure.h), value(figure.d0)
    b0, d = (value(figure.b0), value(figure.d)) if figure.b0 else (b, "0")
    near = value(figure.near or figure.sigma_b)
    far = value(figure.far or f"{figure.sigma_b} * (1 - ({figure.d0}) / {figure.x})")
    scale = drawing.cell(f"MIN(1/{d0},{_SECTION_WIDTH}/{b})")

    upper_steel = [value(figure.a_c)] if figure.a_c else []
    drawing.rest_needs(b, h, d0, b0, scale, *upper_steel)

    def y(depth: str) -> str:
        return f"-0.5{'-' if figure.hogging else '+'}({d0}/2-({depth}))*{scale}"

    def x(offset: str) -> str:
        return f"{_MIDDLE}+({offset})*{scale}"

    back, under, foot = (d0, f"{d0}-{d}", "0") if figure.flange_far else ("0", d, d0)
    right = [(f"{b}/2", back), (f"{b}/2", under), (f"{b0}/2", under), (f"{b0}/2", foot)]
    outline = [*right, *((f"-{offset}", depth) for offset, depth in reversed(right)), right[0]]
    drawing.line([(x(offset), y(depth)) for offset, depth in outline], style.INK, 1.25)
    for depth in [h, *upper_steel]:
        drawing.line([(x(f"{share}*{b0}"), y(depth)) for share in (-0.35, 0.35)], style.RED, 2.5)
    drawing.text(
        (x("0"), y(back)),
        f'ROUND({b},1)&" cm"',
        "t" if figure.hogging == figure.flange_far else "b",
        style.GREY,
    )

    drawing.rest_needs(near, far)
    zero = drawing.cell(f"IF({near}={far},0,MAX(0,MIN({d0},{d0}*{near}/({near}-{far}))))")
    axis = drawing.cell(f"IF({near}*{far}<0,{y(zero)},{_OUTSIDE})")
    drawing.line(
        [(f"{x(f'-{b}/2')}-0.1", axis), (f"{_BASE + _STRESS_WIDTH}", axis)], style.GREY, 0.75, dashed=True
    )
    drawing.text(
        (f"{_BASE + _STRESS_WIDTH}", axis),
        f'IF({near}*{far}<0,"x = "&ROUND({zero},1)&" cm","")',
        "r",
        style.GREY,
    )

    unit = drawing.cell(f"{_STRESS_WIDTH}/MAX(ABS({near}),ABS({far}),1E-9)")

    def strain(depth: str) -> str:
        return f"{near}+({far}-{near})*{depth}/{d0}"

    def across(stress: str) -> str:
        return f"{_BASE}+({stress})*{unit}"

    at_near = f"MAX({near},0)"
    at_far = f"-{value(figure.sigma_z)}" if figure.sigma_z else f"MAX({far},0)"
    drawing.line([(across(near), y("0")), (across(far), y(d0))], style.RULE, 0.75, dashed=True)
    drawing.line([(across("0"), y("0")), (across("0"), y(d0))], style.INK, 0.75)
    block = [("0", "0"), (at_near, "0"), (f"MAX({strain(zero)},0)", zero), (at_far, d0), ("0", d0)]
    drawing.line([(across(stress), y(depth)) for stress, depth in block], style.BLUE, 1.5)

    def stress_text(symbol: str, name: str, digits: int) -> str:
        return f'"{symbol} = "&ROUND({value(name)},{digits})'

    peak = (across(f"MAX({near},{far},0)"), y(f"IF({far}>{near},{d0},0)"))
    drawing.text(peak, stress_text("σb", figure.sigma_b, 1), "r", style.BLUE)
    if figure.sigma_e:
        drawing.text((x(f"-{b0}/2"), y(h)), f'"h = "&ROUND({h},1)&" cm"', "l", style.GREY)
        drawing.line([(across("0"), y(h)), (across(strain(h)), y(h))], style.RED, 2.25)
        drawing.text(
            (across(f"MIN({strain(h)},0)"), y(h)), stress_text("σe", figure.sigma_e, 0), "l", style.RED
        )
    if figure.sigma_z:
        drawing.text((across("0"), y(d0)), stress_text("σz", figure.sigma_z, 1), "r", style.BLUE)
    _place(page, drawing.series)


def _place(page: Page, series: list[Any]) -> None:
    page.start_block()
    page.next_row(4)
    rows = [page.next_row(_ROW_HEIGHT) for _ in range(_ROWS)]
    # The hidden axes get the proportions of the plot, so that a unit is as long across as it is down.
    width = (_HIGH - _LOW) * points(sum(page.widths)) / (_ROWS * _ROW_HEIGHT * (1 - _PLOT_TOP))
    heading = "Section and stresses in kg/cm², steel drawn as σe/n / Querschnitt und Spannungen"
    chart = charts.scatter(
        "", charts.Axis("", 0, round(width, 2), 1), charts.Axis("", _LOW, _HIGH, 1), series
    )
    chart.title = charts.title(heading, 9)
    plot = ManualLayout(
        layoutTarget="inner", xMode="edge", yMode="edge", x=0, y=_PLOT_TOP, w=1, h=1 - _PLOT_TOP
    )
    chart.layout = Layout(plot)
    charts.place(page, chart, (rows[0], rows[-1]), (1, len(page.widths)))
