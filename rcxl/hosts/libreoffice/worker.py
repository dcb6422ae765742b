"""The long-lived process that calculates for Calc: a line of JSON in, a line of JSON out.

A request is [function, arguments]; the answer is a value, rows of values, or null for a refusal.
It ends when its input does, which is when Calc ends.
"""

import json
import sys
from typing import Any, BinaryIO

from rcxl.errors import Refusal
from rcxl.functions import CATALOGUE, cells


def _plain(result: Any) -> Any:
    if isinstance(result, list):
        return [_plain(item) for item in result]
    return None if isinstance(result, Refusal) else result


def serve(requests: BinaryIO, answers: BinaryIO) -> None:
    decode, encode = json.JSONDecoder().decode, json.JSONEncoder().encode
    for line in requests:
        name, arguments = decode(line.decode())
        result = _plain(cells.call(CATALOGUE[name], arguments)) if name in CATALOGUE else None
        answers.write(f"{result!r}\n".encode() if type(result) is float else f"{encode(result)}\n".encode())
        answers.flush()


if __name__ == "__main__":
    serve(sys.stdin.buffer, sys.stdout.buffer)
