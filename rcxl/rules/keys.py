"""What a rule set may state. The ranges, in kg and cm, are wide enough for any rules of this method, and
narrow enough to catch a value in the wrong unit.
"""

from typing import NamedTuple

YES_OR_NO = "yes or no"


class Key(NamedTuple):
    meaning: str
    dimension: str
    low: float = 0
    high: float = 1


def _number(meaning: str, low: float, high: float) -> Key:
    return Key(meaning, "number", low, high)


def _stress(meaning: str, low: float, high: float) -> Key:
    return Key(meaning, "stress", low, high)


def _concrete(meaning: str) -> Key:
    return _stress(meaning, 12, 250)


def _steel(meaning: str) -> Key:
    return _stress(meaning, 350, 3500)


def _tension(meaning: str) -> Key:
    return _stress(meaning, 5, 50)


def _share(meaning: str) -> Key:
    return _number(meaning, 0.01, 1)


def _way(meaning: str) -> Key:
    return Key(meaning, YES_OR_NO)


STRENGTH = _stress("compressive strength of the concrete", 60, 900)
YIELD = _stress("yield stress of the steel", 1500, 7000)

TOPICS = {
    "Materials": {
        "strength_assumed": STRENGTH._replace(meaning="concrete strength taken where none is given"),
        "fy_assumed": YIELD._replace(meaning="yield stress taken where none is given"),
        "n": _number("modular ratio", 4, 40),
        "n_c": _number("modular ratio of steel in compression", 4, 60),
        "n_c_factor": _number("modular ratio of steel in compression, as a multiple of n", 0.25, 3),
        "n_c_capped": _way("compression bars count only up to the steel's limit, and do not fail by it"),
    },
    "Bending": {
        "sigma_b": _concrete("concrete compression in bending"),
        "sigma_b_slope": _number("rise of sigma_b for each unit of steel stress left unused", 0.001, 0.5),
        "sigma_b_max": _concrete("greatest raised sigma_b"),
        "sigma_e": _steel("steel stress"),
        "sigma_e_thick": _steel("steel stress in bars thicker than thick_bar"),
        "thick_bar": Key("diameter above which a bar has sigma_e_thick", "length", 1, 6),
    },
    "Concrete tension": {
        "eps": _number("modulus of concrete in compression over that in tension", 1, 10),
        "sigma_z": _tension("concrete tension"),
        "sigma_z_exposed_only": _way("sigma_z binds only parts exposed to smoke, weather or the like"),
        "sigma_z_min": _tension("concrete tension for the leanest mix"),
        "sigma_z_max": _tension("concrete tension for the richest mix"),
        "sigma_z_tested": _share("concrete tension as a share of a tested tensile strength"),
    },
    "Shear": {
        "shear_on_depth": _way("the shear stress is Q/(b0·h), not Q/(b0·z)"),
        "tau": _stress("shear in the concrete", 1.5, 15),
        "tau_slab_factor": _number("factor on tau in a solid slab", 1, 2),
        "tau_tested": _share("shear as a share of a tested shear strength"),
        "tau_max": _stress("greatest shear, whatever the web steel", 5, 50),
        "web_takes_all": _way("beyond tau the web steel takes all of the shear, not only the excess"),
        "sigma_stirrup": _steel("stress in stirrups, where it is less than sigma_e"),
        "sigma_web_max": _steel("greatest stress in stirrups and bent-up bars"),
        "bent_up_share": _share("greatest share of the web steel's shear that bent-up bars may take"),
    },
    "Bond": {
        "bond_always": _way("bond must always be checked"),
        "bond": _stress("bond", 2, 35),
        "bond_bent": _stress("bond on bars with bent ends", 2, 35),
        "bond_free_diameter": Key("diameter up to which bars with hooks need no bond check", "length", 1, 6),
    },
    "Columns": {
        "sigma_b_column": _concrete("concrete compression in columns"),
        "sigma_b_column_top": _concrete("the same in the top one of several storeys"),
        "sigma_b_column_second": _concrete("the same in the second storey from the top"),
        "sigma_e_column": _steel("stress that a column's steel counts with, in place of n·σb"),
        "column_net_area": _way("the bars' area is deducted from a column's concrete"),
        "column_on_mean": _way("the columns' limit is on the mean stress, and the edge has that for bending"),
        "column_centric_only": _way("the set judges a column only under a centric load"),
        "column_spiral_only": _way("the columns' values hold only with a spiral"),
        "column_mu_min": Key("least steel in a column", "per cent", 0.1, 3),
        "column_mu_max": Key("greatest steel in a column", "per cent", 1, 10),
        "hoop_factor": _number("factor on the hoops' steel in a hooped column", 10, 100),
        "hoop_pitch": Key("greatest pitch of the hoops", "length", 3, 20),
        "safety_bars": _number("safety of a column's bars against buckling", 1, 20),
        "tie_diameters": _number("greatest tie spacing, in bar diameters", 5, 60),
    },
    "Buckling": {
        "slenderness": _number("height over least side above which buckling is checked", 5, 50),
        "safety_buckling": _number("safety of a column against Euler's load", 1, 20),
        "E_b": _stress("modulus of the concrete in Euler's load", 50000, 500000),
        "reduction_divisor": _number(
            "in place of Euler's load: the column's load falls by (height/side − slenderness)/this", 10, 200
        ),
    },
    "Loads and moments": {
        "unit_weight": Key("weight of reinforced concrete", "unit weight", 0.0012, 0.003),
        "shock_strong": Key("greatest addition to the live load for strong vibration", "per cent", 5, 200),
        "shock_heavy": Key("greatest addition to the live load for heavy shocks", "per cent", 5, 200),
        "field_share": _number("field moment of a continuous member, over the simple span's", 0.3, 1),
        "support_share": _number("its moment over a support, over the simple span's", 0.3, 1.5),
        "two_way_ratio": _number("ratio of sides below which a slab may span both ways", 1, 3),
        "slab_min": Key("least thickness of a slab", "length", 3, 25),
        "flange_share": _share("greatest flange width, as a share of the span"),
        "flange_thicknesses": _number("greatest flange width beyond the web, in slab thicknesses", 2, 30),
        "flange_sum": _way("these two widths add up, where otherwise the lesser counts"),
    },
}
KEYS = {name: key for keys in TOPICS.values() for name, key in keys.items()}
MEANINGS = {name: key.meaning for name, key in KEYS.items()}

