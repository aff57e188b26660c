import pytest

from nisv_desktop.assessment.antennas.stated import with_stated_angles
from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.antenna_edits import mast_of, panel_of
from nisv_desktop.model.edits.takeover import Shift, shift_between, take_antennas, take_places
from nisv_desktop.model.form import Site
from nisv_desktop.model.location import Shielding
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, omen, project

HERE = {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 500}
THERE = {"east_m": 2_600_030.1, "north_m": 1_199_960, "altitude_m": 497.5}
SHIFT = Shift(30.1, -40, -2.5)


def pattern(loss_db, id="P"):
    return {"id": id, "horizontal": [[0, 0], [180, loss_db]], "vertical": [[0, 0]]}


def fields(site):
    return {id_: place.field for id_, place in assess(site, search=False).installations[0].places_by_id.items()}


def test_the_shift_leads_from_their_origin_to_ours():
    assert shift_between(Site(**HERE), Site(**THERE)) == SHIFT
    assert shift_between(Site(**HERE), Site(**THERE), same_origin=True, same_datum=True) == SHIFT


@pytest.mark.parametrize(
    ("key", "said", "word", "shift"),
    [
        ("east_m", "origin", "same_origin", Shift(0, 0, -2.5)),
        ("altitude_m", "altitude", "same_datum", Shift(30.1, -40)),
    ],
)
def test_a_missing_figure_needs_the_users_word(key, said, word, shift):
    with pytest.raises(InputError, match=f"The other project has no {said}"):
        shift_between(Site(**HERE), Site(**THERE | {key: None}))
    with pytest.raises(InputError, match=f"This project has no {said}"):
        shift_between(Site(**HERE | {key: None}), Site(**THERE))
    assert shift_between(Site(**HERE), Site(**THERE | {key: None}), **{word: True}) == shift


def test_another_site_is_refused():
    with pytest.raises(InputError, match=r"6\.0 km apart"):
        shift_between(Site(**HERE), Site(**HERE | {"east_m": 2_606_000}))


def test_antennas_and_places_taken_together_keep_their_fields():
    place = omen(
        ground_z_m=1,
        building_materials=["metal"],
        stated_attenuation_db={"7": [3, 4]},
        shielding_by_antenna={"8": {"materials": ["brick"]}},
    )
    antennas = [antenna("7"), antenna("8", azimuth_deg=[90, 90], pattern="P")]
    other = with_stated_angles(project(antennas, [place], patterns=[pattern(20)]))
    own = take_antennas(project([], []), other, SHIFT, "", "A").project
    taken = take_places(own, other, SHIFT)
    assert fields(taken.project) == pytest.approx(fields(other))
    (moved,) = taken.project.locations
    assert (moved.position_m, moved.ground_z_m, list(moved.stated_angles)) == ((30.1, 60, 7.5), -1.5, ["1"])
    assert not taken.notes


@pytest.mark.parametrize("permitted", [False, True])
def test_a_successor_inherits_neither_stated_attenuation_nor_a_stronger_shell(permitted):
    place = omen(building_materials=["metal"], shielding_by_antenna={"1": {}}, stated_attenuation_db={"1": [10, 10]})
    own = project([antenna("1", operator="Salt")], [place])
    own = project_edits.mark_as_permitted(own) if permitted else own
    taken = take_antennas(own, project([antenna("1", operator=" SALT")]), Shift(), "Salt", "A", "salt")
    assert [antenna.id for antenna in taken.removed] == ["1"]
    assert fields(taken.project) == {"2": pytest.approx(7 * 100**0.5 / 100)}
    assert len(taken.notes) == 2


@pytest.mark.parametrize("difference", [{"x_m": 0.5}, {"electrical_tilt_deg": [-2, 0]}, {"pattern": "P"}])
def test_a_place_says_nothing_about_another_antenna_with_the_same_id(difference):
    place = omen(building_materials=["metal"], shielding_by_antenna={"1": {"attenuation_db": 9}})
    other = project(None, [place | {"stated_attenuation_db": {"1": [10, 10]}}])
    own = project([antenna("1", **difference)], patterns=[pattern(5)])
    *_kept, taken = take_places(own, other, Shift()).project.locations
    assert (taken.id, taken.stated_attenuation_db, taken.shielding_towards("1")) == ("3", {}, Shielding())


def test_places_that_replace_ours_keep_their_numbers():
    taken = take_places(project(), project(None, [omen("2", x_m=5, origin={"area": "1"})]), Shift(), replace=True)
    assert [(place.id, place.x_m, place.origin) for place in taken.project.locations] == [("2", 5, None)]


def test_a_pattern_goes_by_its_content_not_its_name():
    own = project([antenna(pattern="P")], patterns=[pattern(5)])
    other = project([antenna(pattern="P", operator="Salt")], patterns=[pattern(25), pattern(1, "unused")])
    once = take_antennas(own, other, Shift(), "Salt", "A").project
    twice = take_antennas(once, other, Shift(), "Salt", "A", "Salt").project
    assert [(pattern.id, pattern.horizontal[1][1]) for pattern in twice.patterns] == [("P", 5), ("P (2)", 25)]
    assert [antenna.pattern for antenna in twice.antennas] == ["P", "P (2)"]


def test_groups_and_masts_follow_position_not_label():
    own = project([antenna("1", group="1", mast="M", panel="1")])
    arriving = [
        antenna("1", group="5", mast="X", panel="1", x_m=0.4),
        antenna("2", group="5", mast="X", panel="1", x_m=0.4),
        antenna("3", group="5", mast="M", x_m=12),
        antenna("4", group="1", x_m=80),
    ]
    taken = take_antennas(own, project(arriving), Shift(), "", "A").project
    assert [antenna.group for antenna in taken.antennas] == ["1", "1", "1", "1", "2"]
    assert [antenna.id for antenna in mast_of(taken, "1")] == ["1", "2", "3"]
    assert [antenna.id for antenna in panel_of(taken, "2")] == ["2", "3"]
