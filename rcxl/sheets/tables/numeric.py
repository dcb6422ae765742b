"""The period's tables, recomputed through the Python API."""

from collections.abc import Sequence

import numpy as np

import rcxl
from rcxl.rules import RULE_SETS, RuleSet
from rcxl.sheets.tables.layout import Column, Table, figures

T_PER_M2 = 10  # in one kg/cm²
SWISS = {"Buildings": "sbb1915-building", "Road bridges": "sbb1915-road", "Railway bridges": "sbb1915-rail"}
SLAB_STRESSES = (20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, 50)
SALIGER_RATIOS = (20, 25, 30, 35, 40)
REDUCTION_GAMMAS = (15, 20, 25, 30, 35, 40, 45, 50, 60, 80)
FIRST_FLANGE = 0.05


def rectangles(n: float) -> Table:
    gamma = np.arange(5, 111)
    return Table(
        "Table I",
        f"Table I. Coefficients of rectangles, n = {n:g}",
        "Koeffizienten der rechteckigen, einseitig zugbewehrten Querschnitte",
        [
            "γ = σe/σb;  ξ = x/h = n/(n + γ);  ρ = z/h = 1 − ξ/3;  K1 = ξ·ρ/2;  K2 = K1/γ;  μ = 50·ξ/γ.",
            "M = σb·K1·b·h² = σe·K2·b·h²;  fe = μ·b·h/100. With M in tm and b, h in m, "
            "the scaled K1 gives σb "
            "in kg/cm² and the scaled K2 gives σe in t/cm². The RC_ functions take K1 and K2 unscaled.",
        ],
        "Pasternak 1922, eq. 1 and Table I",
        [
            figures("γ", gamma),
            figures("ξ", rcxl.xi(gamma, n), 3),
            figures("ρ", rcxl.rho(gamma, n), 3),
            figures("10·K1", 10 * rcxl.k1(gamma, n), 3),
            figures("10⁴·K2", 1e4 * rcxl.k2(gamma, n), -3),
            figures("μ", rcxl.mu(gamma, n), -3, "%"),
        ],
        abreast=2,
    )


def universal() -> Table:
    xi = np.arange(1, 100) / 100
    ratio = (1 - xi) / xi
    return Table(
        "Universal",
        "Universal table of rectangles, for any n",
        "Universal-Tabelle, unabhängig vom Dehnungsmaß",
        ["γ/n = (1 − ξ)/ξ;  K1 = ξ·(1 − ξ/3)/2;  n·K2 = ξ·K1/(1 − ξ);  n·μ = 50·ξ²/(1 − ξ)."],
        "Pasternak 1922, eq. 2, where it is proposed but not printed",
        [
            figures("ξ", xi, 2),
            figures("γ/n", ratio, -4),
            figures("K1", rcxl.k1(ratio, 1), 4),
            figures("n·K2", rcxl.k2(ratio, 1), 5),
            figures("n·μ", rcxl.mu(ratio, 1), -4, "%"),
        ],
        abreast=2,
    )


def _raised_range(rules: RuleSet) -> tuple[float, float]:
    """γ where the concrete reaches its cap, and where the raising begins."""
    cap = rules["sigma_b_max"]
    steel_at_cap = rules["sigma_e"] - (cap - rules["sigma_b"]) / rules["sigma_b_slope"]
    return steel_at_cap / cap, rules["sigma_e"] / rules["sigma_b"]


def raised_limit() -> Table:
    ranges = {id: _raised_range(RULE_SETS[id]) for id in SWISS.values()}
    gammas = sorted(
        {*map(float, range(15, 31)), *(round(end, 12) for ends in ranges.values() for end in ends)}
    )
    columns = [figures("γ", gammas)]
    for group, id in SWISS.items():
        inside = [ranges[id][0] - 1e-9 <= gamma <= ranges[id][1] + 1e-9 for gamma in gammas]
        sigma_b = rcxl.sigma_b_at_gamma(gammas, id)
        for head, values, digits, unit in (
            ("M/(b·h²)", T_PER_M2 * rcxl.m_factor_raised(gammas, id), 1, "t/m²"),
            ("σb", sigma_b, 1, "kg/cm²"),
            ("σe", sigma_b * gammas, 0, "kg/cm²"),
        ):
            shown = [value if within else None for value, within in zip(values, inside, strict=True)]
            columns.append(Column(head, shown, digits, unit, group))
    return Table(
        "Table II",
        "Table II. Rectangles under the raised Swiss limit, n = 20",
        "Rechteckquerschnitte bei Überschreitung der normalen zulässigen Druckspannung",
        [
            "Buildings: σb = 40 + 0.1·(1200 − σe) ≤ 60.  Road bridges: σb = 35 + 0.075·(1000 − σe) ≤ 50.  "
            "Railway bridges: σb = 30 + 0.05·(800 − σe) ≤ 40.",
            "M/(b·h²) = σb·K1;  fe = μ·b·h/100. The rules of 26 November 1915 fix n and these limits.",
        ],
        "Pasternak 1922, eq. 4 and 5 and Table II",
        [*columns, figures("μ", rcxl.mu(gammas, RULE_SETS["sbb1915-building"]["n"]), 3, "%")],
    )


