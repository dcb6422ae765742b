"""The period's rule sets, in kg and cm. A value that no source gives is absent."""

from rcxl.rules.model import MEANINGS, RuleSet, Value
from rcxl.rules.sets import PRUSSIA_1907, RULE_SETS, find_rule_set

__all__ = ["MEANINGS", "PRUSSIA_1907", "RULE_SETS", "RuleSet", "Value", "find_rule_set"]
