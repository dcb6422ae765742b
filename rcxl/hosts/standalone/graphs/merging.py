"""One trace from the traces of a text argument's options.

Where the traces do the same, the merged one does it once. Constants that differ become a table, and only
operations that differ become branches.
"""

from collections.abc import Sequence
from typing import TypeAlias

from rcxl.hosts.standalone.graphs.nodes import TRUE, Node, apply, bottom_up, constant, node
from rcxl.hosts.standalone.graphs.tables import axes_of, entry, is_tabulated, tabulate
from rcxl.hosts.standalone.graphs.tracing import Condition, Trace

# What each trace has at one place, or None where that does not matter.
_Across: TypeAlias = tuple[Node | None, ...]


def merged(axis: Node, trace_of_option: Sequence[int], traces: Sequence[Trace]) -> Trace:
    if len(traces) == 1:
        return traces[0]
    merger = _Merger(axis, trace_of_option)
    result = tuple(each.result for each in traces)
    merged_result = merger.merge(result) if any(result) else None
    conditions = [
        Condition(
            next(filter(None, row)).origin,
            merger.merge(tuple(condition.holds if condition else None for condition in row), TRUE),
            merger.merge(tuple(condition.reason if condition else None for condition in row)),
        )
        for row in _aligned(traces)
    ]
    return Trace(tuple(conditions), merged_result)


def _aligned(traces: Sequence[Trace]) -> list[list[Condition | None]]:
    """Rows of conditions with one origin, in an order that keeps each trace's own."""
    origins: list[object] = []
    rows: list[list[Condition | None]] = []
    for column, each in enumerate(traces):
        place = 0
        for condition in each.conditions:
            if condition.origin in origins[place:]:
                place = origins.index(condition.origin, place)
            else:
                origins.insert(place, condition.origin)
                rows.insert(place, [None] * len(traces))
            rows[place][column] = condition
            place += 1
    return rows


class _Merger:
    def __init__(self, axis: Node, trace_of_option: Sequence[int]) -> None:
        self._axis, self._trace_of_option = axis, trace_of_option
        self._done: dict[_Across, Node] = {}
        self._by_member: dict[tuple[int, Node], list[_Across]] = {}

    def merge(self, root: _Across, elsewhere: Node | None = None) -> Node:
        for across in bottom_up([root], self._parts):
            if across not in self._done:
                self._done[across] = self._combine(across, [self._done[p] for p in self._parts(across)])
                for member in _members(across):
                    self._by_member.setdefault(member, []).append(across)
        if elsewhere is None or all(root):
            return self._done[root]
        return apply("IF", self._is_among(root), self._done[root], elsewhere)

    def _parts(self, across: _Across) -> list[_Across]:
        if across in self._done:
            return []
        members = _members(across)
        for wider in self._by_member.get(members[0], ()):
            if all(wider[index] is each for index, each in members):
                self._done[across] = self._done[wider]
                return []
        shapes = dict.fromkeys(_shape(each) for _, each in members)
        if len(shapes) > 1:
            return [
                tuple(each if each and _shape(each) == shape else None for each in across) for shape in shapes
            ]
        first = members[0][1]
        if is_tabulated(first) or all(each is first for _, each in members):
            return []
        return [tuple(each and each.args[i] for each in across) for i in range(len(first.args))]

    def _combine(self, across: _Across, parts: list[Node]) -> Node:
        nodes = list(filter(None, across))
        shapes = list(dict.fromkeys(map(_shape, nodes)))
        if len(shapes) > 1:
            result = parts[-1]
            for shape, part in zip(shapes[:-1], parts, strict=False):
                among = tuple(each if each and _shape(each) == shape else None for each in across)
                result = apply("IF", self._is_among(among), part, result)
            return result
        if parts:
            return node(nodes[0].op, tuple(parts), nodes[0].value)
        if all(each is nodes[0] for each in nodes):
            return nodes[0]
        return self._table([each or nodes[0] for each in across])

    def _is_among(self, across: _Across) -> Node:
        return self._table([constant(each is not None) for each in across])

    def _table(self, of_trace: list[Node]) -> Node:
        axes = {self._axis: len(self._trace_of_option)} | axes_of(of_trace)
        return tabulate(
            axes, lambda choice: entry(of_trace[self._trace_of_option[choice[self._axis]]], choice)
        )


def _members(across: _Across) -> list[tuple[int, Node]]:
    return [(index, each) for index, each in enumerate(across) if each]


def _shape(each: Node) -> object:
    return each.kind if is_tabulated(each) else (each.op, each.value, tuple(arg.kind for arg in each.args))
