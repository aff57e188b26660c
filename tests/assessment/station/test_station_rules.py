from math import log, sqrt

import pytest

from nisv_desktop.model.edits.station_edits import changed_run, with_transformers
from nisv_desktop.model.kinds.station import Substation, TransformerStation
from nisv_desktop.support.errors import InputError
from tests.assessment.conductors.builders import listed_verdict
from tests.stations import codes, far_feed, fields_ut, result_of, run, station, transformer

both_editions = pytest.mark.parametrize("edition", ["2012", "2023"])
both_kinds = pytest.mark.parametrize(("kind", "chapter"), [("transformer_station", "2"), ("substation", "3")])


def radiating(field_ut, kind="transformer_station", **changes):
    """So much at (2, 0, 0), and nothing from its runs."""
    source = transformer(stray_field_ut=field_ut, position_m=[0, 0, 0])
    runs = [far_feed(), far_feed() | {"id": "LV", "side": "lower"}]
    return station(kind, transformers=[source], runs=runs, **changes)


@both_editions
@both_kinds
@pytest.mark.parametrize("permit_date", [None, "1990-01-01"])
def test_new_and_old_stations_keep_one_microtesla(edition, kind, chapter, permit_date):
    under, over = (
        result_of(radiating(each, kind, permit_date=permit_date), (2, 0, 0), ordinance=edition)
        for each in (0.999, 1.001)
    )
    assert (listed_verdict(under), listed_verdict(over)) == ("complies", "exception_required")
    assert (over.figures.limit_clause.number, over.findings[0].clause.number) == (chapter + "4", chapter + "5")


@both_editions
@both_kinds
def test_the_scope_begins_above_one_kilovolt(edition, kind, chapter):
    low, high = (
        result_of(station(kind, transformers=[transformer(upper_voltage_kv=kv)]), (0, 0, 3), ordinance=edition)
        for kv in (1, 1.001)
    )
    assert (low.limit, low.figures.limit_clause.number, listed_verdict(low)) == (None, chapter + "1", "complies")
    assert "no_high_voltage" in codes(low)
    assert (high.limit, listed_verdict(high)) == (1, "exception_required")


@both_editions
@pytest.mark.parametrize(
    ("kind", "lower_kv", "expected"),
    [
        ("transformer_station", 1, set()),
        ("transformer_station", 1.001, {"transformer_of_substation"}),
        ("substation", 1, {"transformer_of_station"}),
        ("substation", 1.001, set()),
    ],
)
def test_the_lower_voltage_tells_the_two_kinds_apart(edition, kind, lower_kv, expected):
    result = result_of(station(kind, transformers=[transformer(lower_voltage_kv=lower_kv)]), ordinance=edition)
    assert ({each for each in codes(result) if each.startswith("transformer_of")}, result.limit) == (expected, 1)


@both_editions
def test_the_exposure_limit_is_checked_at_the_highest_load(edition):
    under, over = (
        result_of(radiating(50, highest_load_percent=each), (2, 0, 0), ordinance=edition) for each in (199, 201)
    )
    assert [each.places[0].exposure_ratio for each in (under, over)] == pytest.approx([0.995, 1.005], rel=1e-4)
    assert ["exposure_limit_exceeded" in codes(each) for each in (under, over)] == [False, True]


def test_a_run_of_its_own_is_reversed_for_the_exposure_limit():
    own = {"transformer": None, "current_a": 22.733, "max_current_a": 34.1, "voltage_kv": 16, "frequency_hz": 50}
    runs = [run(side="upper"), run("ring", **own, path_m=[[0, 1000, 0], [0, -1000, 0]], phases="L3 L2 L1")]
    place = result_of(station(runs=runs), (0, 0, 5)).places[0]
    assert place.field < 1e-5
    assert 100 * place.exposure_ratio == pytest.approx(0.2 * sqrt(3) * 2 * 34.1 * 0.1 / 25, rel=1e-3)


