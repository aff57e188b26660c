"""Low-frequency installations, off the usual height. Expected fields come from Ampère's law for endless wires."""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.declaring import declare
from tests import stations
from tests.assessment.conductors.builders import conductor, deciding, listed
from tests.assessment.conductors.builders import project as of_conductors
from tests.assessment.railway.modifications import EVERYWHERE
from tests.assessment.station_cases import under_a_flat
from tests.builders import oka, omen
from tests.power_lines import circuit, line, place, plane_ut, project
from tests.railways import IDLE_RETURN, lone_wire

TRENCH = [(-0.2, -1), (0, -1), (0.2, -1)]
OUTLINE = [[0, -3], [10, -3], [10, -13], [0, -13]]
HOUSE = {"id": "H", "footprint_m": OUTLINE, "floors_m": [0]}
FAR = [place("1", 950, 1.5, "oka"), place("2", 90, 1.5)]


def cable(field_ut, **changes):
    """So much at the nearest edge of the outline, 0.2 m up. At 1.5 m that is a third less."""
    current_a = field_ut / plane_ut([circuit("1", TRENCH, current_a=1)], 3, 0.2)
    return line(technology="cable", circuits=[circuit("1", TRENCH, voltage_kv=16, current_a=current_a)], **changes)


def outcome(installation, **changes):
    assessment = assess(project(installation, places=FAR, barriers=[EVERYWHERE], **changes))
    return assessment.verdict, [each.code for each in assessment.findings if each.code.startswith("room_")]


@pytest.mark.parametrize(
    "area", [{"buildings": [HOUSE]}, {"plots": [{"id": "P", "kind": "playground", "footprint_m": OUTLINE}]}]
)
def test_beside_a_cable_the_limit_holds_down_to_the_floor(area):
    assert outcome(cable(0.99), **area) == ("complies", [])
    assert outcome(cable(1.01), **area) == ("exception_required", [])
    assert outcome(cable(1.01, whole_rooms=False), **area) == ("incomplete", ["room_over_limit_left_out"])


def test_the_finding_names_the_worst_point():
    finding = assess(project(cable(1.2), places=FAR, buildings=[HOUSE], barriers=[EVERYWHERE])).findings[0]
    assert [finding.parameters[key] for key in ("field", "y", "z")] == ["1.20", -3, pytest.approx(0.2)]


@pytest.mark.parametrize(("current_a", "verdict"), [(23, "complies"), (23.1, "exception_required")])
def test_under_a_contact_wire_it_holds_up_to_2_m(current_a, verdict):
    """From the wire at 5.5 m to the nearest edge are √(3² + 3.5²) = 4.61 m, so 23.05 A give 1 µT."""
    assert outcome(lone_wire(current_a), buildings=[HOUSE])[0] == verdict


@pytest.mark.parametrize(("before_a", "verdict"), [(24.1, "complies"), (23.9, "exception_required")])
def test_a_modified_old_railway_may_stay_over_the_limit_there_but_not_rise(before_a, verdict):
    old = {"permit_date": "1980-05-01", "exception_reasons": {"return_conductor": "Fitted."}}
    permitted = {"name": "P", "permitted": True, "installations": [lone_wire(before_a)]}
    changes = {"buildings": [HOUSE], "sheet": {"project_type": "modification"}, "variants": [permitted]}
    assert outcome(lone_wire(24, **old, **IDLE_RETURN), **changes)[0] == verdict


def test_a_found_omen_joins_the_one_listed_in_the_house_opposite():
    opposite = {**HOUSE, "id": "G", "footprint_m": [[x, -y] for x, y in OUTLINE]}
    assessment = assess(project(cable(1.2), places=[*FAR, place("3", 3, 0.2, x_m=5)], buildings=[HOUSE, opposite]))
    assert [(at.y_m, at.z_m) for at in assessment.found if at.kind == "omen"] == [pytest.approx((3, 0.2))]


@pytest.mark.parametrize(("x_m", "doubted"), [(5, False), (50, True)])
def test_an_omen_outside_the_drawn_buildings_is_checked_near_its_floor(x_m, doubted):
    site = project(cable(1.2), places=[*FAR, place("3", 3, 1.5, x_m=x_m)], buildings=[HOUSE])
    assert ("over_limit_near_floor" in [each.code for each in assess(site, search=False).findings]) is doubted


