"""The outside cases, entered as an engineer would: as towers, circuits and earth wires."""

import json
import math

import numpy as np
import pytest

from nisv_desktop.assessment.kinds.power_line.description import details_of
from tests.power_lines import line, place, result, towers

NAMES = {0: "L1", 240: "L2", 120: "L3"}
LONG = towers((-20_000, 0), (20_000, 0))


@pytest.fixture(scope="module")
def cases(shared):
    return {each["id"]: each for each in json.loads((shared / "cases/low-frequency.json").read_text("utf-8"))["cases"]}


def circuit_of(number, wires):
    """Neither field depends on the frequency, so 60 Hz is entered as 50 Hz."""
    first, single = wires[0], len(wires) == 2
    angles = [each.get("voltage_phase_deg", each["phase_deg"]) for each in wires]
    kilovolts = first.get("voltage_to_earth_V", 60_000) * (2 if single else math.sqrt(3)) / 1000
    bundle = first.get("subconductor_offsets_m", [])
    spacing = {"bundle": len(bundle), "bundle_spacing_mm": 1000 * mean_gap(bundle)} if bundle else {}
    return {
        "id": str(number),
        "voltage_kv": kilovolts,
        "highest_voltage_kv": kilovolts,
        "frequency_hz": 16.7 if single else 50,
        "current_a": first["current_A"],
        "load_flow": "forward" if angles[0] == first["phase_deg"] else "backward",
        "positions_m": [(each["x_m"], each["y_m"]) for each in wires],
        "phases": "U V" if single else " ".join(NAMES[each] for each in angles),
        "diameter_mm": 1000 * first.get("diameter_m", 0.03),
        **spacing,
    }


def mean_gap(offsets):
    return math.prod(math.dist(one, offsets[index - 1]) for index, one in enumerate(offsets)) ** (1 / len(offsets))


def earth_wire_of(number, wire):
    """Resistance and soil are scaled by 50/60, which leaves the induced currents as they are at 60 Hz."""
    passive = wire.get("passive")
    return {
        "id": f"E{number}",
        "position_m": (wire["x_m"], wire["y_m"]),
        "diameter_mm": 1000 * wire["diameter_m"],
        "resistance_ohm_per_km": passive and 1000 * passive["resistance_ohm_per_m"] * 50 / 60,
        "gmr_mm": passive and 1000 * passive["gmr_m"],
    }


def conductor_of(wire):
    return {
        "id": "direct",
        "path_m": [(x, -wire["x_m"], wire["y_m"]) for x in (-25_000, 25_000)],
        "current_a": wire["current_A"],
        "phase_deg": wire["phase_deg"],
        "voltage_v": wire["voltage_to_earth_V"],
        "diameter_m": wire["diameter_m"],
    }


def entered(case, circuits, earth=(), direct=(), id_="A", **changes):
    wires = case["inputs"]["conductors"]
    return line(
        id_,
        towers=LONG,
        circuits=[circuit_of(number, [wires[index] for index in each]) for number, each in enumerate(circuits)],
        earth_wires=[earth_wire_of(index, wires[index]) for index in earth],
        conductors=[conductor_of(wires[index]) for index in direct],
        **changes,
    )


def assessed(case, *lines):
    places = [place(str(number), *point) for number, point in enumerate(case["inputs"]["points_m"])]
    return result(*lines, places=places, ordinance="2012")


def holds(case, key, got):
    tolerance = case["tolerance"][key]
    pairs = [(value, wanted) for value, wanted in zip(got, case["expected"][key], strict=True) if wanted is not None]
    return [pair for pair in pairs if abs(pair[0] - pair[1]) > tolerance["abs"] + tolerance["rel"] * pair[1]] == []


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("fields-single", [{"circuits": [], "direct": [0]}]),
        ("fields-raise3", [{"circuits": [(0, 1, 2)], "earth": [3]}]),
        (
            "fields-14p",
            [
                {"circuits": [(0, 1, 2), (3, 4, 5)], "earth": [9, 10]},
                {"circuits": [(6, 7, 8)], "technology": "cable", "id_": "B"},
            ],
        ),
        ("fields-und_only", [{"circuits": [(0, 1, 2)], "technology": "cable"}]),
        ("enviro-1", [{"circuits": [(0, 1, 2), (3, 4, 5)], "earth": [6, 7], "soil_ohm_m": 100 * 50 / 60}]),
        ("enviro-3", [{"circuits": [(0, 1, 2), (4, 5, 6)], "direct": [3]}]),
        ("hvlbuzz-mixed-50-16.7", [{"circuits": [(0, 1, 2), (3, 4, 5), (6, 7), (8, 9)]}]),
        ("textbook-525kv", [{"circuits": [(0, 1, 2)]}]),
    ],
)
def test_cross_sections(cases, name, lines):
    case = cases[name]
    found = assessed(case, *(entered(case, **each) for each in lines))
    assert holds(case, "B_uT", [each.field for each in found.places])
    if "E_V_per_m" in case["expected"]:
        points_m = np.array([each.location.position_m for each in found.places])
        all_live = found.figures.emission.electric.by_frequency(points_m)[0]
        assert holds(case, "E_V_per_m", np.linalg.norm(all_live, axis=0))


def test_the_earth_wires_carry_the_currents_of_epri_enviro(cases):
    case = cases["enviro-1"]
    found = assessed(case, entered(case, [(0, 1, 2), (3, 4, 5)], [6, 7], soil_ohm_m=100 * 50 / 60))
    wanted = [complex(*each) for each in case["expected"]["passive_currents_A_re_im"]]
    assert [each.current_a for each in found.figures.wires[6:]] == pytest.approx(wanted, rel=0.01)


def test_cable_sheaths(cases, monkeypatch):
    """The case takes a sheath for a solid wire. As the thin tube that it is, it screens a little less."""
    case = cases["hvlbuzz-cable-sheaths"]
    cable = entered(case, [(0, 1, 2)], technology="cable")
    cable["circuits"][0].update(sheath_ohm_per_km=0.2, sheath_diameter_mm=70)
    ratios = np.divide([each.field for each in assessed(case, cable).places], case["expected"]["B_uT"])
    assert ((ratios > 1) & (ratios < 1.05)).all()
    monkeypatch.setattr("nisv_desktop.assessment.kinds.power_line.currents.SHEATH_GMR_PER_RADIUS", 0.7788)
    assert holds(case, "B_uT", [each.field for each in assessed(case, cable).places])


def test_sag_angle_and_rising_ground(cases):
    """The case's 16 chords a span lie 2.6 cm above the parabola on average, which is 0.5 % at its nearest point."""
    case = cases["magpylib-sag-angle"]
    places = [place(str(number), -y, z, x_m=x) for number, (x, y, z) in enumerate(case["inputs"]["points_m"])]
    route = towers((-300, 0), (0, 0), (280, 100))
    for tower, ground_z_m in zip(route, (0, 5, 30), strict=True):
        tower.update(ground_z_m=ground_z_m, sag_m=10)
    flat = {"id": "1", "voltage_kv": 380, "current_a": 1500, "positions_m": [(8, 25), (0, 25), (-8, 25)]}
    found = result(line(towers=route, circuits=[flat], continues_before=False, continues_after=False), places=places)
    assert [each.field for each in found.places] == pytest.approx(case["expected"]["B_uT"], rel=0.006)
    assert len(details_of(found.figures).axes_m[0]) == 3
