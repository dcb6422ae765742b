"""Bars as drawings name them."""

import math

import pytest

import rcxl
from rcxl.functions.bar_text import read_bars, read_stirrups

IN2 = 2.54**2


def round_bars(count, diameter):
    return count * math.pi * diameter**2 / 4


@pytest.mark.parametrize(
    ("spellings", "area"),
    [
        (["7 RE 12", "7 R.E. 12", "7 Ø 1.2 cm", "7Ø1,2cm", "7 x Ø 12 mm", "7-12 mm dia"], round_bars(7, 1.2)),
        (['4 Ø 5/8"', "4 Ø ⅝″", '4-5/8" round', "4 - 5/8 in ø", '4-5/8"'], round_bars(4, 2.54 * 5 / 8)),
        (["7 □ 12", "7 sq 12"], 7 * 1.44),
        (['2-1" sq', "2 - 1 in. square bars"], 2 * IN2),
        (['2 - 1 1/8" square', '2-1-1/8" sq', '2-1⅛" □'], 2 * 1.125**2 * IN2),
        (["4 #5", "4-#5", "4 No. 5", "2 #5 + 2#5"], 4 * 0.31 * IN2),
        (["Ø10/15", "Ø10/150", "Ø10 e=15", "Ø 10 @ 150 mm c/c", "ø10/0,15 m"], round_bars(100 / 15, 1)),
        (["Ø10/50 cm", "2 Ø 10/m"], round_bars(2, 1)),
        (["#5 @ 6 in", '#5@6"', 'No. 5 at 6" o.c.'], 0.31 * IN2 * 100 / 15.24),
        (['#5 @ 4 1/2"'], 0.31 * IN2 * 100 / 11.43),
        (["6x30", "6 × 30"], round_bars(6, 3)),
        (["Ø10/20 + 2 Ø 20"], round_bars(5, 1) + round_bars(2, 2)),
    ],
)
def test_area_over_a_metre(spellings, area):
    assert [rcxl.bars(text, 100) for text in spellings] == pytest.approx([area] * len(spellings))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("30x5", "flat iron"),
        ("30 x 10 mm", "flat iron"),
        ("Ø10/40", "in cm or in mm"),
        ("Ø10/60", "in cm or in mm"),
        ("#5 @ 6", "needs its unit"),
        ("4 #12", "no such US size"),
        ("4 Ø 5/8", "needs its mark"),
        ('4 Ø 11/8"', "no fraction"),
        ("Ø10/0.15", "overlap"),
        ("Ø10", "count Ø diameter"),
        ("0 Ø 10", "count Ø diameter"),
    ],
)
def test_unclear_bars_are_refused(text, cause):
    with pytest.raises(rcxl.Refusal, match=cause):
        rcxl.bars(text, 100)


def test_a_spacing_needs_the_width():
    with pytest.raises(rcxl.Refusal, match="need the width"):
        rcxl.bars("Ø10/15")


def test_perimeter_and_thickest():
    bars = read_bars("2 Ø 20 + 3 □ 10")
    assert (bars.perimeter, bars.diameter, bars.number) == pytest.approx((4 * math.pi + 12, 2, 5))


@pytest.mark.parametrize(
    ("text", "spaced", "in_half_span"),
    [
        ("Ø8/15", round_bars(2, 0.8) / 15, 0),
        ("Ø8/15, 4 legs", round_bars(4, 0.8) / 15, 0),
        ("4-schnittig Ø8/15", round_bars(4, 0.8) / 15, 0),
        ("#3 @ 8 in (1 leg)", 0.11 * 2.54 / 8, 0),
        ("9 Ø 10", 0, round_bars(18, 1)),
    ],
)
def test_stirrups(text, spaced, in_half_span):
    assert read_stirrups(text)[:2] == pytest.approx((spaced, in_half_span))
