"""The .oxt extension, generated from the catalogue."""

import io
import json
import sys
import zipfile
from importlib import resources
from xml.sax.saxutils import escape

from rcxl.functions import CATALOGUE, Function
from rcxl.hosts.call_names import CALL
from rcxl.hosts.stamp import stamp_text
from rcxl.version import __version__

IDENTIFIER = "org.rcxl.functions"
# Saved .ods files name the functions after the service, so this name must stay.
_SERVICE, _DETECTOR = "org.rcxl.Functions", "org.rcxl.Detector"
_COMPONENT = "component.py"
_MEDIA_TYPES = {
    "rcxl.idl": "uno-typelibrary;type=RDB",
    "rcxl.components": "uno-components",
    "CalcAddIns.xcu": "configuration-data",
    "Types.xcu": "configuration-data",
}
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'


def worker_command() -> list[str]:
    # -E, because LibreOffice points PYTHONHOME and PYTHONPATH at its own Python.
    return [sys.executable, "-E", "-P", "-m", "rcxl.hosts.libreoffice.worker"]


def extension_files() -> dict[str, str]:
    """The extension is tied to the Python that builds it."""
    shapes = {
        name: [len(_required(function)), function.variadic, _gives_table(function)]
        for name, function in CATALOGUE.items()
    }
    settings = {
        "worker": worker_command(),
        "service": _SERVICE,
        "detector": _DETECTOR,
        "call_pattern": CALL,
        "functions_by_name": shapes,
    }
    files = {
        "META-INF/manifest.xml": _manifest(),
        "description.xml": _description(),
        "description.txt": f"The RC_ functions of rcxl. Built from: {stamp_text()}",
        "rcxl.json": json.dumps(settings, indent=1),
        "rcxl.idl": _interface(),
        "rcxl.components": _registration(),
        "CalcAddIns.xcu": _wizard_entries(),
        "Types.xcu": _file_type(),
    }
    for source in sorted(
        resources.files(__package__).joinpath("component").iterdir(), key=lambda file: file.name
    ):
        if source.name.endswith(".py"):
            folder = "" if source.name == _COMPONENT else "pythonpath/"
            files[folder + source.name] = source.read_text(encoding="utf-8")
    return files


def zipped(files: dict[str, str]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _required(function: Function) -> list[str]:
    fixed = function.arguments[:-1] if function.variadic else function.arguments
    return [argument.name for argument in fixed if not argument.optional]


def _gives_table(function: Function) -> bool:
    """A range in an optional argument needs a table for an answer, and Python can return one only under that
    type. Text cannot go that way: in a table from an add-in, Calc takes equal texts for different.
    """
    return function.arguments[-1].optional and function.result.dimension != "text"


def _interface() -> str:
    """Calc repeats a `string` over a range in an array formula. An `any` may be omitted, but brings its
    range whole.
    """
    methods = []
    for function in CATALOGUE.values():
        required, further = _required(function), "sequence<any>" if function.variadic else "any"
        parameters = (
            f"[in] {'string' if argument.name in required else further} {_parameter(index)}"
            for index, argument in enumerate(function.arguments)
        )
        result = "sequence< sequence<any> >" if _gives_table(function) else "any"
        methods.append(f"    {result} {function.name}({', '.join(parameters)});\n")
    return (
        "#include <com/sun/star/uno/XInterface.idl>\n"
        f"module org {{ module rcxl {{ interface XFunctions {{\n{''.join(methods)}}}; }}; }};\n"
    )


def _parameter(index: int) -> str:
    return f"p{index:02}"


def _registration() -> str:
    """Declared here, so that installing need not run the component.

    It is not named a com.sun.star.sheet.AddIn, since Calc would load those for every spreadsheet.
    """
    implementations = "".join(
        f'<implementation name="{name}"><service name="{name}"/></implementation>\n'
        for name in (_SERVICE, _DETECTOR)
    )
    return (
        f'{_XML}<components xmlns="http://openoffice.org/2010/uno-components">\n'
        f'<component loader="com.sun.star.loader.Python" uri="./{_COMPONENT}">\n{implementations}'
        "</component>\n</components>\n"
    )


def _node(name: str, content: str, operation: str = "replace") -> str:
    return f'<node oor:name="{name}" oor:op="{operation}">\n{content}</node>\n'


def _texts(**values: str) -> str:
    return "".join(
        f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>\n'
        for name, text in values.items()
    )


def _setting(name: str, value: str) -> str:
    return f'<prop oor:name="{name}"><value>{value}</value></prop>\n'


def _configuration(name: str, content: str, package: str = "Office") -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.{package}">\n{content}</oor:component-data>\n'
    )


def _wizard_entries() -> str:
    functions = ""
    for name, function in CATALOGUE.items():
        parameters = "".join(
            _node(_parameter(index), _texts(DisplayName=argument.name, Description=argument.help))
            for index, argument in enumerate(function.arguments)
        )
        about = _texts(DisplayName=name, Description=function.summary, CompatibilityName=name)
        functions += _node(
            name, about + _setting("Category", "Add-In") + _node("Parameters", parameters, "modify")
        )
    service = _node(_SERVICE, _node("AddInFunctions", functions, "modify"))
    return _configuration("CalcAddIns", _node("AddInInfo", service, "modify"))


def _file_type() -> str:
    """A type that no file has. Calc asks its detector about each .xlsx, and so loads Python no sooner."""
    settings = _setting("DetectService", _DETECTOR) + _setting("Extensions", "xlsx xlsm xltx xltm")
    return _configuration("Types", _node("Types", _node("rcxl_xlsx", settings), "modify"), "TypeDetection")


def _manifest() -> str:
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" '
        f'manifest:media-type="application/vnd.sun.star.{kind}"/>\n'
        for name, kind in _MEDIA_TYPES.items()
    )
    return f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n{entries}</manifest:manifest>\n'


def _description() -> str:
    return (
        f'{_XML}<description xmlns="http://openoffice.org/extensions/description/2006" '
        'xmlns:xlink="http://www.w3.org/1999/xlink">\n'
        f'<identifier value="{IDENTIFIER}"/>\n<version value="{__version__}"/>\n'
        '<display-name><name lang="en">rcxl: reinforced concrete functions</name></display-name>\n'
        '<extension-description><src xlink:href="description.txt" lang="en"/></extension-description>\n'
        "</description>\n"
    )
