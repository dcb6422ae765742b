"""The declaration of an RC_ function, from which every host, the manifest and the reference derive."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from rcxl.functions.symbols import SYMBOLS, Quantity, Range
from rcxl.mechanics.arrays import ZERO

# The default of an optional argument. Hosts cannot tell an omitted argument from 0, so neither do we.
OMITTED = ZERO

DECLARED: dict[str, "Function"] = {}


class Argument(NamedTuple):
    name: str
    meaning: str
    dimension: str
    valid: Range
    read: Callable[[str], Any] | None
    optional: bool
    options: tuple[str, ...] = ()

    @property
    def help(self) -> str:
        prefix = "optional: " if self.optional else ""
        return f"{prefix}{self.meaning} ({self.valid.text if self.read else self.dimension})"


class Result(NamedTuple):
    meaning: str
    dimension: str


@dataclass(frozen=True)
class Function:
    name: str
    topic: str
    summary: str
    arguments: tuple[Argument, ...]
    result: Result
    equation: str
    source: str
    example: tuple[float | str | None, ...]
    kg_cm: bool  # holds a period constant, so other units would give a wrong result
    body: Callable[..., Any]
    variadic: bool = False  # takes raw cell values, the last argument any number of times

    @property
    def python_name(self) -> str:
        return self.name.removeprefix("RC_").lower()

    @property
    def signature(self) -> str:
        names = [f"[{a.name}]" if a.optional else a.name for a in self.arguments]
        return f"{self.name}({', '.join(names)}{'…' if self.variadic else ''})"


@dataclass(frozen=True)
class Topic:
    """Declares functions under one heading, with the argument meanings that they share."""

    title: str
    symbols: dict[str, Quantity] | None = None

    def __call__(
        self,
        result: tuple[str, str],
        equation: str,
        source: str,
        example: tuple[float | str | None, ...],
        *,
        kg_cm: bool = False,
        name: str = "",
        summary: str = "",
        **own_symbols: Quantity,
    ) -> Callable[[Callable[..., Any]], Function]:
        """The decorated body takes a `Need` and then the function's arguments; its docstring is the help."""
        symbols = SYMBOLS | (self.symbols or {}) | own_symbols

        def declare(body: Callable[..., Any]) -> Function:
            _, *parameters = inspect.signature(body).parameters.values()
            arguments = []
            for parameter in parameters:
                q = symbols[parameter.name]
                optional = parameter.default is OMITTED
                arguments.append(
                    Argument(parameter.name, q.meaning, q.dimension, q.valid, q.read, optional, q.options)
                )
            help_text = " ".join((summary or body.__doc__ or "").split())
            if kg_cm:
                has_units = any(argument.name == "units" for argument in arguments)
                help_text += f" Works in kg and cm{' unless units says otherwise' if has_units else ''}."
            function = Function(
                name="RC_" + (name or body.__name__).upper(),
                topic=self.title,
                summary=help_text,
                arguments=tuple(arguments),
                result=Result(*result),
                equation=equation,
                source=source,
                example=example,
                kg_cm=kg_cm,
                body=body,
                variadic=parameters[-1].kind is inspect.Parameter.VAR_POSITIONAL,
            )
            if DECLARED.setdefault(function.name, function) is not function:
                raise RuntimeError(f"{function.name} is declared twice")
            return function

        return declare
