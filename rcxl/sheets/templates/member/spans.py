"""The spans of a beam or a slab: from their loads to the actions, and from a capacity back to the load."""

from rcxl.sheets.spec import Given, Line, Live, Note, Step
from rcxl.sheets.templates.member import bars, units
from rcxl.sheets.templates.member.limits import rule
from rcxl.sheets.templates.member.sections import whichever
from rcxl.sheets.templates.member.terms import FORCE, ON_LENGTH, SPAN, words
from rcxl.sheets.templates.member.units import or_else
from rcxl.sheets.templates.rule_parts import rules_have
from rcxl.sheets.terms import Term

TERMS = {
    "system": words("System", "Tragwerk"),
    "method": words("The spans", ""),
    "held_down": words("Its supports hold it down", "verankert"),
    "span": Term("l", "Span, or a cantilever's length", "Stützweite", SPAN),
    "span_2": Term("l_2", "Second span", "zweites Feld", SPAN),
    "span_3": Term("l_3", "Third span", "drittes Feld", SPAN),
    "reaction": Term("A", "Greatest reaction", "größter Auflagerdruck", FORCE),
    "p_lift": Term("p_A", "Live load that lifts a support", "abhebende Nutzlast", ON_LENGTH, 3),
    "p_allow": Term("p_zul", "Allowable live load", "Nutzlast", ON_LENGTH, 3, permits=True),
    "top_share": Term(
        "α", "Top bars in the field, as a share of those over a support", "", "", 2, "not negative"
    ),
    "p_bare": Term("p_0", "Live load from which a span's middle needs top bars", "", ON_LENGTH, 3),
}
IS_CANTILEVER, SAGS, HOGS = "system == 'cantilever'", "system != 'cantilever'", "system != 'simple'"
PLACES = FIELD, END, SUPPORT, INNER = "field", "end", "support", "inner"
_ELASTIC = "l_1, l_2, l_3"


def inputs(system: str, span: float, span_2: float | None = None) -> list[Given]:
    plausible = units.SPAN.within(0.4, 40)
    return [
        Given("system", system, choices=["simple", "cantilever", "continuous"]),
        Given("span", span, within=plausible),
        Given("span_2", span_2, "blank: all equal", optional=True, within=plausible),
        Given("span_3", None, optional=True, within=plausible),
    ]


def loads(dead: float, live: float, added: str) -> list[Given]:
    return [
        Given("live", live, within=units.ANY_LOAD),
        Given("dead", dead, f"the sheet adds {added}", within=units.FINISH),
    ]


def depth(value: float, low: float, high: float) -> Given:
    """A cantilever may have no bottom bars, so its slenderness tells cm from mm."""
    slender = units.narrow(f"span * {units.by_units(100, 1000, 12)}", 0.04, 0.4)
    first, last = (
        f"{narrow} if {IS_CANTILEVER} else {wide}"
        for narrow, wide in zip(slender, units.SIZE.within(low, high), strict=True)
    )
    return Given("d0", value, within=(first, last))


HELD_DOWN = bars.yes_or_no("held_down", "no", "for unequal spans")
_SHARES = "shares"
METHOD = [
    Step(
        "method",
        "(('typed' if known(span_2) else refuse('a third span needs a second')) if system == 'continuous'"
        " else refuse('further spans need the choice continuous; choose it, or clear them'))"
        " if known(span_2) or known(span_3) else system if system != 'continuous'"
        f" else '{_SHARES}' if {rules_have('field_share')} else 'equal'",
        hidden=True,
    ),
    # Of any number of equal spans, the end one of three has the greatest field moment and end shear.
    Step("l_1", "span", hidden=True),
    *(
        Step(
            f"l_{i}",
            f"{or_else(f'span_{i}')} if method == 'typed' or system != 'continuous' else span",
            hidden=True,
        )
        for i in (2, 3)
    ),
    Step(
        "shortest",
        "min(span, span_2, span_3) if known(span_3) else min(span, span_2) if known(span_2) else span",
        hidden=True,
    ),
    bars.slender("shortest", SAGS),
]
_EXPLAINED = {
    "simple": "A simple span: M = q·l²/8 and Q = q·l/2, with q = g + p.",
    "cantilever": "A cantilever: M = q·l²/2 and Q = q·l at its root, with q = g + p. Its root is"
    " the inner support of the steps below.",
    _SHARES: "Many equal spans by the rules' simplified moments, as shares of q·l²/8. The shear is the worst"
    " that elastic theory gives for two or more: 5/8·q·l beside an inner support.",
    "equal": "Many equal spans by elastic theory, with the live load on the worst of them:"
    " the end span of three, and the inner support of two, with M = q·l²/8 and Q = 5/8·q·l.",
    "typed": "The spans as typed, by Clapeyron's equation, with one stiffness and the live load on the worst"
    " spans. Each action is the greatest of any span or support, and all have the same bars.",
}


def _each_span(pick: str, call: str) -> str:
    first, second, third = (call.format(i) for i in (1, 2, 3))
    return f"{pick}({first}, {second} if l_2 > 0 else {first}, {third} if l_3 > 0 else {first})"


def _each_support(pick: str, call: str) -> str:
    return f"{pick}({call.format(1)}, {call.format(2)} if l_3 > 0 else {call.format(1)})"


