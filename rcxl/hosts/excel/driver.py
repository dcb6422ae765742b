"""All that rcxl asks of Excel itself. It follows the documentation, but has not run in Excel."""

from pathlib import Path
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import CATALOGUE
from rcxl.hosts.excel.vba import STATUS
from rcxl.hosts.excel.wizard import CATEGORY, wizard_text

_DOCUMENT = 100  # vbext_ct_Document: the module of the workbook or a sheet, which cannot be removed
TRUST_SETTING = (
    'tick "Trust access to the VBA project object model" under '
    "File > Options > Trust Center > Trust Center Settings > Macro Settings"
)


def complete_add_in(add_in: Path, module: Path) -> Path:
    """Puts our VBA into the template and tries it, in an Excel of our own. Returns Excel's start folder."""
    import xlwings

    app: Any = xlwings.App(visible=False)
    with app:  # on the way out xlwings quits this Excel, and ends any other that has no window
        app.display_alerts = False
        book = app.books.open(str(add_in)).api
        _put_code(book, module)
        for function in CATALOGUE.values():
            # Late-bound COM may place named arguments by position, so none is skipped.
            app.api.MacroOptions(
                f"'{add_in.name}'!{function.name}",
                Description=wizard_text(function.summary),
                HasMenu=False,
                MenuText=None,
                HasShortcutKey=False,
                ShortcutKey=None,
                Category=CATEGORY,
                StatusBar=None,
                HelpContextID=None,
                HelpFile=None,
                ArgumentDescriptions=[wizard_text(argument.help) for argument in function.arguments],
            )
        book.Save()
        if app.api.Run(f"'{add_in.name}'!RC_XI", 30.0, 20.0) != 20 / (20 + 30):
            status = " ".join(str(app.api.Run(f"'{add_in.name}'!{STATUS}")).split())
            cause = status.partition(" Run rcxl doctor")[0]
            raise InputError(f"the new add-in did not calculate, and nothing was installed: {cause}")
        book.Close(SaveChanges=False)
        return Path(app.startup_path)


def _put_code(book: Any, module: Path) -> None:
    try:
        components = book.VBProject.VBComponents
    except Exception:  # pywin32's com_error, which exists only on Windows
        raise InputError(
            f"Excel does not let rcxl add its VBA; {TRUST_SETTING}, and run this again"
        ) from None
    book.VBProject.Name = "rcxl"
    # None of the template's code may stay: any formula can call its public functions, RunPython among them.
    for component in list(components):
        if component.Type != _DOCUMENT:
            components.Remove(component)
        elif lines := component.CodeModule.CountOfLines:
            component.CodeModule.DeleteLines(1, lines)
    components.Import(str(module))
