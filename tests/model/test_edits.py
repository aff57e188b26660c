import pytest

from nisv_desktop.model.edits import antenna_edits, project_edits
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, mobile, omen, project

FLAT = {"id": "P", "horizontal": [[0, 0]], "vertical": [[0, 0]]}
ANGLES = {"horizontal_deg": [0, 0], "vertical_deg": [0, 0]}
ABOUT_1 = {
    "shielding_by_antenna": {"1": {"materials": ["glass"]}},
    "stated_attenuation_db": {"1": [1, 2]},
    "stated_angles": {"1": ANGLES},
}


@pytest.fixture
def masts():
    own = [
        antenna("1", mast="M", panel="a"),
        antenna("2", mast="M", panel="a", z_m=10.1),
        antenna("3", mast="M", panel="b"),
        antenna("4", mast="N", panel="a", x_m=9),
    ]
    return project(installations=[mobile(*own), mobile(antenna("5", mast="M", panel="a", x_m=20), id="B")])


def values(site, key):
    return [getattr(antenna, key) for antenna in site.antennas]


def ids(antennas):
    return [antenna.id for antenna in antennas]


def referred_to(site):
    return [list(getattr(site.locations[0], key)) for key in ABOUT_1]


def test_the_bands_of_a_panel_move_and_turn_together(masts):
    site = antenna_edits.change_antenna(masts, "1", z_m=10.2, azimuth_deg=[30, 30], erp_w=7)
    assert values(site, "z_m") == [10.2, 10.3, 10, 10, 10]
    assert values(site, "azimuth_deg") == [(30, 30)] * 2 + [(0, 0)] * 3
    assert values(site, "erp_w") == [7, 100, 100, 100, 100]


def test_raising_a_mast_raises_all_that_is_on_it(masts):
    site = antenna_edits.move_antennas(masts, ids(antenna_edits.mast_of(masts, "3")), up_m=2)
    assert values(site, "z_m") == [12, 12.1, 12, 10, 10]


def test_without_labels_a_mast_is_a_spot():
    site = project([antenna("1"), antenna("2", z_m=20), antenna("3", x_m=1)])
    assert (ids(antenna_edits.mast_of(site, "1")), ids(antenna_edits.panel_of(site, "1"))) == (["1", "2"], ["1"])


@pytest.mark.parametrize(("before", "after"), [([330, 350], (350, 10)), ([0, 360], (0, 360)), ([350, 350], (10, 10))])
def test_turning_keeps_the_width_of_a_range(before, after):
    assert values(antenna_edits.turn_antennas(project([antenna(azimuth_deg=before)]), ["1"], 20), "azimuth_deg") == [
        after
    ]


def test_merging_keeps_groups_masts_and_panels_apart(masts):
    site = project_edits.change_installation(masts, "B", lambda old: old.replace(group_descriptions={"1": "Hotel"}))
    site = project_edits.merge_installations(site, ["A", "B"])
    [merged] = site.installations
    assert (values(site, "group"), merged.group_descriptions) == (["1"] * 4 + ["2"], {"2": "Hotel"})
    assert ids(antenna_edits.mast_of(site, "1")) == ["1", "2", "3"]

    again = antenna_edits.add_antennas(project_edits.add_installation(site), "B", [masts.antennas[4].replace(id="6")])
    assert ids(antenna_edits.mast_of(project_edits.merge_installations(again, ["A", "B"]), "6")) == ["6"]


def test_what_a_place_says_about_an_antenna_goes_with_it():
    site = project(locations=[omen(**ABOUT_1)])
    assert referred_to(antenna_edits.remove_antennas(site, ["1"])) == [[]] * 3
    assert referred_to(project_edits.remove_installation(site, "A")) == [[]] * 3
    assert referred_to(antenna_edits.change_antenna(site, "1", id="9")) == [["9"]] * 3
    assert (
        referred_to(antenna_edits.change_antenna(project_edits.mark_as_permitted(site), "1", id="9"))
        == [["1", "9"]] * 3
    )


def test_a_renamed_antenna_inherits_nothing_from_one_of_the_permitted_state():
    site = project_edits.mark_as_permitted(project([antenna("1"), antenna("2")], [omen(**ABOUT_1)]))
    site = antenna_edits.change_antenna(antenna_edits.remove_antennas(site, ["1"]), "2", id="1")
    assert referred_to(site) == [[]] * 3


def test_angles_go_with_their_stated_attenuation():
    site = project(locations=[omen(**ABOUT_1)])
    assert referred_to(project_edits.change_location(site, "2", stated_attenuation_db={})) == [["1"], [], []]
    assert referred_to(project_edits.state_attenuation(site, "2", {"1": None})) == [["1"], [], []]
    assert referred_to(project(locations=[omen(stated_angles={"1": ANGLES})])) == [[]] * 3


def test_the_permitted_state_keeps_what_later_edits_remove():
    before = project(locations=[omen(**ABOUT_1)])
    site = antenna_edits.remove_antennas(project_edits.mark_as_permitted(before), ["1"])
    assert site.permitted_variant.installations == before.installations
    assert (referred_to(site), antenna_edits.next_antenna_id(site)) == ([["1"]] * 3, "2")
    assert referred_to(project_edits.forget_permitted_state(site)) == [[]] * 3
    assert [variant.installations for variant in project_edits.mark_as_permitted(site).variants] == [site.installations]


def test_a_renamed_pattern_is_followed_in_every_variant():
    site = project_edits.change_pattern(
        project_edits.mark_as_permitted(project([antenna(pattern="P")], patterns=[FLAT])), "P", id="Q"
    )
    assert [antenna.pattern for antenna in site.antennas_of_all_variants] == ["Q", "Q"]
    with pytest.raises(InputError, match="still used by antenna 1"):
        project_edits.remove_pattern(antenna_edits.remove_antennas(site, ["1"]), "Q")


def test_an_added_pattern_never_replaces_one_in_use():
    site = project_edits.add_patterns(project(patterns=[FLAT]), [Pattern(**FLAT), Pattern(**FLAT, generic=True)])
    assert [(pattern.id, pattern.generic) for pattern in site.patterns] == [("P", False), ("P (2)", True)]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"id": "2"}, "used twice"),
        ({"pattern": "gone"}, "no pattern"),
        ({"erp_w": -1}, "at least 0"),
        ({"erp_w": float("nan")}, "finite"),
        ({"z_m": 5000}, "at most 5000"),  # its panel's other band would be higher still
        ({"electrical_tilt_deg": [0, -4]}, "lower to the higher"),
    ],
)
def test_an_edit_that_would_corrupt_the_project_is_refused(masts, changes, cause):
    with pytest.raises(InputError, match=cause):
        antenna_edits.change_antenna(masts, "1", **changes)
