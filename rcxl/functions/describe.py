"""The catalogue as data: the manifest that other programs read."""

from typing import Any

from rcxl.functions import cells
from rcxl.functions.declaration import Function

MANIFEST_FORMAT = 1


def example_result(function: Function) -> float | str:
    result = cells.call(function, function.example)
    assert isinstance(result, float | str), f"the example of {function.name} fails: {result}"
    # Ten digits, so that the last bit of a machine's arithmetic does not show.
    return float(f"{result:.10g}") if isinstance(result, float) else result


def example_formula(function: Function) -> str:
    shown = ("" if a is None else f'"{a}"' if isinstance(a, str) else f"{a:.10g}" for a in function.example)
    return f"={function.name}({', '.join(shown)})"


def describe(function: Function) -> dict[str, Any]:
    return {
        "name": function.name,
        "python_name": function.python_name,
        "category": function.topic,
        "summary": function.summary,
        "arguments": [
            {
                "name": argument.name,
                "meaning": argument.meaning,
                "dimension": argument.dimension,
                "valid": argument.valid.text,
                "optional": argument.optional,
            }
            for argument in function.arguments
        ],
        "variadic": function.variadic,
        "units": "kg-cm" if function.kg_cm else "coherent",
        "result": function.result._asdict(),
        "equation": function.equation,
        "source": function.source,
        "example": {"arguments": list(function.example), "result": example_result(function)},
    }


def manifest(functions: list[Function]) -> dict[str, Any]:
    return {"format_version": MANIFEST_FORMAT, "functions": [describe(function) for function in functions]}
