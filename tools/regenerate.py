"""Writes every generated file of the repository anew: `python tools/regenerate.py`."""

from pathlib import Path

from example_schedule import example_schedule
from reference import text_files

from rcxl.sheets.editions import standalone_workbooks
from rcxl.sheets.tables import tables_workbook
from rcxl.sheets.templates import template_workbooks

ROOT = Path(__file__).parent.parent


def workbooks() -> dict[str, bytes]:
    templates = template_workbooks()
    files = templates | {"tables.xlsx": tables_workbook(), "schedule.xlsx": example_schedule()}
    files |= {f"standalone/{name}": data for name, data in standalone_workbooks(templates).items()}
    return {f"workbooks/{name}": data for name, data in files.items()}


if __name__ == "__main__":
    for name, data in ({name: text.encode() for name, text in text_files().items()} | workbooks()).items():
        (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (ROOT / name).write_bytes(data)
