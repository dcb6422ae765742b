"""All that rcxl asks of Excel itself. It follows the documentation, but has not run in Excel."""

from pathlib import Path
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import CATALOGUE
from rcxl.hosts.excel.template import PROJECT, TEMPLATE_PROJECT
from rcxl.udfs import CATEGORY

TRUST_SETTING = (
    'tick "Trust access to the VBA project object model" under '
    "File > Options > Trust Center > Trust Center Settings > Macro Settings"
)


def complete_add_in(add_in: Path, module: Path) -> Path:
    """Imports the VBA into the configured template, in an Excel of our own. Returns Excel's start folder."""
    import xlwings

    app: Any = xlwings.App(visible=False)
    with app:  # on the way out xlwings quits this Excel, and ends any other that has no window
        app.display_alerts = False
        book = app.books.open(str(add_in)).api
        _put_code(book, module)
        for function in CATALOGUE.values():  # as xlwings.udfs.import_udfs does
            app.api.MacroOptions(
                f"'{add_in.name}'!{function.name}",
                Description=function.summary,
                Category=CATEGORY,
                ArgumentDescriptions=[argument.help for argument in function.arguments],
            )
        book.Save()
        book.Close(SaveChanges=False)
        return Path(app.startup_path)


def _put_code(book: Any, module: Path) -> None:
    try:
        components = book.VBProject.VBComponents
    except Exception:  # pywin32's com_error, which exists only on Windows
        raise InputError(
            f"Excel does not let rcxl add its VBA; {TRUST_SETTING}, and run this again"
        ) from None
    # The renaming is that of xlwings' guide to custom add-ins; the calls are from the VBA add-in model.
    book.VBProject.Name = PROJECT
    code = components("xlwings").CodeModule
    constant = f'Public Const PROJECT_NAME As String = "{TEMPLATE_PROJECT}"'
    line = code.Lines(1, code.CountOfLines).splitlines().index(constant) + 1
    code.ReplaceLine(line, constant.replace(TEMPLATE_PROJECT, PROJECT))
    components.Remove(components("Module1"))  # the template's sample
    components.Import(str(module))
