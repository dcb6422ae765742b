"""Runs a function's body on stand-ins for arrays, which record what is done to them."""

import functools
import math
import re
import string
import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcxl.functions import Function
from rcxl.hosts.standalone.graphs.nodes import FALSE, TRUE, Node, Uncompilable, apply, constant, node
from rcxl.hosts.standalone.graphs.tables import axes_of, entry, tabulate


class Condition(NamedTuple):
    origin: tuple[str, int, str]  # the file and line that state it, and the argument that it blames
    holds: Node
    reason: Node


class Trace(NamedTuple):
    conditions: tuple[Condition, ...]
    result: Node | None  # None where the call is refused whatever its numbers


def trace(function: Function, values: Sequence[Any]) -> Trace:
    conditions = []

    def need(holds: Any, argument: str, reason: str, /, **shown: Any) -> None:
        caller, held = sys._getframe(1), _truth(as_node(holds))
        if held is not TRUE:
            origin = caller.f_code.co_filename, caller.f_lineno, argument
            conditions.append(Condition(origin, held, _reason(reason, shown)))
        if held is FALSE:
            raise _Refused

    try:
        with np.errstate(all="ignore"):
            result = as_node(function.body(need, *values))
    except _Refused:
        return Trace(tuple(conditions), None)
    return Trace(tuple(conditions), result if result.kind == "text" else _number(result))


class _Refused(Exception):
    pass


# numpy code that gets round the stand-in finds this inside it, and fails instead of computing with it.
_NO_VALUE = object()
# In an f-string a table leaves a mark, which becomes a node again when the text is used.
_MARKED: list[Node] = []
_MARK = re.compile("\ue000(\\d+)\ue001")


class Traced(np.ndarray[Any, Any]):
    node: Node

    def __new__(cls, value: Node) -> "Traced":
        traced = super().__new__(cls, (), dtype=object)
        traced[()], traced.node = _NO_VALUE, value
        return traced

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> "Traced":
        if method != "__call__" or options.keys() - {"out"}:
            raise Uncompilable(f"it uses numpy's {ufunc.__name__} in a way that has no formula")
        return Traced(_operation(ufunc.__name__, tuple(map(as_node, inputs))))

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function.__name__ not in _FUNCTIONS:
            raise Uncompilable(f"numpy's {function.__name__} has no formula")
        return Traced(_FUNCTIONS[function.__name__](*args, **options))

    def __eq__(self, other: object) -> Any:
        return Traced(_operation("equal", (self.node, as_node(other))))

    def __ne__(self, other: object) -> Any:
        return Traced(_operation("not_equal", (self.node, as_node(other))))

    def __pow__(self, other: Any, _: None = None) -> Any:
        return Traced(_operation("power", (self.node, as_node(other))))

    # A short cut for the case that no element, or every one, needs some work is never taken.
    def any(self, *_: Any, **__: Any) -> Any:
        return True

    def all(self, *_: Any, **__: Any) -> Any:
        return False

    def _has_no_value(self) -> Any:
        raise Uncompilable("it takes a Python value from an argument; use where, minimum and maximum")

    __bool__ = __float__ = __int__ = __index__ = __iter__ = _has_no_value

    def __format__(self, spec: str) -> str:
        table = self.node
        if table.op != "table":
            raise Uncompilable("it writes an argument into a text; pass it to `need` by name")
        _MARKED.append(tabulate(axes_of([table]), lambda at: constant(format(entry(table, at).value, spec))))
        return f"\ue000{len(_MARKED) - 1}\ue001"

    def __str__(self) -> str:
        return format(self)


def as_node(value: Any) -> Node:
    if isinstance(value, Traced):
        return value.node
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, str):
        pieces = _MARK.split(value)
        parts = [_MARKED[int(piece)] if index % 2 else piece for index, piece in enumerate(pieces)]
        return apply("&", *parts) if len(parts) > 1 else constant(value)
    if isinstance(value, bool | int | float):
        return constant(value)
    raise Uncompilable(f"it computes with a {type(value).__name__}, which no cell can hold")


def _reason(reason: str, shown: dict[str, Any]) -> Node:
    if not shown:
        return as_node(reason)
    parts = []
    for words, name, _, _ in string.Formatter().parse(reason):
        parts += [as_node(words), *([apply("shown", _number(as_node(shown[name])))] if name else [])]
    return apply("&", *parts)


def _number(value: Node) -> Node:
    # Calc would give a product of truth values their format, and then take it for one.
    return apply("IF", value, 1, 0) if value.kind == "truth" else value


def _truth(value: Node) -> Node:
    return value if value.kind == "truth" else apply("NOT", apply("=", value, 0))


