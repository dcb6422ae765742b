"""Each member's modular ratios and limits: from its own row, else from its rule set."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcxl.errors import Refusal
from rcxl.functions.faults import Fault, Faults
from rcxl.mechanics.arrays import Array, Truth
from rcxl.mechanics.limits import Limits, Rise
from rcxl.rules import RULE_SETS, RuleSet, find_rule_set

# Index 0 is no rule set at all.
RULE_IDS = ["", *RULE_SETS]
_ANSWERS = dict.fromkeys(["", "yes", "y", "ja", "j", "x", "true", "1", "1.0"], 1) | dict.fromkeys(
    ["no", "n", "nein", "false", "0", "0.0"], 0
)


def _coded(cells: Sequence[Any], symbol: str, read: Any, faults: Faults) -> NDArray[np.intp]:
    codes, reasons = {}, {}
    for cell in set(cells):
        try:
            codes[cell] = read(str(cell).strip().lower())
        except Refusal as reason:
            codes[cell], reasons[cell] = 0, Fault(symbol, str(reason))
    if reasons:
        faults.refuse({index: reasons[cell] for index, cell in enumerate(cells) if cell in reasons})
    return np.fromiter(map(codes.__getitem__, cells), np.intp, len(cells))


def rule_codes(cells: Sequence[Any], default: RuleSet | None, faults: Faults) -> NDArray[np.intp]:
    def read(text: str) -> int:
        rules = find_rule_set(text) if text else default
        return RULE_IDS.index(rules.id) if rules else 0

    return _coded(cells, "rules", read, faults)


def exposure(cells: Sequence[Any], faults: Faults) -> NDArray[np.bool_]:
    def read(text: str) -> int:
        if text not in _ANSWERS:
            raise Refusal("write yes or no")
        return _ANSWERS[text]

    exposed: NDArray[np.bool_] = _coded(cells, "exposed", read, faults) == 1
    return exposed


class Allowed:
    """A value that neither the row nor its rule set gives is NaN."""

    def __init__(self, given: dict[str, Array], codes: NDArray[np.intp]) -> None:
        self._given, self.codes = given, codes

    def _each(self, describe: Any, otherwise: Any) -> NDArray[Any]:
        chosen: NDArray[Any] = np.array([otherwise, *map(describe, RULE_SETS.values())])[self.codes]
        return chosen

    def by_rules(self, key: str) -> Array:
        number = self._each(lambda rules: rules.values[key].number if key in rules else np.nan, np.nan)
        return np.where(self.needs_strength(key), number * self._given["strength"], number)

    def needs_strength(self, key: str) -> NDArray[np.bool_]:
        return self._each(lambda rules: rules.needs_strength(key), False)

    def has_note(self, key: str) -> NDArray[np.bool_]:
        return self._each(lambda rules: rules.says(f"{key}_exposed_only"), False)

    def value(self, symbol: str) -> Array:
        own = self._given[symbol]
        return np.where(np.isnan(own), self.by_rules(symbol.removesuffix("_allow")), own)

    def bending(self, as_column: Truth = False) -> Limits:
        """The rule set's concrete limit may rise, unless the row has its own or allows its steel more."""
        own, sigma_e = self._given["sigma_b_allow"], self.value("sigma_e_allow")
        sigma_b = np.where(as_column, self.by_rules("sigma_b_column"), self.value("sigma_b_allow"))
        rises = np.isnan(own) & (sigma_e <= self.by_rules("sigma_e"))
        slope = np.where(rises, np.nan_to_num(self.by_rules("sigma_b_slope")), 0.0)
        cap = np.where(slope > 0, self.by_rules("sigma_b_max"), sigma_b)
        # The rise is counted from the rule set's steel limit, whatever limit the row sets.
        sigma_b = np.where(slope > 0, sigma_b + slope * (self.by_rules("sigma_e") - sigma_e), sigma_b)
        sigma_b, sigma_e, cap = (
            np.where(np.isnan(limit), np.inf, limit) for limit in (sigma_b, sigma_e, cap)
        )
        return Limits(sigma_b, sigma_e, Rise(slope, cap))
