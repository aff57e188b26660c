"""The one list of places. 100 W at a height of 10 m, without a pattern, give 70/d V/m against a limit of 4.0 V/m."""

from math import hypot

import pytest

from nisv_desktop.assessment.assess import assess, with_search
from nisv_desktop.assessment.core.attaching import attach
from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.model.edits.variants import layout_of
from tests.assessment.search_cases import box, house, plot
from tests.builders import antenna, mobile, oka, omen, project

FOOT = oka(y_m=0)
"""The worst OKA."""


def found_omen(assessment):
    return [place for place in assessment.installations[0].ranked("omen") if place.found]


def fields(places):
    return pytest.approx([place.field for place in places], abs=0.01)


def houses(*souths_m):
    return [house(south_m, str(south_m)) for south_m in souths_m]


def test_the_three_worst_omen_follow_the_listed_places_with_the_next_numbers():
    site = project(None, [FOOT, omen(y_m=-200), omen("3", y_m=-300)], buildings=houses(80, 20, 60, 40))
    assessment = assess(site)
    assert [(place.id, place.building) for place in assessment.found] == [("4", "20"), ("5", "40"), ("6", "60")]
    assert [place.id for place in assessment.locations] == list("123456")
    assert fields(assessment.installations[0].worst_omen) == [70 / 20, 70 / 40, 70 / 60]
    assert (assessment.verdict, assessment.project) == ("complies", site)


def test_listed_places_that_are_worse_leave_room_for_fewer():
    assessment = assess(project(None, [FOOT, omen(y_m=-25), omen("3", y_m=-30)], buildings=houses(20, 40, 60)))
    assert [place.building for place in assessment.found] == ["20"]


def test_every_floor_and_plot_over_the_limit_is_a_place():
    """The tower's floors are assessed 12, 9, 6, 3 and 0 m below the antenna. The lowest has 3.8 V/m."""
    tower = house(14, floors_m=[-3.5, -0.5, 2.5, 5.5, 8.5], non_sensitive_floors=[3])
    site = project(None, [FOOT], buildings=[tower, *houses(-25, 40)], plots=[plot(-26.5, permitted_height_m=12)])
    assessment = assess(site)
    places = found_omen(assessment)
    assert fields(places) == [70 / 14, 70 / 15, 70 / hypot(14, 6), 70 / 16.5, 70 / hypot(14, 9), 70 / hypot(15, 8.5)]
    assert [place.location.origin.area for place in places] == ["b", "-25", "b", "p", "b", "-25"]
    assert ({place.status for place in places}, assessment.verdict) == ({PlaceStatus.OVER}, "exceeds")


def test_a_listed_place_over_the_limit_stands_for_its_own_floor_only():
    site = project(None, [FOOT, omen(y_m=14)], buildings=[house(14, floors_m=[5.5, 8.5])])
    assert fields(found_omen(assess(site))) == [70 / hypot(14, 3)]


@pytest.mark.parametrize(("y_m", "found"), [(30.25, []), (30.45, [70 / 30])])
def test_a_listed_omen_within_one_percent_stands_for_its_building(y_m, found):
    assert fields(found_omen(assess(project(None, [FOOT, omen(y_m=y_m)], buildings=[house(30)])))) == found


def test_an_equal_field_elsewhere_does_not_stand_for_a_building():
    assert fields(found_omen(assess(project(None, [FOOT, omen(y_m=-30)], buildings=[house(30)])))) == [70 / 30]


def test_the_one_percent_hides_no_exceedance():
    """The listed place has 3.99 V/m, and the facade 4.01."""
    assessment = assess(project(None, [FOOT, omen(y_m=17.55)], buildings=[house(17.45)]))
    assert [place.status for place in found_omen(assessment)] == [PlaceStatus.OVER]


@pytest.mark.parametrize(("y_m", "found"), [(1.1, []), (1.4, ["oka"])])
def test_a_listed_oka_within_one_percent_stands_for_the_ground(y_m, found):
    """They have 99.2 and 98.7 % of the field at the mast's foot."""
    assert [place.kind for place in assess(project(None, [oka(y_m=y_m), omen()])).found] == found


