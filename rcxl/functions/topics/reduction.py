"""The reduction factors n3 to n6: exact, blended for the web as the handbook does, and their ratio."""

from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import POSITIVE_SHARE, SHARE, Quantity
from rcxl.mechanics import tbeam
from rcxl.mechanics.arrays import ZERO, Real

declare = Topic(
    "Reduction factors",
    {
        "gamma": Quantity("stress ratio σe/σb of the full rectangle", "number"),
        "d_over_x": Quantity("flange thickness over the full rectangle's x", "number", POSITIVE_SHARE),
        "b0_over_b": Quantity("web width over flange width; 0 neglects the web", "number", SHARE),
    },
)


def _declare_factor(factor: str, of: str, equation: str) -> None:
    def exact(need: Need, gamma: Real, d_over_x: Real, n: Real, b0_over_b: Real = OMITTED) -> Real:
        value: Real = getattr(tbeam.reduction_factors(gamma, d_over_x, n, b0_over_b), factor)
        return value

    def blend(need: Need, gamma: Real, d_over_x: Real, n: Real, b0_over_b: Real) -> Real:
        return tbeam.web_blend(exact(need, gamma, d_over_x, n, ZERO), b0_over_b)

    def ratio(need: Need, gamma: Real, d_over_x: Real, n: Real, b0_over_b: Real) -> Real:
        return blend(need, gamma, d_over_x, n, b0_over_b) / exact(need, gamma, d_over_x, n, b0_over_b)

    with_web, blending = (30, 0.55, 15, 0.25), "Reduction factors, eq. 50"
    declare(
        (factor, "number"),
        f"{factor} = {equation}",
        "Reduction factors, Table II",
        with_web[:3],
        name=factor,
        summary=f"The {of} of a T-beam over that of the full rectangle with the same steel; exact.",
    )(exact)
    declare(
        (f"{factor}, blended", "number"),
        f"(b0 + (b − b0)·{factor})/b",
        blending,
        with_web,
        name=f"{factor}_blend",
        summary=f"Short cut: {factor} of the bare flange, with the web blended in by its share of the width.",
    )(blend)
    declare(
        ("blend over exact", "number"),
        f"RC_{factor.upper()}_BLEND/RC_{factor.upper()}",
        blending,
        with_web,
        name=f"{factor}_ratio",
        summary=f"The blended {factor} over the exact one.",
    )(ratio)


_declare_factor("n3", "stress ratio γ", "γ_II/γ_I")
_declare_factor("n4", "lever arm", "z_II/z_I")
_declare_factor("n5", "steel's section modulus We", "We_II/We_I")
_declare_factor("n6", "concrete's section modulus Wb", "Wb_II/Wb_I")
