"""Masts and buildings decide what forms one installation, whatever is declared (Annex 1 nos. 62, 72 and 82)."""

from functools import partial
from itertools import pairwise

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.declaring import declare
from nisv_desktop.model.edits.antenna_edits import change_antenna
from tests.assessment.host_cases import hall, two_operators
from tests.builders import antenna, fm, mobile, oka, omen, project, radar, radio

HIGH = [1800, 1800]
SHED = hall(900, 905, "shed")


def errors(site):
    return [finding for finding in assess(site).findings if finding.severity == "error"]


def settled(site, code):
    """Checks that this doubt alone blocks the verdict and that a fact settles it, and returns the settled site."""
    (doubt,) = errors(site)
    assert (doubt.code, assess(site).verdict) == (code, "incomplete")
    site = declare(site, doubt, doubt.type.facts[0])
    assert assess(site).verdict == "complies"
    return site


def lifted(x_m, *buildings, y_m=15.5, first=None, **second):
    """The low band causes 70/15.5 = 4.52 V/m. A high band of 10 W, with a perimeter of 5.6 m, lifts its limit to 5."""
    antennas = [antenna(**first or {}), antenna("2", band_mhz=HIGH, erp_w=10, x_m=x_m, **second)]
    return project(antennas, [oka(), omen(y_m=y_m)], buildings=buildings)


@pytest.mark.parametrize("buildings", [[], [SHED], [hall(-5, 5)], [hall(-5, 40), hall(40, 95, "wing")]])
@pytest.mark.parametrize("labels", [{}, {"first": {"mast": "M"}, "mast": "M", "group": "2"}])
def test_a_label_does_not_prove_that_two_spots_are_on_one_building(buildings, labels):
    settled(lifted(90, *buildings, **labels), "group_spread_out")


@pytest.mark.parametrize("labels", [{}, {"first": {"mast": "M"}, "mast": "M", "group": "2"}])
@pytest.mark.parametrize(("x_m", "buildings"), [(101, []), (30, [hall(-5, 5), hall(25, 35, "other")])])
def test_spots_that_cannot_be_on_one_building_are_parted_outright(x_m, buildings, labels):
    site = lifted(x_m, *buildings, **labels)
    assert assess(site).verdict == "exceeds"
    assert errors(site)[0].parameters["limit"] == "4.0"


@pytest.mark.parametrize("site", [lifted(150, hall(-5, 155), group="2"), lifted(5), lifted(90, y_m=18)])
def test_a_grouping_that_is_certain_or_harmless_blocks_nothing(site):
    assert assess(site).verdict == "complies"


def test_a_spot_in_between_does_not_tie_distant_ones_together():
    antennas = [antenna(), antenna("2", erp_w=10, x_m=70), antenna("3", band_mhz=HIGH, erp_w=10, x_m=150)]
    assert assess(project(antennas, [oka(), omen(y_m=15.5)])).verdict == "exceeds"


def test_the_low_bands_may_share_a_building_without_the_high_one():
    """Each low band causes 70/22.4 = 3.13 V/m, and both 4.43: within 4 alone and within 5 in the whole group."""
    antennas = [antenna(x_m=-20), antenna("2", x_m=20), antenna("3", band_mhz=HIGH, erp_w=10, y_m=-80)]
    settled(project(antennas, [oka(), omen(y_m=10)]), "group_spread_out")


def test_a_fact_outlasts_a_change_of_power_and_a_shed_but_not_a_move():
    site = settled(lifted(90, hall(-5, 5)), "group_spread_out")
    assert not errors(change_antenna(site, "2", erp_w=12).replace(buildings=[SHED, *site.buildings]))
    assert errors(change_antenna(site, "2", x_m=91))


@pytest.mark.parametrize("edges_m", [(-5, 40, 85), (-5, 20, 60, 85)])
def test_outlines_that_touch_may_be_one_building(edges_m):
    """Each operator causes 210/44.7 = 4.70 V/m, and both 6.64."""
    buildings = [hall(west, east, str(west)) for west, east in pairwise(edges_m)]
    settled(two_operators(*buildings, omen_y_m=20), "groups_on_adjoining_buildings")


def test_buildings_that_stand_apart_keep_their_operators_apart():
    assert assess(two_operators(hall(-5, 40), hall(41, 85, "other"), omen_y_m=20)).verdict == "complies"


def close_together(x_m, **place):
    """A causes 70/18 = 3.89 V/m. B's perimeter is 8.3 m, and from 12 m it adds 1.02 V/m, which makes 4.02."""
    installations = [mobile(antenna()), mobile(antenna("2", erp_w=10, x_m=x_m), id="B")]
    return project(None, [oka(), omen(y_m=18, **place)], installations=installations)


@pytest.mark.parametrize("place", [{}, {"workplace_of": ["A"]}])
def test_installations_a_few_metres_apart_may_be_on_one_undrawn_building(place):
    settled(close_together(12, **place), "groups_may_share_building")


