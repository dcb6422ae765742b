"""Help texts for Excel's function wizard, which keeps them in VBA's Windows-1252."""

import re
import unicodedata

# One for all: Excel has room for only 18 categories beside its own.
CATEGORY = "rcxl"

_LONGEST = 255
_SIGNS = {"−": "-", "≤": "<=", "≥": ">=", "≠": "<>", "≈": "~", "→": "->", "√": "sqrt ", "⁴": "^4", "□": "sq"}


def wizard_text(text: str) -> str:
    return re.sub(r"[^\0-\x7f]", _spelled, text)[:_LONGEST]


def _spelled(found: re.Match[str]) -> str:
    sign = found[0]
    if sign.encode("cp1252", "ignore") or sign in _SIGNS:
        return _SIGNS.get(sign, sign)
    name = unicodedata.name(sign, "?").lower().replace("lamda", "lambda")
    if name.startswith("greek"):  # σb becomes sigma_b, as the argument is named
        has_index = found.string[found.end() : found.end() + 1].isalnum()
        return name.split()[-1] + "_" * has_index
    return unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or f"({name})"
