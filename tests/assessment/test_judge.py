"""The status of a place, the deciding place, and the cache.

Without a pattern, P watts in a low band give 7·√P / d V/m against a limit of 4.0 V/m.
"""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.assessment.kinds.power_line.description import details_of
from tests import power_lines, single_wires
from tests.assessment.search_cases import box, house
from tests.builders import antenna, mobile, oka, omen, project

BAND_LIMIT = 1.375 * 738**0.5


def omen_of(assessment):
    return assessment.installations[0].places_by_id["2"]


@pytest.mark.parametrize(
    ("distance_m", "status", "verdict"), [(17.5, PlaceStatus.WITHIN, "complies"), (17.4, PlaceStatus.OVER, "exceeds")]
)
def test_a_place_is_within_up_to_the_limit_and_over_beyond_it(distance_m, status, verdict):
    assessment = assess(project(None, [oka(), omen(y_m=distance_m)]))
    place = omen_of(assessment)
    assert place.field == pytest.approx(70 / distance_m)
    assert (place.status, place.compliant, assessment.verdict) == (status, verdict == "complies", verdict)
    assert assessment.installations[0].places_by_id["1"].status is PlaceStatus.WITHIN


@pytest.mark.parametrize(
    ("after_a", "status", "verdict"),
    [(100, PlaceStatus.TOLERATED, "complies"), (101, PlaceStatus.OVER, "exception_required")],
)
def test_an_old_railway_is_tolerated_while_its_field_does_not_rise(after_a, status, verdict):
    """Annex 1 no. 57. At 10 m, the permitted 100 A give 2 µT."""
    reasons = {"return_conductor": "Fitted in 2019."}
    assessment = assess(single_wires.site("railway", after_a, 100, permit_date="1980-05-01", exception_reasons=reasons))
    place = omen_of(assessment)
    assert place.share_of_limit == pytest.approx(0.2 * after_a / 10, rel=1e-4)
    assert (place.status, place.compliant, assessment.verdict) == (status, verdict == "complies", verdict)
    assert assessment.deciding.place.status is status


def test_a_place_inside_a_conductor_is_undecided_however_weak_its_field():
    """At the surface of the wire, 1 cm from its axis, 1 mA gives 0.02 µT."""
    site = single_wires.site("transformer_station", 0.001, project_type="new")
    assessment = assess(site.replace(locations=[oka(), omen(y_m=0), omen("3", y_m=10)]))
    assert [place.status for place in assessment.installations[0].places] == ["within", "undecided", "within"]
    assert (omen_of(assessment).compliant, assessment.verdict) == (False, "incomplete")
    assert (assessment.deciding.place, assessment.deciding.place.status) == (omen_of(assessment), PlaceStatus.UNDECIDED)


def test_the_omen_nearest_to_its_limit_decides():
    deciding = assess(project(None, [oka(), omen(), omen("3", y_m=35), omen("4", y_m=50)])).deciding
    assert (deciding.place.location.id, deciding.place.status) == ("3", PlaceStatus.WITHIN)
    assert deciding.share == pytest.approx(70 / 35 / 4)


def test_an_oka_over_the_exposure_limit_decides_before_any_omen_that_complies():
    deciding = assess(project(None, [oka(y_m=1, z_m=10), omen(y_m=18)])).deciding
    assert (deciding.place.location.id, deciding.place.status) == ("1", PlaceStatus.OVER)
    assert deciding.share == pytest.approx(70 / BAND_LIMIT)


@pytest.mark.parametrize(("distance_m", "status"), [(30, PlaceStatus.WITHIN), (14, PlaceStatus.OVER)])
def test_a_searched_building_decides_if_it_is_worse_than_every_listed_place(distance_m, status):
    deciding = assess(project(buildings=[house(distance_m)])).deciding
    assert (deciding.place.location.origin.area, deciding.place.found, deciding.place.status) == ("b", True, status)
    assert deciding.share == pytest.approx(70 / distance_m / 4, rel=1e-3)


def test_a_listed_place_at_the_worst_point_of_a_building_decides_in_its_stead():
    deciding = assess(project(None, [oka(), omen(y_m=30)], buildings=[house(30)])).deciding
    assert (deciding.place.location.id, deciding.place.found) == ("2", False)


def test_joined_installations_share_their_figures():
    installations = [mobile(antenna()), mobile(antenna("7", y_m=600), id="B"), mobile(antenna("8"), id="C")]
    assessment = assess(project(installations=installations))
    first, apart, joined = assessment.installations
    assert [result.installation.id for result in assessment.installations] == ["A", "B", "C"]
    assert first.figures is joined.figures is not apart.figures
    assert [result.joined.ids for result in assessment.joined_results] == [("A", "C"), ("B",)]
    assert joined.places_by_id["2"].field == pytest.approx(7 * 200**0.5 / 100)
    assert apart.places_by_id["2"].field == pytest.approx(70 / 500)


def line_figures(cache, across_m, **changes):
    site = power_lines.project(power_lines.line(**changes), places=[power_lines.place("1", across_m, 5)])
    return assess(site, search=False, cache=cache).installations[0].figures


def test_a_cache_keeps_the_description_of_a_line_until_the_line_is_edited():
    cache = Cache()
    first, moved = line_figures(cache, 50), line_figures(cache, 70)
    assert details_of(first) is not None
    assert details_of(moved) is details_of(first)
    assert moved.fields[0] == pytest.approx(power_lines.plane_ut([power_lines.circuit()], 70, 5), rel=1e-3)
    halved = line_figures(cache, 70, circuits=[power_lines.circuit(current_a=960)])
    assert halved.fields[0] == pytest.approx(moved.fields[0] / 2)


@pytest.mark.parametrize("new_cache", [Cache, lambda: None], ids=["two caches", "no cache"])
def test_assessments_share_nothing_unless_they_share_a_cache(new_cache):
    assert details_of(line_figures(new_cache(), 50)) is not details_of(line_figures(new_cache(), 50))


@pytest.mark.parametrize(("south_m", "warns"), [(95, False), (300, True)])
def test_only_a_cellar_of_its_own_building_explains_a_low_place(south_m, warns):
    cellar = {"id": "b", "footprint_m": box(-5, south_m, 5, south_m + 10), "ground_z_m": 0, "floors_m": [-3, 0]}
    site = project(None, [oka(), omen(z_m=-1.5)], buildings=[cellar])
    assert ("place_too_low" in [finding.code for finding in assess(site, search=False).findings]) is warns
