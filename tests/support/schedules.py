"""Running `rcxl batch` on a schedule given as text, and reading its CSV report."""

import csv

from helpers import rcxl_command


def batch(path, *options):
    """The run, and the report's rows by their symbols, with numbers as floats."""
    report = path.with_name("report.csv")
    run = rcxl_command("batch", path, "-o", report, *options)
    if run.code == 2:
        assert [file.name for file in path.parent.iterdir()] == [path.name]
        return run, None
    with report.open(encoding="utf-8", newline="") as file:
        rows = [dict(map(_typed, row.items())) for row in csv.DictReader(file)]
    report.unlink()
    return run, rows


def _typed(item):
    head, text = item
    is_result = head == "utilisation" or (
        head.endswith("]") and head.startswith(("x", "sigma", "tau", "M_", "fe_"))
    )
    return (head.partition(" [")[0], float(text) if text else None) if is_result else item


def batch_text(folder, text, *options, encoding="utf-8"):
    path = folder / "schedule.csv"
    path.write_bytes(text.encode(encoding))
    return batch(path, *options)


def table(*members):
    """CSV text from one dict for each member."""
    heads = list(dict.fromkeys(head for member in members for head in member))
    lines = [heads, *([str(member.get(head, "")) for head in heads] for member in members)]
    return "".join(",".join(line) + "\n" for line in lines)
