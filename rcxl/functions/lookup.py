"""Finding a function by the name that someone typed."""

import difflib

from rcxl.errors import Refusal
from rcxl.functions.declaration import DECLARED, Function


def find_function(name: str) -> Function:
    key = "RC_" + name.strip().upper().removeprefix("RC_")
    if key in DECLARED:
        return DECLARED[key]
    near = difflib.get_close_matches(key, DECLARED, n=1, cutoff=0.8)
    raise Refusal(
        "no such function; " + (f"did you mean {near[0]}?" if near else "`rcxl functions` lists them")
    )
