"""A function called from Python, on numbers or on arrays that broadcast."""

import numbers
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcxl.errors import Refusal
from rcxl.functions import scalar
from rcxl.functions.declaration import OMITTED, Argument, Function
from rcxl.functions.faults import NO_RESULT, Faults, element, out_of_range
from rcxl.mechanics.arrays import Array

# Blocks of this many sections keep a formula's intermediate arrays in the processor's cache.
BLOCK = 8192


def evaluate(function: Function, values: Sequence[Any]) -> float | str | NDArray[Any]:
    read = [_read(argument, value) for argument, value in zip(function.arguments, values, strict=True)]
    shapes = {a.name: v.shape for a, v in zip(function.arguments, read, strict=True) if type(v) is np.ndarray}
    if not shapes:
        return scalar.evaluate(function, read)
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise Refusal(f"the arrays do not fit together: {listed}") from None
    return _evaluate_blocks(function, read, shape)


def _read(argument: Argument, value: Any) -> Any:
    if value is None or type(value) is float:
        return value
    if argument.read:
        scalar.read_text(argument, value)
        return value
    if isinstance(value, np.ma.MaskedArray):
        value = np.ma.filled(value.astype(object), np.nan)
    # A list goes element by element, or numpy would turn True into 1 and "5" into a number.
    array = np.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
    if array.dtype.kind not in "fiu" and not set(map(type, array.flat)) <= {float, int, np.float64}:
        array = _read_objects(argument, array)
    try:
        array = array.astype(np.float64, copy=False)
    except OverflowError:
        raise scalar.refusal(argument, value, "too large; use other units") from None
    return array if array.ndim else float(array)


def _read_objects(argument: Argument, array: NDArray[Any]) -> NDArray[Any]:
    read = np.zeros(array.shape, dtype=object)
    for index, item in np.ndenumerate(array):
        if item is None and not argument.optional:
            raise Refusal(f"{scalar.missing(argument)}{_place(index)}")
        is_number = isinstance(item, numbers.Real | Decimal) and not isinstance(item, bool | np.timedelta64)
        if item is not None and not is_number:
            raise scalar.refusal(argument, item, f"must be a number{_place(index)}")
        read[index] = item or 0
    return read


def _place(index: tuple[int, ...]) -> str:
    return f" (at index {index[0] if len(index) == 1 else index})" if index else ""


@np.errstate(all="ignore")
def _evaluate_blocks(function: Function, values: list[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    columns: list[Any] = []
    for argument, value in zip(function.arguments, values, strict=True):
        if value is None:
            if not argument.optional:
                raise scalar.missing(argument)
            columns.append(OMITTED)
        elif argument.read:
            columns.append(scalar.read_text(argument, value))
        else:
            columns.append(np.broadcast_to(value, shape).reshape(-1) if np.ndim(value) else np.float64(value))

    is_text = function.result.dimension == "text"
    results = np.empty(int(np.prod(shape)), dtype=object if is_text else np.float64)
    for start in range(0, results.size, BLOCK):
        block = slice(start, start + BLOCK)
        arguments = [column[block] if type(column) is np.ndarray else column for column in columns]
        faults = Faults(results[block].size)
        for argument, value in zip(function.arguments, arguments, strict=True):
            if not argument.read:
                _need_range(faults, argument, value)
        result = function.body(faults.need, *arguments)
        if not is_text:
            faults.need(np.isfinite(result), "", NO_RESULT)
        if faults:
            first = int(faults.refused.argmax())
            place = _place(tuple(map(int, np.unravel_index(start + first, shape))))
            raise Refusal(_message(function, faults, first, arguments, values) + place)
        results[block] = result
    return (results.astype(str) if is_text else results).reshape(shape)


def _need_range(faults: Faults, argument: Argument, value: Array) -> None:
    low, high, _ = argument.valid
    if not (low <= value.min() and value.max() <= high):
        faults.need(
            ((low <= value) & (value <= high)) | (argument.optional & (value == 0)), argument.name, ""
        )


def _message(function: Function, faults: Faults, index: int, block: list[Any], values: list[Any]) -> str:
    fault = faults.at(index)
    for argument, column, value in zip(function.arguments, block, values, strict=True):
        if argument.name == fault.argument:
            given = value if argument.read else element(column, index)
            return str(scalar.refusal(argument, given, fault.reason or out_of_range(given, argument.valid)))
    return fault.reason
