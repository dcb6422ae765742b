"""The add-in as Calc loads it. It passes values on to the worker and calculates nothing itself."""

from __future__ import annotations

import json
import math
import re
import struct
from collections.abc import Callable
from pathlib import Path
from typing import Any

import rcxl_renaming
import unohelper
from com.sun.star.task import XJob
from org.rcxl import XFunctions
from rcxl_renaming import renamed
from rcxl_worker_link import WorkerLink
from rcxl_xlsx_filter import stand_before_filter

SETTINGS = json.loads(Path(rcxl_renaming.__file__).parent.with_name("rcxl.json").read_text(encoding="utf-8"))
# -E, because LibreOffice points PYTHONHOME and PYTHONPATH at its own Python.
WORKER = WorkerLink([SETTINGS["python"], "-E", "-P", "-m", "rcxl.hosts.libreoffice.worker"])
# Calc keeps an error as a NaN that carries its code, alone or in an array. 519 is #VALUE!.
VALUE_ERROR = struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | 519))[0]
_AS_CALC_WRITES_IT = re.compile(r"-?\d+(?:([.,])\d*[1-9])?(?:E[-+]\d+)?", re.ASCII)


class Functions(unohelper.Base, XFunctions):
    """Required arguments come as text, the only kind in which a blank cell differs from 0."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._decimal_mark = ""

    def _is_decimal_mark(self, mark: str) -> bool:
        if mark != self._decimal_mark:
            calc = self._context.ServiceManager.createInstance("com.sun.star.sheet.FunctionAccess")
            self._decimal_mark = calc.callFunction("CONCATENATE", (0.5,))[1]
        return mark == self._decimal_mark

    def _from_text(self, text: str) -> float | str:
        """Back to the number that Calc wrote in the user's language. Other text is for rcxl to read or
        refuse.
        """
        found = _AS_CALC_WRITES_IT.fullmatch(text)
        if found and (not found[1] or self._is_decimal_mark(found[1])):
            return float(text.replace(",", "."))
        return text


def _from_any(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_from_any(item) for item in value]
    return "#VALUE!" if isinstance(value, float) and math.isnan(value) else value


def _to_calc(answer: Any) -> Any:
    if isinstance(answer, list):
        return tuple(_to_calc(item) for item in answer)
    return VALUE_ERROR if answer is None else answer


def _method(name: str, required: int, variadic: bool) -> Callable[..., Any]:
    def method(self: Functions, *values: Any) -> Any:
        arguments: list[Any] = list(map(self._from_text, values[:required]))
        arguments += map(_from_any, values[required] if variadic else values[required:])
        answer = WORKER.ask(name, arguments)
        wants_table = len(values) > required  # see the interface in extension.py
        return _to_calc([[answer]] if wants_table and not isinstance(answer, list) else answer)

    return method


for _name, _shape in SETTINGS["functions_by_name"].items():
    setattr(Functions, _name, _method(_name, *_shape))


def _rename(workbook: bytes, opening: bool) -> bytes | None:
    prefix = SETTINGS["service"].upper() + "." if opening else ""
    changed: bytes | None = renamed(workbook, SETTINGS["call_pattern"], SETTINGS["functions_by_name"], prefix)
    return changed


class Start(unohelper.Base, XJob):
    def __init__(self, context: Any) -> None:
        self._context = context

    def execute(self, arguments: Any) -> None:
        stand_before_filter(self._context, _rename)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(
    Functions, SETTINGS["service"], (SETTINGS["service"], "com.sun.star.sheet.AddIn")
)
g_ImplementationHelper.addImplementation(Start, SETTINGS["job"], (SETTINGS["job"],))
