"""The columns of a report, which follow from those of its schedule."""

from collections.abc import Sequence
from typing import NamedTuple

from rcxl.batch.findings import Findings
from rcxl.batch.reading.description import FORCES
from rcxl.batch.reading.schedule import Schedule
from rcxl.batch.units import size_in_kg_cm
from rcxl.mechanics.arrays import Array

# A result is left out unless the schedule has one of the columns that it comes from.
_ALWAYS: tuple[str, ...] = ()
_LOADS = ("dead", "live")
_LAYER = ("a_c", "a_top", "a_bottom")
_SHEAR = ("Q", "Q_dead", "Q_live", *_LOADS)
_DEPTH = ("d0", "column_diameter")
_SPLIT = (*_LOADS, *(f"{action}_{part}" for action in "MPQ" for part in _LOADS))
_FIRST = {
    "x": ("length", _ALWAYS),
    "sigma_b": ("stress", _ALWAYS),
    "sigma_e": ("stress", _ALWAYS),
    "sigma_ec": ("stress", _LAYER),
    "tau": ("stress", _SHEAR),
    "sigma_z": ("stress", _DEPTH),
    "sigma_b_limit": ("stress", _ALWAYS),
    "sigma_e_limit": ("stress", _ALWAYS),
    "tau_limit": ("stress", _SHEAR),
    "sigma_z_limit": ("stress", _DEPTH),
    "M_allow": ("moment", _ALWAYS),
    "fe_required": ("area", _ALWAYS),
    "fe_c_required": ("area", ("a_c",)),
    "utilisation": ("number", _ALWAYS),
}
# These stand last, so that the columns before them keep their places.
_LAST = {
    "ratio_concrete": ("number", _ALWAYS),
    "ratio_steel": ("number", _ALWAYS),
    "ratio_compression_steel": ("number", _LAYER),
    "ratio_column": ("number", (*FORCES, "kind")),
    "ratio_buckling": ("number", FORCES),
    "ratio_shear": ("number", _SHEAR),
    "ratio_bond": ("number", _SHEAR),
    "ratio_concrete_tension": ("number", _DEPTH),
    "tau_capacity": ("stress", _SHEAR),
    "tau_max": ("stress", _SHEAR),
    "bond": ("stress", _SHEAR),
    "bond_limit": ("stress", _SHEAR),
    "P_allow": ("force", FORCES),
    "slenderness": ("number", ("length",)),
    "M_field": ("moment", _LOADS),
    "M_support": ("moment", _LOADS),
    "Q_max": ("force", _LOADS),
    "rating": ("number", _SPLIT),
    "live_allow": ("load", ("live",)),
}
WORDS = ("status", "governs", "not_checked", "message")


class Result(NamedTuple):
    name: str
    dimension: str
    unit: str
    size: float  # of that unit, in kg and cm

    @property
    def title(self) -> str:
        return titled(self.name, self.unit)

    def values(self, found: Findings) -> Array:
        return found.judged.numbers[self.name] / self.size


class ReportColumns:
    def __init__(self, schedule: Schedule, system: dict[str, str]) -> None:
        known = schedule.header.known

        def results(table: dict[str, tuple[str, tuple[str, ...]]]) -> list[Result]:
            return [
                # An allowable load is wanted in the unit of the given one, whatever the system.
                Result(name, dimension, known["live"].unit, known["live"].size or 1.0)
                if dimension == "load"
                else Result(name, dimension, system.get(dimension, ""), size_in_kg_cm(system, dimension))
                for name, (dimension, sources) in table.items()
                if not sources or known.keys() & sources
            ]

        self.first, self.last = results(_FIRST), results(_LAST)
        self.last_words = ["rating_governs"] if known.keys() & _SPLIT else []
        self.carried = schedule.carried

    def carried_titles(self, *also_taken: str) -> list[str]:
        """A user's column may not pass for one of ours."""
        names: Sequence[str] = [result.name for result in (*self.first, *self.last)]
        taken = {name.lower() for name in ("id", *names, *WORDS, *self.last_words, *also_taken)}
        return [
            f"schedule: {column.title}"
            if column.title.partition("[")[0].strip().lower() in taken
            else column.title
            for column in self.carried
        ]


def titled(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name
