"""A contents list, and a live example of every function, straight from the catalogue."""

import itertools
import math

from rcxl.functions import CATALOGUE, Function
from rcxl.functions.describe import example_result
from rcxl.sheets import style
from rcxl.sheets.page import Formula, Page
from rcxl.sheets.text import text_height

_ABREAST = 6  # arguments in one row
_LABEL = style.SMALL.but(align="right", vertical="bottom", shrink=True)
_NAME = style.BODY.but(bold=True, lines="t", vertical="top")


def pages() -> list[Page]:
    contents, examples = (
        Page("Contents", (33, 58)),
        Page("Examples", (28, *[10.5] * _ABREAST), protected=True),
    )
    contents.title("The RC_ functions", "Verzeichnis der Funktionen")
    contents.note("A name leads to its example. A refused cell shows an error, and RC_WHY gives the reason.")
    examples.title("A live example of each function", "Beispiele")
    examples.note(
        "Change a shaded argument, and the result at its left follows. The examples are in kg and cm."
    )
    for topic, functions in itertools.groupby(CATALOGUE.values(), lambda function: function.topic):
        for page in (contents, examples):
            page.heading(topic, "")
        for index, function in enumerate(functions):
            if index:
                contents.start_block()
                examples.start_block()
            contents.next_row(text_height(function.summary, style.BODY.size, contents.room(2, 2)))
            contents.links[contents.row, 1] = f"Examples!A{examples.row + 1}"
            contents.put(1, function.name, style.LINK.but(vertical="top", size=9))
            contents.put(2, function.summary, style.BODY.but(wrap=True, vertical="top"))
            _example(examples, function)
    return [contents, examples]


def _example(page: Page, function: Function) -> None:
    last = len(page.widths)
    text = f"{function.summary}   {function.equation}   ({function.source})"
    page.next_row(text_height(text, 9, page.room(2, last)))
    page.put(1, function.name, _NAME.but(size=9, shrink=True))
    page.put(2, text, _NAME.but(bold=False, size=9, wrap=True), last)

    names = [f"[{a.name}]" if a.optional else a.name for a in function.arguments]
    if function.variadic:
        names[1:] = [a.name for a in CATALOGUE[str(function.example[0])].arguments]
    values = [*function.example, *[None] * len(names)]
    cells = []
    for start in range(0, len(names), _ABREAST):
        caption = function.result.meaning if start + _ABREAST >= len(names) else ""
        page.next_row(text_height(caption, style.SMALL.size, page.room(1, 1) - 10))
        page.put(1, caption or None, _LABEL.but(indent=1, wrap=True, shrink=False))
        for column, name in enumerate(names[start : start + _ABREAST], start=2):
            page.put(column, name, _LABEL)
        page.next_row(64 if function.variadic else 15)
        its_values = values[start : min(start + _ABREAST, len(names))]
        cells += [page.put(column, value, style.INPUT) for column, value in enumerate(its_values, start=2)]
    look = style.NUMBER.but(bold=True, indent=1, wrap=function.variadic, size=8 if function.variadic else 10)
    if isinstance(result := example_result(function), float):
        digits = min(max(4 - math.floor(math.log10(abs(result))), 0), 7)
        look = look.but(number_format=style.decimals(digits, grouped=True))
    page.put(1, Formula(f"{function.name}({','.join(cells)})"), look)
    page.name(f"example_{function.python_name}", 1, function.result.meaning)
    page.next_row(5)
