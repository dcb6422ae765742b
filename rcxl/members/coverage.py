"""What a rule set can judge by itself, and what a row must bring for the rest."""

from typing import NamedTuple

from rcxl.rules import RuleSet


class Coverage(NamedTuple):
    judges: list[str]
    leaves: list[str]  # each with the columns that would make up for it


def coverage(rules: RuleSet) -> Coverage:
    found = Coverage([], [])

    def add(check: str, **columns: str) -> None:
        """`columns` name, for each key that the check needs, the column that stands in for it."""
        if missing := [column for key, column in columns.items() if key not in rules]:
            found.leaves.append(f"{check} (give {', '.join(missing)})")
        else:
            found.judges.append(check)

    if "n" not in rules:
        found.leaves.append("any member (give n)")
    add("bending", sigma_b="sigma_b_allow", sigma_e="sigma_e_allow")
    add("shear", tau="tau_allow")
    if "web_takes_all" in rules:
        found.judges.append("web steel")
    add("bond", **{"bond" if rules.says("bond_always") else "": "bond_allow"})
    add("concrete tension", sigma_z="sigma_z_allow")
    centric, spiral = rules.says("column_centric_only"), rules.says("column_spiral_only")
    add(f"{'centric ' * centric}{'spiral ' * spiral}columns", sigma_b_column="sigma_column_allow")
    found.leaves.extend(
        ["tied columns (give sigma_column_allow)"] * spiral + ["columns with a moment"] * centric
    )
    add(
        "buckling",
        **{"reduction_divisor" if "reduction_divisor" in rules else "safety_buckling": "P_buckling"},
    )
    return found


def grades_needed(rules: RuleSet) -> list[str]:
    return [grade for grade in ("strength", "fy") if any(rules.needs(key, grade) for key in rules.values)]
