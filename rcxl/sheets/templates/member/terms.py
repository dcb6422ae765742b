"""The member sheets' quantities, whose units follow the choice."""

from collections.abc import Mapping
from dataclasses import replace

from rcxl.sheets.spec import Live, Sheet, Step
from rcxl.sheets.templates.member import units
from rcxl.sheets.terms import TERMS, Term, term

SIZE, BAR, AREA, STRESS = units.SIZE.shown, units.BAR.shown, units.AREA.shown, units.STRESS.shown
SPAN, FORCE, MOMENT = units.SPAN.shown, units.FORCE.shown, units.MOMENT.shown
ON_AREA, ON_LENGTH = units.ON_AREA.shown, units.ON_LENGTH.shown
OWN_VALUES = "Your own values"

_LIVE_UNITS = {"cm": SIZE, "mm": BAR, "cm²": AREA, "kg/cm²": STRESS, "m": SPAN, "t": FORCE, "tm": MOMENT}


def _digits(known: Term) -> int:
    if known.unit in ("mm", "t", "tm"):
        return 3
    return 1 if known.sign == "any" and known.unit == "kg/cm²" else 2


_IN_ANY_UNITS = {
    name: known._replace(unit=_LIVE_UNITS[known.unit], digits=_digits(known))
    for name, known in TERMS.items()
    if known.unit in _LIVE_UNITS
}


def words(english: str, german: str) -> Term:
    return Term("", english, german, "", None)


