"""`rcxl batch`: check a schedule of members."""

import contextlib
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from pathlib import Path

from rcxl.cli.common import AddParser, plural
from rcxl.rules import RULE_SETS

_WORST_SHOWN = 5


def register(add_parser: AddParser) -> None:
    parser = add_parser("batch", help="check a schedule of members and write a report")
    parser.add_argument(
        "schedule", type=Path, metavar="SCHEDULE", help="a .csv, .tsv, .xlsx, .xls or .ods file"
    )
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="REPORT", help="an .xlsx or .csv file"
    )
    parser.add_argument("--rules", metavar="ID", help=f"for rows that name none: {', '.join(RULE_SETS)}")
    parser.add_argument(
        "--units",
        metavar="SYSTEM",
        help="of the results, and of columns without a unit: kg-cm, t-m, kN-m, N-mm or lb-in",
    )
    parser.add_argument("--sheet", metavar="NAME", help="the workbook's sheet to read")
    parser.add_argument(
        "--calculation",
        action="append",
        default=[],
        metavar="ID",
        help="add a page for this member; may be repeated",
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from rcxl.batch import check_schedule

    with _progress_bar() as progress:
        summary = check_schedule(
            options.schedule,
            options.output,
            options.rules,
            options.units,
            options.sheet,
            options.calculation,
            progress,
        )
    counts = ", ".join(f"{count:,} {status}" for status, count in summary.counts.items() if count)
    print(f"{plural(summary.total, 'member')}: {counts}")
    worst = [(" ".join(member.id.split())[:30], member) for member in summary.worst[:_WORST_SHOWN]]
    if worst:
        print("Highest utilisation:")
    for id, member in worst:
        print(
            f"  {id:<{max(len(id) for id, _ in worst)}}  {member.utilisation:6.3f}  {member.status}, "
            f"{member.governs}"
        )
    print(*summary.notes, f"wrote {options.output}", sep="\n", flush=True)
    for refused in summary.refused:
        print(refused, file=sys.stderr)
    if unlisted := summary.counts["refused"] - len(summary.refused):
        print(f"{plural(unlisted, 'more refused row')} in the report", file=sys.stderr)
    return 1 if summary.refused else 0


@contextlib.contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    with tqdm(unit=" members", unit_scale=True, delay=0.5, leave=False) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield show
