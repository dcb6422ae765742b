"""The steps that lead to one row's ratios, for its page."""

import math
from dataclasses import replace

from rcxl.members import Members
from rcxl.members.checks import compression
from rcxl.rules import RuleSet
from rcxl.sheets.spec import Figure, Given, Heading, Line, Note, Step
from rcxl.sheets.templates import axial, parts, tbeam
from rcxl.sheets.terms import STRESS, Term

TERMS = {
    "column_diameter": Term("D", "Diameter of the column", "Säulendurchmesser", "cm", 1),
    "own_weight": Term("g_0", "Own weight", "Eigengewicht", "kg/m", 0),
    "dead": Term("g", "Further dead load", "ständige Auflast", "kg/m", 0),
    "live": Term("p", "Live load", "Nutzlast", "kg/m", 0),
    "live_on_area": Term("p_zul", "Allowable live load", "zulässige Nutzlast", "kg/m²", 0),
    "rating": Term("ν", "Rating: factor on the live load", "Nutzlastfaktor", "", 3, permits=True),
    "M_field": Term("M_F", "Moment in the field", "Feldmoment", "tm"),
    "M_support": Term("M_A", "Moment over the support", "Stützmoment", "tm", 2, "any"),
    "fe_spaced": Term("f_B", "Stirrups on each cm", "Bügel je cm", "cm²/cm", 4),
    "fe_stirrups": Term("F_B", "Stirrups in half the span", "Bügel je Balkenhälfte", "cm²"),
    "fe_bent": Term("F_s", "Bent-up bars in half the span", "Schrägeisen je Balkenhälfte", "cm²"),
    "fe_half": Term("F", "Both, as stirrups", "gleichwertiger Bügelquerschnitt", "cm²"),
    "sigma_stirrup": Term("σ_B", "Allowable stress in the stirrups", "zulässig in den Bügeln", STRESS, 0),
    "sigma_bent": Term("σ_s", "Allowable stress in bent-up bars", "zulässig in den Schrägeisen", STRESS, 0),
    "reach": Term("l", "Twice the length of the shear's triangle", "doppelte Schublänge", "cm", 0),
    "tau_web": Term("τ_e", "Shear that the web steel allows", "mit der Schubbewehrung", STRESS),
    "tau_capacity": Term("τ_R", "Shear that the web carries", "aufnehmbare Schubspannung", STRESS),
    "sigma_column": Term("σ_S", "Concrete's limit in a column", "zulässig in Säulen", STRESS, 1),
    "sigma_bars": Term("σ_e,S", "Steel's stress in a column", "Eisen in Säulen", STRESS, 0),
    "J_least": Term("J_min", "Least moment of inertia", "kleinstes Trägheitsmoment", "cm⁴", 0),
    "E_b": Term("E_b", "Modulus of the concrete", "Elastizitätsmaß des Betons", STRESS, 0),
    "use_column": Term("η_S", "Utilisation, column", "Ausnutzung, Säule", "", 3),
}
_SECTION = "b, h, fe, n, b0, d, fe_c, a_c, n_c"
_GENERAL = [
    Step("x", call=f"RC_X_TBEAM({_SECTION})"),
    Step("J", call=f"RC_J_TBEAM({_SECTION})"),
    *(replace(step, call="", source="Weder, eq. 15 to 27") for step in parts.TBEAM[2:]),
    Step("sigma_ec", "(n_c if x > a_c else n) * M_kgcm * (x - a_c) / J", source="Weder, eq. 25"),
]
_ELSEWHERE = "where it is worst"


