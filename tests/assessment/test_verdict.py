"""Ways in which a site must not pass, beyond the single findings of test_findings.py."""

import pytest

from nisv_desktop.assessment.antennas.stated import with_stated_angles
from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.registry import ASSESSORS
from nisv_desktop.model.edits import antenna_edits, project_edits
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.registry import LAWS
from nisv_desktop.report.results_json import assessment_json
from nisv_desktop.report.sheet.cover_notices import draft_reasons
from tests.assessment.host_cases import hall, two_operators
from tests.builders import antenna, mobile, oka, omen, project

HIGH = [2100, 2100]


def finding(site, code):
    return next((each for each in assess(site).findings if each.code == code), None)


def acknowledged(site, code, reason="Checked"):
    return project_edits.acknowledge(site, code, finding(site, code).subject.address, reason)


def test_the_tables_of_kinds_are_complete():
    assert ASSESSORS.keys() == KINDS.keys() == LAWS.keys()


@pytest.mark.parametrize(
    "site", [Project(), project([], []), project([]), project(None, []), project([antenna(erp_w=0)])]
)
def test_an_unfinished_site_is_incomplete_and_still_gives_results(site):
    assert assessment_json(assess(site))["verdict"] == "incomplete"


def test_declaring_neighbours_separately_does_not_hide_their_sum():
    installations = [mobile(antenna("1", x_m=-12)), mobile(antenna("2", x_m=12), id="B")]
    outcome = assess(project(None, [oka(), omen(y_m=16)], installations=installations))
    assert [(each.verdict, each.places[1].field) for each in outcome.installations] == [
        ("exceeds", pytest.approx(3.5 * 2**0.5))
    ] * 2


def test_declaring_a_distant_high_band_does_not_lift_the_limit():
    antennas = [antenna("1"), antenna("2", group="2", band_mhz=HIGH, x_m=500)]
    [result] = assess(project(antennas, [oka(), omen(y_m=16)])).installations
    assert 4 < result.places[1].field < 5
    assert (result.verdict, result.places[1].compliant) == ("exceeds", False)


def test_the_exposure_limit_holds_for_all_installations_together():
    """Each gives 7·√90000/40 = 52.5 V/m of 61. Short use keeps them out of Annex 1, and so apart."""
    installations = [
        mobile(antenna(id_, x_m=x_m, band_mhz=HIGH, erp_w=90_000, hours_per_year=1), id=id_)
        for id_, x_m in (("A", -40), ("B", 40))
    ]
    outcome = assess(project(None, [oka(y_m=900), omen(y_m=0)], installations=installations))
    assert outcome.exposure_ratios["2"] == pytest.approx(52.5 / 61 * 2**0.5)
    for result in outcome.installations:
        assert result.places[1].exposure_ratio == pytest.approx(52.5 / 61)
        assert (result.verdict, result.places[1].compliant) == ("exceeds", False)


def test_one_failing_installation_fails_the_project_but_not_its_distant_neighbour():
    installations = [mobile(antenna()), mobile(antenna("2", y_m=110), id="B")]
    outcome = assess(project(installations=installations))
    assert [outcome.verdict, *(each.verdict for each in outcome.installations)] == ["exceeds", "complies", "exceeds"]


def test_an_exceedance_outranks_a_gap():
    assert assess(project(locations=[omen(y_m=10)])).verdict == "exceeds"


def test_the_worst_places_are_ranked():
    places = [oka("k", y_m=50), oka("l", y_m=0), *(omen(str(y_m), y_m=y_m) for y_m in (90, 30, 70, 50))]
    [result] = assess(project(locations=places)).installations
    assert [each.location.id for each in (*result.worst_omen, result.worst_oka)] == ["30", "50", "70", "l"]


