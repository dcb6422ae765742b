"""A contents list, and a live example of every function, straight from the catalogue."""

import itertools
import math

from rcxl.functions import CATALOGUE, Function
from rcxl.functions.describe import example_result
from rcxl.sheets import style
from rcxl.sheets.page import Formula, Page, lines_needed

_ARGUMENT_COLUMNS = max(len(function.arguments) for function in CATALOGUE.values())
_NAME = style.BODY.but(bold=True, lines="t", vertical="top")


def pages() -> list[Page]:
    contents, examples = Page("Contents", (27, 100)), Page("Examples", (27, *[10] * _ARGUMENT_COLUMNS))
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
            contents.next_row(13.0 * lines_needed(function.summary, 115) + 1)
            contents.links[contents.row, 1] = f"Examples!A{examples.row + 1}"
            contents.put(1, function.name, style.LINK.but(vertical="top", size=9))
            contents.put(2, function.summary, style.BODY.but(wrap=True, vertical="top"))
            _example(examples, function)
    return [contents, examples]


def _example(page: Page, function: Function) -> None:
    last = len(page.widths)
    text = f"{function.summary}   {function.equation}   ({function.source})"
    page.next_row(12.0 * lines_needed(text, 150) + 3)
    page.put(1, function.name, _NAME.but(size=9))
    page.put(2, text, _NAME.but(bold=False, size=9, wrap=True), last)

    names = [f"[{a.name}]" if a.optional else a.name for a in function.arguments]
    if function.variadic:
        names[1:] = [a.name for a in CATALOGUE[str(function.example[0])].arguments]
    page.next_row(11)
    page.put(1, function.result.meaning, style.SMALL.but(align="right", indent=1, shrink=True))
    for column, name in enumerate(names, start=2):
        page.put(column, name, style.SMALL.but(align="right", shrink=True))

    page.next_row(64 if function.variadic else 15)
    values = itertools.islice(itertools.chain(function.example, itertools.repeat(None)), len(names))
    cells = [page.put(column, value, style.INPUT) for column, value in enumerate(values, start=2)]
    look = style.NUMBER.but(bold=True, indent=1, wrap=function.variadic, size=8 if function.variadic else 10)
    if isinstance(result := example_result(function), float):
        digits = min(max(4 - math.floor(math.log10(abs(result))), 0), 7)
        look = look.but(number_format=style.decimals(digits, grouped=True))
    page.put(1, Formula(f"{function.name}({','.join(cells)})"), look)
    page.name(f"example_{function.python_name}", 1, function.result.meaning)
    page.next_row(5)
