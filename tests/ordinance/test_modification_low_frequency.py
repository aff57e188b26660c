"""Expected answers are read from Annex 1 nos. 12, 22, 32 and 52 of both editions."""

import pytest

from nisv_desktop.ordinance.decision import decide
from tests.builders import project

CIRCUIT = {"id": "1", "voltage_kv": 110, "current_a": 600, "positions_m": [[-4, 20], [0, 20], [4, 20]]}
SECOND = CIRCUIT | {"id": "2", "positions_m": [[-4, 26], [0, 26], [4, 26]]}
TOWERS = [{"id": "1", "x_m": 0, "y_m": 0}, {"id": "2", "x_m": 300, "y_m": 0}]


def line(circuit=None, tower=None, **changes):
    parts = {"towers": [TOWERS[0], TOWERS[1] | (tower or {})], "circuits": [CIRCUIT | (circuit or {})]}
    return {"id": "L", "kind": "power_line", **parts, **changes}


def wire(id="1", y_m=0, z_m=20, **changes):
    return {"id": id, "path_m": [[0, y_m, z_m], [100, y_m, z_m]], "current_a": 100, **changes}


def raw(kind, *wires):
    return {"id": "L", "kind": kind, "conductors": list(wires)}


def decided(old, new, edition="2023"):
    return decide(project(installations=old), project(installations=new, ordinance=edition))


def answers(old, new):
    return {
        case.clause.letter or case.clause.paragraph: case.answer for case in decided(old, new).cases if case.changes
    }


@pytest.mark.parametrize(
    ("planned", "in_2023", "in_2012"),
    [
        (line(), {}, "no"),
        (line(id="M", name="Renamed"), {}, "no"),
        (line({"voltage_kv": 132}), {}, "no"),
        (line({"positions_m": [[4, 20], [0, 20], [-4, 20]], "phases": "L3 L2 L1"}), {}, "no"),
        (line({"positions_m": [[-4, 19], [0, 19], [4, 19]]}), {"a": "yes"}, "yes"),
        (line({"positions_m": [[-3, 21], [0, 21], [3, 21]]}), {}, "yes"),
        (line({"positions_m": [[-5, 20], [0, 20], [4, 20]]}), {"b": "yes"}, "yes"),
        (line(sag_m=11), {"a": "yes"}, "maybe"),
        (line(sag_m=9), {}, "maybe"),
        (line({"bundle": 2}), {}, "maybe"),
        (line(tower={"extra_height_m": -1}), {"a": "yes"}, "maybe"),
        # Higher at mid-span, but lower near the first tower.
        (line(tower={"extra_height_m": 3}, sag_m=11), {"a": "yes"}, "maybe"),
        (line(tower={"y_m": 30}), {"a": "maybe"}, "maybe"),
        (line(tower={"positions_m": {"1": [[0, 20], [-4, 20], [4, 20]]}}), {}, "yes"),
        (line(circuits=[CIRCUIT, SECOND]), {"e": "yes"}, "yes"),
        (line({"frequency_hz": 16.7, "phases": "U V", "positions_m": [[-4, 20], [0, 20]]}), {"f": "yes"}, "yes"),
        (line({"current_a": 700}), {"g": "yes"}, "yes"),
        (line({"lowered_current_a": 500}), {"g": "yes"}, "yes"),
        (line({"current_a": 700, "lowered_current_a": 600}), {}, "no"),
        (line({"phases": "L2 L1 L3"}), {}, "yes"),
        (line({"load_flow": "backward"}), {}, "yes"),
    ],
)
def test_a_line(planned, in_2023, in_2012):
    assert answers([line()], [planned]) == in_2023
    assert decided([line()], [planned], "2012").answer == in_2012


def test_a_cable_may_go_deeper_but_not_higher():
    def cable(z_m):
        return [line({"positions_m": [[-0.2, z_m], [0, z_m], [0.2, z_m]]}, technology="cable")]

    assert (answers(cable(-1), cable(-1.2)), answers(cable(-1), cable(-0.8))) == ({}, {"a": "yes"})


def test_a_line_that_comes_into_scope_may_be_modified():
    assert answers([line({"voltage_kv": 1})], [line({"voltage_kv": 1.001})]) == {"c": "maybe"}


def test_a_conductor_may_move_away_from_the_circuits_of_its_line():
    assert answers([line(conductors=[wire()])], [line(conductors=[wire(z_m=25)])]) == {"b": "maybe"}


def test_lines_that_come_and_go():
    other = line({"current_a": 900}, id="M")
    assert answers([line()], [line(), other]) == {"c": "maybe"}
    assert answers([line(), other], [line()]) == {"d": "maybe", "8": "maybe"}
    assert answers([line()], []) == {}


