"""The cell formulas of a calculation sheet. They use no format string, so they work in any language."""

from collections.abc import Sequence

from rcxl.sheets.expression import Expression, Piece, Variable
from rcxl.sheets.spec import Given, Listing, Step
from rcxl.sheets.terms import Sign, Term

DASH = "–"
AS_TYPED = 5  # the digits of an input
LISTING_LENGTH = 40
BOUNDS: dict[Sign, tuple[str, str, str]] = {
    "positive": (">", "0", "a number above 0"),
    "not negative": (">=", "0", "a number from 0 up"),
    "any": (">", "-1E+20", "a number"),
}
_NOT_LOADED = "the RC_ functions are not available here; run rcxl doctor"
_FROZEN = "changed, but this copy's results are frozen"


class Names:
    """The quantities defined so far, and their names in the workbook."""

    def __init__(self, key: str) -> None:
        self._key = key
        self.terms: dict[str, Term] = {}

    def add(self, name: str, meaning: Term) -> None:
        if name.lower() in map(str.lower, self.terms):
            raise ValueError(f"{self._key} defines {name} twice; a workbook's names ignore case")
        self.terms[name] = meaning

    def __getitem__(self, name: str) -> str:
        if name not in self.terms:
            raise ValueError(f"{self._key} uses {name} before it is defined")
        return f"{self._key}_{name}"

    def is_text(self, name: str) -> bool:
        return self.terms[name].digits is None

    def width(self, name: str) -> int:
        """About how many characters its value takes."""
        meaning = self.terms[name]
        if self.is_text(name):
            return 15
        if meaning.unit in ("kgcm", "cm⁴"):
            return 8
        return 3 if meaning.digits == AS_TYPED else 5

    def all_numbers(self, names: Sequence[str]) -> str:
        numbers = [self[name] for name in names if not self.is_text(name)]
        return f"COUNT({','.join(numbers)})={len(numbers)}" if numbers else ""

    def has_result(self, name: str) -> str:
        # Through xlwings' standard route a refusal is text that starts with #.
        return (
            f'IFERROR(LEFT({self[name]},1)<>"#",FALSE)' if self.is_text(name) else f"ISNUMBER({self[name]})"
        )


def echo(names: Names, given: Given) -> str:
    """The input by way of an RC_ call, so that `rcxl calc --values` freezes it along with the results."""
    return f"IF(RC_XI(1,1)>0,{names[given.name]},0)"


def complaint(names: Names, given: Given, echo_cell: str) -> str:
    """Validation stops only typing. This also sees what was pasted, cleared or set from outside."""
    cell = names[given.name]
    further = f'IF(IFERROR({cell}={echo_cell},TRUE),"","{_FROZEN}")'
    if given.choices:
        chosen = ",".join(f'{cell}="{choice}"' for choice in given.choices)
        return f'IF(IFERROR(OR({chosen}),FALSE),{further},"choose from the list")'
    operator, bound, words = BOUNDS[names.terms[given.name].sign]
    if given.below:
        symbol = names.terms[given.below].symbol.replace("_", "")
        further = f'IF(IFERROR({cell}<{names[given.below]},TRUE),{further},"must be less than {symbol}")'
    return f'IF(IF(ISNUMBER({cell}),{cell}{operator}{bound},FALSE),{further},"enter {words}")'


def unchanged(names: Names, inputs: Sequence[Given]) -> str:
    same = [f'{names[g.name]}="{g.value}"' if g.choices else f"{names[g.name]}={g.value!r}" for g in inputs]
    return f"IFERROR(AND({names.all_numbers([g.name for g in inputs])},{','.join(same)}),FALSE)"


def result(names: Names, step: Step) -> str:
    expression, aside = step.computed, step.aside
    formula = expression.formula(names.__getitem__)
    if step.steel:
        formula = f"IF({names[step.steel]}=0,0,{formula})"
    if aside and expression.function:
        formula = f'IF({expression.why(names.__getitem__)}="",{formula},"{DASH}")'
    if aside:
        formula = f'IFERROR({formula},"{DASH}")'
    elif expression.checks_its_variables:
        return formula
    guard, otherwise = names.all_numbers(expression.variables), f'"{DASH}"' if aside else "NA()"
    return f"IF({guard},{formula},{otherwise})" if guard else formula


def numbers_put_in(names: Names, step: Step, lead: str) -> str:
    pieces: list[Piece] = [lead, *step.shown.printed()]
    if step.words:
        pieces = [""]
        for index, name in enumerate(step.computed.variables):
            symbol = names.terms[name].symbol.replace("_", "")
            pieces += [("; " if index else "for ") + (symbol and f"{symbol} = "), Variable(name)]
    parts: list[str] = []
    for piece in pieces:
        if isinstance(piece, Variable):
            parts.append(_number(names, piece.name))
        elif parts and parts[-1].startswith('"'):
            parts[-1] = f'{parts[-1][:-1]}{piece}"'
        else:
            parts.append(f'"{piece}"')
    text = "&".join(parts)
    if step.aside and step.computed.function:
        why = step.computed.why(names.__getitem__)
        if guard := names.all_numbers(step.computed.variables):
            why = f'IF({guard},{why},"")'
        return f'IFERROR(IF({names[step.name]}="{DASH}",{why},{text}),"")'
    if step.steel:
        text = f'IF({names[step.steel]}=0,"there is no such steel",{text})'
    return f'IF({names.has_result(step.name)},IFERROR({text},""),"")'


def _number(names: Names, name: str) -> str:
    meaning = names.terms[name]
    if meaning.digits is None:
        return names[name]
    # One digit more than is shown for coarse results, so that the line can be checked on a calculator.
    rounded = f"ROUND({names[name]},{max(meaning.digits, 0 if meaning.unit in ('kgcm', 'cm⁴', 'kg') else 2)})"
    return f'IF({names[name]}<0,"("&{rounded}&")",{rounded})' if meaning.sign == "any" else rounded


def reason(names: Names, name: str, expression: Expression) -> str:
    why = (
        f'IFERROR({expression.why(names.__getitem__)},"{_NOT_LOADED}")'
        if expression.function
        else '"no result"'
    )
    return f'IF({names.has_result(name)},"","{names.terms[name].english}: "&{why})'


def complete(names: Names, complaints: Sequence[str], needed: Sequence[str]) -> str:
    texts = [names.has_result(name) for name in needed if names.is_text(name)]
    conditions = ["&".join(complaints) + '=""', names.all_numbers(needed), *texts]
    return f"IFERROR(AND({','.join(conditions)}),FALSE)"


def listing(names: Names, spec: Listing) -> str:
    call, count = Expression(spec.call), names[spec.count]

    def reference(index: int) -> dict[str, str]:
        return {name: str(index) if name == "index" else names[name] for name in call.variables}

    items = [
        f'IF({count}<{index},"",ROUND({call.formula(reference(index).__getitem__)},0)&"   ")'
        for index in range(1, LISTING_LENGTH + 1)
    ]
    more = f'IF({count}>{LISTING_LENGTH},"…","")'
    return f'IFERROR(IF({call.why(reference(1).__getitem__)}="",{"&".join(items)}&{more},"{DASH}"),"{DASH}")'