def beside(*stations, **changes):
    neighbours = [{"name": name, "x_m": x_m, "y_m": 0} for name, x_m in stations]
    installations = [mobile(antenna(**changes), neighbours_checked=True)]
    return project(installations=installations, neighbours=neighbours)


@pytest.mark.parametrize(("x_m", "erp_w"), [(0, 100), (8, 100), (26, 100), (9, 7), (3, 5)])
def test_a_listed_station_is_the_sites_own_only_once_the_user_says_so(x_m, erp_w):
    settled(beside(("N", x_m), erp_w=erp_w), "neighbour_in_perimeter")


def test_a_listed_station_beyond_the_perimeter_counts_only_on_the_same_building():
    assert not errors(beside(("N", 27)))
    settled(beside(("N", 27)).replace(buildings=[hall(-5, 30)]), "neighbour_in_perimeter")


def test_each_listed_station_needs_its_own_fact_which_lapses_when_the_mast_moves():
    site = settled(beside(("N", 0.5)), "neighbour_in_perimeter")
    assert not errors(change_antenna(site, "1", erp_w=120))
    assert errors(change_antenna(site, "1", x_m=2))
    (other,) = errors(site.replace(neighbours=beside(("N", 0.5), ("O", 6)).neighbours))
    assert other.parameters["name"] == "O"


def test_a_fact_about_a_listed_station_holds_in_both_groupings():
    site = two_operators(hall(-5, 40), hall(40, 85, "wing")).replace(neighbours=[{"x_m": 80, "y_m": 0}])
    site = declare(site, errors(site)[0], "It is this station itself.")
    assert assess(site).verdict == "complies"


def test_an_exemption_does_not_rest_on_a_length_that_was_left_out():
    """The high band causes 70/13 = 5.38 V/m. A low band within 5 m of its panel would lower the limit from 6 to 5."""
    site = project([antenna(band_mhz=HIGH), antenna("2", erp_w=5, z_m=16)], [oka(), omen(y_m=13)])
    settled(site, "exemption_rests_on_length")
    assert not errors(change_antenna(site, "1", length_m=0.9))


def two_stations(kind, *buildings, x_m=16):
    """With radii of 13.6 m, broadcast causes 2.5 V/m each and 3.5 together; with 10.5 m, radar 4.3 and 6.1."""
    source, y_m = (partial(fm, erp_w=15), 7.3) if kind == "broadcast" else (partial(radar, erp_w=30_000), 4)
    installations = [radio(kind, source()), radio(kind, source("2", x_m=x_m), id="B")]
    return project(None, [oka(), omen(x_m=8, y_m=y_m)], installations=installations, buildings=buildings)


@pytest.mark.parametrize("kind", ["broadcast", "radar"])
def test_broadcast_and_radar_follow_the_buildings_too(kind):
    assert assess(two_stations(kind, hall(-5, 20))).verdict == "exception_required"
    assert assess(two_stations(kind, hall(-5, 5), hall(10, 20, "other"))).verdict == "complies"
    settled(two_stations(kind, hall(-5, 8), hall(8, 20, "wing")), "groups_on_adjoining_buildings")
    settled(two_stations(kind, SHED), "groups_may_share_building")


def test_two_stations_that_are_out_of_scope_alone_may_be_in_scope_together():
    """5 W cause 7·√5/4 = 3.9 V/m."""
    installations = [radio("broadcast", fm(erp_w=5)), radio("broadcast", fm("2", erp_w=5, x_m=12), id="B")]
    settled(project(None, [oka(), omen(y_m=4)], installations=installations), "groups_may_share_building")


def test_a_distant_part_of_a_broadcast_installation_is_also_judged_alone():
    site = project(installations=[radio("broadcast", fm(), fm("2", band_mhz=[1, 1], x_m=900, z_m=60))])
    (doubt,) = (finding for finding in assess(site).findings if finding.code == "installation_spread_out")
    assert [result.limit for result in assess(doubt.reading(site), search=False).installations] == [3, 8.5]


def test_joined_members_keep_the_projects_order():
    installations = [radio("broadcast", fm(id_, x_m=x_m), id=id_) for id_, x_m in (("A", 0), ("B", 30), ("C", 0))]
    assert assess(project(installations=installations), search=False).installations[0].joined.ids == ("A", "B", "C")


def test_a_raised_cap_that_decides_needs_a_fact():
    """Behind the antenna, 7·√90000/100 = 21 V/m become 2.1 with 20 dB, and 3.73 with 15 dB."""
    beam = {"id": "p", "horizontal": [[0, 0], [90, 30], [270, 30]], "vertical": [[0, 0]]}
    source = fm(erp_w=90_000, pattern="p", azimuth_deg=[180, 180], z_m=100)
    installations = [radio("broadcast", source, directional_cap_db=20)]
    settled(
        project(None, [oka(), omen(z_m=100)], installations=installations, patterns=[beam]), "directional_cap_raised"
    )
