"""Hand calculations for the capacities of webs and columns."""

import math

# Stirrups of 0.1 cm²/cm at 1000 carry 5 kg/cm² on a web of 20.
_STIRRUPS = (4, 20, 800, 0.1, 1000)
# 45/√2 cm² bent up at 800 carry 36000 kg: a triangle of 9 kg/cm² over 400 cm.
_BENT = 45 / math.sqrt(2)
FIGURES = [
    ("tau_web", (*_STIRRUPS, 0, 1000, "excess"), 9),
    ("tau_web", (*_STIRRUPS, 0, 1000, "all"), 5),
    ("tau_web", (6, 20, 800, 0.1, 1000, 0, 1000, "all"), 6),
    ("tau_web", (4, 20, 800, 0, 1000, _BENT, 800, "all"), 9),
    ("tau_web", (*_STIRRUPS, _BENT, 800, "excess", 14), 14),
    # Ample bent-up bars may only match the stirrups' 5.
    ("tau_web", (*_STIRRUPS, _BENT, 800, "excess", 0, "is456"), 4 + 5 + 5),
    # Two equal spans: the end reaction is 3/8·g·l − p·l/16.
    ("live_uplift_continuous", (8, 500, 500), 48),
    ("live_uplift_continuous", (8, 100, 500), 0),
]

# 20 × 30 with 5 cm² at 5 cm from each face and n = 15: A = 750, J = 45000 + 150·10² = 60000, W = 4000.
_COLUMN = (20, 30, 5, 5, 15)
FIGURES += [
    # x = 20 at 40 kg/cm²: the concrete has 8000 kg at 20/3, the bars 15·30·5 and −15·10·5.
    ("p_diagram", (20, *_COLUMN, 40, 1000), 8000 + 2250 - 750),
    ("m_diagram", (20, *_COLUMN, 40, 1000), 8000 * (15 - 20 / 3) + 2250 * 10 + 750 * 10),
    # x = 60: 40 and 20 at the faces.
    ("p_diagram", (60, *_COLUMN, 40), 30 * 750),
    ("m_diagram", (60, *_COLUMN, 40), 10 * 4000),
    # x = 5 with the steel at 900: the edge has 15, and the near bars nothing.
    ("p_diagram", (5, *_COLUMN, 40, 900), 750 - 4500),
    # At x = 10, σe = 22.5·σb, and σb + 0.1·σe = 160 gives σb = 160/3.25.
    ("p_diagram", (10, *_COLUMN, 40, 1200, 0, 0.1, 60), 160 / 3.25 * (100 + 37.5 - 112.5)),
    ("rating_column", (0, 15000, 0, 7500, *_COLUMN, 40), 2),
    ("rating_column", (0, 15000, 0, 7500, *_COLUMN, 0, 450), 1),
    # Wholly compressed: 20 + 5 + rating·(4 + 2) = 40, and with the moment turning, 20 − 5 + rating·14 = 50.
    ("rating_column", (20000, 15000, 8000, 3000, *_COLUMN, 40), 2.5),
    ("rating_column", (20000, 15000, -16000, 7500, *_COLUMN, 50), 2.5),
    # It ends in the cracked point above.
    ("rating_column", (10000, 6500, (290000 / 3 - 10000) / 2, 1500, *_COLUMN, 40, 1000), 2),
    ("rating_column", (0, 31000, 0, 1000, *_COLUMN, 40), 0),
    # −20 + 5 + rating·(12 − 2) = 10
    ("rating_column_tension", (20000, 15000, 48000, 1500, *_COLUMN, 10), 2.5),
    ("rating_column_tension", (200000, 15000, 0, 1500, *_COLUMN, 10), 0),
]
