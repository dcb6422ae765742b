"""What a rule set consists of."""

from collections.abc import Mapping
from dataclasses import dataclass

from rcxl.mechanics.arrays import Real
from rcxl.mechanics.limits import Limits, Rise

MEANINGS = {
    "n": "modular ratio",
    "n_c": "modular ratio of steel in compression",
    "eps": "modulus of concrete in compression over that in tension",
    "sigma_b": "concrete compression in bending, kg/cm²",
    "sigma_b_slope": "rise of sigma_b for each kg/cm² of steel stress left unused",
    "sigma_b_max": "greatest raised sigma_b, kg/cm²",
    "sigma_b_column": "concrete compression in columns, kg/cm²",
    "sigma_e": "steel stress, kg/cm²",
    "sigma_z": "concrete tension, kg/cm²",
    "sigma_z_min": "concrete tension for the leanest mix, kg/cm²",
    "sigma_z_max": "concrete tension for the richest mix, kg/cm²",
    "sigma_z_tested": "concrete tension as a share of a tested tensile strength",
    "tau": "shear in the concrete, kg/cm²",
    "tau_tested": "shear as a share of a tested shear strength",
    "bond": "bond, kg/cm²",
    "bond_bent": "bond on bars with bent ends, kg/cm²",
    "unit_weight": "weight of reinforced concrete, kg/cm³",
    "shock_strong": "greatest addition to the live load for strong vibration, per cent",
    "shock_heavy": "greatest addition to the live load for heavy shocks, per cent",
    "field_share": "field moment of a continuous member, as a share of the simple span's",
    "two_way_ratio": "ratio of sides below which a slab may span both ways",
    "slab_min": "least thickness of a slab, cm",
    "flange_share": "greatest flange width, as a share of the span",
    "column_mu_min": "least steel in a column, per cent",
    "column_mu_max": "greatest recommended steel in a column, per cent",
    "slenderness": "height over least side above which buckling is checked",
    "safety_buckling": "safety of a column against buckling",
    "safety_bars": "safety of its bars against buckling",
    "tie_diameters": "greatest tie spacing, in bar diameters",
}


@dataclass(frozen=True)
class Value:
    number: float
    year: int
    source: str
    of_strength: bool = False  # `number` is then a share of the concrete's compressive strength
    note: str = ""


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    values: Mapping[str, Value]

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def __getitem__(self, key: str) -> float:
        return self.values[key].number

    def needs_strength(self, key: str) -> bool:
        return key in self.values and self.values[key].of_strength

    def get(self, key: str, strength: Real) -> Real:
        return self[key] * strength if self.needs_strength(key) else self[key]

    def limits(self, strength: Real) -> Limits:
        rise = Rise(self["sigma_b_slope"], self["sigma_b_max"]) if "sigma_b_slope" in self else None
        return Limits(self.get("sigma_b", strength), self["sigma_e"], rise)
