"""A joint of a vault, taken as homogeneous, with steel for its tension wedge."""

from rcxl.functions import results
from rcxl.functions.declaration import Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import ANY, NOT_NEGATIVE, Quantity
from rcxl.mechanics import columns
from rcxl.mechanics.arrays import Real

declare = Topic(
    "Vaults",
    {
        "P": Quantity("thrust at right angles to the joint", "force", NOT_NEGATIVE),
        "b": Quantity("width of the strip", "length"),
        "t": Quantity("thickness of the vault", "length"),
        "e": Quantity("distance of the thrust from the middle of the joint", "length", ANY),
    },
)
CROWN = (36000, 100, 20, 5.4)


@declare(results.SIGMA_B, "σb = P/(b·t)·(1 + 6·e/t)", "Weder, eq. 37", CROWN)
def vault_sigma_b(need: Need, P: Real, b: Real, t: Real, e: Real) -> Real:
    """Edge compression of a vault, with the steel ignored."""
    return columns.edge_stresses(P, b, t, e)[0]


@declare(results.SIGMA_Z, "σz = P/(b·t)·(6·e/t − 1)", "Weder, eq. 38", CROWN)
def vault_sigma_z(need: Need, P: Real, b: Real, t: Real, e: Real) -> Real:
    """Edge tension of a vault, with the steel ignored; negative where that edge is compressed."""
    return columns.edge_stresses(P, b, t, e)[1]


@declare(("tensile force", "force"), "Z = b·t·σz²/(2·(σb + σz))", "Weder, eq. 39", CROWN)
def vault_tension(need: Need, P: Real, b: Real, t: Real, e: Real) -> Real:
    """Force in the tension wedge of a vault; 0 while the thrust stays in the middle third."""
    return columns.wedge_tension(P, b, t, e)


@declare(results.AREA, "fe = Z/σe", "Weder, § 14", (*CROWN, 600))
def vault_area(need: Need, P: Real, b: Real, t: Real, e: Real, sigma_e: Real) -> Real:
    """Steel that takes the whole tension wedge of a vault."""
    fe = columns.wedge_tension(P, b, t, e) / sigma_e
    need(fe < b * t, "P", "this needs more steel than concrete; check the units or thicken the vault")
    return fe
