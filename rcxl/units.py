"""Units in period, SI and US spellings. kg and t are forces, and every size is in kg and cm."""

import functools
import re
import unicodedata
from typing import NamedTuple

from rcxl.errors import Refusal

GRAVITY = 9.80665
_POUND = 0.45359237

# Powers of force and length.
DIMENSIONS = {
    "number": (0, 0),
    "per cent": (0, 0),
    "length": (0, 1),
    "area": (0, 2),
    "length³": (0, 3),
    "length⁴": (0, 4),
    "force": (1, 0),
    "moment": (1, 1),
    "line load": (1, -1),
    "stress": (1, -2),
    "unit weight": (1, -3),
}

_LENGTHS = {"mm": 0.1, "cm": 1.0, "dm": 10.0, "m": 100.0, "in": 2.54, "inch": 2.54, "ft": 30.48}
_WEIGHTS = {
    **dict.fromkeys(["kg", "kgf", "kp"], 1.0),
    **dict.fromkeys(["t", "tf", "mp"], 1000.0),
    **dict.fromkeys(["lb", "lbs", "lbf"], _POUND),
    **dict.fromkeys(["kip", "kips"], 1000 * _POUND),
}
_FORCES = _WEIGHTS | {"n": 1 / GRAVITY, "kn": 1e3 / GRAVITY, "mn": 1e6 / GRAVITY}
_NAMED = {
    "pa": "n/m2",
    "kpa": "kn/m2",
    "mpa": "n/mm2",
    "gpa": "kn/mm2",
    "at": "kg/cm2",
    "psi": "lb/in2",
    "ksi": "kip/in2",
    "psf": "lb/ft2",
    "ksf": "kip/ft2",
    "plf": "lb/ft",
    "klf": "kip/ft",
    "pcf": "lb/ft3",
}

# Each is coherent: its stress is its force over its area.
_NAMED_IN_A_SYSTEM = ("force", "length", "area", "moment", "stress", "line load")
SYSTEMS = {
    name: dict(zip(_NAMED_IN_A_SYSTEM, units.split(), strict=True))
    for name, units in {
        "kg-cm": "kg cm cm² kgcm kg/cm² kg/cm",
        "t-m": "t m m² tm t/m² t/m",
        "kN-m": "kN m m² kNm kN/m² kN/m",
        "N-mm": "N mm mm² Nmm N/mm² N/mm",
        "lb-in": "lb in in² lb·in psi lb/in",
        "kip-ft": "kip ft ft² kip·ft ksf kip/ft",
    }.items()
}


class Unit(NamedTuple):
    dimension: str
    size: float


@functools.cache
def known_units() -> dict[str, Unit]:
    names = {powers: name for name, powers in DIMENSIONS.items()}
    powers_of_length: dict[str, tuple[int, float]] = {}
    for name, size in _LENGTHS.items():
        spellings = {
            1: [name],
            2: [f"{name}2", f"q{name}", f"sq{name}"],
            3: [f"{name}3", f"cb{name}", f"cu{name}"],
        }
        for power, spelled in (spellings | {4: [f"{name}4"]}).items():
            powers_of_length |= dict.fromkeys(spelled, (power, size**power))
    units = {name: Unit(names[0, power], size) for name, (power, size) in powers_of_length.items()}
    for force, weight in _FORCES.items():
        units[force] = Unit("force", weight)
        for length, (power, size) in powers_of_length.items():
            if power < 4:
                units[f"{force}/{length}"] = Unit(names[1, -power], weight / size)
            if power == 1:
                units[force + length] = Unit("moment", weight * size)
                if force in _WEIGHTS:  # the period also wrote mt and cmkg; mN would be mistaken for MN
                    units[length + force] = Unit("moment", weight * size)
    return units | {name: units[meaning] for name, meaning in _NAMED.items()}


def read_unit(text: str) -> Unit:
    key = re.sub(r"[\s.·⋅•*×^_-]", "", unicodedata.normalize("NFKC", text))
    # Case is ignored, except where SI gives the small letter another meaning.
    unit = None if key.startswith(("mN", "mPa")) else known_units().get(key.lower())
    if unit is None:
        raise Refusal("no such unit; write it like cm, cm², kg, t, tm, kg/cm², kN, kNm, MPa, in, lb or psi")
    return unit
