"""Lays a calculation sheet out: title block, given, steps, result."""

from collections.abc import Sequence
from dataclasses import replace

from openpyxl.worksheet.datavalidation import DataValidation

from rcxl.functions import CATALOGUE
from rcxl.sheets import formulas, style
from rcxl.sheets.expression import Expression, Variable
from rcxl.sheets.figure import draw_figure
from rcxl.sheets.formulas import DASH, Names
from rcxl.sheets.page import Formula, Page, Run, lines_needed
from rcxl.sheets.spec import Comparison, Figure, Given, Heading, Line, Listing, Note, Sheet, Step
from rcxl.sheets.terms import Term, term

SYMBOL, FORMULA, NUMBERS, VALUE, UNIT, REMARK, REASON, ECHO, DRAWING = range(1, 10)
WIDTHS = (8, 41, 41, 17, 7, 14)
OK, EXCEEDED, NO_VERDICT = "OK", "EXCEEDED", "NO VERDICT"

_SYMBOL = style.NUMBER.but(shrink=True)
_WORKING = style.BODY.but(wrap=True)
_UNIT = style.BODY.but(size=9, indent=1)
_PRINTED = style.SMALL.but(size=9, italic=True, align="right")


def lay_out(sheet: Sheet) -> Page:
    return _Builder(sheet).build()


