"""The graph of a whole call: its arguments' checks, the function's conditions, and the result or reason."""

import enum
import functools
import itertools
import math
from collections.abc import Sequence
from typing import Any, TypeAlias

from rcxl.errors import Refusal
from rcxl.functions import CATALOGUE, Argument, Function, cells, scalar
from rcxl.functions.declaration import OMITTED
from rcxl.functions.faults import NO_RESULT
from rcxl.functions.numbers import show
from rcxl.hosts.standalone.graphs import checks, texts
from rcxl.hosts.standalone.graphs.lookups import looked_up, position_in
from rcxl.hosts.standalone.graphs.merging import merged
from rcxl.hosts.standalone.graphs.nodes import (
    EMPTY,
    ERROR,
    FALSE,
    TRUE,
    Node,
    Uncompilable,
    apply,
    constant,
    node,
    walk,
)
from rcxl.hosts.standalone.graphs.simplifying import simplified
from rcxl.hosts.standalone.graphs.tracing import Trace, Traced, trace

# Formulas write a large number for infinity. No result of valid arguments comes near this.
_UNBOUNDED = 1e100
_MOST_TRACES = 20_000


class Input(enum.Enum):
    CELL = "anything that a cell can hold"
    NUMBER = "a number in the argument's range"


# What is known of an argument when it is compiled: None if it is omitted, or its text.
Given: TypeAlias = Input | str | None


def input_node(argument: Argument) -> Node:
    return node("input", (), argument.name)


@functools.cache
def result_graph(function_name: str, givens: tuple[Given, ...]) -> Node:
    call = _call(function_name, givens)
    if call.traced.result is None:
        return ERROR
    conditions = (condition.holds for condition in call.traced.conditions)
    holds = apply("AND", *call.valid, *conditions, call.is_bounded)
    return simplified(apply("IFERROR", apply("IF", holds, call.traced.result, ERROR), ERROR))


@functools.cache
def reason_graph(function_name: str, givens: tuple[Given, ...]) -> Node:
    call = _call(function_name, givens)
    reason = EMPTY
    if call.traced.result:
        reason = apply(
            "IF", apply("ISERROR", apply("IF", call.is_bounded, call.traced.result, ERROR)), NO_RESULT, ""
        )
    for condition in reversed(call.traced.conditions):
        name = condition.origin[-1]
        blame: list[Node | str] = [f"{name} = ", call.shown[name], ": "] if name in call.shown else []
        reason = apply("IF", condition.holds, reason, apply("&", *blame, condition.reason))
    reason = apply("IFERROR", reason, NO_RESULT)
    for fault in reversed(call.wrong_kinds + call.wrong_values):
        reason = apply("IF", apply("=", fault, ""), reason, fault)
    return simplified(reason)


@functools.cache
def _call(function_name: str, givens: tuple[Given, ...]) -> "_Call":
    return _Call(CATALOGUE[function_name], givens)


class _Call:
    """As `cells.call` does, it looks at the kind of every argument before it looks at any value."""

    def __init__(self, function: Function, givens: tuple[Given, ...]) -> None:
        self.valid: list[Node] = []
        self.wrong_kinds: list[Node] = []
        self.wrong_values: list[Node] = []
        self.shown: dict[str, Node] = {}
        values = list(itertools.starmap(self._take, zip(function.arguments, givens, strict=True)))
        self.traced = Trace((), None) if FALSE in self.valid else _traced(function, values)
        self.is_bounded = _is_bounded(self.traced.result)

    def _take(self, argument: Argument, given: Given) -> Any:
        if not isinstance(given, Input):
            return self._take_constant(argument, given)
        cell = input_node(argument)
        value: Any
        if argument.read:
            value = texts.reading(argument, cell)
            self.shown[argument.name] = checks.quoted(cell)
            valid = apply("ISNUMBER", value.position)
            wrong_value = checks.wrong_text(argument, cell, valid)
        else:
            may_be_blank = argument.optional and given is Input.CELL
            number = apply("IF", apply("ISNUMBER", cell), cell, 0) if may_be_blank else cell
            value, self.shown[argument.name] = Traced(number), apply("shown", number)
            valid, wrong_value = checks.is_valid_number(argument, cell), checks.wrong_number(argument, cell)
        if given is Input.CELL:
            self.valid.append(valid)
            self.wrong_kinds.append(checks.wrong_kind(argument, cell))
            self.wrong_values.append(wrong_value)
        return value

    def _take_constant(self, argument: Argument, text: str | None) -> Any:
        self.shown[argument.name] = constant(show(text.strip() if text else 0.0))
        try:
            if (read := cells.read_cell(argument, text)) is not None:
                return scalar.read_text(argument, read)
            if not argument.optional:
                raise scalar.missing(argument)
        except Refusal as reason:
            self.valid.append(FALSE)
            self.wrong_values.append(constant(str(reason)))
        return OMITTED


def _is_bounded(result: Node | None) -> Node:
    if result is None or result.kind == "text":
        return TRUE
    entries = (
        entry for each in walk(result) for entry in (each.value.entries if each.op == "table" else [each])
    )
    if any(entry.op == "constant" and entry.value in (math.inf, -math.inf) for entry in entries):
        return apply("<", apply("ABS", result), _UNBOUNDED)
    return TRUE


def _traced(function: Function, values: list[Any]) -> Trace:
    """Options are traced together if the body allows it, or else those of one more argument one by one."""
    places = [place for place, value in enumerate(values) if isinstance(value, texts.Reading)]
    failure = None
    for count in range(len(places) + 1):
        for singly in itertools.combinations(places, count):
            choices = {place: texts.variants(values[place], together=place not in singly) for place in places}
            if math.prod(len(variants) for _, variants in choices.values()) <= _MOST_TRACES:
                try:
                    return _over_options(function, values, choices)
                except (Uncompilable, TypeError, ValueError, AttributeError, IndexError) as error:
                    failure = error
    raise Uncompilable(str(failure or "its text arguments have too many options; put one in quotes"))


def _over_options(
    function: Function, values: Sequence[Any], choices: dict[int, tuple[list[int], list[Any]]]
) -> Trace:
    if not choices:
        return trace(function, values)
    (place, (variant_of_option, variants)), *others = choices.items()
    traces = [
        _over_options(function, [*values[:place], variant, *values[place + 1 :]], dict(others))
        for variant in variants
    ]
    return merged(values[place].position, variant_of_option, traces)


def explained_functions() -> tuple[str, ...]:
    return tuple(name for name, function in CATALOGUE.items() if not function.variadic)


@functools.cache
def position_graph(argument: Argument, functions: tuple[str, ...]) -> Node:
    """The place among `functions` of the one that a cell names."""
    name = apply("LOWER", texts.trimmed(input_node(argument)))
    name = apply("IF", apply("=", apply("LEFT", name, 3), "rc_"), apply("MID", name, 4, 255), name)
    return simplified(position_in(name, [CATALOGUE[function].python_name for function in functions]))


def dispatch_graph(argument: Argument, functions: tuple[str, ...]) -> Node:
    """RC_WHY with the name in a cell. Each function's reason is an input under that function's name."""
    reasons = [node("input", (), function) for function in functions]
    return apply("IFERROR", looked_up(position_graph(argument, functions), reasons), ERROR)
