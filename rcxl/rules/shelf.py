"""The rule sets that come with rcxl, and finding one by its id or its file."""

import codecs
from pathlib import Path

from rcxl.errors import InputError, Refusal
from rcxl.files import MEGABYTE, read_input
from rcxl.rules.model import RuleSet
from rcxl.rules.reader import read_rules

_IDS = (
    "sbb1915-building",
    "sbb1915-road",
    "sbb1915-rail",
    "prussia1907",
    "germany1916-tension",
    "austria-tension",
    "germany1904",
    "germany1916",
    "aci318-63",
    "is456",
    "aashto-inventory",
    "aashto-operating",
)
RULE_SETS: dict[str, RuleSet] = {}


def find_rule_set(id: str) -> RuleSet:
    """By id alone: this is what a cell can name, and a cell never opens a file."""
    try:
        return RULE_SETS[id.strip().lower()]
    except KeyError:
        raise Refusal(f"no such rule set; choose from {', '.join(RULE_SETS)}") from None


def file_text(id: str) -> str:
    return (Path(__file__).with_name("sets") / f"{id}.toml").read_text(encoding="utf-8")


def open_rule_set(named: str | Path, folder: Path = Path(), opened: tuple[Path, ...] = ()) -> RuleSet:
    """An id, or a file that ends in .toml. For what a user names on the command line."""
    path = folder / named
    if path.suffix.lower() != ".toml":
        try:
            return find_rule_set(str(named))
        except Refusal as reason:
            raise Refusal(f"{reason}, or name a file that ends in .toml") from None
    if path.resolve() in opened:
        raise InputError(f"{path} extends itself; remove one of the lines extends")

    def find_base(base: str) -> RuleSet:
        try:
            return open_rule_set(base, path.parent, (*opened, path.resolve()))
        except Refusal as reason:
            raise Refusal(f"extends = {base!r}: {reason}") from None

    rules = read_rules(_decoded(read_input(path, MEGABYTE), path), path.name, find_base, is_own=True)
    if rules.id in RULE_SETS:
        raise InputError(f'{path.name}: id = "{rules.id}" is one of rcxl\'s own; call yours "my-{rules.id}"')
    return rules


def _decoded(data: bytes, path: Path) -> str:
    """TOML is UTF-8, but Windows' editors also save with a mark, as UTF-16 or in the Western code page."""
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", "cp1252"):
        try:
            return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path} is not text; save it as UTF-8")


RULE_SETS.update({id: read_rules(file_text(id), f"{id}.toml", find_rule_set, is_own=False) for id in _IDS})
PRUSSIA_1907 = RULE_SETS["prussia1907"]
