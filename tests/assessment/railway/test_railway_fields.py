import json

import numpy as np
import pytest

from nisv_desktop.model.edits.railway_edits import TEMPLATES
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.studies.return_study import return_study
from tests.assessment.railway.typed_shares import LIVE, TYPED, rails
from tests.power_lines import place, project, result
from tests.railways import lone_wire, plane_ut, railway, route, track


def test_the_hvlbuzz_case_entered_as_a_track(shared):
    cases = json.loads((shared / "cases" / "low-frequency.json").read_text())["cases"]
    [case] = [each for each in cases if "railway" in each["id"]]
    entered = railway(
        route=route((-200, 0), (200, 0), z_m=0.1),
        tracks=[track(mean_current_a=200, catenary_height_m=None)],
        return_conductors=[{"id": "R", "position_m": (3.2, 6.9), "diameter_mm": 12.5}],
        rail_gmr_mm=38.94,
    )
    site = project(entered, places=[place(str(n), *at) for n, at in enumerate(case["inputs"]["points_m"])])
    found = result(entered, places=site.locations)
    assert [each.field for each in found.places] == pytest.approx(
        case["expected"]["B_uT"], rel=case["tolerance"]["B_uT"]["rel"]
    )
    shares = return_study(found, site).fitted.shares
    assert [200 * each for each in vars(shares).values()] == pytest.approx([2 * 53, 40, 63], abs=1)


def test_typed_shares_with_and_without_the_return_conductor():
    site = project(TYPED, places=[place("1", 14, 4.5), place("2", -20, 8)])
    study = return_study(result(TYPED, places=site.locations), site)
    for case, wires in ((study.fitted, [*LIVE, *rails(88), (3, 7, -60)]), (study.without, [*LIVE, *rails(140)])):
        expected = [plane_ut(wires, 14, 4.5), plane_ut(wires, -20, 8)]
        assert case.figures.fields == pytest.approx(expected, rel=1e-4)
    assert (study.fitted.shares.soil, study.without.shares.soil) == pytest.approx((0.26, 0.3))


def test_proposed_return_conductors_lower_the_field_and_leave_the_verdict_alone():
    site = project(railway(), places=[place("1", 10, 4.5)])
    found = result(railway(), places=site.locations)
    study = return_study(found, site)
    assert study.is_proposal
    assert study.without.figures is found.figures
    assert study.fitted.figures.fields[0] < 0.8 * found.places[0].field
    assert study.without.shares.soil == pytest.approx(0.4, abs=0.1)


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda each: each.name)
def test_the_corridor_ends_where_a_fine_grid_does(template):
    laid = template.applied_to(Railway.checked(railway(tracks=[track(str(n), 4 * n, 150) for n in range(4)])))
    found = result(laid)
    wires = [(-each.path_m[1, 1], each.path_m[1, 2], each.current_a) for each in found.figures.wires]
    across, up = np.meshgrid(np.arange(-80.01, 80, 0.05), np.arange(-15.01, 25, 0.25))
    widest_m = np.abs(across[plane_ut(wires, across, up) > 1]).max()
    assert widest_m <= found.figures.emission.zone_m <= widest_m + 0.2
    assert found.figures.objection_distance_m == max(20, 2 * found.figures.emission.zone_m)


def test_tracks_keep_their_spacing_in_a_bend():
    found = result(railway(route=route((-200, 0), (0, 0), (173.2051, 100)), tracks=[track(across_m=6)]))
    x_m, y_m, _z_m = found.figures.wires[0].path_m.T
    assert y_m[:3] == pytest.approx([-6] * 3)
    assert (x_m * 0.5 - y_m * 0.75**0.5)[2:] == pytest.approx([6] * 3, abs=0.01)


def test_annex_2_takes_the_highest_current_and_voltage():
    found = result(lone_wire(50), places=[place("1", 0, 1.5, "oka")])
    [working] = found.figures.workings([found.places[0].location])
    assert working.highest_ut == {16.7: pytest.approx(0.2 * 500 / 4, rel=1e-4)}
    # A wire and its image, at 17.25 kV.
    expected = 17_250 / np.log(2 * 5.5 / 0.0065) * (1 / 4 + 1 / 7)
    assert working.electric_v_per_m == {16.7: pytest.approx(expected, rel=0.01)}


def test_opposed_currents_count_between_two_tracks():
    tracks = [track(id_, across, catenary_height_m=None) for id_, across in (("1", -2), ("2", 2))]
    found = result(lone_wire(0, tracks=tracks), places=[place("1", 0, 5.5, "oka")])
    assert found.places[0].field == pytest.approx(0, abs=1e-6)
    assert found.figures.workings([found.places[0].location])[0].highest_ut[16.7] == pytest.approx(
        2 * 0.2 * 500 / 2, rel=1e-4
    )


def test_a_single_conductor_widens_the_corridor():
    cable = {"id": "K", "path_m": [[-5000, 60, 0], [5000, 60, 0]], "current_a": 50}
    assert result(lone_wire(1, conductors=[cable])).figures.emission.zone_m == pytest.approx(70, abs=0.2)
