"""Stands before Calc's .xlsx filter. Runs inside LibreOffice.

Calc knows an add-in's functions in a file only by their long names, and Excel only by their plain ones.
So a file gets the long names on its way in and the plain ones on its way out. Working on the stream,
rather than on the cells, also reaches protected sheets, array formulas, defined names and saved copies.
A file with no RC_ call passes untouched.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import uno
import unohelper
from com.sun.star.beans import PropertyValue
from com.sun.star.document import XExporter, XFilter, XImporter
from com.sun.star.lang import XInitialization, XServiceInfo, XSingleComponentFactory

_FILTER_NAME = "Calc MS Excel 2007 XML"
_IMPLEMENTATION = "org.rcxl.XlsxFilter"
_CHUNK = 1 << 22


def stand_before_filter(context: Any, rename: Callable[[bytes, bool], bytes | None]) -> None:
    """Lasts for this run of LibreOffice only, so a broken extension can never keep a workbook from
    opening.
    """
    services = context.ServiceManager
    if services.createContentEnumeration(_IMPLEMENTATION).hasMoreElements():
        return
    filters = services.createInstanceWithContext("com.sun.star.document.FilterFactory", context)
    name = {p.Name: p.Value for p in filters.getByName(_FILTER_NAME)}["FilterService"]
    factories = services.createContentEnumeration("com.sun.star.document.ImportFilter")
    while factories.hasMoreElements():
        factory = factories.nextElement()
        if factory.getImplementationName() == name:
            # A service of this name is found before the implementation of this name.
            services.insert(_Factory(name, factory, rename))


class _Factory(unohelper.Base, XSingleComponentFactory, XServiceInfo):
    def __init__(self, service: str, own_factory: Any, rename: Callable[[bytes, bool], bytes | None]) -> None:
        self._services, self._own_factory, self._rename = (service, _IMPLEMENTATION), own_factory, rename

    def createInstanceWithContext(self, context: Any) -> Any:
        return _Filter(context, self._own_factory.createInstanceWithContext(context), self._rename)

    def createInstanceWithArgumentsAndContext(self, arguments: Any, context: Any) -> Any:
        instance = self.createInstanceWithContext(context)
        instance.initialize(arguments)
        return instance

    def getImplementationName(self) -> str:
        return _IMPLEMENTATION

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return self._services

    def supportsService(self, name: str) -> bool:
        return name in self._services


class _Filter(unohelper.Base, XFilter, XImporter, XExporter, XInitialization):
    def __init__(self, context: Any, own_filter: Any, rename: Callable[[bytes, bool], bytes | None]) -> None:
        self._context, self._own, self._rename = context, own_filter, rename
        self._opened: Any = None

    def initialize(self, arguments: Any) -> None:
        # A sequence loses its type in Python, and the filter would then miss that it must keep macros.
        typed = (uno.Any(f"[]{a[0].typeName}", a) if isinstance(a, tuple) and a else a for a in arguments)
        uno.invoke(self._own, "initialize", (tuple(typed),))

    def setTargetDocument(self, document: Any) -> None:
        self._opened = document
        self._own.setTargetDocument(document)

    def setSourceDocument(self, document: Any) -> None:
        self._own.setSourceDocument(document)

    def cancel(self) -> None:
        self._own.cancel()

    def filter(self, descriptor: Any) -> bool:
        return self._save(descriptor) if self._opened is None else self._open(descriptor)

    def _open(self, descriptor: Any) -> bool:
        data = self._renamed(_read_all(_value(descriptor, "InputStream")), opening=True)
        if data is None:
            return bool(self._own.filter(descriptor))
        stream = self._scratch_stream()
        stream.writeBytes(uno.ByteSequence(data))
        stream.seek(0)
        done = bool(self._own.filter(_with(descriptor, InputStream=stream, Stream=stream)))
        if done:
            self._opened.calculateAll()
        return done

    def _save(self, descriptor: Any) -> bool:
        if _value(descriptor, "EncryptionData"):  # nothing can be renamed in that
            return bool(self._own.filter(descriptor))
        target, stream = _value(descriptor, "StreamForOutput"), self._scratch_stream()
        if not self._own.filter(_with(descriptor, StreamForOutput=stream, OutputStream=stream)):
            return False
        data = _read_all(stream)
        target.getOutputStream().writeBytes(uno.ByteSequence(self._renamed(data, opening=False) or data))
        target.getOutputStream().flush()
        return True

    def _renamed(self, data: bytes, *, opening: bool) -> bytes | None:
        try:
            return self._rename(data, opening)
        except Exception:  # encrypted or damaged: Calc's own filter knows what to do and say
            return None

    def _scratch_stream(self) -> Any:
        return self._context.ServiceManager.createInstanceWithContext(
            "com.sun.star.io.TempFile", self._context
        )


def _value(descriptor: Any, name: str) -> Any:
    return next((entry.Value for entry in descriptor if entry.Name == name), None)


def _with(descriptor: Any, **values: Any) -> tuple[Any, ...]:
    kept = [entry for entry in descriptor if entry.Name not in values]
    return (*kept, *(PropertyValue(Name=name, Value=value) for name, value in values.items()))


def _read_all(stream: Any) -> bytes:
    if not hasattr(stream, "seek"):
        return b""
    stream.seek(0)
    chunks = list(iter(lambda: stream.readBytes(None, _CHUNK)[1].value, b""))
    stream.seek(0)
    return b"".join(chunks)
