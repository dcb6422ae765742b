"""What `rcxl batch` computes, against the sources' figures and the single-member functions."""

import numpy as np
import pytest
from helpers import SIGMA_B, SIGMA_E
from schedules import batch_text, table
from sections import random_sections, sometimes

import rcxl
from rcxl.batch import check_schedule, schedule

BEAM = {"M": 2755000, "b": 40, "h": 95, "fe": 42.41, "n": 20}
WEDER = {
    "M": 1722000,
    "b": 260,
    "h": 40,
    "fe": 48.24,
    "b0": 25,
    "d": 11,
    "rules": "prussia1907",
    "strength": 180,
}
LEUPRECHT = {
    "M": 1400000,
    "b": 100,
    "h": 47,
    "fe": 28,
    "d0": 50,
    "b0": 30,
    "d": 10,
    "rules": "sbb1915-building",
}
PIER = {
    "M": 3050000,
    "P": 64000,
    "b": 80,
    "h": 95,
    "d0": 100,
    "n": 20,
    "sigma_b_allow": 45,
    "sigma_e_allow": 1200,
}
SUPPORT = {"M": -2299272, "b": 260, "b0": 30, "d": 11, "h": 64, "rules": "prussia1907", "strength": 240}

CASES = [
    (
        BEAM,
        {"sigma_b": SIGMA_B, "sigma_e": SIGMA_E, "status": "unchecked", "utilisation": None, "M_allow": None},
    ),
    (
        BEAM | {"rules": "sbb1915-building"},
        {
            "utilisation": (SIGMA_B + 0.1 * SIGMA_E) / 160,
            "status": "ok",
            "governs": "concrete",
            "sigma_b_limit": 60,
        },
    ),
    (
        BEAM | {"rules": "sbb1915-rail"},
        {"M_allow": 2755000 * 70 / (SIGMA_B + 0.05 * SIGMA_E), "status": "overstressed"},
    ),
    (
        BEAM | {"rules": "sbb1915-building", "sigma_b_allow": 30},
        {"utilisation": SIGMA_B / 30, "sigma_e_limit": 1200},
    ),
    (
        BEAM | {"rules": "sbb1915-building", "sigma_e_allow": 800},
        {"utilisation": SIGMA_E / 800, "sigma_b_limit": 60},
    ),
    (BEAM | {"sigma_e_allow": 1000}, {"utilisation": SIGMA_E / 1000, "not_checked": "concrete (no limit)"}),
    (
        BEAM | {"M": -2755000, "sigma_b_allow": 40, "sigma_e_allow": 1200},
        {"M_allow": -2755000 * 40 / SIGMA_B},
    ),
    (BEAM | {"M": 0, "rules": "sbb1915-road"}, {"utilisation": 0, "status": "ok"}),
    (BEAM | {"fe": "6 Ø 30"}, {"x": rcxl.x(40, 95, 13.5 * np.pi, 20)}),
    (
        WEDER | {"b0": 0, "Q": 7652},
        {"x": 12.4662351, "sigma_e": 993.019237, "not_checked": "shear (no web width)"},
    ),
    (
        WEDER | {"Q": -7652},
        {
            "tau": 7652 / 25 / rcxl.z_tbeam(260, 40, 48.24, 15, 25, 11),
            "governs": "shear",
            "status": "overstressed",
        },
    ),
    (
        BEAM | {"Q": 1000, "rules": "sbb1915-road"},
        {"tau": 25 / rcxl.z(40, 95, 42.41, 20), "not_checked": "shear (no limit)"},
    ),
    (LEUPRECHT, {"sigma_z": 41.2876651, "utilisation": 41.2876651 / 30, "governs": "concrete tension"}),
    (LEUPRECHT | {"exposed": "no"}, {"sigma_z": 41.2876651, "not_checked": "concrete tension (not exposed)"}),
    (PIER | {"fe": 26.55}, {"sigma_b": 35.0575526, "sigma_e": 505.374562, "not_checked": "buckling"}),
    (
        SUPPORT | {"fe": 40.4, "fe_c": 57.73, "a_c": 6},
        {"sigma_b": 39.7549352, "sigma_ec": 447.279567, "status": "ok"},
    ),
    (
        {
            "M": 0,
            "P": 23000,
            "b": 20,
            "h": 45,
            "d0": 50,
            "fe": 5,
            "fe_c": 5,
            "a_c": 5,
            "rules": "prussia1907",
            "strength": 250,
        },
        {"x": None, "sigma_b": 20, "sigma_e": -300, "utilisation": 0.8},
    ),
    (
        {"M": 520000, "b": 32, "h": 105, "rules": "sbb1915-building"},
        {"fe_required": 4.42932028, "status": "designed"},
    ),
    (
        {"M": 2350000, "b": 30, "h": 82, "rules": "sbb1915-building"},
        {"fe_required": 32.8811315, "sigma_b": 54.939385},
    ),
    (
        {"M": 9630000, "b": 180, "h": 115, "b0": 40, "d": 14, "n": 20, "sigma_e_allow": 1000},
        {"fe_required": 91.6460275},
    ),
    (
        {"M": 0, "b": 32, "h": 105, "rules": "sbb1915-road"},
        {"fe_required": 0, "x": None, "status": "designed"},
    ),
    (
        BEAM | {"rules": "sbb1915-building", "sigma_e_allow": 2000},
        {"utilisation": SIGMA_B / 40, "sigma_b_limit": 40},
    ),
    ({"M": 2350000, "b": 30, "h": 82, "a_c": 4, "rules": "sbb1915-building"}, {"fe_required": 32.8811315}),
    (
        {"M": 1e5, "P": 5500, "b": 100, "h": 36, "d0": 40, "rules": "sbb1915-building"},
        {"sigma_e": 1200, "utilisation": 1},
    ),
    (PIER | {"M": 0, "P": 1000}, {"fe_required": 0, "sigma_b": 0.125}),
    (PIER, {"fe_required": 7.32911337, "sigma_e": 1200}),
    (SUPPORT | {"a_c": 8}, {"fe_required": 41.0584286, "fe_c_required": 66.6460714, "utilisation": 1}),
]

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
