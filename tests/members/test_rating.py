"""A member that is loaded to its rating is fully used, and one just below it holds."""

import numpy as np
import pytest
from random_members import blanked, judged, random_members
from sections import sometimes

from rcxl.members.member import BEAM, SLAB, only
from rcxl.rules import RULE_SETS

each_set = pytest.mark.parametrize("rules", RULE_SETS.values(), ids=RULE_SETS)


def assert_exact(m, rules, scaled, least):
    statuses, found = judged(m, rules)
    rating = found.numbers["rating"]
    assert np.all(np.isnan(rating[statuses == "incomplete"]))
    assert np.all((rating[statuses == "ok"] >= 1 - 1e-9) | np.isnan(rating[statuses == "ok"]))
    assert not np.any(rating[statuses == "overstressed"] >= 1)

    def utilisation(rows, factor):
        return judged(scaled(only(rows, m), factor), rules)[1].numbers["utilisation"]

    rated, failing = rating > 0, rating == 0
    assert rated.sum() > least
    assert np.all(utilisation(failing, 0.0) > 1)
    for share in (0.5, 0.999):
        assert np.all(utilisation(rated, share * rating[rated]) < 1)
    assert np.all(utilisation(rated, rating[rated] * (1 + 1e-7)) > 1)
    return utilisation(rated, rating[rated]), only(rated, m), rating[rated]


@each_set
def test_dead_and_live_actions_in_any_sense(rules):
    whole, rng = random_members(rules, 5, 300), np.random.default_rng(5)
    parts = {}
    for name in "MPQ":
        live = getattr(whole, name) * rng.uniform(0.05, 0.6, 300)
        parts |= {
            f"{name}_dead": 0.5 * getattr(whole, name),
            f"{name}_live": sometimes(rng, -live, live, 0.3),
        }

    def scaled(m, factor):
        return m._replace(M_live=factor * m.M_live, P_live=factor * m.P_live, Q_live=factor * m.Q_live)

    reached, m, rating = assert_exact(blanked(whole, "MPQ")._replace(**parts), rules, scaled, 30)
    # Where the moment turns, shear and bond pass to the other face's bars, and may fail at that very step.
    turns = np.abs(m.M_dead + rating * m.M_live) < 1e-9 * np.abs(m.M_dead)
    np.testing.assert_allclose(reached[~turns], 1, rtol=1e-8)


@each_set
def test_spans_and_their_loads(rules):
    m, rng = random_members(rules, 6, 300), np.random.default_rng(6)
    m = blanked(m, "MPQ")._replace(
        kind=rng.choice([BEAM, SLAB], 300).astype(float),
        span=m.d0 * rng.uniform(4, 12, 300),
        system=rng.choice([0.0, 1, 2], 300),
        dead=rng.uniform(0, 2, 300),
        live=rng.uniform(1, 9, 300),
    )
    reached, *_ = assert_exact(m, rules, lambda m, factor: m._replace(live=factor * m.live), 80)
    np.testing.assert_allclose(reached, 1, rtol=1e-8)
