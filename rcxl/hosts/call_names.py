"""The names under which spreadsheet programs save a call of an RC_ function."""

QUOTED_SHEET = r"'(?:[^']|'')*'!"
# Excel puts the add-in's file before the name ([1]!, 'C:\…\rcxl.xlam'!) or a mark (_xll., _xldudf_),
# and LibreOffice its component's dotted name. To be compiled ignoring case.
CALL = rf"(?<![\w.])(?:{QUOTED_SHEET}|\[\d+\]!|[\w.]+!)?(?:_xldudf_(?:rcxl_)?|[\w.]+\.)?(?P<rcxl>RC_\w+)\s*\("
# The sheet that holds the steps of compiled calls.
WORKINGS = "rcxl workings"


def plain_name(stored: str) -> str:
    return stored.upper().removeprefix("_XLFN.").removeprefix("_XLWS.")
