"""Section theory as array expressions, in any coherent units.

Nothing here checks its arguments or knows a cell, a file or a rule set. A task with no solution comes
back as NaN or out of range, and `rcxl.functions` turns that into a refusal with its reason.
"""
