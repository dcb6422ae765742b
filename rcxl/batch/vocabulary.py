"""The columns that a schedule may have, and the names under which offices write them."""

import difflib
import re
import unicodedata
from typing import NamedTuple

from rcxl.functions.symbols import NOT_NEGATIVE, SYMBOLS, Quantity, text


class Field(NamedTuple):
    quantity: Quantity
    aliases: str  # separated by commas; case, spaces and underscores do not count


def _allowable(symbol: str, others: str, *materials: str) -> Field:
    stems, marks = (
        [symbol, *others.split(), *materials],
        ("allow", "allowable", "adm", "zul", "zulässig", "zulässige"),
    )
    spelled = [form for stem in stems for mark in marks for form in (stem + mark, mark + stem)]
    quantity = SYMBOLS.get(symbol) or Quantity("allowable shear stress", "stress")
    return Field(quantity, ",".join(spelled))


FIELDS = {
    "id": Field(
        text("name of the member"),
        "member, member id, mark, name, pos, pos nr, position, bauteil, bezeichnung, nr, no",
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
        "bewehrung, zugbewehrung, armierung",
    ),
    "fe_c": Field(SYMBOLS["fe_c"], "fe', f'e, as', compression steel, druckeisen, druckbewehrung"),
    "a_c": Field(SYMBOLS["a_c"].but(valid=NOT_NEGATIVE), "a', h', d', randabstand"),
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

# Names that are no column of ours, but that a reader could take for one. Each lapses once these are there.
DOUBTFUL = {
    "sigmab": ("sigma_b_allow",),
    "sigmae": ("sigma_e_allow",),
    "sigmaz": ("sigma_z_allow",),
    "hoehe": ("h", "d0"),
    "depth": ("h", "d0"),
    "f": ("fe",),
}
# One letter away from a symbol, yet ordinary headings.
_WORDS = {"by", "nb", "dt", "day", "fee", "act", "acc", "role", "rate", "form", "steep", "bays"}
_SPELLING = str.maketrans(
    {"σ": "sigma", "τ": "tau", "ε": "eps", "ä": "ae", "ö": "oe", "ü": "ue"} | dict.fromkeys("′’´`", "'")
)


def key(name: str) -> str:
    folded = unicodedata.normalize("NFKC", name.replace("´", "'")).casefold().translate(_SPELLING)
    return re.sub(r"[^\w']|_", "", folded)


_SYMBOL_OF = {
    key(alias): symbol for symbol, field in FIELDS.items() for alias in (symbol, *field.aliases.split(","))
}


def symbol_of(name: str) -> str | None:
    """Also for a name beside its symbol, as in `Breite b`."""
    if key(name) in _SYMBOL_OF:
        return _SYMBOL_OF[key(name)]
    words = name.split()
    for cut in range(1, len(words)):
        first, second = (_SYMBOL_OF.get(key(" ".join(part))) for part in (words[:cut], words[cut:]))
        if first and first == second:
            return first
    return None


def near_misses(name: str) -> list[str]:
    """The symbols of which this could be a slip of the pen."""
    typed = key(name)
    if typed in DOUBTFUL:
        return list(DOUBTFUL[typed])
    if len(typed) < 2 or typed in _WORDS:
        return []
    known = {alias: symbol for alias, symbol in _SYMBOL_OF.items() if symbol != "id"}
    found = [known[alias] for alias in difflib.get_close_matches(typed, known, cutoff=0.8) if len(alias) > 4]
    for symbol in FIELDS:
        short = key(symbol)
        one_changed = len(typed) == len(short) and sum(a != b for a, b in zip(typed, short, strict=True)) == 1
        one_added = typed[:-1] == short or typed in (short + "max", short + "ed")
        if symbol != "id" and typed[0] == short[0] and (one_changed or one_added):
            found.append(symbol)
    return list(dict.fromkeys(found))
