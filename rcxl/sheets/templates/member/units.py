"""The choice of units, and what is plausible in each.

Statics are in the `long` units (t and m, kN and m, kip and ft) and sections in the `fine` ones (kg and cm,
N and mm, lb and in).
"""

from typing import NamedTuple

from rcxl.sheets.spec import Given, Live, Step
from rcxl.units import read_unit

SYSTEMS = ("period", "SI", "US")


def by_units(period: object, si: object, us: object) -> str:
    return f"({period!r} if units == 'period' else {si!r} if units == 'SI' else {us!r})"


class Unit(NamedTuple):
    period: str
    si: str
    us: str

    @property
    def shown(self) -> Live:
        return Live(by_units(*self))

    def size(self, system: str) -> float:
        return read_unit(self[SYSTEMS.index(system)]).size

    def within(self, low: float, high: float) -> tuple[str, str]:
        """From bounds in the period's unit."""
        size = self.size("period")
        first, last = (
            by_units(*(float(f"{bound * size / read_unit(each).size:.2g}") for each in self))
            for bound in (low, high)
        )
        return first, last


SIZE = Unit("cm", "mm", "in")
BAR = Unit("mm", "mm", "in")
AREA = Unit("cm²", "mm²", "in²")
AREA_ON_LENGTH = Unit("cm²/cm", "mm²/mm", "in²/in")
INERTIA = Unit("cm⁴", "mm⁴", "in⁴")
STRESS = Unit("kg/cm²", "N/mm²", "psi")
SPAN = Unit("m", "m", "ft")
FLOOR = Unit("m²", "m²", "ft²")
ON_AREA = Unit("kg/m²", "kN/m²", "psf")
ON_LENGTH = Unit("t/m", "kN/m", "kip/ft")
WEIGHT = Unit("kg/m³", "kN/m³", "pcf")
FORCE = Unit("t", "kN", "kip")
MOMENT = Unit("tm", "kNm", "kip·ft")
TONS = Unit("t", "t", "US tons")

# Under these, a number in kg/m² or psf is more likely one in kN/m² or t/m².
ANY_LOAD, FINISH = ON_AREA.within(20, 10000), ON_AREA.within(5, 10000)
NOTE = Live(
    by_units(
        "statics in t, m; stresses in kg, cm",
        "statics in kN, m; stresses in N, mm",
        "statics in kip, ft; stresses in lb, in",
    )
)
SCALES = [
    Step("long_units", by_units("t-m", "kN-m", "kip-ft"), hidden=True),
    Step("fine_units", by_units("kg-cm", "N-mm", "lb-in"), hidden=True),
    Step("per_length", by_units(100, 1000, 12), hidden=True),
    Step("per_bar", by_units(0.1, 1, 1), hidden=True),
    Step("per_load", by_units(0.001, 1, 0.001), hidden=True),
]


def choice(units: str) -> Given:
    return Given("units", units, choices=SYSTEMS)


def or_else(name: str, default: object = 0) -> str:
    """The value of an input that may be blank."""
    return f"({name} if known({name}) else {default})"


def fine_moment(name: str, moment: str) -> Step:
    return Step(name, f"1000 * per_length * {moment}", hidden=True)


def fine_force(name: str, force: str) -> Step:
    return Step(name, f"1000 * {force}", hidden=True)


def long_sizes(*names: str) -> list[Step]:
    return [Step(f"{name}_long", f"{or_else(name)} / per_length", hidden=True) for name in names]


def long_loads(*names: str) -> list[Step]:
    return [Step(f"{name}_long", f"{name} * per_load", hidden=True) for name in names]


def narrow(smaller: str, low: float, high: float) -> tuple[str, str]:
    """Bounds as multiples of another input. They are so close that nothing meets them both in cm and in mm.

    Nothing else tells the period's units from SI for certain. The bars' sizes tell both from US units.
    """
    assert high <= 10 * low
    return f"{low} * {smaller}", f"{high} * {smaller}"