def _power(base: Node, exponent: Node) -> Node:
    if exponent.op == "constant" and exponent.value in (1, 2, 3, 4):
        return functools.reduce(functools.partial(apply, "*"), [base] * int(exponent.value))
    return apply("POWER", base, exponent)


def _is_finite(value: Node) -> Node:
    return apply("<", apply("ABS", value), math.inf)


def _ignoring_errors(op: str, a: Node, b: Node) -> Node:
    return apply(op, apply("IFERROR", a, b), apply("IFERROR", b, a))


_SAME = {
    "add": "+",
    "subtract": "-",
    "multiply": "*",
    "divide": "/",
    "negative": "neg",
    "remainder": "MOD",
    "less": "<",
    "less_equal": "<=",
    "equal": "=",
    "minimum": "MIN",
    "maximum": "MAX",
    "floor": "INT",
    "absolute": "ABS",
    "fabs": "ABS",
    "sqrt": "SQRT",
    "sign": "SIGN",
    "exp": "EXP",
    "log": "LN",
    "log10": "LOG10",
    "sin": "SIN",
    "cos": "COS",
    "tan": "TAN",
    "arcsin": "ASIN",
    "arccos": "ACOS",
    "arctan": "ATAN",
    "radians": "RADIANS",
    "deg2rad": "RADIANS",
    "degrees": "DEGREES",
    "isnan": "ISERROR",
}
_COMPOSED: dict[str, Callable[..., Node]] = {
    "positive": lambda a: a,
    "greater": lambda a, b: apply("<", b, a),
    "greater_equal": lambda a, b: apply("<=", b, a),
    "not_equal": lambda a, b: apply("NOT", apply("=", a, b)),
    "power": _power,
    "square": lambda a: apply("*", a, a),
    "reciprocal": lambda a: apply("/", 1, a),
    "cbrt": lambda a: apply("*", apply("SIGN", a), apply("POWER", apply("ABS", a), 1 / 3)),
    "hypot": lambda a, b: apply("SQRT", apply("+", apply("*", a, a), apply("*", b, b))),
    "arctan2": lambda y, x: apply("ATAN2", x, y),
    "ceil": lambda a: apply("neg", apply("INT", apply("neg", a))),
    "floor_divide": lambda a, b: apply("INT", apply("/", a, b)),
    "copysign": lambda a, b: apply("*", apply("ABS", a), apply("IF", apply("<", b, 0), -1, 1)),
    "fmin": functools.partial(_ignoring_errors, "MIN"),
    "fmax": functools.partial(_ignoring_errors, "MAX"),
    "isfinite": _is_finite,
    "isinf": lambda a: apply("<=", math.inf, apply("ABS", a)),
}
_LOGICAL = {
    **dict.fromkeys(["logical_and", "bitwise_and"], "AND"),
    **dict.fromkeys(["logical_or", "bitwise_or"], "OR"),
    **dict.fromkeys(["logical_not", "invert"], "NOT"),
}


@functools.cache
def _operation(name: str, args: tuple[Node, ...]) -> Node:
    if name in _LOGICAL:
        return node(_LOGICAL[name], tuple(map(_truth, args)))
    if name in ("logical_xor", "bitwise_xor"):
        return _operation("not_equal", tuple(map(_truth, args)))
    if name == "add" and args[0].kind == "text":
        return node("&", args)
    if name in _SAME:
        return node(_SAME[name], tuple(map(_number, args)))
    if name in _COMPOSED:
        return _COMPOSED[name](*map(_number, args))
    raise Uncompilable(f"numpy's {name} has no formula")


def _where(condition: Any, if_true: Any, if_false: Any) -> Node:
    return _either(as_node(condition), as_node(if_true), as_node(if_false))


def _either(condition: Node, *branches: Node) -> Node:
    if branches[0].kind != branches[1].kind:
        branches = tuple(map(_number, branches))
    return apply("IF", _truth(condition), *branches)


def _select(conditions: Sequence[Any], choices: Sequence[Any], default: Any = 0) -> Node:
    result = as_node(default)
    for condition, choice in zip(conditions[::-1], choices[::-1], strict=True):
        result = _either(as_node(condition), as_node(choice), result)
    return result


def _formatted(pattern: str, value: Any) -> Node:
    before, found, after = str(pattern).partition("%g")
    if not found:
        raise Uncompilable(f"the format {pattern} has no formula; use %g")
    return apply("&", before, apply("shown", as_node(value)), after)


_FUNCTIONS: dict[str, Callable[..., Node]] = {
    "where": _where,
    "select": _select,
    "clip": lambda a, low, high: apply("MIN", apply("MAX", as_node(a), as_node(low)), as_node(high)),
    "mod": _formatted,
    "zeros_like": lambda _: constant(0),
    "ones_like": lambda _: constant(1),
    "full_like": lambda _, value: as_node(value),
}
