"""Constants that depend on the options which text arguments name."""

import itertools
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from rcxl.hosts.standalone.graphs.nodes import Node, node

# Each axis is the node that gives an option's position from 1, with the number of options.
Axes: TypeAlias = dict[Node, int]
Choice: TypeAlias = Mapping[Node, int]


class Table(NamedTuple):
    sizes: tuple[int, ...]
    entries: tuple[Node, ...]  # the last axis runs fastest


def is_tabulated(each: Node) -> bool:
    return each.op in ("constant", "error", "table")


def axes_of(nodes: Iterable[Node]) -> Axes:
    tables = (each for each in nodes if each.op == "table")
    return {axis: size for each in tables for axis, size in zip(each.args, each.value.sizes, strict=True)}


def entry(each: Node, choice: Choice) -> Node:
    if each.op != "table":
        return each
    position = 0
    for axis, size in zip(each.args, each.value.sizes, strict=True):
        position = position * size + choice[axis]
    found: Node = each.value.entries[position]
    return found


def tabulate(axes: Axes, at: Callable[[Choice], Node]) -> Node:
    """A table over those of the axes that matter; a constant if none does."""
    entries = {
        places: at(dict(zip(axes, places, strict=True)))
        for places in itertools.product(*map(range, axes.values()))
    }
    matter = [
        any(found is not entries[*places[:i], 0, *places[i + 1 :]] for places, found in entries.items())
        for i in range(len(axes))
    ]
    kept = dict(itertools.compress(axes.items(), matter))
    ranges = (range(size if matters else 1) for size, matters in zip(axes.values(), matter, strict=True))
    listed = tuple(entries[places] for places in itertools.product(*ranges))
    return node("table", tuple(kept), Table(tuple(kept.values()), listed)) if kept else listed[0]