@pytest.mark.parametrize(
    ("wires", "in_2023", "in_2012"),
    [
        ([wire(), wire("9", 4)], {}, "no"),
        ([wire(z_m=19), wire("2", 4, 19)], {"a": "yes"}, "yes"),
        ([wire(z_m=21), wire("2", 4, 21)], {}, "yes"),
        ([wire(), wire("2", 4.5)], {"b": "yes"}, "yes"),
        ([wire(y_m=30), wire("2", 34)], {"a": "maybe"}, "yes"),
        ([wire(), wire("2", 4), wire("3", 8)], {"e": "maybe"}, "maybe"),
        ([wire(), wire("2", 4, frequency_hz=16.7)], {"f": "yes"}, "yes"),
        ([wire(), wire("2", 4, current_a=90)], {"g": "yes"}, "yes"),
        ([wire(), wire("2", 4, phase_deg=120)], {}, "yes"),
    ],
)
def test_a_line_of_conductors(wires, in_2023, in_2012):
    old, new = [raw("power_line", wire(), wire("2", 4))], [raw("power_line", *wires)]
    assert answers(old, new) == in_2023
    assert decided(old, new, "2012").answer == in_2012


@pytest.mark.parametrize("edition", ["2012", "2023"])
@pytest.mark.parametrize(
    ("wires", "expected"),
    [
        ([wire()], ("no", "no", "no")),
        ([wire(current_a=90)], ("no", "no", "no")),
        ([wire(current_a=110)], ("maybe", "maybe", "no")),
        ([wire(y_m=1)], ("no", "maybe", "maybe")),
        ([wire(y_m=1, voltage_v=70_000)], ("no", "yes", "maybe")),
        ([wire(), wire("2", 4)], ("maybe", "maybe", "maybe")),
    ],
)
def test_stations_and_railways_of_conductors(edition, wires, expected):
    kinds = "transformer_station", "substation", "railway"
    found = [decided([raw(kind, wire())], [raw(kind, *wires)], edition) for kind in kinds]
    assert tuple(decision.answer for decision in found) == expected
    assert [decision.cases[0].clause.number for decision in found] == ["22", "32", "52"]


def test_a_house_installation_knows_no_modification():
    assert decided([], [{"id": "H", "kind": "house_installation"}]).cases == ()


TRANSFORMER = {"id": "T", "rated_power_kva": 630, "upper_voltage_kv": 16, "lower_voltage_kv": 0.4}
HIGH = {"id": "H", "transformer": "T", "side": "upper", "path_m": [[0, 0, 1], [2, 0, 1]]}
LOW = HIGH | {"id": "N", "side": "lower", "path_m": [[0, 1, 1], [2, 1, 1]]}


@pytest.mark.parametrize("edition", ["2012", "2023"])
@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"highest_load_percent": 200}, ("no", "no")),
        ({"transformers": [TRANSFORMER | {"rated_power_kva": 400}]}, ("no", "no")),
        ({"transformers": [TRANSFORMER | {"rated_power_kva": 1000}]}, ("yes", "yes")),
        ({"transformers": [TRANSFORMER, TRANSFORMER | {"id": "U"}]}, ("yes", "yes")),
        ({"transformers": [TRANSFORMER | {"rated_power_kva": 250, "id": id_} for id_ in "TU"]}, ("maybe", "yes")),
        ({"x_m": 4.9}, ("no", "yes")),
        ({"x_m": 5.1}, ("maybe", "yes")),
        ({"rotation_deg": 90}, ("no", "yes")),
        ({"runs": [HIGH | {"spacing_m": 0.2}, LOW]}, ("no", "yes")),
        ({"runs": [HIGH, LOW | {"spacing_m": 0.2}]}, ("no", "no")),
        ({"runs": [HIGH, LOW | {"side": "upper"}]}, ("no", "yes")),
        ({"runs": [HIGH, LOW, HIGH | {"id": "H2"}]}, ("no", "yes")),
        ({"runs": [LOW]}, ("no", "no")),
    ],
)
def test_a_transformer_station_and_a_substation(edition, change, expected):
    old = [
        {"id": "S", "kind": kind, "transformers": [TRANSFORMER], "runs": [HIGH, LOW]}
        for kind in ("transformer_station", "substation")
    ]
    assert tuple(decided([one], [one | change], edition).answer for one in old) == expected


TRACK, BESIDE = {"id": "1", "mean_current_a": 100}, {"id": "2", "across_m": 4}


@pytest.mark.parametrize(
    ("change", "in_2023", "in_2012"),
    [
        ({"tracks": [TRACK | {"mean_current_a": 300}]}, "no", "no"),
        ({"tracks": [TRACK, BESIDE]}, "yes", "yes"),
        ({"tracks": [TRACK, BESIDE | {"electrified": False}]}, "no", "yes"),
        ({"tracks": [TRACK, BESIDE | {"line_track": False}]}, "no", "maybe"),
        ({"route": [TOWERS[0], TOWERS[1] | {"x_m": 900}]}, "maybe", "maybe"),
    ],
)
def test_a_railway(change, in_2023, in_2012):
    old = {"id": "R", "kind": "railway", "route": TOWERS, "tracks": [TRACK]}
    assert [decided([old], [old | change], edition).answer for edition in ("2023", "2012")] == [in_2023, in_2012]