# No member's verdict goes by these; they are for the period's sheets and for functions.
OUTSIDE_THE_VERDICT = {
    *("sigma_z_min", "sigma_z_max", "sigma_z_tested", "tau_tested", "hoop_factor", "hoop_pitch"),
    *("safety_bars", "tie_diameters", "shock_strong", "shock_heavy", "two_way_ratio"),
}
# A value of the first key means nothing without the others.
COMPANIONS = {
    "sigma_b_slope": ("sigma_b", "sigma_e", "sigma_b_max"),
    "sigma_e_thick": ("sigma_e", "thick_bar"),
    "sigma_b_column_top": ("sigma_b_column",),
    "sigma_b_column_second": ("sigma_b_column",),
    "sigma_e_column": ("sigma_b_column",),
    "safety_buckling": ("slenderness", "E_b"),
    "reduction_divisor": ("slenderness",),
    "field_share": ("support_share",),
    "support_share": ("field_share",),
    "flange_sum": ("flange_share", "flange_thicknesses"),
}
# A file that extends a set and states the first key drops what that set had built on its own value.
_RISE = ("sigma_b_slope", "sigma_b_max")
SUPERSEDES = {
    "n_c_factor": ("n_c",),
    "sigma_b": _RISE,
    "sigma_e": (*_RISE, "sigma_e_thick", "thick_bar"),
    "sigma_b_column": ("sigma_b_column_top", "sigma_b_column_second"),
    "bond": ("bond_bent",),
}
# The first may not exceed the second.
ORDERED = (
    ("sigma_b", "sigma_b_max"),
    ("sigma_e_thick", "sigma_e"),
    ("tau", "tau_max"),
    ("bond", "bond_bent"),
    ("column_mu_min", "column_mu_max"),
)
