"""Recalculating 10,000 RC_ cells in Calc, against an add-in function in Python that does nothing."""

import random
import sys
import tempfile
from pathlib import Path
from unittest import mock

from timing import Figure, report

from rcxl.hosts.libreoffice import extension, setup

sys.path.append(str(Path(__file__).parent.parent / "tests" / "support"))
from real_calc import running_calc, scratch_profile

CELLS = 10000


def files_with_idle_function() -> dict[str, str]:
    """The same extension with one more method, which takes five numbers and returns at once."""
    files = extension.extension_files()
    parameters = ", ".join(f"[in] double p{index}" for index in range(5))
    files["rcxl.idl"] = files["rcxl.idl"].replace(
        "    any RC_XI(", f"    double IDLE({parameters});\n    any RC_XI("
    )
    files["component.py"] += "\nFunctions.IDLE = lambda self, *values: 1.0\n"
    shown = '<prop oor:name="DisplayName"><value xml:lang="en-US">IDLE</value></prop>'
    entry = f'<node oor:name="IDLE" oor:op="replace">{shown}</node>'
    files["CalcAddIns.xcu"] = files["CalcAddIns.xcu"].replace(
        '<node oor:name="RC_XI"', entry + '<node oor:name="RC_XI"'
    )
    return files


if __name__ == "__main__":
    rng = random.Random(1)
    sections = [
        [
            rng.randint(10**5, 10**7),
            rng.randint(20, 60),
            rng.randint(40, 120),
            rng.randint(500, 4000) / 100,
            15,
        ]
        for _ in range(CELLS)
    ]
    best = {"RC_SIGMA_B": float("inf"), "IDLE": float("inf")}
    with tempfile.TemporaryDirectory() as folder, scratch_profile(Path(folder)):
        with mock.patch.object(setup, "extension_files", files_with_idle_function):
            setup.install()
        with running_calc() as calc:
            for name in [*best] * 2:
                calc.open()
                rows = [
                    [*map(str, s), f"={name}(A{i};B{i};C{i};D{i};E{i})"]
                    for i, s in enumerate(sections, start=1)
                ]
                calc.fill(f"A1:F{CELLS}", rows)
                best[name] = min(best[name], *(calc.recalculate() for _ in range(3)))
                assert calc.get([f"F{CELLS}"])[0] > 0
    report([Figure("10,000 cells in Calc", best["RC_SIGMA_B"], best["IDLE"], 5)])