class _Builder:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.page, self.names = sheet, Page(sheet.tab, WIDTHS), Names(sheet.key)
        self.complaints: list[str] = []  # the cells beside the inputs, empty while all is well
        self.needed: list[str] = []  # the steps behind the verdict
        self.reason = '""'  # the cell that holds the first thing wrong so far
        self.is_example = ""

    def build(self) -> Page:
        sheet, page = self.sheet, self.page
        page.title(sheet.title, sheet.german)
        self._title_block()
        page.heading("Gegeben", "Given")
        for entry in sheet.given:
            self._line(entry)
        input_reason = self.reason
        if sheet.example:
            self._example_note()
        page.heading("Berechnung", "Calculation")
        for line in sheet.steps:
            self._line(line)
        page.heading("Ergebnis", "Result")
        if len(sheet.checks) > 1:
            for check in sheet.checks:
                self._step(check)
            self._step(Step("utilisation", f"max({', '.join(check.name for check in sheet.checks)})"))
        elif sheet.checks:
            self._step(replace(sheet.checks[0], name="utilisation"))
        elif not sheet.status:
            page.note("No limits are given, so there is no verdict.")
            return page
        # The steps' reasons call RC_WHY, so a copy with frozen results would stop passing this one on.
        self._verdict(f'IF({input_reason}="",{self.reason},{input_reason})')
        return page

    def _title_block(self) -> None:
        page = self.page
        caption, entry = (
            style.SMALL.but(lines="TLR"),
            style.INPUT.but(align="left", number_format="@", lines="BLR"),
        )
        for fields in (
            [
                ("project", "Project / Bauwerk", SYMBOL, FORMULA),
                ("member", "Member / Bauteil", NUMBERS, REMARK),
            ],
            [
                ("by", "By / Aufgestellt", SYMBOL, FORMULA),
                ("checked", "Checked / Geprüft", NUMBERS, NUMBERS),
                ("date", "Date / Datum", VALUE, REMARK),
            ],
        ):
            page.next_row(11)
            for _, text, first, last in fields:
                page.put(first, text, caption, last)
            page.next_row(16)
            for name, text, first, last in fields:
                page.put(first, self.sheet.member or None if name == "member" else None, entry, last)
                page.name(f"{self.sheet.key}_{name}", first, text)

    def _name_value(self, name: str, meaning: Term) -> None:
        self.page.name(self.names[name], VALUE, ", ".join(filter(None, [meaning.english, meaning.unit])))

    def _given(self, given: Given) -> None:
        page, meaning = self.page, term(given.name, self.sheet.terms)
        meaning = meaning._replace(sign=given.sign or meaning.sign)
        page.next_row()
        page.put(SYMBOL, symbol_runs(meaning.symbol), _SYMBOL)
        remark = f" ({given.remark})" if given.remark else ""
        page.put(FORMULA, _caption(meaning, remark), style.BODY.but(indent=1, shrink=True), NUMBERS)
        cell = page.put(VALUE, given.value, style.INPUT)
        page.put(UNIT, meaning.unit or None, _UNIT)
        self.names.add(given.name, meaning._replace(digits=None if given.choices else formulas.AS_TYPED))
        self._name_value(given.name, meaning)
        echo = page.put(ECHO, Formula(formulas.echo(self.names, given)))
        complaint = Formula(formulas.complaint(self.names, given, echo))
        self.complaints.append(
            page.put(REMARK, complaint, style.SMALL.but(colour=style.RED, bold=True, shrink=True))
        )
        self._add_reason(f'IF({self.complaints[-1]}="","","{meaning.english}: "&{self.complaints[-1]})')
        page.validations.append(_validation(cell, meaning, given.choices))

    def _add_reason(self, formula: str) -> None:
        self.reason = self.page.put(REASON, Formula(f'IF({self.reason}="",{formula},{self.reason})'))

    def _example_note(self) -> None:
        text = f"The inputs are those of {self.sheet.example}. The source's own figures stand at the right."
        self.page.next_row()
        self.is_example = self.page.put(REASON, Formula(formulas.unchanged(self.names, self.sheet.inputs)))
        self.page.put(
            SYMBOL,
            Formula(f'IF({self.is_example},"{text}","")'),
            style.NOTE.but(wrap=False, shrink=True),
            REMARK,
        )

    def _line(self, line: Line | Given) -> None:
        match line:
            case Given():
                self._given(line)
            case Step():
                self.page.start_block()
                self._step(line)
            case Heading(english, german):
                self.page.heading(english, german, style.SUBHEADING)
            case Note(text):
                self.page.note(text)
            case Listing():
                self._listing(line)
            case Comparison():
                self._comparison(line)
            case Figure():
                draw_figure(self.page, line, self.names.__getitem__, DRAWING)

    def _step(self, step: Step) -> None:
        page, names, meaning = self.page, self.names, term(step.name, self.sheet.terms)
        shown, computed = step.shown, step.computed
        page.next_row(12.5)
        page.put(
            FORMULA, _caption(meaning), style.BODY.but(size=8.5, vertical="bottom", shrink=True), NUMBERS
        )
        source = step.source or (CATALOGUE[computed.function].source if computed.function else "")
        page.put(
            VALUE,
            source.partition(";")[0] or None,
            style.SMALL.but(size=7, align="right", vertical="bottom", shrink=True),
            REMARK,
        )

        lead = "from " if shown.is_equation else "= " if meaning.symbol else ""
        result_formula = Formula(formulas.result(names, step))
        names.add(step.name, meaning)  # only now, so that a step cannot compute from itself
        runs = [Run(f" {step.words}")] if step.words else [Run(f" {lead}"), *self._symbolic(shown)]
        numbers_width = (
            13 * len(computed.variables)
            if step.words
            else sum(len(p) if isinstance(p, str) else names.width(p.name) for p in shown.printed())
        )
        lines = max(
            lines_needed("".join(run.text for run in runs), 50), lines_needed(" " * numbers_width, 52)
        )
        page.next_row(max(lines, 2 if step.aside and computed.function else 1) * 13.0 + 2.5)
        under = "b"
        page.put(SYMBOL, symbol_runs(meaning.symbol), _SYMBOL.but(lines=under))
        page.put(FORMULA, runs, _WORKING.but(lines=under))
        number_format = "General" if meaning.digits is None else style.decimals(meaning.digits, grouped=True)
        result = style.NUMBER.but(bold=not step.aside, number_format=number_format, lines=under, shrink=True)
        page.put(VALUE, result_formula, result)
        self._name_value(step.name, meaning)
        page.put(
            NUMBERS,
            Formula(formulas.numbers_put_in(names, step, lead)),
            _WORKING.but(size=9, indent=1, lines=under),
        )
        page.put(UNIT, meaning.unit or None, _UNIT.but(lines=under))
        printed = self.sheet.printed.get(step.name)
        beside = None if printed is None else Formula(f'IF({self.is_example},{printed!r},"")')
        as_printed = style.decimals(len(repr(printed).partition(".")[2]), grouped=True)
        page.put(
            REMARK,
            beside,
            _PRINTED.but(
                number_format=f'"printed "{as_printed};"printed "-{as_printed}', lines=under, shrink=True
            ),
        )
        if not step.aside:
            self.needed.append(step.name)
            self._add_reason(formulas.reason(names, step.name, computed))

    def _symbolic(self, expression: Expression) -> list[Run]:
        runs = []
        for piece in expression.printed():
            if isinstance(piece, Variable):
                runs += symbol_runs(self.names.terms[piece.name].symbol or piece.name.replace("_", " "))
            else:
                runs.append(Run(piece))
        return runs

    def _listing(self, listing: Listing) -> None:
        self.page.next_row(12.5)
        self.page.put(
            FORMULA,
            _caption(term(listing.name, self.sheet.terms)),
            style.BODY.but(size=8.5, vertical="bottom"),
            NUMBERS,
        )
        self.page.next_row(28)
        self.page.put(
            FORMULA, Formula(formulas.listing(self.names, listing)), _WORKING.but(lines="b"), REMARK
        )
        self.page.name(
            f"{self.sheet.key}_{listing.name}", FORMULA, term(listing.name, self.sheet.terms).english
        )

    def _comparison(self, comparison: Comparison) -> None:
        page = self.page
        page.heading("Side by side", "Gegenüberstellung", style.SUBHEADING)
        page.next_row()
        for column, text in zip((NUMBERS, VALUE, REMARK), (*comparison.heads, "ratio"), strict=True):
            page.put(column, text, style.NUMBER.but(italic=True, size=9))
        for pair in comparison.pairs:
            meaning, (first, second) = self.names.terms[pair[0]], map(self.names.__getitem__, pair)
            page.next_row()
            page.put(SYMBOL, symbol_runs(meaning.symbol), _SYMBOL)
            page.put(FORMULA, meaning.english, style.BODY.but(indent=1))
            number = style.NUMBER.but(
                number_format=style.decimals(meaning.digits or 0, grouped=True), shrink=True
            )
            page.put(NUMBERS, Formula(first), number)
            page.put(VALUE, Formula(second), number)
            page.put(UNIT, meaning.unit or None, _UNIT)
            page.put(
                REMARK,
                Formula(f'IFERROR({second}/{first},"{DASH}")'),
                style.NUMBER.but(number_format="0.000"),
            )

    def _verdict(self, reason: str) -> None:
        page = self.page
        page.next_row(6)
        page.next_row(22)
        complete = page.put(REASON, Formula(formulas.complete(self.names, self.complaints, self.needed)))
        frame = style.BODY.but(size=12, bold=True, lines="TBLR")
        page.put(SYMBOL, [Run("Verdict"), Run(" / Nachweis", foreign=True)], frame.but(indent=1), NUMBERS)
        verdict = self.sheet.status or Formula(
            f'IF({complete},IF(ROUND({self.names["utilisation"]},9)<=1,"{OK}","{EXCEEDED}"),"{NO_VERDICT}")'
        )
        cell = page.put(VALUE, verdict, frame.but(align="center"), REMARK)
        page.name(f"{self.sheet.key}_verdict", VALUE, "Verdict")
        for text, colour in ((OK, style.GREEN), (EXCEEDED, style.RED), (NO_VERDICT, style.AMBER)):
            page.highlights.append((cell, f'{cell}="{text}"', colour))
        page.line(self.sheet.scope or None, style.NOTE)
        page.name(f"{self.sheet.key}_scope", SYMBOL, "")
        why = self.sheet.reason if self.sheet.status else Formula(reason)
        page.line(why or None, style.NOTE.but(colour=style.RED), 26)
        page.name(f"{self.sheet.key}_reason", SYMBOL, "")


def symbol_runs(symbol: str) -> list[Run]:
    letter, _, subscript = symbol.partition("_")
    return [Run(letter), Run(subscript, subscript=True)]


def _caption(meaning: Term, remark: str = "") -> list[Run]:
    return [Run(meaning.english + remark), Run(f" / {meaning.german}", foreign=True)]


def _validation(cell: str, meaning: Term, choices: Sequence[str]) -> DataValidation:
    if choices:
        rule, wanted = DataValidation(type="list", formula1=f'"{",".join(choices)}"'), "Choose from the list."
    else:
        operator, bound, words = formulas.BOUNDS[meaning.sign]
        rule = DataValidation(type="decimal", formula1=bound)
        rule.operator = "greaterThan" if operator == ">" else "greaterThanOrEqual"
        wanted = f"Enter {words}{f', in {meaning.unit}' if meaning.unit else ''}."
    rule.errorTitle, rule.error, rule.showErrorMessage = meaning.english[:32], wanted, True
    rule.add(cell)
    return rule
