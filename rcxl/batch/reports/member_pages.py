"""One row's calculation on pages of its own, laid out like the templates but holding values."""

import re
from collections.abc import Sequence

from rcxl.batch.findings import Findings
from rcxl.batch.reports.member_steps import TERMS, Calculation
from rcxl.errors import InputError
from rcxl.members import verdict
from rcxl.members.assessment import NAMES
from rcxl.members.judging import ratio_name
from rcxl.members.member import only, said
from rcxl.sheets.formulas import EXCEEDED, INCOMPLETE, NO_VERDICT, OK
from rcxl.sheets.frozen import frozen_pages
from rcxl.sheets.page import Page
from rcxl.sheets.spec import Note, Sheet

PAGE_LIMIT = 100
_VERDICTS = {
    verdict.OK: OK,
    verdict.DESIGNED: OK,
    verdict.OVERSTRESSED: EXCEEDED,
    verdict.INCOMPLETE: INCOMPLETE,
    verdict.UNCHECKED: NO_VERDICT,
}


class MemberPages:
    def __init__(self, ids: Sequence[str]) -> None:
        self._wanted, self._seen = {id.strip(): None for id in ids}, set[str]()
        self._sheets: list[Sheet] = []
        self.notes: list[str] = []

    def collect(self, found: Findings) -> None:
        for index, id in enumerate(found.ids) if self._wanted else ():
            if id in self._wanted:
                self._seen.add(id)
                if found.words["status"][index] == verdict.REFUSED:
                    self.notes.append(f"{id} has no calculation page, since its row was refused.")
                else:
                    self._sheets.append(_sheet(found, index, len(self._sheets) + 1))
                if len(self._sheets) > PAGE_LIMIT:
                    raise InputError(f"--calculation asks for more than the limit of {PAGE_LIMIT} pages")

    def lay_out(self) -> list[Page]:
        if missing := [id for id in self._wanted if id not in self._seen]:
            raise InputError(f"--calculation {missing[0]}: no member has this id")
        return frozen_pages(self._sheets)


def _sheet(found: Findings, index: int, number: int) -> Sheet:
    numbers, words = found.judged.numbers, {name: texts[index] for name, texts in found.words.items()}
    id, rules = found.ids[index], found.rule_sets[found.rule_codes[index]]
    member = only(found.block.rows == found.block.rows[index], found.members)
    calculation = Calculation({name: float(values[index]) for name, values in numbers.items()}, member, rules)
    made = [name for name in NAMES if said(numbers[ratio_name(name)][index])]
    scope = f"Covers {', '.join(made)}." if made else "No check was made."
    needs = words["needs"].replace(";", ",")
    notes = [Note(f"Note: {text}.") for text in words["message"].split("; ") if text]
    return Sheet(
        f"member{number}",
        re.sub(r"[^\w .,+()-]", "_", f"{number} {id}")[:31].strip(),
        f"Member {id}"[:60],
        f"Row {found.block.rows[index]} of the schedule" + (rules.id and f", rules {rules.id}"),
        calculation.inputs,
        [*calculation.steps, *notes],
        calculation.checks,
        member=id,
        scope=scope + (words["not_checked"] and f" Not checked: {words['not_checked']}."),
        status=_VERDICTS[words["status"]],
        reason=needs and f"To settle it, give {needs}.",
        terms=TERMS,
        headlines=calculation.headlines,
    )
