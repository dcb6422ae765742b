"""Seeded members of every kind, around their limits, with some of their columns left blank."""

import numpy as np
from sections import sometimes, spread

from rcxl.functions.faults import Faults
from rcxl.members import Steel, judge
from rcxl.members.member import BEAM, COLUMN, SLAB, TIE, members_of
from rcxl.members.verdict import REFUSED, STATUSES

PSI, MPA = 0.45359237 / 2.54**2, 100 / 9.80665
GRADES = {
    "aci318-63": (4000 * PSI, 40000 * PSI),
    "is456": (20 * MPA, 250 * MPA),
    "aashto-inventory": (3000 * PSI, 33000 * PSI),
    "aashto-operating": (3000 * PSI, 40000 * PSI),
}
# What a row may leave unsaid.
UNSAID = {
    "kind": ("kind",),
    "exposed": ("exposed",),
    "stirrups": ("stirrups_spaced", "stirrups_in_half_span"),
    "bent_up": ("bent_up",),
    "bar_ends": ("bar_ends",),
    "length": ("length",),
    "span": ("span",),
    "storey_from_top": ("storey_from_top",),
    "spiral": ("spiral",),
}


def bars(count, diameter):
    return Steel(count * np.pi * diameter**2 / 4, count * np.pi * diameter, diameter, count)


def random_members(rules, seed, size=1500):
    """Nothing is unsaid. What the set lacks, most of them give themselves."""
    rng = np.random.default_rng(seed)

    def pick(*options):
        return rng.choice(np.array(options, float), size)

    def own(key, value):
        return sometimes(rng, np.full(size, value), np.nan, 0.05 if key in rules else 0.85)

    kind, b0, d0 = (
        pick(BEAM, BEAM, SLAB, COLUMN, COLUMN, TIE),
        rng.uniform(20, 50, size),
        rng.uniform(20, 70, size),
    )
    is_tbeam, diameter = (kind == BEAM) & (rng.random(size) < 0.5), pick(1.2, 1.6, 2, 2.5, 3)
    scale, spaced = b0 * d0, rng.random(size) < 0.6
    force = np.select(
        [kind == COLUMN, kind == TIE], [spread(rng, 3, 60, size), -spread(rng, 1, 20, size)], 0.0
    )
    strength, fy = GRADES.get(rules.id, (240.0, np.nan))
    return members_of(
        size,
        kind=kind,
        M=sometimes(rng, scale * d0 * spread(rng, 0.1, 9, size) * pick(-1, 1), share=0.8),
        P=scale * (force + sometimes(rng, rng.uniform(-3, 8, size), share=0.2)),
        Q=sometimes(rng, scale * spread(rng, 0.3, 12, size), np.nan, 0.7),
        b=np.where(is_tbeam, 4 * b0, b0),
        b0=np.where(is_tbeam, b0, np.nan),
        d=np.where(is_tbeam, d0 / 5, np.nan),
        d0=d0,
        fe_bottom=bars(pick(3, 4, 6), diameter),
        fe_top=bars(pick(2, 4), diameter),
        a_bottom=pick(3, 5),
        a_top=pick(3, 4),
        exposed=pick(0, 0, 1),
        stirrups_spaced=spaced * pick(0, 0.03, 0.1, 0.3),
        stirrups_in_half_span=~spaced * pick(0, 5, 20),
        bent_up=bars(pick(0, 1, 2), diameter),
        bar_ends=pick(0, 1),
        span=rng.uniform(400, 900, size),
        length=rng.uniform(200, 1300, size),
        ends=pick(0.25, 1, 1, 2, 4),
        storey_from_top=pick(0, 1, 2, 3),
        spiral=pick(0, 1),
        strength=np.full(size, strength),
        fy=np.full(size, fy),
        n=own("n", 12.0),
        sigma_b_allow=own("sigma_b", 45.0),
        sigma_e_allow=own("sigma_e", 1200.0),
        sigma_z_allow=own("sigma_z", 40.0),
        tau_allow=own("tau", 4.0),
        sigma_column_allow=own("sigma_b_column", 30.0),
        P_buckling=own("slenderness", 5e4),
    )


def blanked(m, fields, rows=True):
    def blank(values):
        return Steel(*map(blank, values)) if isinstance(values, Steel) else np.where(rows, np.nan, values)

    return m._replace(**{field: blank(getattr(m, field)) for field in fields})


def partly_unsaid(m, seed, but=""):
    rng = np.random.default_rng(seed)
    for column, fields in UNSAID.items():
        if column != but:
            m = blanked(m, fields, rng.random(m.size) < 0.25)
    return m


def judged(m, rules):
    """The statuses by name, and the whole judgement."""
    faults = Faults(m.size)
    found = judge(faults.need, m, rules)
    return np.where(faults.refused, REFUSED, np.array(STATUSES)[found.status]), found
