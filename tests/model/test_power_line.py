import pytest

from nisv_desktop.model.edits import power_line_edits as edits
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.templates.power_line_templates import TEMPLATES
from nisv_desktop.support.errors import InputError
from tests.power_lines import LEFT, RIGHT, circuit, codes, double, line, result, towers


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"circuits": [circuit(frequency_hz=60)]}, "50 or 16.7"),
        ({"circuits": [circuit(frequency_hz=16.7)]}, "two with U and V"),
        ({"circuits": [circuit(positions_m=LEFT[:2])]}, "three positions"),
        ({"circuits": [circuit(lowered_current_a=1921)]}, "lowered current"),
        ({"circuits": [circuit(max_current_a=1919)]}, "highest current"),
        ({"circuits": [circuit(highest_voltage_kv=379)]}, "highest voltage"),
        ({"circuits": [circuit(), circuit("2")]}, "one spot"),
        ({"earth_wires": [{"id": "1", "position_m": (0, 50)}]}, "used twice"),
        ({"towers": towers((0, 0), (0, 0.1))}, "stands where"),
        ({"towers": [{"id": "1", "x_m": 0, "y_m": 0, "positions_m": {"typo": RIGHT}}]}, "fit no circuit"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(InputError, match=cause):
        PowerLine.checked(line(**changes))


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.name)
def test_a_template_gives_a_sound_line_that_can_grow(template):
    span_m = 80 if "poles" in template.name else 330
    made = template.applied_to(PowerLine.checked(line(towers=towers((0, 0), (span_m, 0)))))
    assert not codes(result(made)) & {"wire_in_ground", "low_ground_clearance", "cable_above_ground", "no_current"}
    grown = edits.with_parts(made, "circuits", [*made.circuits, edits.next_circuit(made)])
    grown = edits.with_parts(grown, "earth_wires", [*grown.earth_wires, edits.next_earth_wire(grown)])
    assert len(grown.parts) == len(made.parts) + 2


def test_a_tower_s_own_positions_follow_their_circuit():
    own = edits.wires_moved(PowerLine.checked(line(circuits=double())), "2", {("2", 0): (9, 40)})
    first, second = own.circuits
    assert own.towers[0].positions_m == {}
    renamed = edits.with_parts(own, "circuits", [first, second.replace(id="east")])
    assert renamed.towers[1].positions_m == {"east": ((9, 40), (10, 29), (8, 20))}
    assert edits.with_parts(own, "circuits", [second]).towers[1].positions_m == own.towers[1].positions_m
    assert edits.with_parts(own, "circuits", [first]).towers[1].positions_m == {}
    railway = edits.changed_circuit(second, {"frequency_hz": 16.7})
    assert (railway.phases, railway.positions_m) == ("U V", ((7, 38), (10, 29)))
    assert edits.with_parts(own, "circuits", [first, railway]).towers[1].positions_m == {}


def test_a_tower_is_inserted_half_way_or_added_straight_on():
    start = PowerLine.checked(line())
    assert [(tower.id, tower.x_m) for tower in edits.tower_inserted(start, 0).towers] == [
        ("1", -300),
        ("3", 0),
        ("2", 300),
    ]
    assert edits.tower_inserted(start, 1).towers[-1].x_m == 900
