"""Folds constants and tables, and drops dead branches. No rule changes a finite result by a bit."""

import functools
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from rcxl.functions.numbers import show
from rcxl.hosts.standalone.graphs.nodes import (
    EMPTY,
    ERROR,
    FALSE,
    NAUGHT,
    ONE,
    TRUE,
    Node,
    constant,
    node,
    rebuilt,
)
from rcxl.hosts.standalone.graphs.tables import axes_of, entry, is_tabulated, tabulate

_MOST_OPERANDS = 30
_EVALUATE: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "neg": np.negative,
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "NOT": operator.not_,
    "shown": show,
    "ABS": np.absolute,
    "SQRT": np.sqrt,
    "POWER": np.power,
    "SIGN": np.sign,
    "MIN": np.minimum,
    "MAX": np.maximum,
}
_DONE: dict[Node, Node] = {}


def simplified(root: Node) -> Node:
    return rebuilt(root, _simplify, _DONE)


def _make(op: str, *args: Node) -> Node:
    return _simplify(node(op, args))


def _simplify(each: Node) -> Node:
    op, args = each.op, each.args
    if (op in _EVALUATE or op in ("IF", "AND", "OR")) and all(map(is_tabulated, args)):
        axes = axes_of(args)
        if not axes and op in _EVALUATE:
            return _evaluated(op, args)
        # A table over two arguments' options would be their product in size.
        if axes and any(len(arg.args) == len(axes) for arg in args):
            return tabulate(axes, lambda choice: _make(op, *(entry(arg, choice) for arg in args)))
    return _RULES[op](*args) or each if op in _RULES else each


@np.errstate(all="ignore")
def _evaluated(op: str, args: tuple[Node, ...]) -> Node:
    result = _EVALUATE[op](*(np.nan if arg is ERROR else arg.value for arg in args))
    return constant(result.item() if isinstance(result, np.generic) else result)


def _sum(a: Node, b: Node) -> Node | None:
    return b if a is NAUGHT else a if b is NAUGHT else None


def _difference(a: Node, b: Node) -> Node | None:
    if a is b and not a.may_fail:
        return NAUGHT
    return a if b is NAUGHT else _make("neg", b) if a is NAUGHT else None


def _product(a: Node, b: Node) -> Node | None:
    for one, other in ((a, b), (b, a)):
        if one is ONE:
            return other
        if one is NAUGHT and not other.may_fail:
            return NAUGHT
        if one.op == "IF" and one.args[1:] == (ONE, NAUGHT) and not other.may_fail:
            return _make("IF", one.args[0], other, NAUGHT)
    return None


def _branch(condition: Node, if_true: Node, if_false: Node) -> Node | None:
    if condition is TRUE or if_true is if_false:
        return if_true
    if condition is FALSE:
        return if_false
    if condition.op == "NOT":
        return _make("IF", condition.args[0], if_false, if_true)
    if if_true.op == "IF" and if_true.args[0] is condition:
        return _make("IF", condition, if_true.args[1], if_false)
    if if_false.op == "IF" and if_false.args[0] is condition:
        return _make("IF", condition, if_true, if_false.args[2])
    return condition if (if_true, if_false) == (TRUE, FALSE) else None


def _junction(op: str, neutral: Node, decisive: Node, *args: Node) -> Node:
    if decisive in args:
        return decisive
    kept = tuple(dict.fromkeys(arg for arg in args if arg is not neutral))
    if len(kept) > _MOST_OPERANDS:
        return node(op, (node(op, kept[:_MOST_OPERANDS]), _make(op, *kept[_MOST_OPERANDS:])))
    return node(op, kept) if len(kept) > 1 else kept[0] if kept else neutral


def _joined(*args: Node) -> Node:
    parts: list[Node] = []
    for part in (part for arg in args for part in (arg.args if arg.op == "&" else [arg])):
        if parts and all(each.op == "constant" and each.kind == "text" for each in (part, parts[-1])):
            parts[-1] = constant(parts[-1].value + part.value)
        elif part is not EMPTY:
            parts.append(part)
    if len(parts) == 1 and parts[0].kind != "text":
        parts.append(EMPTY)
    return node("&", tuple(parts)) if len(parts) > 1 else parts[0] if parts else EMPTY


_RULES: dict[str, Callable[..., Node | None]] = {
    "+": _sum,
    "-": _difference,
    "*": _product,
    "/": lambda a, b: a if b is ONE else None,
    "neg": lambda a: a.args[0] if a.op == "neg" else None,
    "NOT": lambda a: a.args[0] if a.op == "NOT" else None,
    "ABS": lambda a: a if a.op in ("ABS", "SQRT") else None,
    "MIN": lambda a, b: a if a is b else None,
    "MAX": lambda a, b: a if a is b else None,
    "<": lambda a, b: FALSE if a is b else None,
    "<=": lambda a, b: TRUE if a is b and not a.may_fail else None,
    "=": lambda a, b: TRUE if a is b and not a.may_fail else None,
    "IF": _branch,
    "IFERROR": lambda a, b: b if a is ERROR else a if a.op == "constant" else None,
    "AND": functools.partial(_junction, "AND", TRUE, FALSE),
    "OR": functools.partial(_junction, "OR", FALSE, TRUE),
    "&": _joined,
}
