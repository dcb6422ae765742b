"""Expression graphs. Equal expressions are one object, so shared steps need no search."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, Literal, TypeAlias, TypeVar

Kind: TypeAlias = Literal["number", "truth", "text"]
Constant: TypeAlias = float | bool | str

COMPARISONS = {"<", "<=", "="}
_TRUTHS = {*COMPARISONS, "AND", "OR", "NOT", "EXACT", "ISBLANK", "ISERROR", "ISLOGICAL", "ISNUMBER", "ISTEXT"}
_TEXTS = {"&", "shown", "LEFT", "LOWER", "MID", "SUBSTITUTE", "TRIM"}
_PARTIAL = {
    "error",
    "/",
    "ACOS",
    "ASIN",
    "ATAN2",
    "EXP",
    "FIND",
    "LN",
    "LOG10",
    "MATCH",
    "MOD",
    "POWER",
    "SQRT",
}


class Uncompilable(Exception):
    """The message says why a call cannot become formulas."""


class Node:
    """`op` is an operator, a spreadsheet function in capitals, or one of these:

    constant, error (numpy's NaN), input (an argument, by name), array (constants in a row),
    table (a constant for each option; see `tables`), shown (a number as a message quotes it), neg.

    A comparison with an error is false, as with NaN. Any other operation passes an error on.
    """

    __slots__ = ("args", "kind", "may_fail", "op", "value")

    def __init__(self, op: str, args: tuple["Node", ...], value: Any) -> None:
        self.op, self.args, self.value = op, args, value
        self.kind: Kind = self._kind()
        self.may_fail: bool = self._may_fail()

    def _kind(self) -> Kind:
        if self.op == "constant":
            return "truth" if type(self.value) is bool else "text" if type(self.value) is str else "number"
        if self.op == "table":
            results = self.value.entries
        elif self.op == "array":
            results = self.value
        elif self.op in ("IF", "CHOOSE"):
            results = self.args[1:]
        elif self.op in ("IFERROR", "INDEX"):
            results = self.args[:1]
        else:
            return "truth" if self.op in _TRUTHS else "text" if self.op in _TEXTS else "number"
        kind: Kind = next((result.kind for result in results if result.op != "error"), "number")
        return kind

    def _may_fail(self) -> bool:
        """Given valid arguments; invalid ones never reach a result."""
        if self.op == "table":
            return any(entry.may_fail for entry in self.value.entries)
        if self.op == "INDEX":
            return False
        if self.op == "CHOOSE":
            return any(arg.may_fail for arg in self.args[1:])
        if self.op == "IFERROR":
            return self.args[1].may_fail
        if self.op == "/" and self.args[1].op == "constant" and self.args[1].value:
            return self.args[0].may_fail
        return self.kind != "truth" and (self.op in _PARTIAL or any(arg.may_fail for arg in self.args))


_KNOWN: dict[tuple[str, tuple[Node, ...], type, Hashable], Node] = {}


def node(op: str, args: tuple[Node, ...] = (), value: Hashable = None) -> Node:
    key = op, args, type(value), value
    return _KNOWN.get(key) or _KNOWN.setdefault(key, Node(op, args, value))


ERROR = node("error")


def constant(value: Constant) -> Node:
    if isinstance(value, bool | str):
        return node("constant", (), value if isinstance(value, bool) else str(value))
    return ERROR if math.isnan(value) else node("constant", (), float(value) + 0.0)


TRUE, FALSE = constant(True), constant(False)
NAUGHT, ONE, EMPTY = constant(0), constant(1), constant("")


def apply(op: str, *args: Node | Constant) -> Node:
    return node(op, tuple(arg if isinstance(arg, Node) else constant(arg) for arg in args))


_Item = TypeVar("_Item", bound=Hashable)


def bottom_up(roots: Iterable[_Item], parts: Callable[[_Item], Iterable[_Item]]) -> Iterator[_Item]:
    """Each item once, after its parts. A graph may be deeper than Python's recursion."""
    seen: set[_Item] = set()
    stack: list[tuple[_Item | None, Iterator[_Item]]] = [(None, iter(roots))]
    while stack:
        item, rest = stack[-1]
        for part in rest:
            if part not in seen:
                seen.add(part)
                stack.append((part, iter(parts(part))))
                break
        else:
            stack.pop()
            if item is not None:
                yield item


def walk(root: Node) -> Iterator[Node]:
    return bottom_up([root], lambda each: each.args)


def rebuilt(root: Node, rule: Callable[[Node], Node], done: dict[Node, Node]) -> Node:
    """The graph with `rule` applied to every node, from the inputs up. `done` remembers the work."""
    for each in bottom_up([root], lambda each: () if each in done else each.args):
        if each not in done:
            done[each] = rule(node(each.op, tuple(done[arg] for arg in each.args), each.value))
    return done[root]
