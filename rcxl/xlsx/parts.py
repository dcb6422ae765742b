"""Taking a part out of a package, with all that points to it."""

from urllib.parse import unquote

from rcxl.xlsx.package import Package, relations_part, serialise

_CONTENT_TYPES = "[Content_Types].xml"


def remove_part(package: Package, part: str, owner: str) -> None:
    ids = {its_id for its_id, (_, target) in package.relations(owner).items() if target == part}
    relations, types = package.parse(relations_part(owner)), package.parse(_CONTENT_TYPES)
    relations[:] = [entry for entry in relations if entry.get("Id") not in ids]
    gone = {f"/{name}".lower() for name in (part, relations_part(part))}
    types[:] = [entry for entry in types if unquote(entry.get("PartName", "")).lower() not in gone]
    package.parts[relations_part(owner)] = serialise(relations)
    package.parts[_CONTENT_TYPES] = serialise(types)
    package.parts.pop(part, None)
    package.parts.pop(relations_part(part), None)
