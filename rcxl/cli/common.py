"""What the subcommands share."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from rcxl.errors import InputError

AddParser: TypeAlias = Callable[..., ArgumentParser]


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def need_same_suffix(book: Path, output: Path) -> None:
    kind = book.suffix.lower()
    if kind in (".xlsx", ".xlsm") and output.suffix.lower() != kind:
        raise InputError(f"{output} must end in {book.suffix}, or Excel will not open it")
