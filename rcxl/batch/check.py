"""Checks or designs a block of members at once, with the catalogue's mechanics and conditions."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcxl.batch.limits import Allowed
from rcxl.batch.reading.vocabulary import FIELDS, REQUIRED
from rcxl.functions import geometry
from rcxl.functions.faults import NO_RESULT, Faults, Need
from rcxl.functions.topics.double import steel_pair
from rcxl.mechanics import axial, bending, design, shear, uncracked
from rcxl.mechanics.arrays import Array, Real, Truth
from rcxl.mechanics.section import Section

STATUSES = OK, OVERSTRESSED, DESIGNED, UNCHECKED, REFUSED = (
    "ok",
    "overstressed",
    "designed",
    "unchecked",
    "refused",
)
CRITERIA = ("concrete", "steel", "compression steel", "shear", "concrete tension")
# A design reaches its limit only to the last bits.
FULLY_USED = 1 + 1e-9
# In place of no steel at all, for which the cracked section has no axis.
_TRACE_OF_STEEL = 1e-12
_THICKEST_USUAL_FLANGE = 0.7


@dataclass
class Checked:
    """`numbers` are in kg and cm, and NaN where they do not apply. `used` holds the inputs as they
    counted.
    """

    numbers: dict[str, Array]
    used: dict[str, Array]
    status: NDArray[np.intp]  # indices into STATUSES
    governs: NDArray[np.intp]  # indices into CRITERIA, or -1
    not_checked: dict[str, NDArray[np.bool_]]
    remarks: dict[str, NDArray[np.bool_]]


@np.errstate(all="ignore")
def check(numbers: dict[str, Array], rules: NDArray[np.intp], exposed: Truth, faults: Faults) -> Checked:
    blank = np.full(rules.size, np.nan)
    given = {
        symbol: numbers.get(symbol, blank) for symbol, f in FIELDS.items() if f.quantity.dimension != "text"
    }
    members = _Members(given, Allowed(given, rules), faults)
    members.design()
    members.find_stresses()
    members.find_shear()
    members.find_tension(exposed)
    return members.judge()


def _array(value: Real) -> Array:
    return np.asarray(value)


class _Members:
    def __init__(self, given: dict[str, Array], allowed: Allowed, faults: Faults) -> None:
        self.given, self.allowed, self.faults = given, allowed, faults
        self.has = {symbol: ~np.isnan(values) for symbol, values in given.items()}
        self._require_inputs()
        # The catalogue takes 0 for an optional argument that is omitted.
        self.v = v = {symbol: np.where(self.has[symbol], values, 0.0) for symbol, values in given.items()}
        v["n"] = allowed.value("n")
        # Where the rules have one ratio for all steel, it follows a row's own n.
        n_c = np.where(allowed.by_rules("n_c") == allowed.by_rules("n"), 0.0, allowed.by_rules("n_c"))
        v["n_c"] = np.where(v["n_c"] > 0, v["n_c"], np.nan_to_num(n_c))
        v["eps"] = np.where(v["eps"] > 0, v["eps"], np.nan_to_num(allowed.by_rules("eps"), nan=1.0))
        self.limits = allowed.bending()
        self.size_of_M: Array = np.abs(v["M"])
        self.to_design, self.axial = ~self.has["fe"], v["P"] != 0
        self.web = geometry.optional_web(self.need_in(True), v["b"], v["h"], v["b0"], v["d"])
        self.results: dict[str, Array] = {}
        self.ratios = np.full((len(CRITERIA), allowed.codes.size), np.nan)
        self.not_checked: dict[str, NDArray[np.bool_]] = {}
        self.remarks: dict[str, NDArray[np.bool_]] = {}

    def need_in(self, rows: Truth) -> Need:
        def need(holds: Truth, argument: str, reason: str, /, **values: Real) -> None:
            figures = " (figures in kg and cm)" if values else ""
            self.faults.need(holds | np.logical_not(rows), argument, reason + figures, **values)

        return need

    def _require_inputs(self) -> None:
        need, has, given = self.faults.need, self.has, self.given
        for symbol in REQUIRED:
            need(has[symbol], symbol, f"is blank; enter the {FIELDS[symbol].quantity.meaning}")
        for symbol, values in given.items():
            low, high, words = FIELDS[symbol].quantity.valid
            means_none = (values == 0) & (symbol in ("d", "d0", "n_c", "eps"))
            need(~has[symbol] | means_none | ((low <= values) & (values <= high)), symbol, f"must be {words}")
        need(~np.isnan(self.allowed.value("n")), "n", "is not given; enter it, or name a rule set")
        need(
            ~(given["d"] > 0) | has["b0"],
            "b0",
            "d is a flange's thickness, and a T-beam needs its web's width, or 0",
        )
        need(~(abs(given["P"]) > 0) | (given["d0"] > 0), "d0", "an axial force needs the total depth")
        has_limit = ~self.allowed.needs_strength("sigma_b") | has["strength"] | has["sigma_b_allow"]
        need(
            has_limit,
            "strength",
            "the Prussian limit is a share of the concrete's strength; give it, or sigma_b_allow",
        )
        geometry.need_cover(self.need_in(given["d0"] > 0), given["h"], given["d0"])

    def design(self) -> None:
        """Fills in the steel of the rows that have none."""
        v, rows, limits = self.v, self.to_design, self.limits
        self.results["fe_required"] = self.results["fe_c_required"] = np.full(rows.size, np.nan)
        if not rows.any():
            return
        need = self.need_in(rows)
        need(
            _array(limits.sigma_e) < np.inf, "fe", "is blank, and a design needs sigma_e_allow or a rule set"
        )
        need(v["fe_c"] == 0, "fe", "is blank while fe_c is given; give both, or neither and a_c for a design")
        concrete = geometry.under(need, Section(v["b"], v["h"], 0.0, v["n"], self.web), v["M"])
        is_rectangle = True if concrete.web is None else concrete.web.b0 == concrete.b
        paired = rows & ~self.axial & (v["a_c"] > 0) & is_rectangle & (_array(limits.sigma_b) < np.inf)
        fe = geometry.steel_for_moment(self.need_in(rows & ~self.axial & ~paired), concrete, v["M"], limits)
        if paired.any():
            sigma_b = limits.sigma_b_at(limits.sigma_e)
            task = (v["M"], concrete.b, v["h"], limits.sigma_e, v["n"], sigma_b, v["a_c"], v["n_c"])
            pair = steel_pair(self.need_in(paired), *task)
            # Under a raised limit, one layer may take less steel than two.
            x, single = design.tension_steel(concrete, self.size_of_M, limits)
            is_raised = limits.sigma_b_at(0.0) > sigma_b
            paired &= ~(is_raised & (x < v["h"]) & (single < pair.fe + pair.fe_c))
            fe, v["fe_c"] = np.where(paired, pair.fe, fe), np.where(paired, pair.fe_c, v["fe_c"])
            self.results["fe_c_required"] = np.where(paired, pair.fe_c, np.nan)
        if (rows & self.axial).any():
            need = self.need_in(rows & self.axial)
            with_force = geometry.steel_for_force(need, concrete, v["M"], v["P"], v["d0"], limits)
            need(
                with_force >= 0,
                "P",
                "so much compression leaves no steel that could reach its limit; give fe",
            )
            fe = np.where(self.axial, with_force, fe)
        self.results["fe_required"] = np.where(rows, fe, np.nan)
        v["fe"] = np.where(rows, np.maximum(fe, _TRACE_OF_STEEL * v["b"] * v["h"]), v["fe"])

    def find_stresses(self) -> None:
        v, need = self.v, self.need_in(True)
        self.plain = geometry.rectangle(need, v["b"], v["h"], v["fe"], v["n"])._replace(web=self.web)
        section = geometry.with_layer(need, self.plain, v["fe_c"], v["a_c"], v["n_c"])
        self.cracked = geometry.under(need, section, v["M"])
        x, stresses = bending.neutral_axis(self.cracked), bending.stresses(self.cracked, self.size_of_M)
        found = np.array(
            np.broadcast_arrays(x, *stresses, bending.allowable_moment(self.cracked, self.limits))
        )
        if self.axial.any():
            found[:, self.axial] = self._axial_stresses(section)
        x, sigma_b, sigma_e, sigma_ec, moment = found
        need(np.isfinite(sigma_b + sigma_e + sigma_ec), "", NO_RESULT)

        limits, has_layer = self.limits, v["fe_c"] > 0
        has_concrete, has_steel = (_array(limit) < np.inf for limit in limits[:2])
        self.ratios[0] = np.where(has_concrete, limits.concrete_utilisation(sigma_b, sigma_e), np.nan)
        self.ratios[1] = np.where(has_steel, abs(sigma_e) / limits.sigma_e, np.nan)
        self.ratios[2] = np.where(has_steel & has_layer, abs(sigma_ec) / limits.sigma_e, np.nan)
        self.not_checked |= {
            "concrete (no limit)": ~has_concrete,
            "steel (no limit)": ~has_steel,
            "buckling": v["P"] > 0,
        }
        unreinforced = self.results["fe_required"] == 0
        self.remarks["no steel is needed for this load"] = unreinforced
        self.results |= {
            "x": np.where(unreinforced & ~self.axial, np.nan, x),
            "sigma_b": sigma_b,
            "sigma_e": np.where(unreinforced & self.axial, np.nan, sigma_e),
            "sigma_ec": np.where(has_layer, sigma_ec, np.nan),
            "sigma_b_limit": np.where(has_concrete, limits.sigma_b_at(sigma_e), np.nan),
            "sigma_e_limit": np.where(has_steel, limits.sigma_e, np.nan),
            "M_allow": np.where(
                has_concrete & has_steel & ~unreinforced, np.where(v["M"] < 0, -moment, moment), np.nan
            ),
        }

    def _axial_stresses(self, section: Section) -> list[Real]:
        """For the rows with a force alone, since their allowable moment takes a search."""
        v, rows = self.v, self.axial
        whole = geometry.whole_under(self.need_in(rows), section, v["M"], v["d0"])
        strain = geometry.strain_plane(self.need_in(rows), whole, v["M"], v["P"], v["d0"])
        has_column_limit = ~np.isnan(self.allowed.by_rules("sigma_b_column")) & ~self.has["sigma_b_allow"]
        as_column = rows & (strain.near > 0) & (strain.far >= 0) & has_column_limit
        self.remarks["wholly compressed, so the limit for columns applies"] = as_column
        as_beam = rows & (v["P"] > 0) & has_column_limit & ~as_column
        self.remarks["checked by the limit for beams; for a column, give sigma_b_allow = strength/10"] = (
            as_beam
        )
        self.limits = self.allowed.bending(as_column)
        x = np.where(strain.is_tilted(), strain.neutral_axis(), np.nan)
        moment = axial.allowable_moment(*_only(rows, (whole, self.size_of_M, v["P"], v["d0"], self.limits)))
        return [*_only(rows, (x, *np.broadcast_arrays(*axial.stresses(whole, strain), x)[:3])), moment]

    def find_shear(self) -> None:
        v, has_force = self.v, self.has["Q"]
        width = v["b"] if self.web is None else _array(self.web.b0)
        tau = np.full(width.size, np.nan)
        if has_force.any():
            tau = np.where(
                has_force & (width > 0),
                shear.shear_stress(v["Q"], width, bending.lever_arm(self.cracked)),
                tau,
            )
        limit = self.allowed.value("tau_allow")
        self.results |= {"tau": tau, "tau_limit": np.where(np.isnan(tau), np.nan, limit)}
        self.ratios[3] = tau / limit
        self.not_checked |= {
            "shear (no Q)": ~has_force,
            "shear (no web width)": has_force & (width == 0),
            "shear (no limit)": ~np.isnan(tau) & np.isnan(limit),
        }
        self.remarks[
            "the concrete alone cannot take the shear; stirrups and bent-up bars are not counted"
        ] = self.ratios[3] > FULLY_USED

    def find_tension(self, exposed: Truth) -> None:
        v, has_depth = self.v, self.v["d0"] > 0
        has_web = np.full(has_depth.size, True) if self.web is None else _array(self.web.b0) > 0
        rows = has_depth & has_web & ~self.axial
        sigma_z = np.full(rows.size, np.nan)
        if rows.any():
            whole = geometry.whole_under(self.need_in(rows), self.plain, v["M"], v["d0"])
            sigma_z = np.where(
                rows, uncracked.stresses(whole, self.size_of_M, v["d0"], v["eps"]).sigma_z, np.nan
            )
        only_if_exposed = self.allowed.has_note("sigma_z") & ~self.has["sigma_z_allow"]
        sheltered = only_if_exposed & np.logical_not(exposed)
        limit = np.where(rows & ~sheltered, self.allowed.value("sigma_z_allow"), np.nan)
        self.results |= {"sigma_z": sigma_z, "sigma_z_limit": limit}
        self.ratios[4] = sigma_z / limit
        self.not_checked |= {
            "concrete tension (no d0)": ~has_depth,
            "concrete tension (axial force)": has_depth & self.axial,
            "concrete tension (no web width)": has_depth & ~self.axial & ~has_web,
            "concrete tension (not exposed)": rows & sheltered,
            "concrete tension (no limit)": rows & ~sheltered & np.isnan(limit),
        }
        self.remarks["the tension limit binds exposed parts only; a column exposed = no lifts it"] = (
            only_if_exposed & (self.ratios[4] > FULLY_USED)
        )

    def judge(self) -> Checked:
        refused, made = self.faults.refused, ~np.isnan(self.ratios)
        ratios = np.where(made, self.ratios, -1.0)
        utilisation = np.where(made.any(axis=0), ratios.max(axis=0), np.nan)
        status = np.select(
            [refused, self.to_design, utilisation > FULLY_USED, made[:2].any(axis=0)],
            [STATUSES.index(name) for name in (REFUSED, DESIGNED, OVERSTRESSED, OK)],
            STATUSES.index(UNCHECKED),
        )
        self.remarks["the steel is designed, but another check is exceeded"] = self.to_design & (
            utilisation > FULLY_USED
        )
        is_nearly_solid = self.v["d"] > _THICKEST_USUAL_FLANGE * self.v["h"]
        self.remarks["d is read as the flange's thickness; the effective depth is h"] = is_nearly_solid
        self.remarks["no limits given"] = status == STATUSES.index(UNCHECKED)
        self.remarks["only one of the two bending limits is given"] = made[0] != made[1]
        assert self.limits.rise
        slope, cap = self.limits.rise
        return Checked(
            {
                name: np.where(refused, np.nan, v)
                for name, v in (self.results | {"utilisation": utilisation}).items()
            },
            self.v
            | {"sigma_b_base": _array(self.limits.sigma_b), "slope": _array(slope), "cap": _array(cap)},
            status,
            np.where(refused | np.isnan(utilisation), -1, ratios.argmax(axis=0)),
            {text: rows & ~refused for text, rows in self.not_checked.items()},
            {text: rows & ~refused for text, rows in self.remarks.items()},
        )


def _only(rows: NDArray[np.bool_], value: Any) -> Any:
    """The same tuples of arrays, cut down to these rows."""
    if isinstance(value, tuple):
        parts = [_only(rows, part) for part in value]
        return value._make(parts) if hasattr(value, "_make") else tuple(parts)
    return value[rows] if isinstance(value, np.ndarray) and value.ndim else value
