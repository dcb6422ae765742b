"""Calculates with the built-in engine, and refuses what it cannot be trusted with."""

from collections.abc import Container

from rcxl.hosts.calc.engine import Engine
from rcxl.hosts.calc.results import Results
from rcxl.hosts.calc.stored import StoredResults, was_calculated
from rcxl.xlsx.book import Book
from rcxl.xlsx.package import Package
from rcxl.xlsx.sheet import Place


def checked_results(book: Book, before_changes: bytes | None) -> Results:
    """`before_changes` is the file as it was saved, if inputs of `book` have been changed since."""
    if before_changes is None:
        return _compared(book, StoredResults(book))[0]
    wrong: dict[Place, str] = {}
    if was_calculated(book):
        saved = Book(Package(before_changes, book.package.name))
        if (stored := StoredResults(saved)).values:
            same_sheet = dict(zip(saved.sheets, book.sheets, strict=True))
            wrong = {(same_sheet[p[0]], *p[1:]): reason for p, reason in _compared(saved, stored)[1].items()}
    engine = Engine(book)
    _refuse(engine, wrong, ())
    return engine.results


def _compared(book: Book, stored: StoredResults) -> tuple[Results, dict[Place, str]]:
    """The results, and the cells that are refused only because they differ from their saved ones."""
    engine = Engine(book)
    results = engine.results
    differing = stored.differing(results.value)
    wrong = stored.unexplained(differing, results.value, results.dependents) if differing else {}
    _refuse(engine, wrong, stored.values.keys() - differing)
    return results, {place: reason for place, reason in wrong.items() if results.failed[place] == reason}


def _refuse(engine: Engine, wrong: dict[Place, str], confirmed: Container[Place]) -> None:
    """The surest causes come first, so that what follows from one is listed as that."""
    for causes in ({}, engine.failures, wrong):
        known = len(engine.results.failed)
        for place, reason in list(causes.items()):
            engine.results.fail(place, reason)
        if not causes or len(engine.results.failed) > known:
            engine.results.refuse_failed(confirmed)
