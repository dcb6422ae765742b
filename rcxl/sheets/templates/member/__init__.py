"""The sheets for a member as drawn. They judge and rate it as `rcxl.members` does a schedule's row."""

from rcxl.sheets.templates.member.beam import BEAM
from rcxl.sheets.templates.member.bridge import BRIDGE
from rcxl.sheets.templates.member.column import COLUMN
from rcxl.sheets.templates.member.slab import SLAB

SHEETS = [BEAM, SLAB, COLUMN, BRIDGE]