def tbeams(tab: str, sigma_b: float, sigma_e: float, n: float) -> Table:
    xi = rcxl.xi(sigma_e / sigma_b, n)
    steps = np.arange(round(200 * FIRST_FLANGE), 200) / 200
    ratio = np.append(steps[steps < xi - 1e-9], xi)
    alpha, beta = (T_PER_M2 * f(ratio, sigma_b, sigma_e, n) for f in (rcxl.alpha_tbeam, rcxl.beta_tbeam))
    numbered = f"{tab}. " if tab.startswith("Table") else ""
    return Table(
        tab,
        f"{numbered}T-beams, σb = {sigma_b:g}, σe = {sigma_e:g} kg/cm², n = {n:g}",
        "Koeffizienten T-förmiger Querschnitte, x > d",
        [
            "M = b·h²·(β + α·b0/b);  fe = b·h·(μ + ν·b0/b)/100;  M/(b·d²) = β/(d/h)² + α/(d/h)²·b0/b.",
            "With b and h in m, M is in tm. From the last row on, x ≤ d and the beam is a rectangle.",
        ],
        "Pasternak 1922, eq. 7 to 9 and Tables III to V",
        [
            figures("d/h", ratio, 3),
            figures("β", beta, 2, "t/m²"),
            figures("α", alpha, 2, "t/m²"),
            figures("β/(d/h)²", beta / ratio**2, -4, "t/m²"),
            figures("α/(d/h)²", alpha / ratio**2, 1, "t/m²"),
            figures("μ", rcxl.mu_tbeam(ratio, sigma_b, sigma_e, n), 3, "%"),
            figures("ν", rcxl.nu_tbeam(ratio, sigma_b, sigma_e, n), 3, "%"),
        ],
        abreast=2,
    )


def reduction_factors(n: float) -> list[Table]:
    ratio = np.arange(2, 21) / 20
    factors = {
        "n3": (rcxl.n3, "the stress ratio: γII = n3·γI"),
        "n4 and n5": (
            rcxl.n4,
            "the lever arm and the steel's section modulus: zII = n4·zI;  WeII = n5·WeI;  n5 = n4",
        ),
        "n6": (rcxl.n6, "the concrete's section modulus: WbII = n6·WbI"),
    }
    return [
        Table(
            f"Factor {name}",
            f"Reduction factors for T-beams: {name}, n = {n:g}",
            "Reduktionszahlen für Plattenbalken",
            [
                "Case I is the rectangle b × h at the stress ratio γ. Case II keeps its steel, "
                "but has only a flange d < x.",
                f"This table reduces {meaning}. To blend in the web, take (b0 + (b − b0)·factor)/b.",
            ],
            "Reduction factors, Table II and eq. 50",
            [
                figures("d/x", ratio, 2),
                *(
                    figures(f"{g}", factor(g, ratio, n), 4, group="γ of the rectangle")
                    for g in REDUCTION_GAMMAS
                ),
            ],
        )
        for name, (factor, meaning) in factors.items()
    ]


def slabs(tab: str, stresses: Sequence[float], sigma_e: float, n: float) -> Table:
    return Table(
        tab,
        f"Slabs, σe = {sigma_e:g} kg/cm², n = {n:g}",
        "Bemessung von Platten für 1 m Breite",
        ["For a strip of 100 cm, with M in kgcm: h = factor·√M in cm;  fe = factor·h in cm²;  x = factor·h."],
        "Weder, eq. 9 to 11 and Table II" + ("; n = 10 is for high-grade concrete" if n == 10 else ""),
        [
            figures("σb", stresses, unit="kg/cm²"),
            figures("σe", [sigma_e] * len(stresses), unit="kg/cm²"),
            figures("h/√M", rcxl.slab_depth_factor(stresses, sigma_e, n), 4),
            figures("fe/h", rcxl.slab_area_factor(stresses, sigma_e, n), 3),
            figures("x/h", rcxl.slab_x_factor(stresses, sigma_e, n), 3),
        ],
    )


def saliger(stresses: Sequence[float], sigma_e: float, n: float) -> Table:
    # Where the axis lies above h/8, the steel there is not compressed.
    rows = [sigma_b for sigma_b in stresses if not rcxl.why("RC_SALIGER_K0", sigma_b, sigma_e, n)]
    limits = (rows, sigma_e, n)
    return Table(
        "Saliger",
        f"Compression steel after Saliger, n = {n:g}",
        "Doppelt bewehrte Rechteckquerschnitte",
        [
            "k = 6·M/(b·h²);  μ′ = (k − k0)/k1;  μ = μ0 + μ1·μ′;  fe = μ·b·h;  fe′ = μ′·b·h.",
            "As in the book, μ and μ′ are fractions here, not per cent. The compression steel lies at h/8.",
        ],
        "Weder, Table III",
        [
            figures("σb", rows, 1, "kg/cm²"),
            figures("σe", [sigma_e] * len(rows), unit="kg/cm²"),
            figures("k0", rcxl.saliger_k0(*limits), 1, "kg/cm²"),
            figures("k1", 100 * rcxl.saliger_k_slope(*limits), 0, "kg/cm²"),
            figures("μ0", rcxl.saliger_mu0(*limits) / 100, 4),
            figures("μ1", rcxl.saliger_mu_slope(*limits), 2),
        ],
    )


def bars() -> Table:
    diameter = np.array([*range(5, 21), *range(22, 25), 25, *range(26, 35, 2), 35, 36, 38, 40, 45, 50])
    return Table(
        "Bars",
        "Round bars",
        "Rundeisen: Umfang und Querschnitt",
        ["Perimeter π·Ø of one bar; area count·π·Ø²/4."],
        "the geometry of the circle",
        [
            figures("Ø", diameter, unit="mm"),
            figures("Perimeter", rcxl.bar_perimeter(1, diameter / 10), 2, "cm"),
            *(
                figures(f"{i}", rcxl.bar_area(i, diameter / 10), 2, group="Area in cm² of so many bars")
                for i in range(1, 11)
            ),
        ],
    )
