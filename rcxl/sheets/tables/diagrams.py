"""The period's diagrams as native charts, each with the figures that it is drawn from."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import rcxl
from rcxl.mechanics import chart
from rcxl.sheets import charts, style
from rcxl.sheets.charts import Axis
from rcxl.sheets.page import Page
from rcxl.sheets.tables.layout import Column, figures, put_columns, start_page

_COLOURS = (style.BLUE, style.RED, style.GREEN, style.AMBER)


class Diagram(NamedTuple):
    """Curves over one abscissa. Each is named by its column's head, at the last point inside the frame."""

    title: str
    x: Axis
    y: Axis
    abscissa: Column
    curves: Sequence[Column]
    height: int = 20  # in rows
    label_side: str = "r"


def _page(tab: str, title: str, german: str, notes: list[str], source: str, diagrams: list[Diagram]) -> Page:
    page = start_page(tab, title, german, notes, source, max(len(d.curves) for d in diagrams) + 1)
    frames = []
    for index, diagram in enumerate(diagrams):
        if index:
            page.start_block()
        rows = [page.next_row() for _ in range(diagram.height)]
        frames.append((rows[0], rows[-1]))
    for diagram, frame in zip(diagrams, frames, strict=True):
        page.heading(diagram.title, "", style.SUBHEADING)
        first = put_columns(page, [diagram.abscissa, *diagram.curves])
        series = []
        for index, column in enumerate(diagram.curves):
            colour = _COLOURS[index % len(_COLOURS)]
            x, y = (charts.numbers(page, its_column, first, page.row) for its_column in (1, index + 2))
            series.append(charts.curve(x, y, colour, 1.25))
            inside = [i for i, value in enumerate(column.values) if diagram.y.low <= value <= diagram.y.high]
            charts.label(series[-1], column.head, max(inside, default=0), diagram.label_side, colour)
        drawn = charts.scatter(diagram.title, diagram.x, diagram.y, series)
        charts.place(page, drawn, frame, (1, len(page.widths)))
    return page


def nomogram(n: float) -> Page:
    h_over_e = np.arange(-5, 8) / 5
    gammas = sorted(
        {max(round(share * n), 1) for share in (0.6, 0.7, 0.8, 0.9, 1, 1.15, 1.3, 1.5, 1.75, 2.25, 3, 5)}
    )
    lines = [Column(f"γ = {g}", (rcxl.mu(g, n) - 100 * rcxl.k2(g, n) * h_over_e).tolist(), 3) for g in gammas]
    top = max(line.values[0] for line in lines)
    step = min(size for size in (0.1, 0.25, 0.5, 1, 2, 5, 10, 20) if top / size <= 20)
    # The lines are farthest apart at the left, so they run towards it and are named there.
    diagram = Diagram(
        "Steel ratio μs against h/e, for each γ",
        Axis("h/e: tension at the left, compression at the right", -1.2, 1.4, 0.2, "0.0"),
        Axis("μs in per cent", 0, step * math.ceil(top / step), step, "0.00"),
        Column("h/e", h_over_e[::-1].tolist(), 1),
        [line._replace(values=line.values[::-1]) for line in lines],
        height=32,
        label_side="l",
    )
    return _page(
        "Nomogram",
        f"Nomogram for rectangles under an eccentric force, n = {n:g}",
        "Einseitig zugbewehrte Rechteckquerschnitte bei exzentrischer Normalkraft",
        [
            "μs = 100·fe/(b·h) = μ − 100·K2·h/e, with e = Me/P and Me the moment about the steel. "
            "Read γ, take K1 from Table I, and σb = Me/(K1·b·h²), σe = γ·σb."
        ],
        "Pasternak 1922, eq. 6a and fig. 7",
        [diagram],
    )


def leuprecht() -> Page:
    mu, phi = np.arange(0, 13) / 40, np.arange(4, 15) / 20
    betas = (0.1, 0.2, 0.3, 0.4, 0.6, 1.0)
    mu_axis, mu_column = Axis("μ = n·fe/(b·d0)", 0, 0.35, 0.05, "0.00"), Column("μ", mu.tolist(), 3)

    def shape(beta: float, delta: float, depth_ratio: float = chart.DRAWN_DEPTH_RATIO) -> chart.Shape:
        return chart.Shape(beta, delta, depth_ratio, 1.0)

    # The curves part at μ = 0, so they run towards it and are named there.
    diagrams = [
        Diagram(
            f"T-beams with δ = {delta:g}: φ against μ",
            mu_axis._replace(low=-0.05, high=0.3, number_format="0.00;;0"),
            Axis("φ = x/d0", 0.2, 0.8, 0.05, "0.00"),
            figures("μ", mu[::-1], 3),
            [figures(f"β = {beta:g}", chart.phi(shape(beta, delta), mu[::-1]), 3) for beta in betas],
            label_side="l",
        )
        for delta in (0.1, 0.2, 0.3)
    ]
    diagrams.append(
        Diagram(
            "T-beams: r against φ",
            Axis("φ = x/d0", 0.2, 0.8, 0.05, "0.00"),
            Axis("r", 0, 0.4, 0.05, "0.00"),
            figures("φ", phi, 2),
            [figures(f"β = {beta:g}", chart.r_at(shape(beta, 1.0), phi), 4) for beta in betas],
        )
    )
    slab = shape(1.0, 0.0, 0.92)
    diagrams.append(
        Diagram(
            "Rectangles with h/d0 = 0.92: φ and r against μ",
            mu_axis,
            Axis("φ and r", 0.2, 0.65, 0.05, "0.00"),
            mu_column,
            [figures("φ", chart.phi(slab, mu), 3), figures("r", chart.r(slab, mu), 3)],
        )
    )
    return _page(
        "Leuprecht",
        "Leuprecht's chart for concrete tension",
        "Kurventafel für die Zugspannungen des Betons",
        [
            "β = b0/b;  δ = d/d0;  μ = n·fe/(b·d0). Read φ, then r; σz = m/(r + μ) and x = φ·d0, "
            "for any n and ε = 1.",
            "T-beams, for h/d0 ≥ 0.91: m = 0.94·d0/h·M/(0.72·b·d0²).  Rectangles: "
            "m = 0.92·d0/h·M/(0.58·b·d0²).",
        ],
        "Leuprecht 1917, redrawn from eq. 1, 10, I and III as separate panels",
        diagrams,
    )


def flange_shear() -> Page:
    web = np.arange(2, 13) / 2
    limits = {"I: b0 + 12·d": rcxl.width_limit_12d, "II: b0 + 6·d": rcxl.width_limit_6d}
    curves = [
        Column(head, rcxl.tau_flange_ratio(width(web, 1), web, 1).tolist(), 3)
        for head, width in limits.items()
    ]
    diagram = Diagram(
        "Flange shear over web shear, for the two limits on the width",
        Axis("b0/d", 1, 7, 0.5, "0.0"),
        Axis("τp/τ0", 0, 2.2, 0.2, "0.0"),
        Column("b0/d", web.tolist(), 1),
        [*curves, Column("advised limit", [1.0] * web.size, 3)],
        height=28,
    )
    return _page(
        "Flange shear",
        "Shear between flange and web",
        "Schubspannung im Anschluss der Platte an die Rippe",
        ["τp/τ0 = b0·(b − b0)/(2·d·b). It should not exceed 1."],
        "Safety of T-beams, eq. 52 and 54 and fig. 31",
        [diagram],
    )
