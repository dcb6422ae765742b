"""The functions on a million sections and in one cell, against the bare formula."""

import functools
import importlib.util
import math
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np
from timing import Figure, compare, report, seconds

import rcxl
import rcxl.udfs
from rcxl.functions import CATALOGUE

BEAM = (2755000.0, 40.0, 95.0, 42.41, 20.0)


def bare(M: Any, b: Any, h: Any, fe: Any, n: Any, sqrt: Callable[[Any], Any] = math.sqrt) -> Any:
    x = n * fe / b * (sqrt(1 + 2 * b * h / (n * fe)) - 1)
    return 2 * M / (b * x * (h - x / 3))


def on_arrays(size: int = 10**6) -> list[Figure]:
    rng = np.random.default_rng(1)
    b, h, n = rng.uniform(20, 200, size), rng.uniform(20, 120, size), rng.choice([10.0, 15.0, 20.0], size)
    fe, M = b * h * rng.uniform(0.002, 0.02, size), b * h * h * rng.uniform(1, 6, size)
    b0, d, P = (
        b * rng.uniform(0.1, 1, size),
        h * rng.uniform(0.1, 0.6, size),
        M / h * rng.uniform(-4, 8, size),
    )
    d0, baseline = 1.1 * h, functools.partial(bare, M, b, h, fe, n, np.sqrt)
    return [
        compare("sigma_b, 10⁶ sections", lambda: rcxl.sigma_b(M, b, h, fe, n), baseline, 3),
        compare(
            "sigma_b_tbeam, 10⁶ sections", lambda: rcxl.sigma_b_tbeam(M, b, h, fe, n, b0, d), baseline, 8
        ),
        compare(
            "area_tbeam, 10⁶ sections", lambda: rcxl.area_tbeam(M, b, h, 1200, n, b0, d, 60), baseline, 100
        ),
        compare(
            "sigma_b_axial, 10⁶ sections", lambda: rcxl.sigma_b_axial(M, P, b, h, fe, n, d0), baseline, 100
        ),
    ]


def per_call(function: Callable[..., Any], arguments: tuple[Any, ...], number: int) -> float:
    return min(timeit.repeat(functools.partial(function, *arguments), number=number, repeat=7)) / number


def in_one_cell() -> list[Figure]:
    baseline = per_call(bare, BEAM, 50000)
    costs = {
        name: per_call(getattr(rcxl.udfs, name), function.example, 20) for name, function in CATALOGUE.items()
    }
    slowest = max(costs, key=costs.__getitem__)
    return [
        Figure("RC_SIGMA_B, one cell", per_call(rcxl.udfs.RC_SIGMA_B, BEAM, 5000), baseline, 50),
        Figure(f"slowest function ({slowest}), one cell", costs[slowest], baseline, 3000),
    ]


def concreteproperties_seconds() -> float:
    """A meshed general section: a peer for speed, though it deducts the concrete at the bars."""
    from concreteproperties import Concrete, ConcreteSection, SteelBar, add_bar
    from concreteproperties import stress_strain_profile as profiles
    from sectionproperties.pre.library import rectangular_section

    service = profiles.ConcreteLinearNoTension(elastic_modulus=10000)
    ultimate = profiles.RectangularStressBlock(20, 0.85, 0.8, 0.003)
    concrete = Concrete("concrete", 2.4e-6, service, "grey", ultimate, 2)
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(240, 200000, 0.05), "black")

    def one_section() -> None:
        section = ConcreteSection(add_bar(rectangular_section(1000, 400, concrete), 4241, steel, 200, 50))
        section.calculate_cracked_stress(section.calculate_cracked_properties(), m=270e6)

    return min(seconds(one_section) for _ in range(5))


if __name__ == "__main__":
    figures = on_arrays() + in_one_cell()
    if importlib.util.find_spec("concreteproperties"):
        peer, ours = concreteproperties_seconds(), figures[0].ours / 10**6
        print(
            f"concreteproperties: {1000 * peer:.1f} ms a section, "
            f"{peer / ours:,.0f} times rcxl.sigma_b on arrays"
        )
    else:
        print('concreteproperties is not installed; pip install -e ".[benchmark]" adds it')
    report(figures)
