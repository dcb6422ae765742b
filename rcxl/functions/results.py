"""Results that many functions share: their meaning and dimension."""

X = ("depth of the neutral axis", "length")
Z = ("lever arm", "length")
SIGMA_B = ("largest concrete compression", "stress")
SIGMA_E = ("steel tension", "stress")
SIGMA_EC = ("compression in the steel fe_c", "stress")
SIGMA_Z = ("concrete tension at the edge", "stress")
M_ALLOW = ("allowable moment", "moment")
AREA = ("tension steel", "area")
DEPTH = ("effective depth", "length")
WEB = ("web width", "length")
