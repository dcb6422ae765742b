"""One member's calculation on a page of its own, laid out like the templates but holding values."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from rcxl.batch.check import REFUSED
from rcxl.batch.findings import Findings
from rcxl.errors import InputError
from rcxl.hosts.calc import ErrorValue, calculate_bytes
from rcxl.sheets import builder, style
from rcxl.sheets.page import Formula, Page, workbook_bytes
from rcxl.sheets.spec import Figure, Given, Line, Note, Sheet, Step
from rcxl.sheets.templates import axial, parts, tbeam

PAGE_LIMIT = 100
_SECTION = "b, h, fe, n, b0, d, fe_c, a_c, n_c"
_GENERAL = [
    Step("x", call=f"RC_X_TBEAM({_SECTION})"),
    Step("J", call=f"RC_J_TBEAM({_SECTION})"),
    *(replace(step, call="", source="Weder, eq. 15 to 27") for step in parts.TBEAM[2:]),
    Step("sigma_ec", "(n_c if x > a_c else n) * M_kgcm * (x - a_c) / J", source="Weder, eq. 25"),
]


class MemberPages:
    def __init__(self, ids: Sequence[str]) -> None:
        self._wanted, self._seen = {id.strip(): None for id in ids}, set[str]()
        self._sheets: list[Sheet] = []
        self.notes: list[str] = []

    def collect(self, found: Findings) -> None:
        for index, id in enumerate(found.ids) if self._wanted else ():
            if id in self._wanted:
                self._seen.add(id)
                if found.words["status"][index] == REFUSED:
                    self.notes.append(f"{id} has no calculation page, since its row was refused.")
                else:
                    self._sheets.append(_sheet(found, index, len(self._sheets) + 1))
                if len(self._sheets) > PAGE_LIMIT:
                    raise InputError(f"--calculation asks for more than the limit of {PAGE_LIMIT} pages")

    def lay_out(self) -> list[Page]:
        if missing := [id for id in self._wanted if id not in self._seen]:
            raise InputError(f"--calculation {missing[0]}: no member has this id")
        pages = [builder.lay_out(sheet) for sheet in self._sheets]
        if not pages:
            return []
        calculation = calculate_bytes(workbook_bytes("", pages), "the members' calculations")
        for index, page in enumerate(pages):
            page.names, page.validations, page.block_starts = [], [], []
            for place, (value, look) in page.cells.items():
                if isinstance(value, Formula):
                    value = calculation.value(index, *place)
                    value = None if isinstance(value, ErrorValue) or value == "" else value
                if look.fill == style.SHADE:  # it would invite typing, and nothing here follows
                    value, look = (
                        float(f"{value:.7g}") if isinstance(value, float) else value,
                        look.but(fill=""),
                    )
                page.cells[place] = value, look
        return pages


def _sheet(found: Findings, index: int, number: int) -> Sheet:
    v = {name: float(values[index]) for name, values in (found.checked.used | found.checked.numbers).items()}
    v |= {"M": v["M"] / 1e5, "P": v["P"] / 1e3, "Q": v["Q"] / 1e3, "n_c": v["n_c"] or v["n"]}
    is_tbeam, has_layer, has_force = v["d"] > 0, v["fe_c"] > 0, v["P"] != 0
    names = ["M", *["P"] * has_force, *["Q"] * (not math.isnan(v["tau"])), "b", "h", *["d0"] * (v["d0"] > 0)]
    names += [
        *["b0", "d"] * is_tbeam,
        "fe",
        *["fe_c", "a_c"] * has_layer,
        "n",
        *["n_c"] * (has_layer or has_force),
    ]
    names += ["eps"] * (not math.isnan(v["sigma_z"]))
    remarks = {"M": "hogging" * (v["M"] < 0), "fe": "as designed" * (not math.isnan(v["fe_required"]))}
    inputs = [Given(name, v[name], remarks.get(name, ""), "any") for name in names]
    limits, checks = _checks(v, has_layer)
    steps = _steps(v, is_tbeam, has_layer, has_force)
    for lead, column in (("Not checked", "not_checked"), ("Note", "message")):
        if text := found.words[column][index]:
            steps.append(Note(f"{lead}: {text}."))
    id, rules = found.ids[index], found.rule_ids[index]
    tab = re.sub(r"[^\w .,+()-]", "_", f"{number} {id}")[:31].strip()
    title = f"Row {found.block.rows[index]} of the schedule" + (f", rules {rules}" if rules else "")
    return Sheet(
        f"member{number}", tab, f"Member {id}"[:60], title, [*inputs, *limits], steps, checks, member=id
    )


def _steps(v: dict[str, float], is_tbeam: bool, has_layer: bool, has_force: bool) -> list[Line]:
    hogging = v["M"] < 0
    web, layer = "b0, d" if is_tbeam else "0, 0", "fe_c, a_c" if has_layer else "0, h / 2"
    steps: list[Line] = [parts.MOMENT if has_force or not hogging else Step("M_kgcm", "abs(M) * 100000")]
    if has_force:
        section = f"b, h, fe, n, d0, {layer}, n_c, {web}"
        upper = f"RC_SIGMA_EC_AXIAL(M_kgcm, P_kg, {section})"
        steps += [parts.FORCE, *axial.stresses(section), *[Step("sigma_ec", call=upper)] * has_layer]
        figure = axial.figure("n_c", "a_c" if has_layer else "(h / 2)", upper)
    else:
        if is_tbeam and not hogging:
            steps += _GENERAL if has_layer else parts.TBEAM
        else:
            steps += parts.variant(
                parts.DOUBLE if has_layer else parts.RECTANGLE, b="b0" if is_tbeam else "b"
            )
        figure = Figure(d0="d0") if v["d0"] > 0 else Figure()
    if is_tbeam:
        figure = replace(figure, b0=tbeam.FIGURE.b0, d=tbeam.FIGURE.d, flange_far=hogging)
    steps.append(replace(figure, a_c="a_c" if has_layer else "", hogging=hogging))

    if not math.isnan(v["tau"]):
        width = "b0" if is_tbeam else "b"
        shape = f"{'b0' if is_tbeam and hogging else 'b'}, h, fe, n, {'b0, d' if is_tbeam else 'b, h'}"
        steps += [
            Step("z", call=f"RC_Z_TBEAM({shape}{', fe_c, a_c, n_c' * has_layer})"),
            Step("tau", f"1000 * abs(Q) / ({width} * z)", f"RC_TAU(1000 * Q, {width}, z)"),
        ]
    if not math.isnan(v["sigma_z"]):
        steps.append(Step("sigma_z", call=f"RC_SIGMA_Z(100000 * M, b, h, fe, n, d0, {web}, eps)"))
    return steps


def _checks(v: dict[str, float], has_layer: bool) -> tuple[list[Given], list[Step]]:
    limits, checks = [], []

    def add(limit: str, value: float, check: str, formula: str, remark: str = "") -> None:
        if math.isfinite(value):
            limits.append(Given(limit, value, remark))
            checks.append(Step(f"use_{check}", formula))

    steel = "max(abs(sigma_e), abs(sigma_ec))" if has_layer else "abs(sigma_e)"
    add("sigma_e_allow", v["sigma_e_limit"], "steel", f"{steel} / sigma_e_allow")
    if v["slope"] > 0:
        raised = (
            f"(sigma_b + {v['slope']} * max(sigma_e, 0)) / (sigma_b_allow + {v['slope']} * sigma_e_allow)"
        )
        add(
            "sigma_b_allow",
            v["sigma_b_base"],
            "concrete",
            f"max(sigma_b / {v['cap']}, {raised})",
            "before raising",
        )
    else:
        add("sigma_b_allow", v["sigma_b_base"], "concrete", "sigma_b / sigma_b_allow")
    add("tau_allow", v["tau_limit"], "shear", "tau / tau_allow")
    add("sigma_z_allow", v["sigma_z_limit"], "tension", "sigma_z / sigma_z_allow")
    has_bending_limit = math.isfinite(v["sigma_b_base"]) or math.isfinite(v["sigma_e_limit"])
    return limits, checks if has_bending_limit else []