def test_the_oka_by_ratio_is_a_place_of_its_own_where_the_field_peaks_elsewhere():
    """Under the masts there are about 9.9 of 61 V/m and 8.3 of 37 V/m."""
    sources = [antenna(x_m=-40, band_mhz=[3600, 3600], erp_w=144), antenna("2", x_m=40)]
    assessment = assess(project(sources, [omen()]))
    masts = {place.x_m for place in assessment.found}
    assert sorted(masts) == pytest.approx([-40, 40], abs=0.5)


def under_metal(**changes):
    """Without the roof's 15 dB, its flat has 70/5.5 = 12.7 V/m under the antenna."""
    home = house(-5, floors_m=[3], ground_z_m=0, roof_z_m=6, roof={"materials": ["metal"]})
    return project(None, [omen(y_m=0, z_m=4.5, **changes)], buildings=[home], forecast="2002")


def test_a_place_that_belongs_to_a_building_agrees_with_the_search():
    assessment = assess(under_metal(building="b"))
    [result] = assessment.installations
    assert result.places_by_id["2"].field == pytest.approx(70 / 5.5 / 10**0.75)
    assert result.search.buildings[0].worst.field == pytest.approx(result.places_by_id["2"].field)
    assert (assessment.verdict, found_omen(assessment)) == ("complies", [])


def test_a_place_that_does_not_belong_keeps_its_values_and_gets_the_offer():
    assessment = assess(under_metal())
    [offer] = [finding for finding in assessment.findings if finding.code == "place_not_attached"]
    assert assessment.installations[0].places_by_id["2"].field == pytest.approx(70 / 5.5)
    assert (assessment.verdict, offer.subject.ids) == ("exceeds", ("2",))
    assert attach(assessment.project, offer.subject.ids) == under_metal(building="b")


@pytest.mark.parametrize(
    ("changes", "loss_db"),
    [({"building_materials": ["brick"]}, 5), ({"building_attenuation_db": 0}, 0), ({"building": "gone"}, 0)],
)
def test_a_places_own_values_come_before_its_buildings(changes, loss_db):
    [result] = assess(under_metal(**{"building": "b", **changes}), search=False).installations
    assert result.places_by_id["2"].field == pytest.approx(70 / 5.5 / 10 ** (loss_db / 20))


@pytest.mark.parametrize("position_m", [(0, 0, 7.5), (9, 0, 4.5)], ids=["above the roof", "beside the facade"])
def test_a_place_that_is_moved_out_of_its_building_loses_the_shell(position_m):
    site, (x_m, y_m, z_m) = under_metal(building="b"), position_m
    moved = site.replace(locations=[site.locations[0].replace(x_m=x_m, y_m=y_m, z_m=z_m)])
    assert assess(moved, search=False).installations[0].places[0].field == pytest.approx(70 / hypot(x_m, 10 - z_m))


def test_each_variant_has_its_own_found_places():
    wide = house(footprint_m=box(-50, 30, 50, 40))
    variant = {"name": "East", "installations": [mobile(antenna(x_m=25, y_m=5))]}
    site = project(None, [], buildings=[wide], variants=[variant])
    for layout, x_m, field in ((site, 0, 70 / 30), (layout_of(site, "East"), 25, 70 / 25)):
        [place] = found_omen(assess(layout))
        assert place.location.x_m == pytest.approx(x_m, abs=1)
        assert place.field == pytest.approx(field, abs=0.01)


def test_found_places_follow_an_edit_while_the_search_is_pending():
    before = assess(project(buildings=[house(30)]))
    edited = before.project.replace(installations=[mobile(antenna(y_m=10, erp_w=64))])
    pending = assess(edited, search=False, previous=before)
    assert (pending.found, pending.pending, pending.verdict) == (before.found, True, "incomplete")
    assert fields(found_omen(pending)) == [56 / 20]
    searched = with_search(pending)
    assert (searched.found, searched.verdict) == (assess(edited).found, "complies")
    assert searched.installations[0].worst_oka.location.y_m == pytest.approx(10, abs=0.5)


def test_a_found_place_over_the_limit_decides_before_the_search_has_ended():
    before = assess(project(buildings=[house(30)]))
    edited = before.project.replace(installations=[mobile(antenna(erp_w=400))])
    assert assess(edited, search=False, previous=before).verdict == "exceeds"


def test_found_places_do_not_outlast_their_building():
    before = assess(project(buildings=[house(14)]))
    pending = assess(before.project.replace(buildings=[]), search=False, previous=before)
    assert (before.verdict, pending.verdict, pending.found) == ("exceeds", "incomplete", ())
