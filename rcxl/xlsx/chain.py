"""Excel's list of the cells that hold formulas."""

from rcxl.xlsx.book import Book
from rcxl.xlsx.package import serialise
from rcxl.xlsx.parts import remove_part


def prune_calculation_chain(book: Book, removed: set[tuple[str, str]]) -> None:
    """Excel offers a repair if its chain lists a cell with no formula, or lists none at all."""
    package = book.package
    for part in package.related(book.part, "calcChain"):
        if part not in package.parts:
            continue
        chain, sheet_id = package.parse(part), ""
        for link in list(chain):
            sheet_id = link.get("i", sheet_id)
            link.set("i", sheet_id)  # it was inherited from a link that may go
            if (sheet_id, link.get("r")) in removed:
                chain.remove(link)
        package.parts[part] = serialise(chain)
        if len(chain) == 0:
            remove_part(package, part, book.part)
