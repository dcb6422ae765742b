"""A stored formula as a tree of brackets, from which its text can be had again letter for letter."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from rcxl.hosts.call_names import CALL, QUOTED_SHEET, plain_name
from rcxl.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, column_letters, column_number, read_area
from rcxl.xlsx.references import BRACKETS, STRUCTURED, TEXT

_SHEET = rf"(?:{QUOTED_SHEET}|(?:\[\d+\])?[\w.]+(?::[\w.]+)?!|\[\d+\]!)"
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?\d+"
_TOKEN = re.compile(
    rf"""(?P<mark>[),])
    | (?P<reference>{_SHEET}?(?:{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}))
      (?![\w.(\[!])
    | (?P<text>{TEXT})
    | (?P<call>{CALL})
    | (?P<open>(?:{_SHEET}?[\w.]+)?\()
    | (?P<array>\{{(?:{TEXT}|[^"}}])*\}})
    | (?P<table>{STRUCTURED}|(?!\[\d+\]){BRACKETS})
    | (?P<error>{_SHEET}?\#(?:N/A|[A-Z/0_]+[!?]))
    | (?P<name>{_SHEET}?(?:[^\W\d]|\\)[\w.?\\]*)
    | (?P<number>(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?)
    | (?P<space>\s+)
    | (?P<operator>.)""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_COORDINATE = re.compile(r"(\$?)([A-Za-z]+|\d+)")
_RELATIVE = re.compile(r"(?<![$A-Za-z])[A-Za-z]|(?<![$\d])\d")
_MAY_CALL = re.compile("RC_", re.IGNORECASE)
_DEEPEST = 200


class Token(NamedTuple):
    kind: str  # a group's name in _TOKEN
    text: str


class Group(NamedTuple):
    """A function with its arguments, or plain brackets, whose `name` is empty."""

    opening: str
    name: str
    arguments: list[list["Item"]]
    is_call: bool  # of an RC_ function


Item: TypeAlias = Token | Group


def may_call(formula: str | None) -> bool:
    return bool(formula and _MAY_CALL.search(formula))


def parse(formula: str) -> list[Item]:
    top: list[Item] = []
    items, groups = top, list[Group]()
    for found in _TOKEN.finditer(formula):
        kind, text = found.lastgroup or "", found[0]
        if kind in ("call", "open"):
            name = plain_name(found["rcxl"] or text[:-1])
            groups.append(Group(text, name, [[]], kind == "call"))
            items.append(groups[-1])
            if len(groups) > _DEEPEST:
                break
        elif kind == "mark" and groups:
            if text == ",":
                groups[-1].arguments.append([])
            else:
                groups.pop()
        else:
            items.append(Token(kind, text))
            continue
        items = groups[-1].arguments[-1] if groups else top
    # No program can read a formula whose brackets stay open, and calculating it will say so.
    return [Token("operator", formula)] if groups else top


def text_of(items: Sequence[Item], instead_of_call: Callable[[Group], str] | None = None) -> str:
    texts = []
    for item in items:
        if isinstance(item, Token):
            texts.append(item.text)
        elif item.is_call and instead_of_call:
            texts.append(instead_of_call(item))
        else:
            texts.append(
                f"{item.opening}{','.join(text_of(each, instead_of_call) for each in item.arguments)})"
            )
    return "".join(texts)


def everything_in(items: Sequence[Item]) -> Iterator[Item]:
    for item in items:
        yield item
        if isinstance(item, Group):
            for argument in item.arguments:
                yield from everything_in(argument)


def with_calls(formula: str | None) -> list[Item]:
    """Nothing if the formula calls no RC_ function."""
    items = parse(formula) if formula and may_call(formula) else []
    return items if any(isinstance(item, Group) and item.is_call for item in everything_in(items)) else []


def bare(items: list[Item]) -> list[Item]:
    """Without the spaces and the brackets around it, and without a plus before it."""
    while items and isinstance(items[0], Token) and items[0].text.strip() in ("", "+"):
        items = items[1:]
    while items and isinstance(items[-1], Token) and items[-1].kind == "space":
        items = items[:-1]
    if (
        len(items) == 1
        and isinstance(group := items[0], Group)
        and not group.name
        and len(group.arguments) == 1
    ):
        return bare(group.arguments[0])
    return items


def only_token(items: Sequence[Item]) -> str:
    """Its kind, if the items are a single token."""
    return items[0].kind if len(items) == 1 and isinstance(items[0], Token) else ""


def nesting(items: Sequence[Item]) -> int:
    groups = (item for item in items if isinstance(item, Group))
    return max((bool(group.name) + max(map(nesting, group.arguments)) for group in groups), default=0)


def is_relative(items: Sequence[Item]) -> bool:
    references = (
        item for item in everything_in(items) if isinstance(item, Token) and item.kind == "reference"
    )
    return any(_RELATIVE.search(reference.text.rpartition("!")[2]) for reference in references)


def with_references(items: list[Item], change: Callable[[str, str], str]) -> list[Item]:
    """`change` gets each reference's sheet with its mark, if it has one, and its cells."""

    def changed(item: Item) -> Item:
        if isinstance(item, Group):
            return item._replace(arguments=[list(map(changed, argument)) for argument in item.arguments])
        sheet, mark, cells = item.text.rpartition("!")
        return Token(item.kind, change(sheet + mark, cells)) if item.kind == "reference" else item

    return list(map(changed, items))


def shifted(items: list[Item], down: int, right: int) -> list[Item]:
    """As the formula reads when it is copied; past an edge of the sheet a reference comes round again."""

    def moved(found: re.Match[str]) -> str:
        if found[1]:
            return found[0]
        if found[2].isdigit():
            return str((int(found[2]) + down - 1) % LAST_ROW + 1)
        return column_letters((column_number(found[2]) + right - 1) % LAST_COLUMN + 1)

    if not down and not right:
        return items
    return with_references(items, lambda sheet, cells: sheet + _COORDINATE.sub(moved, cells))


def absolute(cells: str) -> str:
    return _COORDINATE.sub(lambda found: "$" + found[2], cells)


def area_of(cells: str) -> Area | None:
    """Whole rows and columns too."""
    first, _, last = cells.replace("$", "").partition(":")
    if first.isdigit():
        return read_area(f"A{first}:XFD{last}")
    return read_area(f"{first}1:{last}{LAST_ROW}" if first.isalpha() else cells)


def array_entries(text: str) -> list[list[str]]:
    rows: list[list[str]] = [[]]
    for found in re.finditer(rf'{TEXT}|[^,;"\s]+|;', text[1:-1]):
        if found[0] == ";":
            rows.append([])
        else:
            rows[-1].append(found[0])
    return rows
