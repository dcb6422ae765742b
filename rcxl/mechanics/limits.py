"""Allowable stresses, with a concrete limit that may rise as the steel stress falls."""

from typing import NamedTuple

from rcxl.mechanics.arrays import Real, absolute, maximum, minimum, where


class Rise(NamedTuple):
    """The concrete may take `slope` more for each unit of steel stress left unused, up to `cap`."""

    slope: Real
    cap: Real


class Limits(NamedTuple):
    """A limit that is not set is infinite."""

    sigma_b: Real
    sigma_e: Real
    rise: Rise | None = None

    def concrete_bounds(self) -> list[tuple[Real, Real]]:
        """The concrete's limit as straight lines: pairs (p, q) for which p·σb + q·σe ≤ 1."""
        if self.rise is None:
            return [(1 / self.sigma_b, 0.0)]
        slope, cap = self.rise
        at_no_steel_stress = self.sigma_b + where(slope > 0, slope * self.sigma_e, 0.0)
        return [(1 / cap, 0.0), (1 / at_no_steel_stress, slope / at_no_steel_stress)]

    def concrete_utilisation(self, sigma_b: Real, sigma_e: Real) -> Real:
        tension = maximum(sigma_e, 0)
        largest: Real = 0.0
        for p, q in self.concrete_bounds():
            largest = maximum(largest, p * sigma_b + q * tension)
        return largest

    def utilisation(self, sigma_b: Real, sigma_e: Real, sigma_ec: Real = 0.0) -> Real:
        """The inverse of the factor by which the loads may grow."""
        steel = maximum(absolute(sigma_e), absolute(sigma_ec)) / self.sigma_e
        return maximum(steel, self.concrete_utilisation(sigma_b, sigma_e))

    def sigma_b_at(self, sigma_e: Real) -> Real:
        """The concrete's limit while the steel is at `sigma_e`."""
        if self.rise is None:
            return self.sigma_b
        slope, cap = self.rise
        return minimum(cap, self.sigma_b + where(slope > 0, slope * maximum(self.sigma_e - sigma_e, 0), 0.0))
