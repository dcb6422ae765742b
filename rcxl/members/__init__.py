"""Judging members: which checks each one owes, and the verdict that follows.

Nothing here knows a cell or a file. All is on arrays in kg and cm, for members under one rule set.
"""

from rcxl.members.judging import Judgement, judge
from rcxl.members.member import Members, Steel

__all__ = ["Judgement", "Members", "Steel", "judge"]
