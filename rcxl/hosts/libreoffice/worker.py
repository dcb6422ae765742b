"""The long-lived process that calculates for Calc: a line of JSON in, a line of JSON out.

A request is [function, arguments]; the answer is a value, rows of values, or null for a refusal.
It ends when its input does, which is when Calc ends.
"""

import json
import sys
from typing import Any, BinaryIO

from rcxl.errors import Refusal
from rcxl.functions import CATALOGUE, cells
from rcxl.hosts.libreoffice.component.rcxl_worker_link import line_reader


def _plain(result: Any) -> Any:
    if isinstance(result, list):
        return [_plain(item) for item in result]
    return None if isinstance(result, Refusal) else result


def serve(requests: int, answers: BinaryIO) -> None:
    decode = json.JSONDecoder(parse_int=float).raw_decode
    for line in iter(line_reader(requests), b""):
        (name, arguments), _ = decode(line.decode())
        result = cells.call(CATALOGUE[name], arguments) if name in CATALOGUE else None
        answers.write(f"{repr(result) if type(result) is float else json.dumps(_plain(result))}\n".encode())
        answers.flush()


if __name__ == "__main__":
    serve(sys.stdin.fileno(), sys.stdout.buffer)