def test_only_a_run_in_the_open_air_has_an_electric_field():
    own = {"transformer": None, "current_a": 0, "voltage_kv": 15, "frequency_hz": 16.7, "phases": "U"}
    wire = run(**own, path_m=[[0, -1000, 8], [0, 1000, 8]], diameter_mm=20)
    bare, screened = (
        result_of(station(transformers=[], runs=[wire | {"open_air": on}]), (0, 0, 0)) for on in (True, False)
    )
    under_a_wire = 2 * 18_000 / (8 * log(16 / 0.01))
    assert bare.places[0].exposure_ratio == pytest.approx(under_a_wire / 10_000, rel=0.01)
    assert screened.places[0].exposure_ratio == 0


@pytest.mark.parametrize(("shares", "verdict"), [([], "incomplete"), ([99], "incomplete"), ([33.3] * 3, "complies")])
def test_the_runs_must_carry_the_rated_power(shares, verdict):
    runs = [far_feed(), *(run(str(number), share_percent=each) for number, each in enumerate(shares))]
    result = result_of(station(runs=runs), (50, 0, 2))
    assert (listed_verdict(result), "rated_power_not_carried" in codes(result)) == (verdict, verdict == "incomplete")


def feeding(mean_a=100, with_return=True, **changes):
    """The feeder runs along x = 0, and its return conductor along x = 10."""
    rating = {"rated_power_kva": 15_000, "upper_voltage_kv": 132, "lower_voltage_kv": 15, "frequency_hz": 16.7}
    back = run("R", side="return", phases="U", path_m=[[10, -1000, 0], [10, 1000, 0]])
    runs = [far_feed(phases="U V"), run(phases="U"), *[back] * with_return]
    parts = {"transformers": [transformer(**rating, mean_current_a=mean_a)], "runs": runs, "feeds_railway": True}
    return station("substation", **parts | changes)


def test_a_railway_is_fed_with_its_mean_current_since_2023():
    between, outside = (5, 0, 0), (-10, 0, 0)
    assert fields_ut(feeding(), between, outside) == pytest.approx([8, 1], rel=1e-3)
    assert fields_ut(feeding(mean_a=None), between) == pytest.approx([80], rel=1e-3)
    assert fields_ut(feeding(feeds_railway=False), between) == pytest.approx([80], rel=1e-3)
    # Rated power, and the worse of the readings with and without the return conductor.
    assert fields_ut(feeding(), between, outside, ordinance="2012") == pytest.approx([80, 20], rel=1e-3)


def test_the_upper_side_and_the_exposure_limit_of_a_railways_substation_go_by_rated_power():
    result = result_of(feeding(), (5, 0, 0))
    assert abs(result.figures.wires[0].current_a) == pytest.approx(15_000 / 132)
    assert result.places[0].exposure_ratio == pytest.approx(1.5 * 80 / (5000 / 16.7), rel=1e-3)


def test_a_feeder_needs_its_return_conductor():
    assert ["feeder_without_return" in codes(result_of(feeding(with_return=on))) for on in (False, True)] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"transformers": [transformer(lower_voltage_kv=400)]}, "both are in kV"),
        ({"runs": [run(transformer="T9")]}, 'no transformer "T9"'),
        ({"runs": [run(transformer=None)]}, "its own current"),
        ({"runs": [run(current_a=5)]}, "follow from the transformer"),
        ({"runs": [run(phases="U V")]}, "50 Hz needs"),
        ({"runs": [run(side="return")]}, "a return conductor"),
        ({"runs": [run("T1")]}, "used twice"),
        ({"runs": [run(spacing_m=0.02)]}, "spacing is too small"),
        ({"shields": [{"id": "1"}]}, "size of the room"),
    ],
)
def test_parts_that_do_not_fit_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        TransformerStation.checked(station(**changes))


def test_runs_follow_their_transformer():
    before = Substation.checked(station("substation"))
    after = with_transformers(before, [before.transformers[0].replace(id="T5", frequency_hz=16.7)])
    assert [(each.transformer, each.phases) for each in after.runs] == [("T5", "U V")] * 2
    assert with_transformers(before, []).runs == ()
    loose = changed_run(before, before.runs[1], {"transformer": None})
    assert (loose.current_a, loose.voltage_kv) == (909.3, 0.4)
    assert changed_run(before, loose, {"transformer": "T1"}) == before.runs[1]
