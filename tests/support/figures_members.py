"""Hand calculations for the functions behind a member's checks."""

import math

FIGURES = [
    ("q_inner", (16, 500), 5000),
    ("web_steel", (10, 800, 8, 1000), 10 + 10 * math.sqrt(2)),
    # At τ = 9 the excess of 4.5 reaches 200 cm: 4.5·200·20/2 = 9000 kg, or 11.25 cm² at 800.
    ("tau_capacity", (4.5, 20, 800, 0, 11.25, 800), 9),
    # Stirrups of 1 cm² every 10 cm at 1000 add 100 kg/cm, or 5 kg/cm² on a web of 20.
    ("tau_capacity", (4.5, 20, 1000, 0.1), 9.5),
    # All of the shear: 9·400·20/2 = 36000 kg, or 45 cm² at 800.
    ("tau_capacity", (0, 20, 800, 0, 45, 800), 9),
]
