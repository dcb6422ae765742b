"""Every generated file in the repository is what `python tools/regenerate.py` writes today."""

import io
import json
import re

import pytest
import regenerate
from helpers import ROOT, assert_refused_in_one_line, parts, rcxl_command
from reference import text_files

STALE = "is stale: run python tools/regenerate.py"
_LONG_NUMBER = re.compile(rb"-?\d+\.\d{6,}(?:[eE][-+]?\d+)?|(?<=<v>)[-+.\deE]+(?=</v>)")


@pytest.mark.parametrize(("name", "text"), text_files().items(), ids=text_files())
def test_text_file(name, text):
    assert (ROOT / name).read_text(encoding="utf-8") == text, f"{name} {STALE}"


def test_workbooks():
    """Numbers may differ in their last bits from one processor to the next."""
    fresh = regenerate.workbooks()
    assert {path.relative_to(ROOT).as_posix() for path in ROOT.glob("workbooks/**/[a-z]*.xlsx")} == set(fresh)
    for name, data in fresh.items():
        committed, generated = parts(ROOT / name), parts(io.BytesIO(data))
        assert list(committed) == list(generated), f"{name} {STALE}"
        for part, old in committed.items():
            same_text = _LONG_NUMBER.split(old) == _LONG_NUMBER.split(generated[part])
            assert same_text, f"{name} {STALE}"
            old_numbers, new_numbers = (
                list(map(float, _LONG_NUMBER.findall(xml))) for xml in (old, generated[part])
            )
            assert old_numbers == pytest.approx(new_numbers, rel=1e-9, abs=1e-9), f"{name} {STALE}"


def test_functions_command():
    manifest = json.loads((ROOT / "udf_manifest.json").read_text(encoding="utf-8"))
    assert json.loads(rcxl_command("functions", "--json").out) == manifest
    assert "  RC_AREA(M, b, h, sigma_e, n, [sigma_b])\n" in rcxl_command("functions").out
    assert "=RC_SIGMA_B(2755000, 40, 95, 42.41, 20) gives 37.7764" in rcxl_command("functions", "sigma_b").out
    assert_refused_in_one_line(rcxl_command("functions", "RC_SIGMAB"), "did you mean RC_SIGMA_B?")
