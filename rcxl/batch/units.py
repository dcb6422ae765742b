"""The unit systems that `--units` names."""

from rcxl.errors import InputError
from rcxl.units import SYSTEMS, read_unit


def find_system(name: str) -> dict[str, str]:
    for its_name, system in SYSTEMS.items():
        if its_name.lower() == name.strip().lower():
            return system
    raise InputError(f"--units {name}: choose from {', '.join(SYSTEMS)}")


def size_in_kg_cm(system: dict[str, str], dimension: str) -> float:
    return read_unit(system[dimension]).size if dimension in system else 1.0