def _reaction(support: str, dead: str, live: str) -> str:
    return f"RC_REACTION_CONTINUOUS({support}, {dead}, {live}, {_ELASTIC})"


def _at_ends(dead: str, live: str) -> str:
    return f"max({_reaction('1', dead, live)}, {_reaction('last_support', dead, live)})"


def _inner_shear(dead: str, live: str) -> str:
    return _each_span("max", f"RC_Q_CONTINUOUS({{}}, {dead}, {live}, {_ELASTIC})")


def _least_at_middles(call: str) -> str:
    first, second, third = map(call.format, ("l_1 / 2", "l_1 + l_2 / 2", "l_1 + l_2 + l_3 / 2"))
    return f"min({first}, {second}, {third} if l_3 > 0 else {first})"


HOGGING_AT_MIDDLES = "-" + _least_at_middles(f"RC_M_MIN_CONTINUOUS_AT({{}}, g, p, {_ELASTIC})")


def live_for_middles(capacity: str) -> str:
    return _least_at_middles(f"RC_LIVE_HOGGING_CONTINUOUS_AT({{}}, {capacity}, g, {_ELASTIC})")


def _action(name: str, call: str, when: str) -> Step:
    return Step(name, call=call, when=when, brief=True)


SIMPLE = "RC_M_SIMPLE(1, span)"
IS_TYPED = "method == 'typed'"
ACTIONS: list[Line] = [
    Note(Live(whichever("method", {repr(method): repr(text) for method, text in _EXPLAINED.items()}))),
    Step("last_support", "4 if l_3 > 0 else 3 if l_2 > 0 else 2", hidden=True),
    # Under a load of 1, for the actions that do not go by the spans on which the live load lies.
    Step("unit_field", call=f"{rule('field_share')} * {SIMPLE}", hidden=True, when=f"method == '{_SHARES}'"),
    Step(
        "unit_support",
        call=f"-RC_M_CANTILEVER(1, span) if {IS_CANTILEVER}"
        f" else {SIMPLE} * ({rule('support_share')} if method == '{_SHARES}' else 1)",
        hidden=True,
        when=f"{HOGS} and method != 'typed'",
    ),
    Step(
        "unit_inner",
        call=f"RC_Q_CANTILEVER(1, span) if {IS_CANTILEVER} else RC_Q_INNER(1, span)",
        hidden=True,
        when="known(unit_support)",
    ),
    _action(
        "M_field",
        "(g + p) * unit_field if known(unit_field) else "
        + _each_span("max", f"RC_M_FIELD_CONTINUOUS({{}}, g, p, {_ELASTIC})"),
        SAGS,
    ),
    _action(
        "M_support",
        "(g + p) * unit_support if known(unit_support) else "
        + _each_support("-min", f"RC_M_SUPPORT_CONTINUOUS({{}}, g, p, {_ELASTIC})"),
        HOGS,
    ),
    _action("Q_end", _at_ends("g", "p"), SAGS),
    _action("Q_inner", f"(g + p) * unit_inner if known(unit_inner) else {_inner_shear('g', 'p')}", HOGS),
    _action(
        "reaction",
        f"Q_inner if {IS_CANTILEVER} else 2 * Q_inner if known(unit_inner) else "
        f"max(Q_end, {_reaction('2', 'g', 'p')}, {_reaction('last_support - 1', 'g', 'p')})",
        "",
    ),
    _action(
        "p_lift",
        f"RC_LIVE_UPLIFT_CONTINUOUS(g, {_ELASTIC})",
        f"{IS_TYPED} and held_down == 'no'",
    ),
]
# The shear falls to 0 at Q/q from its support, which is farthest under the live load alone.
REACHES = [
    Step(
        f"reach_{END}",
        call=f"per_length * max(l_1, l_2 if l_3 == 0 else l_3, 2 * {_at_ends('0', '1')})",
        hidden=True,
        when=SAGS,
    ),
    Step(
        f"reach_{INNER}",
        call=f"2 * per_length * (unit_inner if known(unit_inner) else {_inner_shear('0', '1')})",
        hidden=True,
        when=HOGS,
    ),
]


def _linear(action: str, unit: str, place: str) -> str:
    return f"RC_RATING({action}_allow_{place}, g * {unit}, {unit}) if known({unit})"


def _at_end(support: str) -> str:
    return f"RC_RATING(Q_allow_end, {_reaction(support, 'g', '0')}, {_reaction(support, '0', '1')})"


ALLOWED = {
    FIELD: f"{_linear('M', 'unit_field', FIELD)} else "
    + _each_span("min", f"RC_LIVE_FIELD_CONTINUOUS({{}}, M_allow_field, g, {_ELASTIC})"),
    END: f"min({_at_end('1')}, {_at_end('last_support')})",
    SUPPORT: f"{_linear('M', 'unit_support', SUPPORT)} else "
    + _each_support("min", f"RC_LIVE_SUPPORT_CONTINUOUS({{}}, M_allow_support, g, {_ELASTIC})"),
    INNER: f"{_linear('Q', 'unit_inner', INNER)} else "
    + _each_span("min", f"RC_LIVE_Q_CONTINUOUS({{}}, Q_allow_inner, g, {_ELASTIC})"),
}
