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
from com.sun.star.document import XExtendedFilterDetection
from org.rcxl import XFunctions
from rcxl_renaming import renamed
from rcxl_worker_link import WorkerLink
from rcxl_xlsx_filter import stand_before_filter

SETTINGS = json.loads(Path(rcxl_renaming.__file__).parent.with_name("rcxl.json").read_text(encoding="utf-8"))
WORKER = WorkerLink(SETTINGS["worker"])
# Calc keeps an error as a NaN that carries its code, alone or in an array. 519 is #VALUE!.
VALUE_ERROR = struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | 519))[0]
_MAY_BE_A_NUMBER = re.compile(r"-?\d+(?:[^\d\s]\d+)?(?:E[-+]\d+)?")


def _numbers_pattern(decimal_mark: str) -> re.Pattern[str]:
    """Numbers as Calc writes them, with a NUL between them, which no cell can hold."""
    number = rf"-?(?:0|[1-9]\d*)(?:{re.escape(decimal_mark)}\d*[1-9])?(?:E[-+]\d+)?"
    return re.compile(f"{number}(?:\0{number})*", re.ASCII)


class Functions(unohelper.Base, XFunctions):
    """Required arguments come as text, the only kind in which a blank cell differs from 0."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._decimal_mark, self._numbers = "", re.compile(r"(?!)")
        stand_before_filter(context, _rename)  # a sheet that began otherwise may be saved as .xlsx

    def _as_json(self, texts: tuple[str, ...]) -> str:
        """Calc's own numbers go on as numbers. Other text is for rcxl to read or refuse."""
        joined = "\0".join(texts)
        if not self._numbers.fullmatch(joined):
            if len(texts) > 1:
                return ",".join(self._as_json((text,)) for text in texts)
            if _MAY_BE_A_NUMBER.fullmatch(joined):  # the user's language is not known yet, or has changed
                calc = self._context.ServiceManager.createInstance("com.sun.star.sheet.FunctionAccess")
                self._decimal_mark = calc.callFunction("CONCATENATE", (0.5,))[1]
                self._numbers = _numbers_pattern(self._decimal_mark)
            if not self._numbers.fullmatch(joined):
                return json.dumps(joined)
        return joined.replace(self._decimal_mark, ".").replace("\0", ",")


def _from_any(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_from_any(item) for item in value]
    return "#VALUE!" if isinstance(value, float) and math.isnan(value) else value


def _to_calc(answer: Any, gives_table: bool) -> Any:
    if gives_table:
        rows = answer if isinstance(answer, list) else [[answer]]
        return tuple(tuple(VALUE_ERROR if cell is None else cell for cell in row) for row in rows)
    return VALUE_ERROR if answer is None or isinstance(answer, list) else answer


def _method(name: str, required: int, variadic: bool, gives_table: bool) -> Callable[..., Any]:
    def method(self: Functions, *values: Any) -> Any:
        arguments = self._as_json(values[:required])
        further = values[required] if variadic else values[required:]
        if further.count(None) < len(further):
            arguments += "," + json.dumps(_from_any(further))[1:-1]
        answer = WORKER.ask(name, arguments)
        if variadic and isinstance(answer, list):  # of a range, RC_WHY gives the first reason
            return next((reason for row in answer for reason in row if reason), "")
        return _to_calc(answer, gives_table)

    return method


for _name, _shape in SETTINGS["functions_by_name"].items():
    setattr(Functions, _name, _method(_name, *_shape))


def _rename(workbook: bytes, opening: bool) -> bytes | None:
    prefix = SETTINGS["service"].upper() + "." if opening else ""
    changed: bytes | None = renamed(workbook, SETTINGS["call_pattern"], SETTINGS["functions_by_name"], prefix)
    return changed


class Detector(unohelper.Base, XExtendedFilterDetection):
    """Asked just before an .xlsx is opened. It claims none."""

    def __init__(self, context: Any) -> None:
        stand_before_filter(context, _rename)

    def detect(self, descriptor: Any) -> tuple[str, Any]:
        return "", descriptor


g_ImplementationHelper = unohelper.ImplementationHelper()
for _class, _service in ((Functions, SETTINGS["service"]), (Detector, SETTINGS["detector"])):
    g_ImplementationHelper.addImplementation(_class, _service, (_service,))
