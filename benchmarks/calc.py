"""`rcxl calc -o` on 20,000 formulas, against formualizer alone with a bare function; whole processes."""

import random
import tempfile
from pathlib import Path

import openpyxl
from timing import compare, process, report

BASELINE = """
import math, sys, formualizer

def bare(M, b, h, fe, n):
    x = n * fe / b * (math.sqrt(1 + 2 * b * h / (n * fe)) - 1)
    return 2 * M / (b * x * (h - x / 3))

book = formualizer.load_workbook(sys.argv[1])
book.register_function("RC_SIGMA_B", bare)
book.evaluate_all()
assert book.get_value("Sheet", 1, 6) > 0
"""


def write_book(path: Path, rows: int) -> None:
    rng, book = random.Random(1), openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Sheet")
    for row in range(1, rows + 1):
        section = [
            rng.randint(10**5, 10**7),
            rng.randint(20, 60),
            rng.randint(40, 120),
            rng.randint(500, 4000) / 100,
        ]
        sheet.append([*section, 15, f"=RC_SIGMA_B(A{row},B{row},C{row},D{row},E{row})"])
    book.save(path)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsx")
        write_book(path, 20000)
        ours = process("-m", "rcxl", "calc", path, "-o", path.with_name("out.xlsx"))
        report([compare("rcxl calc -o, 20,000 formulas", ours, process("-c", BASELINE, path), 4)])
