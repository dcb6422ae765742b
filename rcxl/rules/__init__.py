"""Rule sets, read from data files into kg and cm. A value that no source gives is absent."""

from rcxl.rules.forms import Basis
from rcxl.rules.keys import KEYS, MEANINGS
from rcxl.rules.model import NO_RULES, RuleSet, Value
from rcxl.rules.shelf import PRUSSIA_1907, RULE_SETS, find_rule_set, open_rule_set

__all__ = [
    "KEYS",
    "MEANINGS",
    "NO_RULES",
    "PRUSSIA_1907",
    "RULE_SETS",
    "Basis",
    "RuleSet",
    "Value",
    "find_rule_set",
    "open_rule_set",
]
