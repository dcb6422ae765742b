"""The tutorial's commands print what it says, and its figures follow from its hand calculation."""

import csv
import math
import re
import shlex
import shutil

import pytest
from helpers import ROOT, rcxl_command

TEXT = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")


def test_commands(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    ((command, printed),) = re.findall(r"```console\n\$ python run.py (.*)\n([^`]*)```", TEXT)
    assert rcxl_command(*shlex.split(command)) == (0, printed, "")


def test_the_table_is_the_file():
    with (ROOT / "docs" / "examples" / "floor-1912.csv").open(encoding="utf-8") as file:
        for row in csv.reader(file):
            assert f"| {' | '.join(row)} |".replace("  ", " ") in TEXT


def test_the_answer_by_hand():
    steel = 15 * 5 * math.pi
    x = (math.sqrt(steel**2 + 2 * 180 * steel * 38) - steel) / 180
    load = 1000 * 5 * math.pi * (38 - x / 3) * 8 / 560**2 * 100
    own_weight = 2400 * (1.8 * 0.1 + 0.22 * 0.32)
    assert (load, own_weight) == pytest.approx((1406, 601), abs=0.5)
    assert f"may carry {math.floor((load - own_weight) / 1.8 - 90)} kg/m²" in TEXT
