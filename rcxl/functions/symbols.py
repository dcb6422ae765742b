"""What each argument name means, its dimension and its valid range."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from rcxl.errors import Refusal
from rcxl.rules import RULE_SETS, find_rule_set

# Sizes beyond these would overflow or vanish in the formulas' products.
SMALLEST, LARGEST = 1e-20, 1e20


class Range(NamedTuple):
    low: float
    high: float
    text: str


ANY = Range(-LARGEST, LARGEST, "any number")
POSITIVE = Range(SMALLEST, LARGEST, "more than 0")
NOT_NEGATIVE = Range(0, LARGEST, "0 or more")
SHARE = Range(0, 1, "from 0 to 1")
POSITIVE_SHARE = Range(SMALLEST, 1, "more than 0 and at most 1")
MODULAR_RATIO = Range(1, 100, "from 1 to 100")
COUNT = Range(1, 1e9, "1 or more")


@dataclass(frozen=True)
class Quantity:
    """A number in a range or, with `read`, a text that `read` turns into what the function needs.

    `options` lists the texts that a cell may hold, in any case, where they can be listed.
    """

    meaning: str
    dimension: str
    valid: Range = POSITIVE
    read: Callable[[str], Any] | None = None
    options: tuple[str, ...] = ()

    def but(self, meaning: str | None = None, valid: Range | None = None) -> "Quantity":
        return replace(self, meaning=meaning or self.meaning, valid=valid or self.valid)


def text(
    meaning: str, read: Callable[[str], Any] = str, valid: str = "text", options: Iterable[str] = ()
) -> Quantity:
    return Quantity(meaning, "text", Range(0, 0, valid), read, tuple(options))


def choice(meaning: str, options: dict[str, Any], valid: str = "") -> Quantity:
    listed, by_lower = ", ".join(options), {name.lower(): option for name, option in options.items()}

    def read(name: str) -> Any:
        try:
            return by_lower[name.strip().lower()]
        except KeyError:
            raise Refusal(f"choose from {listed}") from None

    return text(meaning, read, valid or listed, options)


SYMBOLS = {
    "M": Quantity("bending moment, negative for hogging", "moment", ANY),
    "P": Quantity("axial force at d0/2, compression positive", "force", ANY),
    "Q": Quantity("shear force", "force", ANY),
    "b": Quantity("width, or the flange's width", "length"),
    "h": Quantity("effective depth, from the compressed face to the steel fe", "length"),
    "d0": Quantity("total depth", "length"),
    "b0": Quantity("web width; 0 neglects compression in the web", "length", NOT_NEGATIVE),
    "d": Quantity("flange thickness", "length"),
    "fe": Quantity("steel on the side that M stretches", "area"),
    "fe_c": Quantity("compression steel", "area", NOT_NEGATIVE),
    "a_c": Quantity("distance of the compression steel from the compressed face", "length", NOT_NEGATIVE),
    "n": Quantity("modular ratio; the sources use 10, 15 and 20", "number", MODULAR_RATIO),
    "n_c": Quantity("modular ratio of steel in compression; n if omitted", "number", MODULAR_RATIO),
    "eps": Quantity(
        "concrete's modulus in compression over that in tension; 1 if omitted",
        "number",
        Range(1e-3, 1e9, "from 0.001 to 1e9"),
    ),
    "sigma_b": Quantity("allowable concrete compression", "stress"),
    "sigma_e": Quantity("allowable steel tension", "stress"),
    "sigma_z": Quantity("allowable concrete tension", "stress"),
    "sigma_s": Quantity("yield stress of the steel", "stress"),
    "strength": Quantity("compressive strength of the concrete", "stress"),
    "gamma": Quantity("stress ratio σe/σb", "number"),
    "mu": Quantity(
        "steel ratio 100·fe/(b·h)", "per cent", Range(SMALLEST, 100, "more than 0 and at most 100")
    ),
    "z": Quantity("lever arm", "length"),
    "span": Quantity("span", "length"),
    "area": Quantity("concrete section", "area"),
    "count": Quantity("number of bars", "number"),
    "diameter": Quantity("bar diameter", "length"),
    "rules": text("rule set", find_rule_set, ", ".join(RULE_SETS), RULE_SETS),
}
