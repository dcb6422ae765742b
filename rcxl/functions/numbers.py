"""Numbers as people type them, and as messages show them."""

import math
import re

from rcxl.errors import Refusal

_SPACES = "\u00a0\u2009\u202f"
_FULL_WIDTH = {chr(ord(sign) + 0xFEE0): sign for sign in "0123456789.,+-"}
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–‒‐‑", "-") | dict.fromkeys("’‘`´ʼ", "'") | dict.fromkeys(_SPACES, " ") | _FULL_WIDTH
)


def _pattern(decimal: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<group>[' {other}])\d{{3}}(?:(?P=group)\d{{3}})*"
    mantissa = rf"(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[+-]? ?(?:{mantissa})(?:[eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", "', "), ",": str.maketrans(",", ".", "'. ")}


def readings(text: str) -> dict[str, float]:
    """What the text means under each decimal mark that it allows."""
    text = text.translate(_TYPOGRAPHY).strip()
    return {mark: float(text.translate(_TO_PYTHON[mark])) for mark in ".," if _PATTERNS[mark].fullmatch(text)}


def read_number(text: str, decimal_mark: str | None = None) -> float:
    """Read a typed number. `decimal_mark` settles only those that could be read both ways."""
    found = readings(text)
    values = set(found.values())
    if not values or not all(map(math.isfinite, values)):
        raise Refusal("this is not a number; type the figure alone, without its unit")
    if len(values) == 1:
        return values.pop()
    if decimal_mark:
        return found[decimal_mark]
    small, large = sorted(values, key=abs)
    raise Refusal(
        f"ambiguous, since the mark may be a decimal mark ({show(small)}) or group thousands "
        f"({show(large)}); leave out the grouping, or add a fourth decimal"
    )


def show(value: object) -> str:
    """A value as a message quotes it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.0f}" if 1e6 <= abs(value) < 1e12 else f"{value + 0.0:.6g}"
    text = str(value)
    text = text if len(text) <= 40 else text[:39] + "…"
    return f'"{text}"' if isinstance(value, str) else text
