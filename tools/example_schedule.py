"""The example schedule: the sources' members, typed as an office would type them."""

from rcxl.sheets import style
from rcxl.sheets.page import Page, workbook_bytes

_HEADS = {
    "id": 7,
    "M [tm]": 8,
    "P [t]": 7,
    "Q [t]": 7,
    "b [cm]": 7,
    "h [cm]": 7,
    "d0 [cm]": 7,
    "b0 [cm]": 7,
    "d [cm]": 7,
    "fe [cm²]": 9,
    "fe_c [cm²]": 9,
    "a_c [cm]": 7,
    "rules": 17,
    "strength [kg/cm²]": 10,
    "Remark": 46,
}
_BUILDING, _ROAD, _PRUSSIA = "sbb1915-building", "sbb1915-road", "prussia1907"
_ = None
_MEMBERS = [
    ("B1", 27.55, _, _, 40, 95, _, _, _, "6 Ø 30", _, _, _BUILDING, _, "Pasternak, example 1"),
    (
        "B2",
        19.7,
        _,
        _,
        35,
        95,
        _,
        _,
        _,
        23.95,
        _,
        _,
        _ROAD,
        _,
        "Pasternak, example 2: his depth is rounded down",
    ),
    ("B3", 5.2, _, _, 32, 105, _, _, _, _, _, _, _BUILDING, _, "Pasternak, example 3: no steel given"),
    ("B4", 23.5, _, _, 30, 82, _, _, _, 32.9, _, _, _BUILDING, _, "Pasternak, example 4: the raised limit"),
    ("C1", 30.5, 64, _, 80, 95, 100, _, _, "5 Ø 26", _, _, _BUILDING, _, "Pasternak, example 6"),
    ("T1", 96.3, _, _, 180, 115, _, 40, 14, _, _, _, _ROAD, _, "Pasternak, example 8: no steel given"),
    ("T2", 22, _, _, 100, 61, 65, 53.3, 10.5, 40, _, _, _ROAD, _, "Leuprecht, example 2"),
    ("S1", 0.9625, _, 0.975, 100, 12.1, _, _, _, "10 Ø 11", _, _, _PRUSSIA, 240, "Weder's slab"),
    ("S2", -2.1, _, _, 100, 22.4, _, _, _, "10 Ø 12", _, _, _PRUSSIA, 180, "Weder's gallery, a cantilever"),
    (
        "T3",
        17.22,
        _,
        7.652,
        260,
        40,
        _,
        25,
        11,
        "6 Ø 32",
        _,
        _,
        _PRUSSIA,
        180,
        "Weder's T-beam: it needs stirrups",
    ),
    ("T4", -22.99, _, _, 260, 64, _, 30, 11, 40.4, "6 Ø 35", 6, _PRUSSIA, 240, "Weder's support section"),
    ("C2", 0, 30.3, _, 32, 28, 32, _, _, 5.27, 5.27, 4, _PRUSSIA, 280, "Weder's column"),
]


def example_schedule() -> bytes:
    page = Page("Schedule", list(_HEADS.values()), landscape=True)
    page.title("Member schedule", "Bauteilliste")
    page.note("Leave blank what a member does not have. One without fe is designed. Bar diameters are in mm.")
    page.header_rows = (page.next_row(28), page.row)
    for column, head in enumerate(_HEADS, start=1):
        page.put(column, head, style.COLUMN_HEAD)
    for member in _MEMBERS:
        page.next_row(15)
        for column, (head, value) in enumerate(zip(_HEADS, member, strict=True), start=1):
            look = style.NUMBER if "[" in head else style.BODY.but(indent=1)
            page.put(column, value, look.but(lines="b"))
    return workbook_bytes("rcxl: member schedule", [page])