class Calculation:
    """`v` holds the row's figures in kg and cm, and `member` is that one row."""

    def __init__(self, v: dict[str, float], member: Members, rules: RuleSet) -> None:
        self._v, self._m, self._rules = v, member, rules
        self._is_round, self._is_tbeam, self._has_layer = bool(member.is_round[0]), v["d"] > 0, v["fe_c"] > 0
        # Each check then has its own worst place and load, while the page draws the section that bends most.
        self._is_enveloped = v["places"] > 1
        self.inputs: list[Given] = []
        self.steps: list[Line] = []
        self.checks: list[Step] = []
        self.headlines: list[str] = []
        self._loads()
        if self._is_round:
            self._round_section()
        else:
            self._section()
        for add in (self._bending, self._shear, self._bond, self._tension, self._column, self._buckling):
            add()
        self._rating()

    def _has(self, name: str) -> bool:
        return math.isfinite(self._v.get(name, math.nan))

    def _give(self, name: str, value: float, remark: str = "") -> None:
        if all(given.name != name for given in self.inputs):
            self.inputs.append(Given(name, float(value), remark, "any"))

    def _limit(self, name: str, value: float, key: str, own: str = "", remark: str = "") -> None:
        """A limit with whose it is: the row's, or the rule set's."""
        is_own = bool(own) and math.isfinite(getattr(self._m, own)[0])
        marks = ["the row's own"] if is_own else self._rules.values[key].marks if key in self._rules else []
        self._give(name, value, ", ".join(filter(None, [remark, *marks])))

    def _found(self, name: str, value: float, words: str = "") -> None:
        self.steps.append(Step(name, repr(float(value)), words=words, brief=True))

    def _check(self, name: str, formula: str, *ratios: str) -> None:
        made = [self._v[f"ratio_{ratio}"] for ratio in ratios if self._has(f"ratio_{ratio}")]
        if made and (self._is_enveloped or not formula):
            self.checks.append(
                Step(f"use_{name}", repr(max(made)), words=_ELSEWHERE * bool(formula), brief=True)
            )
        elif made:
            self.checks.append(Step(f"use_{name}", formula))

    def _loads(self) -> None:
        v = self._v
        if self._has("line_own_weight"):
            self._give("span", self._m.span[0] / 100)
            for name in ("own_weight", "dead", "live"):
                self._give(name, 100 * v[f"line_{name}"])
        if self._has("M_field") and self._has("M_support"):
            for name in ("M_field", "M_support"):
                self._give(name, v[name] / 1e5)

    def _round_section(self) -> None:
        v = self._v
        self._give("P", v["P"] / 1e3)
        self._give("column_diameter", self._m.column_diameter[0])
        self._give("fe", 2 * v["fe"], "as designed" * self._has("fe_required"))
        self.steps += [parts.FORCE, Step("area", "pi * column_diameter**2 / 4")]
        if self._has("sigma_b") or self._has("ratio_column"):
            self._limit("n", v["n"], "n", "n")
            self._give("n_c", v["n_c"])
            self.steps += [
                Step("sigma_b", "max(P_kg, 0) / (area + n_c * fe)", source="Weder, eq. 1 and 2"),
                Step(
                    "sigma_e", "-(n_c * sigma_b) if P_kg > 0 else -(P_kg / fe)", source="Weder, eq. 1 and 2"
                ),
            ]

    def _section(self) -> None:
        v, has_force = self._v, self._v["P"] != 0
        M = v["M"] if abs(v["M"]) > 1e-300 else 0.0
        self._give(
            "M", M / 1e5, "hogging" * (M < 0) or "for the section that bends most" * self._is_enveloped
        )
        if has_force:
            self._give("P", v["P"] / 1e3)
        for name in ("b", "h", *["d0"] * (v["d0"] > 0), *["b0", "d"] * self._is_tbeam):
            self._give(name, v[name])
        is_bare = v["fe"] < 1e-9 * v["b"] * v["h"]
        self._give("fe", v["fe"], "none" * is_bare or "as designed" * self._has("fe_required"))
        for name in ("fe_c", "a_c") * self._has_layer:
            self._give(name, v[name])
        if not self._has("sigma_b"):
            return
        self._limit("n", v["n"], "n", "n")
        if self._has_layer or has_force:
            self._give("n_c", v["n_c"])
        self.steps += self._stresses(has_force, hogging=v["M"] < 0)

    def _stresses(self, has_force: bool, *, hogging: bool) -> list[Line]:
        is_tbeam, has_layer = self._is_tbeam, self._has_layer
        steps: list[Line] = [parts.MOMENT if has_force else replace(parts.MOMENT, formula="abs(M) * 100000")]
        if has_force:
            section = f"b, h, fe, n, d0, {'fe_c, a_c' if has_layer else '0, h / 2'}, n_c, {self._web}"
            upper = f"RC_SIGMA_EC_AXIAL(M_kgcm, P_kg, {section})"
            steps += [parts.FORCE, *axial.stresses(section), *[Step("sigma_ec", call=upper)] * has_layer]
            figure = axial.figure("n_c", "a_c" if has_layer else "(h / 2)", upper)
        else:
            if is_tbeam and not hogging:
                steps += _GENERAL if has_layer else parts.TBEAM
            else:
                steps += parts.variant(parts.DOUBLE if has_layer else parts.RECTANGLE, b=self._width)
            figure = Figure(d0="d0") if self._v["d0"] > 0 else Figure()
        if is_tbeam:
            figure = replace(figure, b0=tbeam.FIGURE.b0, d=tbeam.FIGURE.d, flange_far=hogging)
        count, count_c = (f"{self._v[name]:g}" * (self._v[name] > 0) for name in ("bar_count", "bar_count_c"))
        figure = replace(figure, count=count, count_c=count_c * has_layer)
        is_tied = self._has("ratio_column") and has_layer
        return [
            *steps,
            replace(figure, a_c="a_c" * has_layer, fe_c="fe_c" * has_layer, hogging=hogging, tied=is_tied),
        ]

    @property
    def _web(self) -> str:
        return "b0, d" if self._is_tbeam else "0, 0"

    @property
    def _width(self) -> str:
        return "b0" if self._is_tbeam else "b"

    def _bending(self) -> None:
        v = self._v
        if self._has("ratio_steel"):
            self._limit("sigma_e_allow", v["sigma_e_base"], "sigma_e", "sigma_e_allow")
        if self._has("ratio_concrete"):
            self._limit(
                "sigma_b_allow",
                v["sigma_b_base"],
                "sigma_b",
                "sigma_b_allow",
                "before raising" * (v["slope"] > 0),
            )
        for name, ratio in (("sigma_b", "ratio_concrete"), ("sigma_e", "ratio_steel")):
            if self._has(ratio) and self._has(name) and not math.isclose(v[name], v[f"worst_{name}"]):
                self._found(f"{name}_max", v[f"worst_{name}"], "at the other section or load")
        tension = "max(sigma_e, 0)" if self._has("sigma_e") else "0"
        raised = f"(sigma_b + {v['slope']} * {tension}) / (sigma_b_allow + {v['slope']} * sigma_e_allow)"
        concrete = f"max(sigma_b / {v['cap']}, {raised})" if v["slope"] > 0 else "sigma_b / sigma_b_allow"
        self._check("concrete", concrete, "concrete")
        stresses = ["abs(sigma_e)"] * self._has("sigma_e") + ["abs(sigma_ec)"] * (
            self._has_layer and not self._is_round
        )
        steel = f"max({', '.join(stresses)})" if len(stresses) > 1 else "".join(stresses)
        self._check("steel", steel and f"{steel} / sigma_e_allow", "steel", "compression_steel")

    def _lever_arm(self, value: float) -> None:
        if any(isinstance(step, Step) and step.name == "z" for step in self.steps):
            return
        if self._is_enveloped:
            self._found("z", value, "of the section with that shear")
            return
        b = "b0" if self._is_tbeam and self._v["M"] < 0 else "b"
        shape = (
            f"{b}, h, fe, n, {'b0, d' if self._is_tbeam else 'b, h'}{', fe_c, a_c, n_c' * self._has_layer}"
        )
        self.steps.append(Step("z", call=f"RC_Z_TBEAM({shape})"))

    def _shear(self) -> None:
        v, rules = self._v, self._rules
        if not self._has("tau"):
            self._check("shear", "", "shear")
            return
        self._give("Q", abs(v["shear_Q"]) / 1e3)
        self.steps += [Heading("Shear", "Schub"), Step("Q_kg", "Q * 1000", hidden=True)]
        arm = "z"
        if not rules.says("shear_on_depth"):
            self._lever_arm(v["shear_arm"])
        else:
            arm = repr(v["shear_arm"]) if self._is_enveloped else "h"
        self.steps.append(
            Step("tau", f"Q_kg / ({self._width} * {arm})", source="Weder, eq. 30 and 32" * (arm == "z"))
        )
        if not self._has("tau_limit"):
            self._check("shear", "", "shear")
            return
        self._limit("tau_allow", v["tau_limit"], "tau", "tau_allow", "on the concrete alone")
        if v["web_fe_spaced"] + v["web_fe_stirrups"] + v["web_fe_bent"] > 0:
            self._web_steel()
            self._check("shear", "tau / tau_capacity", "shear")
        else:
            self._check("shear", "tau / tau_allow", "shear")

    def _web_steel(self) -> None:
        v, rules = self._v, self._rules
        self._limit("sigma_stirrup", v["web_sigma_stirrup"], "sigma_stirrup")
        for name in ("fe_spaced", "fe_stirrups", "fe_bent"):
            if v[f"web_{name}"] > 0:
                self._give(name, v[f"web_{name}"])
        spaced, half = (
            ("fe_spaced" if v["web_fe_spaced"] > 0 else "0"),
            ("fe_stirrups" if v["web_fe_stirrups"] > 0 else "0"),
        )
        if v["web_fe_bent"] > 0:
            self._give("sigma_bent", v["web_sigma_bent"])
            self.steps.append(Step("fe_half", f"{half} + sqrt(2) * fe_bent * sigma_bent / sigma_stirrup"))
            half = "fe_half"
        takes_all = "web_takes_all" not in rules or rules.says("web_takes_all")
        start = "0" if takes_all else "tau_allow"
        if half == "0":
            self.steps.append(
                Step(
                    "tau_web",
                    f"{'' if takes_all else 'tau_allow + '}fe_spaced * sigma_stirrup / {self._width}",
                )
            )
        else:
            self._give("reach", v["web_span"])
            call = f"RC_TAU_CAPACITY({start}, {self._width}, sigma_stirrup, {spaced}, {half}, reach)"
            self.steps.append(Step("tau_web", call=call))
        formula = "max(tau_web, tau_allow)"
        if self._has("tau_max"):
            self._limit("tau_max", v["tau_max"], "tau_max")
            formula = f"min({formula}, tau_max)"
        if v["web_fe_bent"] > 0 and "bent_up_share" in rules:
            self._found("tau_capacity", v["tau_capacity"], "with the share that bent-up bars may take")
        else:
            self.steps.append(Step("tau_capacity", formula))

    def _bond(self) -> None:
        v = self._v
        if not (self._has("bond") and self._has("bond_limit")):
            self._check("bond", "", "bond")
            return
        self._give("perimeter", v["perimeter"])
        key = "bond_bent" if self._m.bar_ends[0] == 1 and "bond_bent" in self._rules else "bond"
        self._limit("bond_allow", v["bond_limit"], key, "bond_allow")
        self.steps.append(Heading("Bond", "Haftung"))
        if self._is_enveloped or not self._has("tau"):
            formula = f"{abs(v['bond_Q']):.9g} / ({v['bond_z']:.9g} * perimeter)"
        else:
            self._lever_arm(v["bond_z"])
            formula = "Q_kg / (z * perimeter)"
        self.steps.append(Step("bond", formula, source="Weder, eq. 31 and 33"))
        self._check("bond", "bond / bond_allow", "bond")

    def _tension(self) -> None:
        v = self._v
        if not self._has("sigma_z"):
            return
        self.steps.append(Heading("Tension in the uncracked concrete", "Betonzugspannung"))
        if self._is_enveloped or self._is_round:
            self._found("sigma_z", v["sigma_z"], _ELSEWHERE * self._is_enveloped)
        else:
            self._give("eps", v["eps"])
            actions = f"100000 * M, {'P_kg' if v['P'] else '0'}"
            section = f"b, h, fe, n, d0, {'fe_c, a_c' if self._has_layer else '0, 0'}, {self._web}, eps"
            words = "" if v["P"] else "= M·(d0 − x)/(J·eps), with x and J of the uncracked section"
            self.steps.append(Step("sigma_z", call=f"RC_SIGMA_Z_AXIAL({actions}, {section})", words=words))
        if self._has("sigma_z_limit"):
            self._limit("sigma_z_allow", v["sigma_z_limit"], "sigma_z", "sigma_z_allow")
        self._check("tension", "sigma_z / sigma_z_allow" * self._has("sigma_z_limit"), "concrete_tension")

    def _column(self) -> None:
        v, rules = self._v, self._rules
        formula = ""
        if self._has("sigma_column_limit"):
            own = (
                "sigma_b_allow"
                if self._m.sigma_b_allow[0] == v["sigma_column_limit"]
                else "sigma_column_allow"
            )
            self._limit("sigma_column", v["sigma_column_limit"], "sigma_b_column", own)
            formula = "sigma_b / sigma_column"
            if compression.is_on_load(rules):
                concrete, steel, sigma_bars = v["column_concrete"], v["column_steel"], v["column_sigma_e"]
                self._limit("sigma_bars", sigma_bars, "sigma_e_column")
                self.steps.append(Heading("Column", "Säule"))
                self.steps.append(
                    Step("P_kg_allow", f"sigma_column * {concrete:.9g} + sigma_bars * {steel:.9g}")
                )
                formula = "P_kg / P_kg_allow" * (v["P"] > 0)
        if v.get("column_shortfall", 0) > 1:
            self.steps.append(Note("The column's utilisation is at least the least steel over its own."))
            formula = ""
        self._check("column", formula, "column")

    def _buckling(self) -> None:
        v, rules = self._v, self._rules
        if not self._has("ratio_buckling"):
            return
        self.steps.append(Heading("Buckling", "Knickfestigkeit"))
        if self._has("slenderness"):
            self._give("height", self._m.length[0] / 100)
            self._found(
                "slenderness", v["slenderness"], "twice the height for a free end" * (v["end_factor"] < 1)
            )
        is_own, load = self._m.P_buckling[0] > 0, v["P_buckling_allow"]
        if not self._has("P_buckling_allow"):
            self.steps.append(
                Note(f"Up to a slenderness of {rules['slenderness']:g} the rules ask for no more.")
            )
        elif is_own or "reduction_divisor" in rules:
            self._found("P_euler", load, "the row's own" if is_own else "reduced for its slenderness")
        else:
            self._give("end_factor", v["end_factor"])
            self._limit("E_b", v["E_b"], "E_b")
            self._limit("safety_buckling", rules["safety_buckling"], "safety_buckling")
            self._found("J_least", v["J"], "with the steel n times")
            formula = "end_factor * pi**2 * E_b * J_least / (safety_buckling * height_cm**2)"
            self.steps += [parts.in_centimetres("height"), Step("P_euler", formula, source="Euler")]
        self._check("buckling", "P_kg / P_euler" * (load > 0 and v["P"] > 0), "buckling")

    def _rating(self) -> None:
        if not self._has("rating"):
            return
        self.steps.append(Heading("What it may carry", "Tragfähigkeit"))
        self._found("rating", self._v["rating"], "at which the first check is reached")
        self.headlines.append("rating")
        if self._has("live_allow"):
            name, size = ("live_on_area", 1e4) if self._m.live_on_area[0] else ("live_allow", 100)
            self._found(name, math.floor(size * self._v["live_allow"] + 1e-6))
            self.headlines.append(name)
