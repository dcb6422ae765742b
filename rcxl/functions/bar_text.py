"""Round bars as drawings name them: `6 Ø 30`, or `4 Ø 20 + 2 Ø 16`, with diameters in mm."""

import math
import re

from rcxl.errors import Refusal
from rcxl.mechanics.arrays import Real

# Below this a diameter is far more likely to be in cm, as the older books give it.
THINNEST_MM = 5
THICKEST_MM = 100

_GROUP = re.compile(
    r"\s*(\d{1,4})\s*(?:[x×]\s*)?(?:[ø⌀∅φϕфx×]|dia\.?|d)\s*(\d{1,3}(?:[.,]\d{1,2})?)\s*(?:mm)?\s*",
    re.IGNORECASE,
)


def bar_area(count: Real, diameter: Real) -> Real:
    return count * math.pi * diameter * diameter / 4


def looks_like_bars(text: str) -> bool:
    return _GROUP.match(text) is not None


def read_bars(text: str) -> float:
    """The area in cm²."""
    area = 0.0
    for group in text.split("+"):
        found = _GROUP.fullmatch(group)
        # 2 x 7,85 is more likely twice an area than two bars.
        if found is None or int(found[1]) == 0 or re.fullmatch(r"[\d\s]+[x×X][\d\s]+[.,][\d\s]+", group):
            raise Refusal("write bars as count Ø diameter in mm, like 6 Ø 30 or 4 Ø 20 + 2 Ø 16")
        diameter = float(found[2].replace(",", "."))
        if not THINNEST_MM <= diameter <= THICKEST_MM:
            raise Refusal(f"give the bars' diameter in mm, from {THINNEST_MM} to {THICKEST_MM}")
        area += float(bar_area(int(found[1]), diameter / 10))
    return area
