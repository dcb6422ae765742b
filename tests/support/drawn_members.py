"""Seeded members, each as a member sheet's inputs in the period's units and as a schedule's rows."""

import functools
import itertools

import numpy as np
import pycba
from random_members import GRADES

import rcxl
from rcxl.rules import RULE_SETS

KIP, FOOT, GRAVITY = 0.45359237, 0.3048, 9.80665
# What one of the period's units comes to in SI and in US units, and the inputs that have it.
_UNITS = [
    (10, 1 / 2.54, "b b0 d d0 a_bottom a_top a_c pitch pitch_bottom pitch_top"),
    (1, 1 / 25.4, "diameter " + " ".join(f"diameter_{x}" for x in ("bottom", "bent", "c", "top", "stirrup"))),
    (1, 1 / FOOT, "span span_2 span_3 spacing height gap_1 gap_2"),
    (1, 1 / FOOT**2, "tributary"),
    (GRAVITY / 1000, FOOT**2 / KIP, "dead live roof_dead roof_live live_allow"),
    (GRAVITY, FOOT / KIP, "wall"),
    (GRAVITY, 1 / KIP, "load_1 load_2 load_3 further_dead further_live P_buckling_typed"),
    (GRAVITY, 1 / KIP / FOOT, "M_dead M_live"),
    (1, 1000 / KIP / 2000, "tons"),
    (
        GRAVITY / 100,
        2.54**2 / KIP,
        "strength fy sigma_b_typed sigma_e_typed sigma_z_typed tau_typed bond_typed sigma_b_column_typed "
        "sigma_b_typed_second sigma_e_typed_second tau_typed_second tau_max_typed",
    ),
]
SCALES = {
    system: {name: factors[index] for *factors, names in _UNITS for name in names.split()}
    for index, system in enumerate(("SI", "US"))
} | {"period": {}}
_COLUMN_OF = {"n": "n", "sigma_b_column": "sigma_column_allow"}


def in_units(inputs, system):
    scale = SCALES[system]
    return {name: v * scale[name] if name in scale and v else v for name, v in inputs.items()} | {
        "units": system
    }


class Draw:
    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)

    def pick(self, *options):
        return options[self.rng.integers(len(options))]

    def between(self, low, high):
        return float(f"{np.exp(self.rng.uniform(np.log(low), np.log(high))):.3g}")

    def limits(self, id, tension, **further):
        """Most type what their set lacks, and some what it has."""
        rules, (strength, fy) = RULE_SETS.get(id, ()), GRADES.get(id, (240, None))
        values = {"n": 12, "sigma_b": 48, "sigma_e": self.pick(950, 1300), **further}
        typed = {
            key: v if self.rng.random() < (0.15 if key in rules else 0.9) else None
            for key, v in values.items()
        }
        typed |= {"n": 12} if id == "typed" else {}
        typed["sigma_z"] = self.pick(None, None, None, tension)
        shared = {"strength": strength, "fy": fy, "exposed": self.pick("no", "no", "no", "yes")}
        inputs = {f"{key}_typed": value for key, value in typed.items()}
        row = {_COLUMN_OF.get(key, f"{key}_allow"): value for key, value in typed.items()}
        return inputs | shared | {"rules": id}, row | shared | {"rules": "" if id == "typed" else id}

    def of_spans(self, id):
        inputs, row = self.limits(id, 38, tau=4.2)
        bond, ends = self.pick(None, None, None, 8), self.pick("bent", "bent", "straight")
        return inputs | {"bond_typed": bond, "bar_ends": ends}, row | {"bond_allow": bond, "bar_ends": ends}


def _bars(shape, *groups):
    return " + ".join(f"{count} {'Ø' if shape == 'round' else '□'} {size}" for count, size in groups if count)


