"""What `rcxl batch` computes, against the sources' figures and the single-member functions."""

import numpy as np
import pytest
from helpers import SIGMA_B, SIGMA_E
from sample_members import BEAM, CASES, PIER, SUPPORT, WEDER
from schedules import batch_text, table
from sections import random_sections, sometimes

import rcxl
from rcxl.batch import check_schedule
from rcxl.batch.reading import schedule

REFUSALS = [
    (BEAM | {"M": ""}, "column M: is blank"),
    (BEAM | {"M": "27o55"}, 'column M = "27o55": this is not a number'),
    (BEAM | {"P": "l2"}, "column P"),
    (BEAM | {"fe": 0}, "must be more than 0"),
    (BEAM | {"fe": "6 Ø 3"}, "in mm"),
    (BEAM | {"fe": "2x7.85"}, "count Ø diameter"),
    (BEAM | {"b": 0.4, "h": 0.95}, "one system of units"),
    (BEAM | {"b": "40 kg"}, "unit of force"),
    (BEAM | {"n": ""}, "name a rule set"),
    (BEAM | {"rules": "sbb"}, "no such rule set"),
    (BEAM | {"rules": "prussia1907"}, "column strength"),
    (BEAM | {"fe": ""}, "a design needs"),
    (BEAM | {"P": 1000}, "needs the total depth"),
    (BEAM | {"d0": 90}, "must exceed"),
    (BEAM | {"d": 10}, "needs its web's width"),
    (BEAM | {"b0": 20}, "thickness of its flange"),
    (BEAM | {"fe_c": 5}, "column a_c"),
    (BEAM | {"exposed": "perhaps"}, "yes or no"),
    (WEDER | {"b0": 300}, "wider than its flange"),
    (WEDER | {"M": -1, "b0": 0}, "hogging"),
    (SUPPORT, "no single layer"),
    (PIER | {"P": -64000, "M": 0}, "both faces"),
]


def assert_result(row, expected):
    for name, value in expected.items():
        if name == "not_checked":
            assert value in row[name]
        else:
            assert row[name] == (
                value if isinstance(value, str | None) else pytest.approx(value, rel=1e-7)
            ), name


@pytest.mark.parametrize(("member", "expected"), CASES)
def test_member_alone(tmp_path, member, expected):
    run, (row,) = batch_text(tmp_path, table(member), "--units", "kg-cm")
    assert run.code == 0
    assert_result(row, expected)


def test_all_kinds_together_with_each_bad_row_refused_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(schedule, "BLOCK", 17)
    members = [member for member, _ in REFUSALS[:9] + CASES + REFUSALS[9:]]
    run, rows = batch_text(tmp_path, table(*members), "--units", "kg-cm")
    assert run.code == 1
    assert f"{len(REFUSALS)} refused" in run.out
    for row, (_, expected) in zip(rows[9 : 9 + len(CASES)], CASES, strict=True):
        assert_result(row, expected)
    for row, (_, reason) in zip(rows[:9] + rows[9 + len(CASES) :], REFUSALS, strict=True):
        assert (row["status"], row["sigma_b"], row["utilisation"]) == ("refused", None, None)
        assert reason in row["message"]
        assert row["message"].startswith(row["id"] + ",")  # with no id column, the id is the row


def test_random_members_agree_with_the_functions(tmp_path):
    s = random_sections(1, 400)
    M = s.M * s.rng.choice([-1, 1], 400)
    P = sometimes(s.rng, s.M / s.d0 * s.rng.uniform(-3, 6, 400))
    names = ("b", "h", "fe", "n", "d0", "fe_c", "a_c", "n_c", "b0", "d")
    columns = {"M": M, "P": P} | {name: getattr(s, name) for name in names}
    limits = {"sigma_b_allow": 40, "sigma_e_allow": 1000}
    members = [
        {name: repr(float(values[i])) for name, values in columns.items()} | limits for i in range(400)
    ]
    _, rows = batch_text(tmp_path, table(*members), "--units", "kg-cm")
    found = {
        name: np.array([row[name] for row in rows], float) for name in ("sigma_b", "utilisation", "M_allow")
    }

    def stresses(M):
        axial = [
            f(M, P, *(getattr(s, n) for n in names))
            for f in (rcxl.sigma_b_axial, rcxl.sigma_e_axial, rcxl.sigma_ec_axial)
        ]
        section = (s.b, s.h, s.fe, s.n, s.b0, s.d, s.fe_c, s.a_c, s.n_c)
        bent = [f(M, *section) for f in (rcxl.sigma_b_tbeam, rcxl.sigma_e_tbeam, rcxl.sigma_ec_tbeam)]
        sigma_b, sigma_e, sigma_ec = np.where(P == 0, bent, axial)
        return sigma_b, np.max(
            [sigma_b / 40, abs(sigma_e) / 1000, (s.fe_c > 0) * abs(sigma_ec) / 1000], axis=0
        )

    np.testing.assert_allclose([found["sigma_b"], found["utilisation"]], stresses(M), rtol=1e-7)
    has_allowable = ~np.isnan(found["M_allow"])
    assert np.all(has_allowable[found["utilisation"] <= 1])
    np.testing.assert_allclose(stresses(np.nan_to_num(found["M_allow"]))[1][has_allowable], 1, rtol=1e-6)


@pytest.mark.parametrize(
    ("system", "force", "length"),
    [
        ("t-m", 1e-3, 1e-2),
        ("kN-m", 9.80665e-3, 1e-2),
        ("N-mm", 9.80665, 10),
        ("lb-in", 1 / 0.45359237, 1 / 2.54),
    ],
)
def test_unit_systems(tmp_path, system, force, length):
    member = {"M": 2755000 * force * length, "b": 40 * length, "h [cm]": 95, "fe": 42.41 * length**2}
    _, (row,) = batch_text(tmp_path, table(member), "--units", system, "--rules", "sbb1915-building")
    assert_result(
        row, {"sigma_b": SIGMA_B * force / length**2, "utilisation": (SIGMA_B + 0.1 * SIGMA_E) / 160}
    )


def test_python_function(tmp_path):
    (tmp_path / "s.csv").write_text(table(*[BEAM | {"id": "a"}, BEAM | {"id": "b", "M": 5e6}]))
    steps = []
    summary = check_schedule(
        tmp_path / "s.csv",
        tmp_path / "r.csv",
        "sbb1915-building",
        "kg-cm",
        progress=lambda *step: steps.append(step),
    )
    assert (summary.counts["ok"], summary.counts["overstressed"], summary.worst[0].id) == (1, 1, "b")
    assert steps[-1][0] == 2
