import numpy as np
import pytest

from nisv_desktop.assessment.conductors.rise import Rise
from nisv_desktop.model.edits.railway_edits import wires_moved
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.support.errors import InputError
from tests.assessment.conductors.builders import listed_verdict
from tests.assessment.railway.modifications import HOUSE, PLACES, modified
from tests.power_lines import circuit, codes, line, place, result
from tests.railways import assessed, lone_wire, railway, route, track

EDITIONS = pytest.mark.parametrize("edition", ["2012", "2023"])


@EDITIONS
@pytest.mark.parametrize("frequency_hz", [16.7, 50])
def test_the_limit_on_both_sides(edition, frequency_hz):
    under, over = (
        result(lone_wire(each, frequency_hz=frequency_hz), places=PLACES, ordinance=edition) for each in (49.99, 50.01)
    )
    assert (listed_verdict(under), listed_verdict(over)) == ("complies", "exception_required")
    assert str(over.findings[0].clause) == "Annex 1 no. 55 para. 1 NISV"
    assert codes(over) - codes(under) >= {"return_conductor_missing"}


@EDITIONS
def test_direct_current_is_out_of_scope(edition):
    found = assessed(lone_wire(400, frequency_hz=0, voltage_kv=1.5), places=PLACES, ordinance=edition)
    [own] = found.installations
    assert (found.verdict, own.limit, own.figures.limit_clause.number) == ("complies", None, "51")


@EDITIONS
@pytest.mark.parametrize(("highest_a", "verdict"), [(5_980, "complies"), (5_995, "exceeds")])
def test_the_exposure_limit_of_299_microtesla(edition, highest_a, verdict):
    tracks = [track(mean_current_a=10, catenary_height_m=None, max_current_a=highest_a)]
    assert listed_verdict(result(lone_wire(0, tracks=tracks), places=PLACES, ordinance=edition)) == verdict


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"route": []}, "railway_not_laid"),
        ({"tracks": [track(mean_current_a=0, electrified=False)]}, "railway_not_laid"),
        ({"tracks": [track(max_current_a=None)]}, "highest_current_missing"),
        ({"route": route((50, 0), (200, 0)), "tracks": [track(mean_current_a=200)]}, "place_beyond_route"),
    ],
)
def test_findings(changes, code):
    assert code in codes(result(railway(**changes), places=PLACES))
    assert code not in codes(result(railway(), places=PLACES))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"frequency_hz": 60}, "16.7 or 50"),
        ({"tracks": [track(), track("2", 0)]}, "one spot"),
        ({"tracks": [track(max_current_a=99)]}, "highest current"),
        ({"route": route((0, 0), (0, 0))}, "lies where"),
        (
            {"return_shares": "typed", "return_conductors": [{"id": "R", "position_m": (3, 7), "share_percent": 56}]},
            "100 %",
        ),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        Railway.checked(railway(**changes))


def test_a_track_moves_as_a_whole():
    moved = wires_moved(Railway.checked(railway()), {2: (0.25, 3)})
    assert [each.position_m for each in moved.wires] == [(1, 5.5), (1, 6.6), (0.25, 0), (1.75, 0)]


@EDITIONS
def test_a_railway_that_stays_over_the_limit_needs_a_return_conductor_and_not_just_a_reason(edition):
    found = modified(lone_wire(149), edition, returns={})
    assert (found.verdict, "return_conductor_due" in codes(found)) == ("incomplete", True)


def test_a_single_conductor_has_the_frequency_of_its_railway():
    """Beside the contact wire, 20 m off: 0.2 · (60 + 60) / 20, where two frequencies would give 0.85 µT."""
    wire = {"id": "x", "path_m": [[-9000, 0, 5.5], [9000, 0, 5.5]], "current_a": 60}
    found = result(lone_wire(60, conductors=[wire]), places=[place("2", 20, 5.5)])
    assert found.places[0].field == pytest.approx(1.2, rel=0.01)


def shifted(across_m, current_a):
    return lone_wire(0, tracks=[track("1", across_m, current_a, catenary_height_m=None)])


@EDITIONS
@pytest.mark.parametrize(("after_a", "verdict"), [(149, "complies"), (150, "complies"), (150.01, "exception_required")])
def test_a_searched_building_may_stay_over_the_limit(edition, after_a, verdict):
    found = modified(lone_wire(after_a), edition)
    assert found.verdict == verdict
    assert ("surroundings_without_increase" in codes(found)) is (verdict == "complies")


@pytest.mark.parametrize(("after_a", "verdict"), [(187, "complies"), (188, "exception_required")])
def test_but_no_point_of_it_may_rise_even_if_its_worst_one_falls(after_a, verdict):
    """5 m farther off, the near wall falls from 3 to 2.5 µT. The far wall keeps its 1.5 µT up to 187.5 A."""
    assert modified(shifted(-5, after_a)).verdict == verdict


@pytest.mark.parametrize(("after_a", "verdict"), [(174, "complies"), (176, "exception_required")])
def test_a_rise_is_allowed_below_the_limit(after_a, verdict):
    """It was 1 µT at 30 m, which 175 A give from 5 m farther off. At 60 m the field rises, but stays below."""
    deep = HOUSE | {"footprint_m": [[0, -10], [10, -10], [10, -60], [0, -60]]}
    assert modified(shifted(-5, after_a), house=deep).verdict == verdict


def test_that_needs_the_retrofit_too():
    assert "retrofit_not_stated" in codes(modified(lone_wire(140), reasons=False))


def test_no_point_of_a_box_exceeds_the_bound_on_the_rise():
    random = np.random.default_rng(5)
    before = result(railway(tracks=[track(mean_current_a=300)])).figures.emission.reference
    after = result(railway(tracks=[track("1", -4, 120), track("2", 1, 170)])).figures.emission.reference
    rise = Rise.between(after, [before], 1)
    lows_m, sizes_m = random.uniform(-25, 25, (400, 3)), random.uniform(0, 2, (400, 3))
    corners_m = lows_m + np.array(list(np.ndindex(2, 2, 2)))[:, None] * sizes_m
    inside_m = lows_m + random.uniform(0, 1, (60, 400, 3)) * sizes_m
    highest, bounds = rise.at(inside_m.reshape(-1, 3)).reshape(60, 400).max(axis=0), rise.bounds(corners_m)
    assert (highest <= bounds).all()
    assert rise.bounds(lows_m[None]) == pytest.approx(rise.at(lows_m))


@pytest.mark.parametrize(
    ("edition", "after_a", "verdict"),
    [("2012", 1900, "complies"), ("2012", 1921, "exception_required"), ("2023", 1900, "exception_required")],
)
def test_the_same_holds_for_a_power_line_under_the_2012_text(edition, after_a, verdict):
    old = {"permit_date": "1980-01-01", "exception_reasons": {"phase_order": "Optimised."}}
    found = assessed(
        line(circuits=[circuit(current_a=after_a)], **old),
        places=[PLACES[0], place("2", 300, 5)],
        ordinance=edition,
        sheet={"project_type": "modification"},
        buildings=[HOUSE],
        variants=[{"name": "P", "permitted": True, "installations": [line()]}],
    )
    assert found.verdict == verdict
