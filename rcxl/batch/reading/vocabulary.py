"""The columns that a schedule may have, and the names under which offices write them."""

import re
import unicodedata
from typing import NamedTuple

from rcxl.functions.symbols import NOT_NEGATIVE, SYMBOLS, Quantity, text


class Field(NamedTuple):
    quantity: Quantity
    aliases: str  # separated by commas; case, spaces and underscores do not count


def _allowable(symbol: str, others: str, *materials: str) -> Field:
    stems = [symbol, *others.split(), *materials]
    marks = ("allow", "allowable", "permissible", "adm", "zul", "zulässig", "zulässige")
    spelled = [form for stem in stems for mark in marks for form in (stem + mark, mark + stem)]
    quantity = SYMBOLS.get(symbol) or Quantity("allowable shear stress", "stress")
    return Field(quantity, ",".join(spelled))


FIELDS = {
    "id": Field(
        text("name of the member"),
        "member id, pos, pos nr, position, mark, member, bauteil, name, bezeichnung, nr, no",
    ),
    "M": Field(SYMBOLS["M"], "moment, bending moment, biegemoment, biegungsmoment"),
    "P": Field(
        SYMBOLS["P"], "axial, axial force, axial load, normal force, normalkraft, axialkraft, längskraft"
    ),
    "Q": Field(SYMBOLS["Q"], "v, shear, shear force, querkraft, schubkraft"),
    "b": Field(SYMBOLS["b"], "width, flange width, breite, plattenbreite"),
    "h": Field(SYMBOLS["h"], "effective depth, nutzhöhe, statische höhe"),
    "d0": Field(SYMBOLS["d0"], "total depth, overall depth, gesamthöhe"),
    "b0": Field(SYMBOLS["b0"], "bw, web, web width, rib width, stegbreite, rippenbreite"),
    "d": Field(SYMBOLS["d"], "hf, flange thickness, slab thickness, plattenstärke, plattendicke"),
    "fe": Field(
        SYMBOLS["fe"],
        "as, steel, steel area, tension steel, reinforcement, bars, eisen, eisenquerschnitt, zugeisen, "
        "bewehrung, zugbewehrung, armierung, eiseneinlage, rebar, fe vorh, vorh fe, as vorh, vorh as, "
        "as prov",
    ),
    "fe_c": Field(SYMBOLS["fe_c"], "fe', f'e, as', compression steel, druckeisen, druckbewehrung"),
    "a_c": Field(SYMBOLS["a_c"].but(valid=NOT_NEGATIVE), "a', d', randabstand"),
    "n": Field(SYMBOLS["n"], "modular ratio, dehnungsmaß, wertigkeit"),
    "n_c": Field(SYMBOLS["n_c"], "n'"),
    "eps": Field(SYMBOLS["eps"], "epsilon"),
    "rules": Field(SYMBOLS["rules"], "rule, rule set, vorschrift, vorschriften, norm, regelwerk"),
    "strength": Field(
        SYMBOLS["strength"],
        "concrete strength, cube strength, festigkeit, druckfestigkeit, betonfestigkeit, würfelfestigkeit",
    ),
    "sigma_b_allow": _allowable("sigma_b", "sb", "concrete stress", "betonspannung", "betondruckspannung"),
    "sigma_e_allow": _allowable("sigma_e", "se", "steel stress", "eisenspannung", "stahlspannung"),
    "sigma_z_allow": _allowable("sigma_z", "sz", "concrete tension", "betonzugspannung"),
    "tau_allow": _allowable("tau", "tau0", "shear stress", "schubspannung"),
    "exposed": Field(text("yes or no: whether concrete tension counts in a building"), "bewittert"),
}
REQUIRED = ("M", "b", "h")

_SPELLING = str.maketrans(
    {"σ": "sigma", "τ": "tau", "ε": "eps", "ä": "ae", "ö": "oe", "ü": "ue"} | dict.fromkeys("′’´`", "'")
)


def key(name: str) -> str:
    folded = unicodedata.normalize("NFKC", name.replace("´", "'")).casefold().translate(_SPELLING)
    return re.sub(r"[^\w']|_", "", folded)


SYMBOL_OF = {
    key(alias): symbol for symbol, field in FIELDS.items() for alias in (symbol, *field.aliases.split(","))
}


def symbol_of(name: str) -> str | None:
    """Also for a name beside its symbol, as in `Breite b`."""
    if key(name) in SYMBOL_OF:
        return SYMBOL_OF[key(name)]
    words = name.split()
    for cut in range(1, len(words)):
        first, second = (SYMBOL_OF.get(key(" ".join(part))) for part in (words[:cut], words[cut:]))
        if first and (first == second or (first, words[cut:]) == ("P", ["N"])):
            return first
    return None


def id_rank(name: str) -> int:
    """Lower for the likelier id. Headings of other kinds rank last."""
    names = [alias for alias, symbol in SYMBOL_OF.items() if symbol == "id"]
    return names.index(key(name)) if key(name) in names else len(names)
