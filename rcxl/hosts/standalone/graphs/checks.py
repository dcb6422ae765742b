"""What formulas ask of an argument's cell. Each fault is a text, empty if all is well.

The words are those of the add-in, which is asked what it says to such a value.
"""

from typing import Any

from rcxl.errors import Refusal
from rcxl.functions import Argument, cells, scalar
from rcxl.functions.faults import out_of_range
from rcxl.functions.numbers import show
from rcxl.functions.symbols import LARGEST, SMALLEST
from rcxl.hosts.standalone.graphs.nodes import EMPTY, Node, apply, constant
from rcxl.hosts.standalone.graphs.texts import HOW_TO_WRITE_BARS, is_free_text, trimmed

_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_NUMBER_AS_TEXT = "this number is stored as text; format the cell as a number and type it again"
_LONGEST_QUOTE = 40


def is_valid_number(argument: Argument, cell: Node) -> Node:
    # In Calc a truth value is a number too.
    is_number = apply("ISNUMBER", cell), apply("NOT", apply("ISLOGICAL", cell))
    if argument.optional:
        return apply("IF", apply("AND", *is_number), _in_range(argument, cell), _is_blank(cell))
    return apply("AND", *is_number, _in_range(argument, cell))


def _in_range(argument: Argument, number: Node) -> Node:
    low, high, _ = argument.valid
    if low == -high:
        return apply("<=", apply("ABS", number), high)
    inside = apply("AND", apply("<=", low, number), apply("<=", number, high))
    return apply("OR", apply("=", number, 0), inside) if argument.optional and low > 0 else inside


def _is_blank(cell: Node) -> Node:
    return apply("=", trimmed(cell), "")


def quoted(cell: Node) -> Node:
    text = trimmed(cell)
    cut = apply("&", apply("LEFT", text, _LONGEST_QUOTE - 1), "…")
    shown = apply("&", '"', apply("IF", apply("<=", apply("LEN", text), _LONGEST_QUOTE), text, cut), '"')
    return apply("IF", _is_blank(cell), "0", shown)


def wrong_kind(argument: Argument, cell: Node) -> Node:
    fault = EMPTY
    if not argument.read:
        is_bars = apply("ISNUMBER", apply("FIND", "Ø", cell))
        words = apply("IF", is_bars, _said_of(argument, "6 Ø 30"), _said_of(argument, "?"))
        words = apply("IF", apply("ISNUMBER", apply("VALUE", cell)), _NUMBER_AS_TEXT, words)
        is_text = apply("AND", apply("ISTEXT", cell), apply("NOT", _is_blank(cell)))
        fault = apply("IF", is_text, _blame(argument, quoted(cell), words), "")
    truth = _blame(argument, apply("IF", cell, show(True), show(False)), _said_of(argument, True))
    before, _, after = _refusal(argument, _ERRORS[0]).partition(_ERRORS[0])
    code = apply("IFERROR", apply("CHOOSE", apply("ERROR.TYPE", cell), *_ERRORS), "value")
    fault = apply("IF", apply("ISLOGICAL", cell), truth, fault)
    return apply("IF", apply("ISERROR", cell), apply("&", before, code, after), fault)


def wrong_number(argument: Argument, cell: Node) -> Node:
    valid = argument.valid
    is_extreme = apply("<", LARGEST, apply("ABS", cell))
    if valid.low == SMALLEST:
        is_extreme = apply("OR", is_extreme, apply("AND", apply("<", 0, cell), apply("<", cell, SMALLEST)))
    words = apply("IF", is_extreme, out_of_range(2 * LARGEST, valid), out_of_range(0, valid))
    fault = apply("IF", _in_range(argument, cell), "", _blame(argument, apply("shown", cell), words))
    return apply("IF", apply("ISNUMBER", cell), fault, _if_blank(argument))


def wrong_text(argument: Argument, cell: Node, is_valid: Node) -> Node:
    words = constant(HOW_TO_WRITE_BARS) if is_free_text(argument) else _said_of(argument, "?")
    number = _blame(argument, apply("shown", cell), _said_of(argument, 1.0))
    fault = apply("IF", apply("ISNUMBER", cell), number, _blame(argument, quoted(cell), words))
    return apply("IF", is_valid, "", apply("IF", _is_blank(cell), _if_blank(argument), fault))


def _if_blank(argument: Argument) -> str:
    return "" if argument.optional else str(scalar.missing(argument))


def _blame(argument: Argument, value: Node, words: Node) -> Node:
    return apply("&", f"{argument.name} = ", value, ": ", words)


def _said_of(argument: Argument, value: Any) -> Node:
    return constant(_refusal(argument, value).removeprefix(str(scalar.refusal(argument, value, ""))))


def _refusal(argument: Argument, value: Any) -> str:
    try:
        scalar.read_text(argument, cells.read_cell(argument, value))
    except Refusal as reason:
        return str(reason)
    raise AssertionError(f"{argument.name} accepts {value}")
