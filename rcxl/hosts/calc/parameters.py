"""What the spreadsheet's own functions take and give, which decides what becomes of a range.

A function that is not named here takes single values and gives one.
"""

import functools

VALUE = "v"  # one value: a range is cut to the formula's row or column, or gone through in an array formula
TEXT = "t"  # the same, and a number is written out
RANGE = "r"  # a range as it is
TEXTS = "x"  # the same, and its numbers are written out
ARRAY = "a"  # calculated as in an array formula, even in a plain one
PASSED = "p"  # may become the result

# The letters after a + repeat.
_PATTERNS = {
    "+r": """SUM SUMSQ PRODUCT MIN MINA MAX MAXA COUNT COUNTA COUNTBLANK AVERAGE AVERAGEA MEDIAN AVEDEV DEVSQ
        GEOMEAN HARMEAN KURT SKEW SKEW.P STDEV STDEV.S STDEV.P STDEVA STDEVP STDEVPA VAR VAR.S VAR.P VARA VARP
        VARPA AND OR XOR GCD LCM MULTINOMIAL IMSUM IMPRODUCT ROW ROWS COLUMN COLUMNS AREAS SHEET SHEETS ISREF
        ISFORMULA FORMULATEXT N T DSUM DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DVAR
        DVARP""",
    "+a": """SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2 CORREL PEARSON RSQ SLOPE INTERCEPT STEYX COVAR COVARIANCE.P
        COVARIANCE.S MODE MODE.SNGL MODE.MULT FREQUENCY FTEST F.TEST CHITEST CHISQ.TEST MDETERM MINVERSE MMULT
        TYPE LINEST LOGEST TREND GROWTH TRANSPOSE FILTER SORT SORTBY UNIQUE HSTACK VSTACK TOCOL TOROW TAKE
        DROP EXPAND CHOOSECOLS CHOOSEROWS WRAPCOLS WRAPROWS TRIMRANGE TEXTSPLIT GROUPBY PIVOTBY""",
    "r+v": """LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC OFFSET
        PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC TRIMMEAN ZTEST Z.TEST""",
    "a+v": "INDEX IRR MIRR ARRAYTOTEXT",
    "aa+v": "TTEST T.TEST PROB XIRR",
    "v+a": "LOOKUP FORECAST FORECAST.LINEAR FVSCHEDULE XNPV",
    "v+r": "SUBTOTAL NPV CELL",
    "vv+a": "AGGREGATE",
    "va+v": "VLOOKUP HLOOKUP XMATCH",
    "vr+v": "MATCH RANK RANK.EQ RANK.AVG",
    "vaap+v": "XLOOKUP",
    "vvv+a": "SERIESSUM NETWORKDAYS.INTL WORKDAY.INTL",
    "vv+r": "NETWORKDAYS WORKDAY",
    "+rv": "COUNTIF COUNTIFS SUMIF AVERAGEIF",
    "r+rv": "SUMIFS AVERAGEIFS MAXIFS MINIFS",
    "v+p": "IF CHOOSE",
    "+vp": "IFS",
    "+t": "CONCATENATE EXACT LEN LOWER UPPER PROPER TRIM CLEAN CODE UNICODE",
    "t+v": "LEFT RIGHT MID REPT",
    "tt+v": "FIND SEARCH",
    "ttt+v": "SUBSTITUTE",
    "tvv+t": "REPLACE",
    "tr+v": "TEXTBEFORE TEXTAFTER",
    "+x": "CONCAT",
    "xv+x": "TEXTJOIN",
}
_PATTERN_OF = {name: pattern for pattern, names in _PATTERNS.items() for name in names.split()}

GIVE_REFERENCE = {"INDEX", "OFFSET", "INDIRECT", "XLOOKUP", "TRIMRANGE"}
GIVE_ARRAY = {
    *("LINEST", "LOGEST", "TREND", "GROWTH", "FREQUENCY", "MODE.MULT", "MINVERSE", "MMULT", "MUNIT", "TAKE"),
    *("TRANSPOSE", "FILTER", "SORT", "SORTBY", "UNIQUE", "HSTACK", "VSTACK", "TOCOL", "TOROW", "DROP"),
    *("EXPAND", "CHOOSECOLS", "CHOOSEROWS", "WRAPCOLS", "WRAPROWS", "TEXTSPLIT", "GROUPBY", "PIVOTBY"),
    *("SEQUENCE", "RANDARRAY"),
}
# What an argument means that is left empty between commas; the engine would take 0.
DEFAULTS = {
    **{(name, 1): "2" for name in ("FIXED", "DOLLAR")},
    **{(name, 2): "TRUE" for name in ("LINEST", "LOGEST")},
    **{(name, 3): "TRUE" for name in ("TREND", "GROWTH")},
    **{(f"{way}.{kind}", 1): "1" for way in ("CEILING", "FLOOR") for kind in ("MATH", "PRECISE")},
    ("ISO.CEILING", 1): "1",
}


@functools.cache
def kinds(function: str, count: int) -> str:
    fixed, repeated = _PATTERN_OF.get(function, "+v").split("+")
    return (fixed + repeated * count)[:count]
