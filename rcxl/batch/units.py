"""The unit systems that `--units` names. Each is coherent: its stress is its force over its area."""

from rcxl.errors import InputError
from rcxl.functions.units import read_unit

_DIMENSIONS = ("force", "length", "area", "moment", "stress")
SYSTEMS = {
    name: dict(zip(_DIMENSIONS, units.split(), strict=True))
    for name, units in {
        "kg-cm": "kg cm cm² kgcm kg/cm²",
        "t-m": "t m m² tm t/m²",
        "kN-m": "kN m m² kNm kN/m²",
        "N-mm": "N mm mm² Nmm N/mm²",
        "lb-in": "lb in in² lb·in psi",
    }.items()
}


def find_system(name: str) -> dict[str, str]:
    for its_name, system in SYSTEMS.items():
        if its_name.lower() == name.strip().lower():
            return system
    raise InputError(f"--units {name}: choose from {', '.join(SYSTEMS)}")


def size_in_kg_cm(system: dict[str, str], dimension: str) -> float:
    return read_unit(system[dimension]).size if dimension in system else 1.0