COMMON = _IN_ANY_UNITS | {
    "units": words("Units", "Einheiten"),
    "shape": words("The bars are", "Eisenform"),
    "exposed": words("Exposed, so that its concrete's tension counts", "ungeschützt"),
    "web_typed": words("Stirrups and bent-up bars take", "Schubbewehrung für"),
    "limiter": words("What limits the live load", "maßgebend für die Nutzlast"),
    "missing": words("What is missing", ""),
    "long_units": words("Units of the statics", ""),
    "fine_units": words("Units of the sections", ""),
    "takes": words("Shear that the web steel takes", "Schubanteil"),
    "takes_at_best": words("What the web steel takes at best", ""),
    "J": TERMS["J"]._replace(unit=units.INERTIA.shown),
    "M_fine": Term("M", "Bending moment", "", Live("''"), 0),
    "P_fine": Term("P", "Axial force", "", Live("''"), 0),
    "Q_fine": Term("Q", "Shear force", "", Live("''"), 0),
    "weight": Term("γ", "Weight of the concrete", "Raumgewicht", units.WEIGHT.shown),
    "dead": Term("g′", "Further dead load", "Belag", ON_AREA, 2, "not negative"),
    "live": Term("p′", "Live load", "Nutzlast", ON_AREA, 2, "not negative"),
    "live_allow": Term("p′_zul", "Allowable live load", "zulässige Nutzlast", ON_AREA, permits=True),
    "wall": Term("g″", "Dead load along it", "Linienlast", ON_LENGTH, 3, "not negative"),
    "g": Term("g", "Dead load", "ständige Last", ON_LENGTH, 3),
    "p": Term("p", "Live load", "Nutzlast", ON_LENGTH, 3),
    "rating": Term("RF", "Rating: factor on the live load", "Nutzlastfaktor", "", 3, permits=True),
    "spacing": Term("a", "Width of floor that it carries", "Belastungsbreite", SPAN),
    "b0": Term("b_0", "Width of the web", "Stegbreite", SIZE),
    "b_counted": Term("b", "Width that counts", "Druckbreite", SIZE),
    "d_counted": Term("d", "Flange thickness", "", SIZE),
    "b": Term("b", "Width of the flange", "Plattenbreite", SIZE),
    "a_bottom": Term("a_u", "Bars' centre from the bottom", "Randabstand unten", SIZE),
    "a_top": Term("a_o", "Bars' centre from the top", "Randabstand", SIZE),
    "bar_factor": Term("k", "A bar's area over Ø²", "Formbeiwert", "", 4),
    "sigma_b_limit": Term("σ_b,zul", "Concrete's limit", "zulässig", STRESS),
    "sigma_e_limit": Term("σ_e,zul", "Steel's limit", "zulässig", STRESS),
    "sigma_e_allow": Term("σ_e,zul", "Steel's limit", "zulässige Eisenspannung", STRESS),
    "sigma_e_thick": Term("σ_e,zul", "Steel's limit in thick bars", "für dicke Eisen", STRESS),
    "sigma_z_allow": Term("σ_z,zul", "Concrete's limit in tension", "Betonzug", STRESS),
    "sigma_z": Term("σ_z", "Tension, uncracked", "Betonzug", STRESS),
    "eps": Term("ε", "Ratio of the concrete's moduli", "Ed : Ez", "", 1),
    "eps_typed": Term("ε", "Concrete's moduli, compression over tension", "Ed : Ez", "", 1),
    "n_typed": TERMS["n"],
    "n_c_typed": Term("n′", "Modular ratio in compression", "Druckeisen", "", 1),
    "n_c_stated": Term("n′", "Modular ratio in compression", "Druckeisen", "", 1),
    "n_c_used": TERMS["n_c"],
    "weight_typed": Term("γ", "Weight of the concrete", "Raumgewicht", units.WEIGHT.shown),
    "tau_typed": Term("τ_zul", "Concrete's limit in shear", "zulässiger Schub", STRESS),
    "tau_allow": Term("τ_zul", "Limit in shear", "Schub", STRESS),
    "tau_max": Term("τ_max", "Greatest shear with any steel", "Höchstwert", STRESS),
    "tau_max_typed": Term("τ_max", "Greatest shear with any steel", "Höchstwert", STRESS),
    "tau_capacity": Term("τ_R", "Limit with web steel", "Schub", STRESS),
    "bond_typed": Term("τ_1,zul", "Limit in bond", "zulässige Haftspannung", STRESS),
    "bond_allow": Term("τ_1,zul", "Limit in bond", "zulässige Haftspannung", STRESS),
    "sigma_stirrup": Term("σ_B", "Stirrups' limit", "zulässige Bügelspannung", STRESS),
    "sigma_stirrup_typed": Term("σ_B", "Stirrups' limit, if it is lower", "Bügelspannung", STRESS),
    "sigma_bent": Term("σ_s", "Bent-up bars' limit", "", STRESS),
    "arm": Term("z", "Depth for shear", "Schubhöhe", SIZE),
    "reach": Term("l_Q", "Twice the length over which the shear falls to 0", "", SIZE),
    "worst": Term("η", "Utilisation", "", "", 3),
    "d_shape": Term("d", "Flange thickness", "", SIZE),
    "carried": Term("a", "Width that it carries", "", SPAN),
    "is_slender": Term("", "Span", ""),
    "bars_fit": Term("", "Bars", ""),
    "perimeter": Term("u", "Perimeter of the bars", "Umfang", SIZE),
}


def _typed_values(sheet: Sheet, terms: Mapping[str, Term]) -> str:
    """They lie on the second page, where one left from an example or another rule set is overlooked."""
    typed = [given.name for given in sheet.inputs if "_typed" in given.name and not given.choices]
    symbols = (f"' [{term(name, terms).symbol.replace('_', '')}]' if known({name}) else ''" for name in typed)
    any_typed = " or ".join(f"known({name})" for name in typed)
    lead = f" Typed under “{OWN_VALUES}”, and used before the rules:"
    return f"join({lead!r}, {', '.join(symbols)}) if {any_typed} else ''"


def with_terms(sheet: Sheet, own: Mapping[str, Term]) -> Sheet:
    """A hidden step needs no term of its own: one in other units has its original's symbol."""
    terms = COMMON | dict(own)
    for step in (*sheet.steps, *sheet.conclusions):
        if not (isinstance(step, Step) and step.hidden):
            continue
        try:
            term(step.name, terms)
        except KeyError:
            original, _, scale = step.name.rpartition("_")
            if scale in ("long", "fine"):
                terms[step.name] = term(original, terms)._replace(unit="", digits=4)
            else:
                terms[step.name] = Term("", "Working value", "")
    scope = Live(f"join({sheet.scope}, {_typed_values(sheet, terms)})")
    return replace(sheet, terms=terms, scope=scope, units_note=units.NOTE)