@pytest.mark.parametrize(
    ("changes", "holds"),
    [
        ({"erp_w": 200}, True),
        ({"y_m": -5}, True),
        ({"z_m": 11}, False),
        ({"x_m": 1}, False),
        ({"azimuth_deg": [360, 360]}, True),
        ({"azimuth_deg": [0, 1]}, False),
        ({"azimuth_deg": [0, 360]}, False),
        ({"electrical_tilt_deg": [-1, 0]}, False),
        ({"mechanical_tilt_deg": [-1, -1]}, False),
    ],
)
@pytest.mark.parametrize("y_m", [100, -100])
def test_a_stated_attenuation_holds_until_its_angles_change(changes, holds, y_m):
    site = with_stated_angles(project(locations=[oka(), omen(y_m=y_m, stated_attenuation_db={"1": [3, 3]})]))
    edited = with_stated_angles(antenna_edits.change_antenna(site, "1", **changes))
    assert assess(edited).compliant is holds
    assert assess(with_stated_angles(project_edits.state_attenuation(edited, "2", {"1": (3, 3)}))).compliant


def test_a_warning_is_acknowledged_and_withdrawn():
    site = acknowledged(project(), "pattern_missing")
    assert finding(site, "pattern_missing").reason == "Checked"
    assert [each.code for each in assess(site).installations[0].findings if each.reason] == ["pattern_missing"]
    assert acknowledged(site, "pattern_missing", " ") == project()


def test_an_error_cannot_be_acknowledged():
    site = acknowledged(project(locations=[oka(), omen(y_m=10)]), "installation_limit_exceeded")
    assert (assess(site).verdict, finding(site, "installation_limit_exceeded").reason) == ("exceeds", "")


def test_an_acknowledgement_outlasts_the_filling_of_another_form_field():
    site = project_edits.set_value(acknowledged(project(), "form_fields_empty"), "site.address", "Weg 1")
    assert finding(site, "form_fields_empty").reason == "Checked"
    assert draft_reasons(assess(site).installations[0])


def test_an_acknowledgement_holds_for_fewer_antennas_but_not_for_another():
    up = {"electrical_tilt_deg": [2, 2]}
    site = acknowledged(project([antenna("1", **up), antenna("2", **up), antenna("1,2")]), "tilt_sign")
    fewer = antenna_edits.change_antenna(site, "1", electrical_tilt_deg=[0, 0])
    assert finding(fewer, "tilt_sign").reason == "Checked"
    assert not acknowledged(fewer, "tilt_sign", "").acknowledgements
    assert finding(antenna_edits.change_antenna(site, "1,2", **up), "tilt_sign").reason == ""


def test_an_acknowledgement_follows_a_renamed_object():
    site = acknowledged(acknowledged(project(None, [oka(), omen(z_m=1)]), "place_too_low"), "pattern_missing")
    site = antenna_edits.change_antenna(project_edits.change_location(site, "2", id="2/a"), "1", id="7")
    assert [finding(site, code).reason for code in ("place_too_low", "pattern_missing")] == ["Checked"] * 2


def test_a_new_object_does_not_inherit_the_reason_given_for_a_removed_one():
    plain = project(None, [oka(), omen(z_m=1)])
    site = acknowledged(acknowledged(plain, "place_too_low"), "pattern_missing")
    site = project_edits.add_locations(project_edits.remove_locations(site, ["2"]), plain.locations[1:])
    assert antenna_edits.add_antennas(antenna_edits.remove_antennas(site, ["1"]), "A", plain.antennas) == plain


@pytest.mark.parametrize(
    ("x_m", "erp_w", "verdict"), [(80, 1800, "exceeds"), (80.9, 1800, "exceeds"), (81.1, 900, "complies")]
)
def test_operators_on_one_building_are_one_installation_whatever_their_perimeters(x_m, erp_w, verdict):
    """No. 62 para. 1, for an antenna on the roof, on the wall, and beside the building."""
    found = assess(two_operators(hall(-5, 80), x_m=x_m, omen_y_m=20))
    assert found.verdict == verdict
    assert found.installations[0].worst_omen[0].field == pytest.approx(7 * (erp_w / 2000) ** 0.5, rel=0.01)
