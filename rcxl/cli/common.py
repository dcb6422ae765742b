"""What the subcommands share."""

from argparse import ArgumentParser
from collections.abc import Callable
from typing import TypeAlias

AddParser: TypeAlias = Callable[..., ArgumentParser]


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
