"""`rcxl templates` and `rcxl tables`: write the workbooks that rcxl generates."""

from argparse import Namespace
from pathlib import Path

from rcxl.cli.common import AddParser
from rcxl.errors import InputError, Refusal
from rcxl.files import write_output
from rcxl.functions.numbers import read_number


def register(add_parser: AddParser) -> None:
    parser = add_parser("templates", help="write the calculation sheets")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="DIR", help="made if it is missing"
    )
    parser.add_argument("--force", action="store_true", help="overwrite templates that were changed")
    parser.add_argument("--standalone", action="store_true", help="the edition that needs no add-in")
    parser.add_argument("--rules", metavar="ID|FILE.toml", help="choose this rule set, or fill in its limits")
    parser.set_defaults(run=run_templates)

    parser = add_parser("tables", help="write the period's design tables and diagrams")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.xlsx")
    parser.add_argument("--n", help="modular ratio, in place of each author's")
    parser.add_argument("--sigma-b", metavar="S", help="allowable concrete compression in kg/cm²")
    parser.add_argument("--sigma-e", metavar="S", help="allowable steel tension in kg/cm²")
    parser.set_defaults(run=run_tables)


def run_templates(options: Namespace) -> int:
    from rcxl.rules import open_rule_set
    from rcxl.sheets.editions import standalone_workbooks
    from rcxl.sheets.templates import remarks_on, template_workbooks

    try:
        rules = None if options.rules is None else open_rule_set(options.rules)
    except Refusal as reason:
        raise InputError(f"--rules {options.rules}: {reason}") from None
    workbooks = template_workbooks(rules) if rules else template_workbooks()
    if options.standalone:
        workbooks = standalone_workbooks(workbooks)
    files = {options.output / name: data for name, data in workbooks.items()}
    try:
        # Someone may have typed a calculation into one of them.
        changed = [path.name for path, data in files.items() if path.exists() and path.read_bytes() != data]
        if changed and not options.force:
            listed = ", ".join(changed)
            raise InputError(
                f"{options.output} already has other versions of {listed}; add --force to overwrite them"
            )
        for path in files:
            path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot use the folder {options.output}: {error.strerror}") from None
    for path, data in files.items():
        write_output(path, data)
        print(f"wrote {path}")
    for remark in remarks_on(rules) if rules else ():
        print(remark)
    return 0


def run_tables(options: Namespace) -> int:
    from rcxl.sheets.tables import tables_workbook

    if options.output.suffix.lower() != ".xlsx":
        raise InputError(f"{options.output} must end in .xlsx")
    numbers = [_number(name, getattr(options, name)) for name in ("n", "sigma_b", "sigma_e")]
    write_output(options.output, tables_workbook(*numbers))
    print(f"wrote {options.output}")
    return 0


def _number(name: str, text: str | None) -> float | None:
    try:
        return None if text is None else read_number(text)
    except Refusal as reason:
        raise InputError(f"--{name.replace('_', '-')} {text}: {reason}") from None
