"""What an installed add-in or extension records of the package that built it."""

import hashlib
import re
import sys
from collections.abc import Mapping
from importlib import metadata
from urllib.parse import quote, unquote

from rcxl.functions import CATALOGUE
from rcxl.version import __version__


def _stamp() -> dict[str, str]:
    signatures = "\n".join(function.signature for function in CATALOGUE.values())
    functions = hashlib.sha256(signatures.encode()).hexdigest()[:12]
    return {
        "rcxl": __version__,
        "xlwings": metadata.version("xlwings"),
        "functions": functions,
        "python": sys.executable,
    }


def stamp_text() -> str:
    """One line of ASCII, which survives any console."""
    return " ".join(f"{key}={quote(value, safe='/:')}" for key, value in _stamp().items())


def read_stamp(text: str) -> dict[str, str]:
    return {
        key: unquote(value) for key, value in re.findall(r"\b(rcxl|xlwings|functions|python)=(\S+)", text)
    }


def mismatch(recorded: Mapping[str, str], *packages: str) -> str:
    """How what is installed differs from this package; empty if it does not."""
    ours = _stamp()
    for package in ("rcxl", *packages):
        if recorded.get(package) != ours[package]:
            return f"was built with {package} {recorded.get(package, '?')}, not {ours[package]}"
    if recorded.get("functions") != ours["functions"]:
        return "has other functions than this package"
    if recorded.get("python") != ours["python"]:
        return f"uses another Python, {recorded.get('python')}"
    return ""
