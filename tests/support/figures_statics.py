"""Hand calculations of the statics: the function, its arguments and the result."""

KIP_FT = "kip-ft"
# Spans of 4 and 6 under q1 and q2: 2·10·M = −(64·q1 + 216·q2)/4, so M = −0.8·q1 − 2.7·q2.
TWO = (4, 6)
# Spans of 10, 2 and 10 under 1: 24·M + 2·M = −(1000 + 8)/4.
SHORT_MIDDLE = (10, 2, 10)
# Spans of 1, 1 and 4: 4·M1 + M2 = −(q1 + q2)/4 and M1 + 10·M2 = −(q2 + 64·q3)/4,
# so M1 = (−10·q1 − 9·q2 + 64·q3)/156.
LONG_END = (1, 1, 4)

FIGURES = [
    ("m_field_continuous", (1, 2, 3, 4), 5 * 16 / 8),
    # The tables' factors for equal spans: 9/128 and 49/512 for two; 0.08, 0.10125, 0.025 and 0.075 for three.
    ("m_field_continuous", (2, 2, 0, 4, 4), 9 / 128 * 2 * 16),
    ("m_field_continuous", (1, 0, 2, 4, 4), 49 / 512 * 2 * 16),
    ("m_field_continuous", (3, 1, 0, 1, 1, 1), 0.08),
    ("m_field_continuous", (1, 0, 1, 1, 1, 1), 0.10125),
    ("m_field_continuous", (2, 2, 3, 1, 1, 1), 2 * 0.025 + 3 * 0.075),
    # q1 = 2 and q2 = 5: M = −15.1, so the far end carries 15 − 15.1/6.
    ("m_field_continuous", (2, 2, 3, *TWO), (15 - 15.1 / 6) ** 2 / 10),
    ("m_field_continuous", (2, 1, 0, *SHORT_MIDDLE), -252 / 26 + 0.5),
    # At the support, with the live load on the long span alone.
    ("m_field_continuous", (2, 1, 2, *LONG_END), (45 + 2 * 64) / 156),
    ("m_support_continuous", (1, 2, 3, *TWO), -3.5 * 5),
    ("m_support_continuous", (2, 2, 3, 1, 1, 1), -2 / 10 - 3 * 7 / 60),
    ("m_support_continuous", (1, 1, 2, *LONG_END), (45 - 2 * 19) / 156),
    ("q_continuous", (1, 2, 3, *TWO), 10 + 17.5 / 4),
    ("q_continuous", (2, 2, 3, 1, 1, 1), 2 / 2 + 3 * 7 / 12),
    ("reaction_continuous", (2, 2, 3, *TWO), 25 + 17.5 / 4 + 17.5 / 6),
    ("reaction_continuous", (4, 2, 3, 1, 1, 1), 2 * 0.4 + 3 * 0.45),
    ("reaction_continuous", (2, 2, 3, 4), 10),
    ("reaction_min_continuous", (1, 1, 4, *TWO), 2 - (0.8 + 2.7 * 5) / 4),
    ("m_max_continuous_at", (2, 2, 3, *TWO), 10 - (0.8 * 5 + 2.7 * 2) / 2),
    ("m_min_continuous_at", (2, 2, 3, *TWO), 4 - 15.1 / 2),
    ("m_min_continuous_at", (4, 2, 3, *TWO), -17.5),
    ("q_continuous_at", (2, 2, 3, *TWO), 17.5 / 4),
    ("q_continuous_at", (4, 2, 3, *TWO), 15 + 17.5 / 6),
    ("q_continuous_at", (6, 2, 3, 6, 4), 15 + 17.5 / 6),
    ("live_field_continuous", (1, 10, 2, 4), 3),
    ("live_field_continuous", (2, (15 - 15.1 / 6) ** 2 / 10, 2, *TWO), 3),
    ("live_field_continuous", (1, 49 / 512, 0, 1, 1), 1),
    ("live_field_continuous", (1, 3.9, 2, 4), 0),
    ("live_field_continuous", (1, 4, 2, 4), 0),
    ("live_support_continuous", (1, 17.5, 2, *TWO), 3),
    ("live_support_continuous", (1, 6.9, 2, *TWO), 0),
    # With no top steel, until the live load undoes the dead load's sagging.
    ("live_support_continuous", (1, 0, 1, *LONG_END), 45 / 19),
    # The middle of three equal spans has (g/40 − p/20)·l².
    ("live_hogging_continuous_at", (15, 0, 2, 10, 10, 10), 1),
    ("live_hogging_continuous_at", (15, 10, 2, 10, 10, 10), 3),
    ("live_q_continuous", (1, 10 + 17.5 / 4, 2, *TWO), 3),
    ("live_q_continuous", (1, 5, 2, *TWO), 0),
    ("q_cantilever", (9, 200, 150), 1950),
    ("m_point_loads", (10, 1, 12), 10 * 12 / 4),
    ("m_point_loads", (10, 2, 12), 10 * 12 / 3),
    ("m_point_loads", (10, 3, 12), 10 * 12 / 2),
    ("m_point_loads", (10, 4, 12, 3), 20 * 4.5 - 10 * 3),
    ("q_point_loads", (10, 3), 15),
    ("rating", (100, 40, 30), 2),
    ("rating", (100, -40, -30), 2),
    ("rating", (100, 40, -20), 7),
    ("rating", (100, -40, 20), 7),
    ("rating", (100, 100, -20), 10),
    ("rating", (100, 101, 20), 0),
    ("rating", (100, 101, -20), 0),
    # Two equal axles: 2·P·(l/2 − a/4)²/l, until a passes 0.586·l and one alone is worse.
    ("m_axles", (10, 100, 4, 100), 20 * 16),
    ("m_axles", (10, 100, 6, 100), 250),
    ("q_axles", (10, 50, 4, 100), 100 + 50 * 0.6),
    ("q_axles", (10, 100, 12, 50), 100),
    ("m_axles_at", (8, 10, 100, 4, 50), 100 * 1.6 + 50 * 0.8),
    ("q_axles_at", (8, 10, 100, 4, 50), 100 * 0.8 + 50 * 0.4),
    # The heavy axle at the section, though the light one then works against it.
    ("q_axles_at", (5, 10, 10, 3, 100, 3, 20), 50 + 20 * 0.2 - 10 * 0.2),
    ("m_vehicle", (50, "HS20", KIP_FT), 72 * (25 - 7 / 3) ** 2 / 50 - 8 * 14),
    ("m_vehicle", (80, "H15", KIP_FT), 0.75 * (0.64 * 800 + 18 * 20)),
    ("m_vehicle", (20 * 30.48, "H10"), 16 * 5 * 453.59237 * 30.48),
    ("q_vehicle", (200, "HS15", KIP_FT), 0.75 * (64 + 26)),
    ("q_vehicle", (20, "Type 3", KIP_FT), 17 + 17 * 0.8 + 16 * 0.05),
    ("m_vehicle_at", (10, 50, "HS20", KIP_FT), (32 * 40 + 32 * 26 + 8 * 12) / 5),
    ("m_vehicle_at", (25, 100, "H20", KIP_FT), (0.32 + 0.18) * 25 * 75),
    ("q_vehicle_at", (40, 50, "HS20", KIP_FT), (32 * 40 + 32 * 26 + 8 * 12) / 50),
    ("q_vehicle_at", (25, 100, "H20", KIP_FT), (0.32 * 75 + 26) * 0.75),
    ("vehicle_weight", ("HS20", KIP_FT), 72),
    ("vehicle_weight", ("Type 3-3", "lb-in"), 80000),
    ("vehicle_weight", ("H20",), 40 * 453.59237),
    ("impact", (75, KIP_FT), 0.25),
    ("impact", (75 * 0.3048, "kN-m"), 0.25),
    ("impact", (1000,), 0.3),
]
