"""Loads xlwings' real Windows code for UDFs on any system, with COM stood in for."""

import contextlib
import ctypes
import datetime
import importlib
import sys
from unittest import mock

import xlwings

MISSING = -2147352572  # what COM passes for an omitted argument
_PYWIN32 = [
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32com",
    "win32com.client",
    "win32com.client.dynamic",
    "win32gui",
    "win32process",
    "win32timezone",
    "xlwings._win32patch",
    "xlwings.com_server",
]


@contextlib.contextmanager
def windows_xlwings():
    """Yields `xlwings.udfs`, with `rcxl.udfs` imported under its real decorators."""
    modules = {name: mock.MagicMock(name=name) for name in _PYWIN32}
    modules["pythoncom"].__file__ = "pythoncom.dll"
    modules["pywintypes"].TimeType = datetime.datetime
    modules["pywintypes"].com_error = type("com_error", (Exception,), {})
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(modules["win32com.client"], name, type(name, (), {}))
    replaced = [*modules, "xlwings._xlwindows", "xlwings.udfs", "rcxl.udfs"]
    before = {name: sys.modules.pop(name) for name in replaced if name in sys.modules}
    sys.modules.update(modules)
    try:
        with contextlib.ExitStack() as stack:
            for name in ("PyDLL", "oledll", "windll"):
                stack.enter_context(mock.patch.object(ctypes, name, mock.MagicMock(), create=True))
            stack.enter_context(mock.patch("atexit.register"))
            windows = importlib.import_module("xlwings._xlwindows")
            udfs = importlib.import_module("xlwings.udfs")
            engine = xlwings.main.Engine(impl=windows.engine)
            stack.enter_context(mock.patch.dict(xlwings.engines.engines_by_name, excel=engine))
            stack.enter_context(mock.patch.object(xlwings.engines, "active", engine))
            stack.enter_context(mock.patch.multiple(xlwings, func=udfs.xlfunc, arg=udfs.xlarg))
            stack.enter_context(mock.patch.object(windows, "Range", mock.MagicMock()))
            stack.enter_context(mock.patch.object(udfs, "Range"))
            module = importlib.import_module("rcxl.udfs")
            udfs.udf_modules["rcxl.udfs"] = {"module": module, "filetime": None}
            yield udfs
    finally:
        for name in replaced:
            sys.modules.pop(name, None)
        sys.modules.update(before)
