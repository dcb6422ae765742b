"""The period's design tables and diagrams as one workbook of plain values."""

import math

from rcxl.errors import InputError
from rcxl.functions.symbols import MODULAR_RATIO
from rcxl.rules import PRUSSIA_1907, RULE_SETS
from rcxl.sheets import style
from rcxl.sheets.page import Page, workbook_bytes
from rcxl.sheets.tables import diagrams, numeric
from rcxl.sheets.tables.layout import lay_out

HIGH_GRADE_N = 10
_STRESS_RANGES = {"--sigma-b": (5, 1000), "--sigma-e": (100, 20000)}


def tables_workbook(
    n: float | None = None, sigma_b: float | None = None, sigma_e: float | None = None
) -> bytes:
    """Without `n`, each table has its author's. Limits in kg/cm² add a T-beam table and set the slabs'
    steel.
    """
    _check_options(n, sigma_b, sigma_e)
    swiss = [RULE_SETS[id] for id in numeric.SWISS.values()]
    swiss_n, german_n = n or swiss[0]["n"], n or PRUSSIA_1907["n"]
    steel = sigma_e or PRUSSIA_1907["sigma_e"]
    own = {sigma_b} if sigma_b else set()
    slab_stresses = sorted({*numeric.SLAB_STRESSES, *own})

    tables = [numeric.rectangles(swiss_n), numeric.universal(), numeric.raised_limit()]
    if sigma_b and sigma_e:
        tables.append(numeric.tbeams("T-beams", sigma_b, sigma_e, swiss_n))
    for numeral, rules in zip(("III", "IV", "V"), swiss, strict=True):
        tables.append(numeric.tbeams(f"Table {numeral}", rules["sigma_b"], rules["sigma_e"], swiss_n))
    tables += numeric.reduction_factors(german_n)
    for its_n in dict.fromkeys([german_n, HIGH_GRADE_N]):
        tables.append(numeric.slabs(f"Slabs n = {its_n:g}", slab_stresses, steel, its_n))
    saliger_stresses = sorted({*(steel / ratio for ratio in numeric.SALIGER_RATIOS), *own}, reverse=True)
    tables += [numeric.saliger(saliger_stresses, steel, german_n), numeric.bars()]

    pages = [*map(lay_out, tables), diagrams.nomogram(swiss_n), diagrams.leuprecht(), diagrams.flange_shear()]
    return workbook_bytes("rcxl: design tables", [_contents(pages), *pages])


def _check_options(n: float | None, sigma_b: float | None, sigma_e: float | None) -> None:
    if n is not None and not MODULAR_RATIO.low <= n <= MODULAR_RATIO.high:
        raise InputError(
            f"--n {n:g}: the modular ratio must be {MODULAR_RATIO.text}; the sources use 10, 15 and 20"
        )
    if (sigma_b is None) != (sigma_e is None):
        raise InputError("--sigma-b and --sigma-e go together; give both")
    if sigma_b is None or sigma_e is None:
        return
    if math.isfinite(sigma_b) and sigma_b >= sigma_e > 0:
        raise InputError(f"--sigma-b {sigma_b:g} is not below --sigma-e {sigma_e:g}; are the two swapped?")
    for (option, (low, high)), value in zip(_STRESS_RANGES.items(), (sigma_b, sigma_e), strict=True):
        if not low <= value <= high:
            raise InputError(
                f"{option} {value:g}: give it in kg/cm², from {low} to {high} (1 MPa = 10.2 kg/cm²)"
            )


def _contents(pages: list[Page]) -> Page:
    contents = Page("Contents", (18, 73))
    contents.title("Design tables", "Bemessungstafeln")
    contents.note(
        "Recomputed from the sources' formulas. Cells hold full precision and show the period's digits."
    )
    for page in pages:
        contents.next_row(18)
        contents.links[contents.row, 1] = f"'{page.tab}'!A1"
        contents.put(1, page.tab, style.LINK.but(lines="b"))
        contents.put(2, page.cells[1, 1][0], style.BODY.but(lines="b"))
    return contents
