"""Excel's published limits on formulas and names, checked with openpyxl's tokenizer."""

import io
import re

from helpers import parts
from lxml import etree
from openpyxl.formula.tokenizer import Token, Tokenizer
from openpyxl.utils import FORMULAE

# openpyxl lists the functions of ECMA-376's first edition, which are those of Excel 2007.
EXCEL_2007 = FORMULAE | {"IFERROR"}
EXCEL_2024 = EXCEL_2007 | {f"_xlfn.{name}" for name in ("LAMBDA", "LET", "ISOMITTED", "MAKEARRAY")}
_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|r\d*|c\d*|r\d*c\d*", re.IGNORECASE)


def assert_within_limits(data, functions=EXCEL_2007):
    trees = {name: etree.fromstring(xml) for name, xml in parts(io.BytesIO(data)).items()}
    names = trees["xl/workbook.xml"].findall(".//{*}definedName")
    known = functions | {name.get("name") for name in names}
    assert len({(name.get("name").lower(), name.get("localSheetId")) for name in names}) == len(names)
    for name in names:
        assert re.fullmatch(r"[A-Za-z_][\w.]{0,254}", name.get("name"))
        assert not _CELL_LIKE.fullmatch(name.get("name"))
        assert len(name.get("comment", "")) <= 255
    sheets = [tree for name, tree in trees.items() if name.startswith("xl/worksheets/sheet")]
    tags = ("{*}f", "{*}formula", "{*}formula1", "{*}formula2")
    formulas = {element.text or "" for element in [*names, *(f for tree in sheets for f in tree.iter(*tags))]}
    assert max(map(len, formulas)) <= 8192
    # Most formulas differ only in their references, and need one look.
    for formula in {
        re.sub(r"\b[A-Z]{1,3}\d+\b(?!\()", "A1", formula): formula for formula in formulas
    }.values():
        _assert_formula(formula, known)


def _assert_formula(formula, known):
    calls = []  # the open functions, each with the first token of every argument
    for token in Tokenizer(f"={formula}").items:
        if calls and not calls[-1][1][-1]:
            calls[-1][1][-1] = token.value
        if token.type in (Token.FUNC, Token.ARRAY) and token.subtype == Token.OPEN:
            calls.append((token.value[:-1], [""]))
            assert token.type == Token.ARRAY or token.value[:-1] in known, token.value
            assert len(calls) <= 64, formula
        elif token.type in (Token.FUNC, Token.ARRAY):
            _assert_call(*calls.pop())
        elif token.type == Token.SEP:
            calls[-1][1].append("")
        elif token.subtype == Token.TEXT:
            assert len(token.value[1:-1].replace('""', '"')) <= 255
    assert not calls


def _assert_call(name, arguments):
    assert len(arguments) <= {"_xlfn.LET": 2 * 126 + 1, "_xlfn.LAMBDA": 254, "": 16384}.get(name, 255)
    declared = {"_xlfn.LET": arguments[:-1:2], "_xlfn.LAMBDA": arguments[:-1]}.get(name, [])
    assert all(re.fullmatch(r"_xl(pm|op)\.[A-Za-z_]\w*", each) for each in declared)
    assert len({each[6:].lower() for each in declared}) == len(declared)
    assert not any(_CELL_LIKE.fullmatch(each[6:]) for each in declared)
