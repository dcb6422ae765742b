"""`rcxl standalone`: compile a workbook's RC_ calls, so that it is live without the add-in."""

import sys
from argparse import Namespace
from pathlib import Path

from rcxl.cli.common import AddParser, need_same_suffix, plural
from rcxl.errors import InputError
from rcxl.files import write_output


def register(add_parser: AddParser) -> None:
    parser = add_parser("standalone", help="write a workbook that is live with nothing installed")
    parser.add_argument("book", type=Path, metavar="BOOK.xlsx", help="an .xlsx or .xlsm file")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT.xlsx", help="the compiled workbook"
    )
    parser.add_argument(
        "--lambda",
        dest="as_lambda",
        action="store_true",
        help="keep the formulas, and define their functions as LAMBDAs; needs Excel 365 or 2024",
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from rcxl.hosts.standalone import compile_workbook

    need_same_suffix(options.book, options.output)
    compiled = compile_workbook(options.book, as_lambda=options.as_lambda)
    if compiled.working_cells and options.output.exists() and options.output.samefile(options.book):
        raise InputError(f"{options.book} would lose its RC_ formulas; give -o another name")
    write_output(options.output, compiled.data)
    added = (
        f"{plural(compiled.functions, 'function')} defined"
        if options.as_lambda
        else f"{plural(compiled.working_cells, 'working cell')} added"
    )
    refused = f", {plural(len(compiled.problems), 'formula')} refused" if compiled.problems else ""
    print(f"{added}{refused}; wrote {options.output}", flush=True)
    for problem in compiled.problems:
        print(f"{problem.cell}: {problem.reason}", file=sys.stderr)
    return 1 if compiled.problems else 0
