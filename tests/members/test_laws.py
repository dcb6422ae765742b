"""The three laws of the verdict, under every rule set and under none."""

import numpy as np
import pytest
from random_members import UNSAID, blanked, judged, partly_unsaid, random_members

from rcxl.members.member import only
from rcxl.rules import NO_RULES, RULE_SETS

each_set = pytest.mark.parametrize(
    "rules", [*RULE_SETS.values(), NO_RULES], ids=lambda rules: rules.id or "none"
)
RANK = {"ok": 0, "unchecked": 1, "incomplete": 1, "overstressed": 2, "refused": 3}


def ranks(statuses):
    return np.array([RANK[status] for status in statuses])


@each_set
def test_more_load_never_improves_a_status(rules):
    m = partly_unsaid(random_members(rules, 1), 1)
    before = judged(m, rules)[0]
    assert min(np.sum(before == status) for status in ("ok", "incomplete", "overstressed")) > 40
    for factor in (1.1, 1.6, 3, 10):
        after = judged(m._replace(M=factor * m.M, P=factor * m.P, Q=factor * m.Q), rules)[0]
        assert np.all(ranks(after) >= ranks(before))
        before = after


@each_set
def test_filling_in_a_blank_never_turns_a_failure_into_ok(rules):
    for column, fields in UNSAID.items():
        filled = partly_unsaid(random_members(rules, 2, 600), 2, but=column)
        (blank, _), (given, _) = judged(blanked(filled, fields), rules), judged(filled, rules)
        assert not np.any((blank == "overstressed") & (given == "ok")), column
        # Nor was an ok a guess. These four may show an action, narrow the flange or take bars from bond.
        if column not in ("exposed", "kind", "span", "bent_up"):
            assert not np.any((blank == "ok") & (given == "overstressed")), column


@each_set
def test_an_incomplete_member_names_what_would_settle_it(rules):
    statuses, found = judged(partly_unsaid(random_members(rules, 3), 3), rules)
    is_named = np.any(list(found.lacks.values()), axis=0)
    assert np.array_equal(is_named[statuses != "refused"], statuses[statuses != "refused"] == "incomplete")


@each_set
@pytest.mark.parametrize("action", ["M", "P"])
def test_the_utilisation_has_no_jump(rules, action):
    """The sharpest bend of each member's sweep is narrowed down until only a jump could remain."""
    m = partly_unsaid(random_members(rules, 4, 150), 4, but="kind")
    if action == "M":  # shear and bond pass to the other face's bars, so those must be alike
        alike = (
            (m.fe_top.area == m.fe_bottom.area)
            & (m.a_top == m.a_bottom)
            & np.isnan(m.d)
            & (m.bent_up.area == 0)
        )
        m = m._replace(Q=np.where(alike, m.Q, np.nan))
    reach = np.where(np.isnan(m.b0), m.b, m.b0) * m.d0 * (8 * m.d0 if action == "M" else 40)

    def utilisation(values):
        many = only(np.tile(np.arange(m.size), len(values)), m)
        return (
            judged(many._replace(**{action: values.ravel()}), rules)[1]
            .numbers["utilisation"]
            .reshape(values.shape)
        )

    each, low, high = np.arange(m.size), -reach, 1.013 * reach
    for points in (41, 17, 17, 17, 17):
        values = np.linspace(low, high, points)
        bends = np.abs(np.diff(np.nan_to_num(utilisation(values)), 2, axis=0)).argmax(axis=0)
        low, high = values[bends, each], values[bends + 2, each]
    # Also across 0, where most is decided, and at 0 itself.
    for values in (np.array([low, high]), np.outer([-1e-9, 0, 1e-9], reach)):
        found = utilisation(values)
        steps = np.abs(np.diff(found, axis=0)) / (1 + found[1:])
        assert np.sum(np.isfinite(steps)) > 60
        assert np.nanmax(steps) < 2e-3
