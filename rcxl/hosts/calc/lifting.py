"""A function of single values over arrays, as in ABS(A1:A9): the engine is asked once for each cell."""

from collections.abc import Callable, Mapping
from typing import Any

import formualizer

from rcxl.functions.cells import as_grid
from rcxl.hosts.calc import parameters
from rcxl.hosts.calc.engine_values import error, paired
from rcxl.hosts.calc.guards import TAG, guarded
from rcxl.xlsx.addresses import Area, address


def for_each_cell(
    functions: Mapping[str, Callable[..., Any]], tag: Any, name: str, kinds: str, *values: Any
) -> Any:
    """`kinds` has a letter for each argument, and a space for one that is left out."""
    scratch = formualizer.Workbook()
    scratch.set_temporal_egress("serial")
    for its_name, function in functions.items():
        scratch.register_function(its_name, function, allow_override_builtin=True)
    results: dict[float, Any] = {}
    scratch.register_function("RCXL_KEEP", lambda row, value: results.setdefault(row, value) and 0)

    whole = dict.fromkeys((i for i, kind in enumerate(kinds) if kind == " "), "")
    for i, kind in enumerate(kinds):
        if kind in (parameters.RANGE, parameters.ARRAY, parameters.TEXTS):
            grid = list(map(list, as_grid(values[i])))
            scratch.add_sheet(f"range_{i}")
            scratch.set_values_batch(f"range_{i}", 1, 1, grid)
            whole[i] = f"range_{i}!{Area(1, 1, len(grid), len(grid[0]))}"
    calls = paired([None if i in whole else value for i, value in enumerate(values)])
    lines = [line for row in calls for line in row]

    def formula(row: int) -> list[str]:
        arguments = [whole.get(i, address(row, i + 1)) for i in range(len(kinds))]
        return [f"=RCXL_KEEP({row},{guarded(name, arguments)})".replace(TAG, repr(as_grid(tag)[0][0]))]

    scratch.add_sheet("calls")
    scratch.set_values_batch("calls", 1, 1, lines)
    scratch.set_formulas_batch("calls", 1, len(kinds) + 1, [formula(row + 1) for row in range(len(lines))])
    scratch.evaluate_all()
    found = [results.get(row + 1, error("Value")) for row in range(len(lines))]
    if len(found) == 1:
        return found[0]
    width = len(calls[0])
    return [[as_grid(value)[0][0] for value in found[i : i + width]] for i in range(0, len(found), width)]
