"""Look-ups as spreadsheet functions, in pieces that are short enough for one formula."""

from collections.abc import Iterator, Sequence

from rcxl.hosts.standalone.graphs.nodes import ERROR, Node, apply, constant, node

LONGEST_LITERAL = 255
_LONGEST_ARRAY, _PIECE_CHARACTERS = 250, 2500
_MOST_CHOICES = 29  # Calc takes no more


def position_in(key: Node, names: Sequence[str]) -> Node:
    """From 1, or an error."""
    found = ERROR
    for start, piece in reversed(list(_pieces(list(map(constant, names)), _LONGEST_ARRAY))):
        array = node("array", (), piece)
        match = apply("MATCH", key, array, 0)
        # MATCH would take * and ? for any letters.
        exact = apply("IF", apply("EXACT", apply("INDEX", array, 1, match), key), match, ERROR)
        here = apply("+", exact, start)
        found = here if found is ERROR else apply("IFERROR", here, found)
    return found


def table_as_lookup(table: Node) -> Node:
    position = table.args[0]
    for axis, size in zip(table.args[1:], table.value.sizes[1:], strict=True):
        position = apply("+", apply("*", apply("-", position, 1), size), axis)
    entries = table.value.entries
    if table.kind == "truth":
        return apply("=", looked_up(position, [constant(float(each.value)) for each in entries]), 1)
    distinct = list(dict.fromkeys(entries))
    if table.kind == "text" and 2 * len(distinct) < len(entries):
        codes = {each: constant(code) for code, each in enumerate(distinct, 1)}
        position, entries = looked_up(position, [codes[each] for each in entries]), distinct
    return looked_up(position, entries)


def looked_up(position: Node, entries: Sequence[Node]) -> Node:
    found = None
    fits_array = all(each.op == "constant" and len(str(each.value)) <= LONGEST_LITERAL for each in entries)
    for start, piece in reversed(list(_pieces(entries, _LONGEST_ARRAY if fits_array else _MOST_CHOICES))):
        within = apply("-", position, start) if start else position
        if fits_array:
            here = apply("INDEX", node("array", (), piece), 1, within)
        else:
            here = apply("CHOOSE", within, *piece)
        found = apply("IF", apply("<=", position, start + len(piece)), here, found) if found else here
    assert found
    return found


def _pieces(entries: Sequence[Node], most: int) -> Iterator[tuple[int, tuple[Node, ...]]]:
    start = characters = 0
    for index, each in enumerate(entries):
        length = len(str(each.value)) + 3
        if index - start == most or (index > start and characters + length > _PIECE_CHARACTERS):
            yield start, tuple(entries[start:index])
            start, characters = index, 0
        characters += length
    yield start, tuple(entries[start:])
