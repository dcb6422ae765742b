"""A user's rule set as a member sheet can hold it: a set from the list, and typed values before it."""

from typing import NamedTuple

from rcxl.rules import RULE_SETS, RuleSet
from rcxl.rules.keys import OUTSIDE_THE_VERDICT, TOPICS
from rcxl.sheets.spec import Sheet
from rcxl.sheets.templates.member.limits import RULE_OF
from rcxl.sheets.templates.rule_parts import TYPED

_IDLE = {*OUTSIDE_THE_VERDICT, "slab_min"}  # that one earns only a remark
# Without a listed set, the typed values already hold these, or are on the safe side of them.
_COVERED = {
    *("strength_assumed", "fy_assumed", "n_c_factor", "n_c_capped", "sigma_b_slope", "sigma_b_max"),
    *(
        "sigma_e_thick",
        "thick_bar",
        "sigma_z_exposed_only",
        "tau_slab_factor",
        "bond_bent",
        "bond_free_diameter",
    ),
}
_OF_COLUMNS = {*TOPICS["Columns"], *TOPICS["Buckling"]}
_OF_SPANS = {*TOPICS["Shear"], *TOPICS["Bond"], *TOPICS["Loads and moments"]} - {"unit_weight"}
_OF_WEBS = {"tau_max", "web_takes_all", "sigma_stirrup", "sigma_web_max", "bent_up_share"}
_OF_FLANGES = {"flange_share", "flange_thicknesses", "flange_sum"}
_FOREIGN = {
    "beam": _OF_COLUMNS,
    "slab": _OF_COLUMNS | _OF_WEBS | _OF_FLANGES,
    "bridge": _OF_COLUMNS | {"field_share", "support_share"},
    "column": _OF_SPANS,
}


class AsTyped(NamedTuple):
    base: str
    inputs: dict[str, str]  # for each key
    unapplied: list[str]


def _base_of(rules: RuleSet) -> RuleSet | None:
    kept = {key: value for key, value in rules.values.items() if not value.own_file}
    for listed in RULE_SETS.values():
        if kept and kept.items() <= listed.values.items() and listed.values.keys() <= rules.values.keys():
            return listed
    return None


def as_typed(sheet: Sheet, rules: RuleSet) -> AsTyped:
    base, input_of = _base_of(rules), {}
    for name in (given.name for given in sheet.inputs if given.name.endswith("_typed")):
        stem = name.removesuffix("_typed")
        input_of[RULE_OF.get(stem, stem)] = name
    keys = {key for key, value in rules.values.items() if value.own_file or base is None}
    if "sigma_e" in keys and "sigma_b_slope" in rules:  # it would rise from the listed set's steel limit
        keys.add("sigma_b")
    if "sigma_b_column" in keys:  # a typed one holds in every storey
        keys |= rules.values.keys() & {"sigma_b_column_top", "sigma_b_column_second"}
    if base is None:
        keys |= {"n_c"} if "n_c_factor" in rules and "n" in rules else set()
        keys -= _COVERED | ({"bond_always"} if "bond" in rules else set())
        keys -= {key for key in keys - input_of.keys() if not rules.goes_by(key) and not rules[key]}
    inputs = {key: name for key, name in input_of.items() if key in keys}
    unapplied = sorted(keys - inputs.keys() - _IDLE - _FOREIGN[sheet.key])
    return AsTyped(base.id if base else TYPED, inputs, unapplied)