def _girder(draw, d0):
    """With its bars as rows name them: those in the field, and those that reach the support."""
    shape, bar = draw.pick("round", "round", "square"), draw.pick(14, 18, 20, 24, 30)
    inputs = {
        "b0": draw.pick(22, 30, 40),
        "d0": d0,
        "d": draw.pick(None, 8, 12),
        "shape": shape,
        "count_bottom": draw.pick(3, 4, 6),
        "diameter_bottom": bar,
        "count_bent": draw.pick(0, 1, 3),
        "diameter_bent": draw.pick(bar, 22),
        "count_c": draw.pick(0, 0, 2, 4),
        "diameter_c": 16,
        "a_bottom": draw.pick(3, 5),
        "a_top": draw.pick(3, 4),
        "diameter_stirrup": draw.pick(None, 6, 8),
        "pitch": draw.pick(10, 20, 30),
        "legs": draw.pick(None, 4),
        "wall": draw.pick(0, 0.2),
        "web_typed": "by the rules",
    }
    squares = inputs["count_bottom"] * bar**2 + inputs["count_bent"] * inputs["diameter_bent"] ** 2
    inputs["a_bottom"] = max(inputs["a_bottom"], squares // (100 * inputs["b0"]) + 1)  # so that they fit
    inputs["b"] = inputs["d"] and draw.pick(None, 90)
    stirrups = f"Ø{inputs['diameter_stirrup']}/{inputs['pitch']} cm {inputs['legs'] or 2} legs"
    row = {name: inputs[name] for name in ("d0", "d", "a_bottom", "a_top")} | {
        "kind": "beam",
        "b0": inputs["d"] and inputs["b0"],
        "stirrups": stirrups if inputs["diameter_stirrup"] else "none",
    }
    return inputs, row


def _steel(m):
    straight, bent = (m["count_bottom"], m["diameter_bottom"]), (m["count_bent"], m["diameter_bent"])
    bent_up = {"bent_up": _bars(m["shape"], bent) or "none"}
    field = {
        "fe_bottom": _bars(m["shape"], straight, bent),
        "fe_support": _bars(m["shape"], straight),
        "fe_top": _bars(m["shape"], (m["count_c"], m["diameter_c"])),
    }
    top = _bars(m["shape"], (m.get("count_top"), m.get("diameter_top")))
    return field | bent_up, {"fe_bottom": field["fe_support"], "fe_top": top} | bent_up


def _width(m):
    return m["b"] or (100 * m["spacing"] if m["d"] else m["b0"])


def _unit_weight(m):
    """In t/m³."""
    return 25 / 9.80665 if m["rules"] == "is456" else 2.4


def _dead_load(m):
    """In t/m."""
    d = m["d"] or 0
    own = _unit_weight(m) * (m["spacing"] * d / 100 + m["b0"] * (m["d0"] - d) / 1e4)
    return own + m["dead"] * m["spacing"] / 1000 + m["wall"]


def _spans(draw, d0, slenderness):
    system = draw.pick("simple", "cantilever", "continuous", "continuous")
    span = round(d0 * draw.between(*slenderness) / (200 if system == "cantilever" else 100), 2)
    others = draw.pick(0, 1, 2) if system == "continuous" else 0
    further = {f"span_{i + 2}": round(span * draw.between(0.6, 1.5), 2) for i in range(others)}
    loads = {"dead": draw.between(40, 400), "live": draw.between(100, 1200)}
    return {"system": system, "span": span, "held_down": "yes"} | further | loads


@functools.cache
def _unit_reactions(lengths):
    cases = []
    for loaded in range(len(lengths)):
        beam = pycba.BeamAnalysis(list(lengths), 1.0, [-1, 0] * (len(lengths) + 1), [[loaded + 1, 1, 1]])
        beam.analyze(npts=10)
        cases.append(beam.beam_results.R)
    return np.array(cases)


def _envelope(lengths, g, p):
    """The field and support moments and the end and inner shears, from PyCBA's reactions."""
    found = np.full(4, -np.inf)
    for loads in itertools.product((g, g + p), repeat=len(lengths)):
        reactions, M, Q = np.array(loads) @ _unit_reactions(lengths), 0, 0
        for length, q, reaction in zip(lengths, loads, reactions, strict=False):
            Q += reaction
            x = np.clip(Q / q, 0, length) if q else 0
            peak, left = M + Q * x - q * x * x / 2, Q
            M, Q = M + Q * length - q * length**2 / 2, Q - q * length
            found = np.maximum(found, [peak, -M, max(reactions[[0, -1]]), max(abs(left), abs(Q))])
    return found


def _rows_of_spans(m, row, field, support, width, g):
    """A function of the live load. Unequal spans are two rows with their actions."""
    if "span_2" not in m:
        loads = {"span": 100 * m["span"], "system": m["system"], "dead [kg/m2]": m["dead"]}
        if "wall" in m:
            loads |= {
                "spacing": 100 * m["spacing"],
                "dead [kg/m2]": m["dead"] + 1000 * m["wall"] / m["spacing"],
            }
        steel = support if m["system"] == "cantilever" else field
        return lambda live: [row | steel | loads | {"b": width, "live [kg/m2]": live}]
    lengths = tuple(m[name] for name in ("span", "span_2", "span_3") if name in m)
    if m.get("d") and m["rules"] != "typed":
        width = rcxl.flange_counted(m["rules"], width, m["b0"], m["d"], 100 * min(lengths))
    *_, end, inner = 2 * _envelope(lengths, 0, 1)

    def rows(live):
        M_field, M_support, Q_end, Q_inner = _envelope(lengths, g, live * m.get("spacing", 1) / 1000)
        return [
            row | steel | {"b": width, "M": 1e5 * M, "Q": 1000 * Q, "span": 100 * reach}
            for steel, M, Q, reach in (
                (field, M_field, Q_end, max(end, lengths[0], lengths[-1])),
                (support, -M_support, Q_inner, inner),
            )
        ]

    return rows


def beam(draw, id):
    (limits, row), d0 = draw.of_spans(id), draw.pick(40, 55, 70)
    section, drawn = _girder(draw, d0)
    m = limits | section | _spans(draw, d0, (6, 14)) | {"spacing": draw.between(1.2, 3)}
    m |= {"count_top": draw.pick(4, 6, 8), "diameter_top": draw.pick(18, 24, 28)}
    if "span_2" in m:  # a span may hog at its middle, which has no row
        m |= {"count_c": m["count_top"], "diameter_c": m["diameter_top"]}
    if m["system"] == "continuous" and "span_2" not in m:  # a row has the same bars in both places
        m |= {"count_bent": 0, "count_c": m["count_top"], "diameter_c": m["diameter_top"]}
    return m, _rows_of_spans(m, row | drawn, *_steel(m), _width(m), _dead_load(m))


def slab(draw, id):
    (limits, row), d0 = draw.of_spans(id), draw.pick(10, 14, 22)
    m = limits | _spans(draw, d0, (12, 30)) | {"d0": d0, "a_bottom": 2, "a_top": 2.5, "shape": "round"}
    m |= {"diameter_bottom": draw.pick(8, 12, 22), "diameter_top": draw.pick(10, 12)}
    m |= {"pitch_bottom": draw.pick(8, 15), "pitch_top": draw.pick(8, 12)}
    is_one_row = m["system"] == "continuous" and "span_2" not in m
    m |= (
        {"straight": 100, "through": 100}
        if is_one_row
        else {"straight": draw.pick(50, 100), "through": 100 if "span_2" in m else draw.pick(0, 50)}
    )

    def bars(face, share=100):
        return f"Ø{m[f'diameter_{face}']}/{m[f'pitch_{face}'] * 100 / share:g} cm" if share else ""

    row |= {name: m[name] for name in ("d0", "a_bottom", "a_top")}
    row |= {"kind": "slab", "stirrups": "none", "bent_up": "none"}
    straight = bars("bottom", m["straight"])
    field = {"fe_bottom": bars("bottom"), "fe_support": straight, "fe_top": bars("top", m["through"])}
    support = {"fe_bottom": straight, "fe_top": bars("top")}
    return m, _rows_of_spans(m, row, field, support, 100, _unit_weight(m) * d0 / 100 + m["dead"] / 1000)


def bridge(draw, id):
    """Its rows are those of the two levels."""
    (limits, row), d0 = draw.of_spans(id), draw.pick(60, 90, 120)
    section, drawn = _girder(draw, d0)
    m = limits | section | {"span": round(d0 * draw.between(5, 12) / 100, 2), "dead": draw.between(80, 600)}
    m |= {"spacing": draw.between(1.2, 2.2) if m["d"] else None, "share": draw.between(0.05, 0.5)}
    m |= {"share_shear": draw.pick(None, 0.3), "shock": draw.pick(None, 20)}
    m |= {"vehicle": draw.pick("own axles", "own axles", "H15", "HS20", "Type 3S2", "SU7", "EV2")}
    m |= {"tau_max_typed": None}
    second = {"sigma_b": 70, "sigma_e": 1600, "tau": 6}
    m |= {"rules_second": id} | {f"{key}_typed_second": value for key, value in second.items()}

    span, axles = m["span"], (3, 3.5, 7, 1.3, 5)
    if m["vehicle"] == "own axles":
        m |= dict(zip(("load_1", "gap_1", "load_2", "gap_2", "load_3"), axles, strict=True))
        M, Q, tons = rcxl.m_axles(span, *axles), rcxl.q_axles(span, *axles), 15
    else:
        M, Q = (action(span, m["vehicle"], "t-m") for action in (rcxl.m_vehicle, rcxl.q_vehicle))
        tons = rcxl.vehicle_weight(m["vehicle"], "t-m")
    impact = 1 + (0.2 if m["shock"] else min(50 / (span / FOOT + 125), 0.3))
    g = _dead_load(m | {"spacing": m["spacing"] or m["b0"] / 100})
    row |= drawn | _steel(m)[0] | {"b": _width(m), "kind": "beam" if m["d"] else "slab", "note tons": tons}
    # As on a cantilever, the shear takes the whole length to fall to 0.
    row |= {
        "span": 100 * span,
        "system": "cantilever",
        "M_dead": 1e5 * g * span**2 / 8,
        "Q_dead": 500 * g * span,
    }
    row |= {
        "M_live": 1e5 * M * impact * m["share"],
        "Q_live": 1000 * Q * impact * (m["share_shear"] or m["share"]),
    }
    return m, [row, row | {f"{key}_allow": value for key, value in second.items()}]


def column(draw, id):
    m, row = draw.limits(id, 6, sigma_b_column=32)
    if m["sigma_b_typed"]:  # a schedule would take that for the column's limit, and a sheet asks for it
        m["sigma_b_column_typed"] = row["sigma_column_allow"] = 32
    b, d0, count, bar = (
        draw.pick(25, 35, 45),
        draw.pick(25, 40, 55),
        draw.pick(2, 3, 4),
        draw.pick(14, 20, 28),
    )
    has_moment = draw.rng.random() < (0.25 if id in ("aci318-63", "is456") else 0.75)
    M_dead, M_live = (
        has_moment * draw.pick(0, 1, 1, -1) * b * d0**2 * draw.between(0.2, 6) / 1e5 for _ in "gp"
    )
    m |= {"b": b, "d0": d0, "count": count, "diameter": bar, "a_c": 4, "shape": draw.pick("round", "square")}
    m |= {"M_dead": M_dead, "M_live": M_live, "height": draw.between(2.8, 9), "floors": draw.pick(0, 1, 2, 4)}
    m |= {"tributary": draw.between(4, 30), "dead": 400, "live": draw.between(150, 800), "roof_dead": 250}
    m |= {"roof_live": 75, "further_dead": draw.pick(0, 3), "further_live": draw.pick(0, 2)}
    m |= {"ends": draw.pick("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed")}
    m |= {"binding": draw.pick("ties", "a spiral"), "goes_on": draw.pick("no", "yes")}
    lacks_buckling = "slenderness" not in RULE_SETS.get(id, ())
    m["P_buckling_typed"] = 60 if draw.rng.random() < (0.9 if lacks_buckling else 0.1) else None

    floors, bars = m["floors"], _bars(m["shape"], (count, bar))
    own_weight = (floors + 1) * _unit_weight(m) / 10 * b * d0 * m["height"]
    row |= {"kind": "column", "b": b, "d0": d0, "fe_bottom": bars, "fe_top": bars, "a_bottom": 4, "a_top": 4}
    row |= {"M_dead": 1e5 * M_dead, "M_live": 1e5 * M_live, "length": 100 * m["height"], "ends": m["ends"]}
    row["P_dead"] = m["tributary"] * (250 + floors * 400) + own_weight + 1000 * m["further_dead"]
    row["P_live"] = m["tributary"] * (75 + floors * m["live"]) + 1000 * m["further_live"]
    row["P_buckling"] = m["P_buckling_typed"] and 60000
    row["spiral"] = "yes" if m["binding"] == "a spiral" else "no"
    row["storey_from_top"] = floors + 1 if floors or m["goes_on"] == "yes" else 0
    return m, [row]
