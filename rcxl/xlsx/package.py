"""A workbook file as its parts. Only the parts that are replaced change; the rest keep their bytes."""

import io
import posixpath
import zipfile
import zlib
from typing import TypeAlias
from urllib.parse import unquote

from lxml import etree

from rcxl.errors import InputError
from rcxl.files import MEGABYTE, is_old_workbook, open_zip

UNPACKED_LIMIT = 200 * MEGABYTE
_NO_DATE = (1980, 1, 1, 0, 0, 0)

Element: TypeAlias = etree._Element


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        if is_old_workbook(data, name):
            raise InputError(f"{name} is in the old .xls format; save it as .xlsx")
        archive = open_zip(data, name, UNPACKED_LIMIT)
        self._dates = {entry.filename: entry.date_time for entry in archive.infolist()}
        try:
            self.parts = {entry.filename: archive.read(entry) for entry in archive.infolist()}
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
            raise InputError(f"{name} is cut off or damaged; copy it again") from None
        self._by_lower_name = {part.lower(): part for part in self.parts}

    def parse(self, part: str) -> Element:
        if part not in self.parts:
            raise InputError(f"{self.name} is damaged: its part {part} is missing")
        try:
            root = etree.fromstring(
                self.parts[part], etree.XMLParser(resolve_entities=False, no_network=True)
            )
        except etree.XMLSyntaxError:
            raise InputError(f"{self.name} is damaged: its part {part} is not well-formed XML") from None
        if root.getroottree().docinfo.doctype:
            raise InputError(
                f"{self.name} is damaged: its part {part} has a DTD, which workbooks may not have"
            )
        return root

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """For each id, the kind and the part that `part` points to. The empty name is the package itself."""
        if relations_part(part) not in self.parts:
            return {}
        found = {}
        for relation in self.parse(relations_part(part)):
            target = posixpath.join("/", posixpath.dirname(part), unquote(relation.get("Target", "")))
            target = posixpath.normpath(target).lstrip("/")
            kind = relation.get("Type", "").rpartition("/")[2]
            found[relation.get("Id", "")] = kind, self._by_lower_name.get(target.lower(), target)
        return found

    def related(self, part: str, kind: str) -> list[str]:
        return [target for its_kind, target in self.relations(part).values() if its_kind == kind]

    def to_bytes(self, replaced: dict[str, bytes], compression: int = zipfile.ZIP_DEFLATED) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, data in self.parts.items():
                entry = zipfile.ZipInfo(part, self._dates.get(part, _NO_DATE))
                archive.writestr(entry, replaced.get(part, data), compression, compresslevel=6)
        return buffer.getvalue()


def relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def serialise(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
