"""Changes the names of RC_ calls in an .xlsx file. Runs inside LibreOffice, on the standard library alone."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Container

_HOLDS_FORMULAS = re.compile(r"xl/(?:workbook|worksheets/[^/]+|tables/[^/]+)\.xml", re.IGNORECASE)
_FORMULA = re.compile(
    r"(<(?:\w+:)?(?:f|formula[12]?|definedName|calculatedColumnFormula)(?: [^<>]*)?(?<!/)>)([^<]+)"
)
_ANY_CALL = re.compile(rb"RC_\w+\s*\(", re.IGNORECASE)


def renamed(workbook: bytes, call_pattern: str, known: Container[str], prefix: str) -> bytes | None:
    """The workbook with `prefix`, and no other, before each known function; None if it calls none."""
    call = re.compile(f'"[^"]*"|{call_pattern}', re.IGNORECASE)

    def rename_call(found: re.Match[str]) -> str:
        name = (found["rcxl"] or "").upper()
        return f"{prefix}{name}(" if name in known else found[0]

    def rename_formula(found: re.Match[str]) -> str:
        return found[1] + call.sub(rename_call, found[2].replace("&quot;", '"').replace("&apos;", "'"))

    with zipfile.ZipFile(io.BytesIO(workbook)) as source:
        changed = {}
        for name in filter(_HOLDS_FORMULAS.fullmatch, source.namelist()):
            xml = source.read(name)
            if _ANY_CALL.search(xml):
                changed[name] = _FORMULA.sub(rename_formula, xml.decode()).encode()
        if not changed:
            return None
        result = io.BytesIO()
        with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():
                target.writestr(name, changed[name] if name in changed else source.read(name))
    return result.getvalue()
