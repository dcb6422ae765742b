"""Python functions with a declaration's name and signature, for the API and for xlwings."""

import inspect
from collections.abc import Callable
from typing import Any

from rcxl.functions import vector
from rcxl.functions.declaration import Function


def signature(function: Function) -> inspect.Signature:
    parameter = inspect.Parameter
    parameters = [
        parameter(a.name, parameter.POSITIONAL_OR_KEYWORD, default=None if a.optional else parameter.empty)
        for a in function.arguments
    ]
    if function.variadic:
        parameters[-1] = parameters[-1].replace(kind=parameter.VAR_POSITIONAL)
    return inspect.Signature(parameters)


def dress(wrapper: Any, function: Function, name: str, module: str, doc: str) -> Callable[..., Any]:
    wrapper.__name__ = wrapper.__qualname__ = name
    wrapper.__module__, wrapper.__doc__ = module, doc
    wrapper.__signature__ = signature(function)
    wrapper.__annotations__ = {}  # xlwings would take type hints for converters
    dressed: Callable[..., Any] = wrapper
    return dressed


def docstring(function: Function) -> str:
    arguments = "\n".join(f"{argument.name}: {argument.help}" for argument in function.arguments)
    return f"{function.summary}\n\n{arguments}\n\n{function.equation}\nSource: {function.source}"


def python_function(function: Function) -> Callable[..., Any]:
    parameters, count = signature(function), len(function.arguments)

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        if kwargs or len(args) != count:
            bound = parameters.bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args
        if function.variadic:
            return function.body(None, *(arg.tolist() if hasattr(arg, "tolist") else arg for arg in args))
        return vector.evaluate(function, args)

    return dress(wrapper, function, function.python_name, "rcxl", docstring(function))
