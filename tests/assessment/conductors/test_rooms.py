"""Low-frequency installations, off the usual height. Expected fields come from Ampère's law for endless wires."""

import pytest
from nisv_desktop.studies.adopting import adopt_worst_places

from nisv_desktop.assessment.assess import assess
from tests import stations
from tests.assessment.station_cases import under_a_flat
from tests.power_lines import circuit, line, place, plane_ut, project
from tests.railways import IDLE_RETURN, lone_wire

TRENCH = [(-0.2, -1), (0, -1), (0.2, -1)]
OUTLINE = [[0, -3], [10, -3], [10, -13], [0, -13]]
HOUSE = {"id": "H", "footprint_m": OUTLINE, "floors_m": [0]}
FAR = [place("1", 0, 1.5, "oka"), place("2", 90, 1.5)]


def cable(field_ut, **changes):
    """So much at the nearest edge of the outline, 0.2 m up. At 1.5 m that is a third less."""
    current_a = field_ut / plane_ut([circuit("1", TRENCH, current_a=1)], 3, 0.2)
    return line(technology="cable", circuits=[circuit("1", TRENCH, voltage_kv=16, current_a=current_a)], **changes)


def outcome(installation, **changes):
    assessment = assess(project(installation, places=FAR, **changes))
    return assessment.verdict, [each.code for each in assessment.findings if each.code.startswith("room_")]


@pytest.mark.parametrize(
    "area", [{"buildings": [HOUSE]}, {"plots": [{"id": "P", "kind": "playground", "footprint_m": OUTLINE}]}]
)
def test_beside_a_cable_the_limit_holds_down_to_the_floor(area):
    assert outcome(cable(0.99), **area) == ("complies", [])
    assert outcome(cable(1.01), **area) == ("incomplete", ["room_over_limit"])
    assert outcome(cable(1.01, whole_rooms=False), **area) == ("complies", ["room_over_limit_left_out"])


def test_the_finding_names_the_worst_point():
    finding = assess(project(cable(1.2), places=FAR, buildings=[HOUSE])).findings[0]
    assert [finding.parameters[key] for key in ("field", "y", "z")] == ["1.20", -3, pytest.approx(0.2)]


@pytest.mark.parametrize(("current_a", "verdict"), [(23, "complies"), (23.1, "incomplete")])
def test_under_a_contact_wire_it_holds_up_to_2_m(current_a, verdict):
    """From the wire at 5.5 m to the nearest edge are √(3² + 3.5²) = 4.61 m, so 23.05 A give 1 µT."""
    assert outcome(lone_wire(current_a), buildings=[HOUSE])[0] == verdict


@pytest.mark.parametrize(("before_a", "verdict"), [(24.1, "complies"), (23.9, "incomplete")])
def test_a_modified_old_railway_may_stay_over_the_limit_there_but_not_rise(before_a, verdict):
    old = {"permit_date": "1980-05-01", "exception_reasons": {"return_conductor": "Fitted."}}
    permitted = {"name": "P", "permitted": True, "installations": [lone_wire(before_a)]}
    changes = {"buildings": [HOUSE], "sheet": {"project_type": "modification"}, "variants": [permitted]}
    assert outcome(lone_wire(24, **old, **IDLE_RETURN), **changes)[0] == verdict


def test_an_omen_listed_there_stands_for_its_own_building_alone():
    opposite = {**HOUSE, "id": "G", "footprint_m": [[x, -y] for x, y in OUTLINE]}
    places = [*FAR, place("3", 3, 0.2, x_m=5)]
    assessment = assess(project(cable(1.2), places=places, buildings=[HOUSE, opposite]))
    assert assessment.verdict == "exception_required"
    assert [each.subject.ids for each in assessment.findings if each.code == "room_over_limit"] == [("G",)]


@pytest.mark.parametrize(("x_m", "warned"), [(5, False), (50, True)])
def test_an_omen_outside_the_drawn_buildings_is_checked_near_its_floor(x_m, warned):
    site = project(cable(1.2), places=[*FAR, place("3", 3, 1.5, x_m=x_m)], buildings=[HOUSE])
    assert ("over_limit_near_floor" in [each.code for each in assess(site, search=False).findings]) is warned


@pytest.mark.parametrize(("field_ut", "verdict"), [(0.99, "complies"), (1.01, "incomplete")])
@pytest.mark.parametrize("use", [{"kind": "playground"}, {"kind": "vacant", "permitted_height_m": 9}])
def test_above_a_station_it_holds_on_plots_too(use, field_ut, verdict):
    """630 kVA at 400 V are 909.3 A. In a flat run of 0.1 m spacing they give 0.2 · √3 · 909.3 · 0.1 / r² µT."""
    above_m = (0.2 * 3**0.5 * 909.3 * 0.1 / field_ut) ** 0.5
    plot = {"id": "P", "footprint_m": [[-5, -5], [5, -5], [5, 5], [-5, 5]], "ground_z_m": above_m - 10.2, **use}
    site = stations.project(stations.station(z_m=-10), (200, 0, 2), plots=[plot])
    assert assess(site).verdict == verdict


@pytest.mark.parametrize("kind", ["power_line", "railway", "transformer_station", "substation"])
@pytest.mark.parametrize(("current_a", "found"), [(23, []), (23.1, ["room_over_limit_left_out"])])
def test_single_conductors_alone_give_a_warning(kind, current_a, found):
    """The wire lies where the contact wire above does."""
    wire = {"id": "1", "path_m": [[-5000, 0, 5.5], [5000, 0, 5.5]], "current_a": current_a}
    installation = {"id": "A", "kind": kind, "conductors": [wire | {"max_current_a": current_a, "voltage_v": 0}]}
    assert outcome(installation, buildings=[HOUSE]) == ("complies", found)


@pytest.mark.parametrize("site", [under_a_flat(1.1), project(cable(1.2), places=FAR, buildings=[HOUSE])])
def test_the_point_off_the_usual_height_marks_its_building_and_is_adopted(site):
    found = assess(site)
    [building] = found.installations[0].search.buildings
    assert (building.worst.over_limit, building.off_height.over_limit) == (False, True)
    adopted = assess(adopt_worst_places(found))
    assert adopted.verdict == "exception_required"
    assert "room_over_limit" not in [each.code for each in adopted.findings]