@pytest.mark.parametrize(("field_ut", "verdict"), [(0.99, "complies"), (1.01, "exception_required")])
@pytest.mark.parametrize("use", [{"kind": "playground"}, {"kind": "vacant", "permitted_height_m": 9}])
def test_above_a_station_it_holds_on_plots_too(use, field_ut, verdict):
    """630 kVA at 400 V are 909.3 A. In a flat run of 0.1 m spacing they give 0.2 · √3 · 909.3 · 0.1 / r² µT."""
    above_m = (0.2 * 3**0.5 * 909.3 * 0.1 / field_ut) ** 0.5
    plot = {"id": "P", "footprint_m": [[-5, -5], [5, -5], [5, 5], [-5, 5]], "ground_z_m": above_m - 10.2, **use}
    site = stations.project(stations.station(z_m=-10), (200, 0, 2), plots=[plot])
    assert assess(site).verdict == verdict


@pytest.mark.parametrize("kind", ["power_line", "railway", "transformer_station", "substation"])
@pytest.mark.parametrize(("current_a", "verdict"), [(23, "complies"), (23.1, "exception_required")])
def test_it_holds_for_single_conductors_too(kind, current_a, verdict):
    """The wire lies where the contact wire above does."""
    wire = {"id": "1", "path_m": [[-5000, 0, 5.5], [5000, 0, 5.5]], "current_a": current_a}
    installation = {"id": "A", "kind": kind, "conductors": [wire | {"max_current_a": current_a, "voltage_v": 0}]}
    assert outcome(installation, buildings=[HOUSE]) == (verdict, [])


def test_the_point_off_the_usual_height_is_an_omen_of_the_result():
    worst = assess(under_a_flat(1.1)).installations[0].worst_place
    assert (worst.found, worst.location.z_m) == (True, pytest.approx(2))
    assert worst.field == pytest.approx(1.1, rel=0.003)


def test_an_undrawn_room_that_exceeds_near_its_floor_blocks_the_verdict_until_a_fact_settles_it():
    site = under_a_flat(1.1, drawn=False)
    [doubt] = deciding(listed(site))
    assert (doubt.code, doubt.parameters["field"]) == ("over_limit_near_floor", "1.10")
    assert [assess(one).verdict for one in (site, declare(site, doubt, "A gallery."))] == ["incomplete", "complies"]


def test_a_thin_cable_just_under_a_large_floor_is_not_missed():
    """Two wires 2 cm apart, 0.35 m under the lowest point of the room: 0.2 · 50 A · 0.02 m / (0.35² + 0.01²) m²."""
    wires = [conductor(str(n), 17.3 + 0.02 * n, -0.15, 50, phase_deg=180 * n) for n in range(2)]
    hall = {"id": "H", "footprint_m": [[-30, 0], [30, 0], [30, 4], [-30, 4]], "floors_m": [0]}
    assessment = assess(of_conductors(wires, kind="transformer_station", buildings=[hall]))
    assert assessment.verdict == "exception_required"
    assert assessment.installations[0].worst_place.field == pytest.approx(0.2 / 0.1226, rel=0.003)


@pytest.mark.parametrize(("current_a", "verdict"), [(245, "complies"), (255, "exceeds")])
def test_the_ground_over_a_shallow_cable_counts_from_20_cm_up(current_a, verdict):
    """0.5 m from it, 250 A give the 100 µT of Annex 2. At 1.5 m up they give 28 µT."""
    assert assess(of_conductors([conductor(z_m=-0.3, current_a=current_a)], [omen(x_m=90)])).verdict == verdict


def test_no_oka_is_sought_inside_a_riser():
    """0.2 m from its surface, 20 A in a long wire give 0.2 · 20 / 0.21 µT."""
    riser = conductor(path_m=[[1, 1, -500], [1, 1, 500]], current_a=20, diameter_m=0.02)
    assessment = assess(of_conductors([riser], [oka(x_m=30), omen(x_m=90)], "transformer_station"))
    assert assessment.verdict == "complies"
    assert assessment.installations[0].worst_oka.field == pytest.approx(4 / 0.21, rel=0.05)


@pytest.mark.parametrize(("owners", "verdict"), [(["A"], "complies"), ([], "exception_required")])
def test_a_workplace_of_the_owners_staff_has_no_installation_limit(owners, verdict):
    places = [omen("1", 10, 0, 10, workplace_of=owners), omen("2", 90, 0, 10)]
    assert assess(of_conductors(None, places, "substation")).verdict == verdict
