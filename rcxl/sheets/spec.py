"""A calculation sheet as data. Expressions name the quantities of `terms`, never a cell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rcxl.sheets.expression import Expression
from rcxl.sheets.terms import Sign, Term


@dataclass(frozen=True)
class Given:
    name: str
    value: float | str
    remark: str = ""
    sign: Sign | None = None
    choices: Sequence[str] = ()
    below: str = ""  # an earlier input that this one must stay under


@dataclass(frozen=True)
class Step:
    """`formula` is shown with its numbers put in. With a `call`, that RC_ function gives the result instead.

    An `aside` is for comparison only: where it does not apply it shows a dash, and the verdict stands.
    """

    name: str
    formula: str = ""
    call: str = ""
    source: str = ""
    aside: bool = False
    words: str = ""  # shown in place of a call that has no formula
    steel: str = ""  # the area whose stress this is; with no area there is no stress

    @property
    def shown(self) -> Expression:
        return Expression(self.formula or self.call)

    @property
    def computed(self) -> Expression:
        return Expression(self.call or self.formula)


@dataclass(frozen=True)
class Heading:
    english: str
    german: str


@dataclass(frozen=True)
class Note:
    text: str


@dataclass(frozen=True)
class Listing:
    """The results of `call` for index = 1, 2, … up to `count`, on one line."""

    name: str
    call: str
    count: str


@dataclass(frozen=True)
class Comparison:
    """Earlier results side by side, with the second over the first."""

    heads: tuple[str, str]
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Figure:
    """Expressions for the drawing. `near` and `far` are the strains at the faces, as concrete stresses."""

    b: str = "b"
    h: str = "h"
    d0: str = "1.07 * h"
    b0: str = ""
    d: str = ""
    a_c: str = ""
    x: str = "x"
    sigma_b: str = "sigma_b"
    sigma_e: str = "sigma_e"
    sigma_z: str = ""
    near: str = ""
    far: str = ""
    hogging: bool = False  # drawn with its compressed face at the bottom
    flange_far: bool = False  # the flange lies at the face that is stretched


Line = Step | Heading | Note | Listing | Comparison | Figure


@dataclass(frozen=True)
class Sheet:
    """Names in the workbook are `key_name`. The largest of the `checks` is the utilisation.

    With a `status`, that is the verdict and `reason` says why, whatever the checks give.
    """

    key: str
    tab: str
    title: str
    german: str
    given: Sequence[Given | Heading]
    steps: Sequence[Line]
    checks: Sequence[Step]
    example: str = ""
    printed: Mapping[str, float] = field(default_factory=dict)
    member: str = ""
    scope: str = ""  # what the verdict covers, and what it leaves out
    status: str = ""
    reason: str = ""
    terms: Mapping[str, Term] = field(default_factory=dict)  # beside the common ones, or in their place

    @property
    def inputs(self) -> list[Given]:
        return [line for line in self.given if isinstance(line, Given)]


def given(**values: float) -> list[Given]:
    return [Given(name, value) for name, value in values.items()]
