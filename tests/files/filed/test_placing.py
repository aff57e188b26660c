"""A filed sheet in a project that exists, and corrections that are made later."""

from dataclasses import replace
from math import hypot, sqrt

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.filed.importing.opening import taken
from nisv_desktop.files.filed.importing.placing import Choices
from nisv_desktop.files.filed.importing.resuming import resumed
from nisv_desktop.files.filed.sheet import Address, Key, Span
from nisv_desktop.files.project_file import parse_project, serialise_project
from nisv_desktop.model.edits.antenna_edits import change_antennas
from nisv_desktop.model.edits.takeover import Shift, take_antennas, take_places
from nisv_desktop.model.edits.variants import layout_of
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, oka, omen, project
from tests.files.filed.small_sheet import (
    ANTENNAS,
    FIRST_ERP,
    FORM,
    OMEN,
    answered,
    changed,
    doubting,
    review_of,
    small_sheet,
)

SHEET = small_sheet()
# The sheet's origin lies 10 m east and 20 m south of this one, and its Höhenkote 0 is 3 m higher.
SITE = {"east_m": 2_599_990, "north_m": 1_200_020, "altitude_m": 537}
OWN = project([antenna(operator="Bergfunk", x_m=10, y_m=-20, z_m=13)], [oka(), omen(x_m=10, y_m=80, z_m=13)], site=SITE)
USES = {"project": (Project(), Choices()), "operator": (OWN, Choices()), "permitted": (OWN, Choices(permitted=True))}


def fields(site):
    return {place.location.id: place.field for place in assess(site, search=False).installations[0].places}


def added(sheet=SHEET, own=OWN, **choices):
    return taken(own, review_of(sheet), Choices(**choices))


def test_an_operator_is_moved_to_the_origin_and_keeps_its_attenuations_to_itself():
    result = added()
    site = result.project
    assert [(one.id, one.x_m, one.y_m, one.z_m) for one in site.antennas[1:]] == [
        ("2", 10, -20, 13),
        ("3", 10, -20, 13),
    ]
    assert result.placement.location_ids == ("6", "5")
    assert fields(site)["5"] == pytest.approx(7 / 50 * sqrt(100 + 500 / 10))
    assert fields(site)["2"] == pytest.approx(7 / 100 * sqrt(100 + 500))
    assert all(claim.antenna in ("2", "3") for claim in site.claims)
    assert "stated_attenuation_outdated" not in [finding.code for finding in assess(site, search=False).findings]


def test_the_sheets_shell_does_not_shield_from_the_projects_antennas():
    sheet = changed(SHEET, OMEN, field=None)
    for column in (0, 1):
        sheet = changed(sheet, OMEN, column, material="Metall", building_attenuation=10)
    assert fields(added(sheet).project)["5"] == pytest.approx(7 / 50 * sqrt(100 + 500 / 100))


def test_a_place_that_is_listed_already_is_not_added_again():
    own = OWN.replace(locations=[omen("9", x_m=10, y_m=30, z_m=13, building_attenuation_db=10)])
    site = added(own=own).project
    assert [place.id for place in site.locations] == ["9", "1"]
    assert fields(site)["9"] == pytest.approx(7 / 50 * sqrt(100 / 10 + 500 / 10))


def test_adding_a_sheet_again_replaces_its_operator_or_warns():
    once = added().project
    assert any("counted twice" in note for note in added(own=once).notes)
    assert fields(added(own=once, replace=True).project) == pytest.approx(fields(once))


def test_the_permitted_state_has_the_sheets_field_and_the_active_layout_is_untouched():
    site = added(permitted=True).project
    assert site.installations == OWN.installations
    assert fields(layout_of(site, site.permitted_variant.name))["5"] == pytest.approx(7 / 50 * sqrt(50))
    assert fields(site)["5"] == pytest.approx(7 / 50 * sqrt(100))


def test_a_project_with_a_site_alone_keeps_it_and_gets_all_claims():
    site = added(own=Project.checked({"site": SITE | {"name": "Mine"}})).project
    assert (site.site.name, site.site.east_m, site.forecast) == ("Mine", 2_599_990, "2002")
    assert [(one.id, one.x_m) for one in site.antennas] == [("1", 10), ("2", 10)]
    assert set(site.claims) == set(review_of(SHEET).project.claims)


def test_unrelated_origins_are_refused_unless_the_user_vouches_for_them():
    with pytest.raises(InputError, match="no origin"):
        added(own=project())
    assert added(own=project(), same_origin=True).project.antennas[1].z_m == 10
    with pytest.raises(InputError, match="km apart"):
        added(changed(SHEET, FORM, east=2_700_000), same_origin=True)


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize(
    ("address", "misread", "right"),
    [
        (FIRST_ERP, 40, "400"),
        (Address(ANTENNAS, 1, Key.AZIMUTH), Span(80, 80), "0"),
        (Address(OMEN, None, Key.Y), 56, "50"),
        (Address(OMEN, 0, Key.VERTICAL_ATTENUATION), 7, "4"),
        (Address(FORM, None, Key.LEVEL_ZERO), 546, "540"),
    ],
)
def test_a_later_correction_gives_the_project_that_a_right_reading_would_have(use, address, misread, right):
    own, choices = USES[use]
    before = review_of(doubting(SHEET, address, misread))
    site = parse_project(serialise_project(taken(own, before, choices).project))
    assert "filed_values_unconfirmed" in [finding.code for finding in assess(site, search=False).findings]
    corrected, notes = resumed(site, site.filed_reviews[0], before, answered(before, address, right))
    expected = taken(own, review_of(SHEET), choices).project
    assert (corrected.replace(claims=()), notes) == (expected.replace(claims=()), [])
    assert set(corrected.claims) == set(expected.claims)


def test_a_later_correction_leaves_the_users_own_edit_and_says_so():
    before = review_of(doubting(SHEET, FIRST_ERP, 40))
    site = change_antennas(taken(Project(), before, Choices()).project, {"1": {"erp_w": 700}})
    corrected, [note] = resumed(site, site.filed_reviews[0], before, answered(before, FIRST_ERP, "400"))
    assert fields(corrected)["5"] == pytest.approx(7 / 50 * hypot(sqrt(70), sqrt(10)))
    assert "Antenna 1" in note


def test_unconfirmed_values_cannot_be_taken_over_into_another_project():
    site = taken(Project(), review_of(doubting(SHEET, FIRST_ERP, 40)), Choices()).project
    with pytest.raises(InputError, match="unconfirmed"):
        take_antennas(OWN, site, Shift(), "Alpenfunk", "A")
    with pytest.raises(InputError, match="unconfirmed"):
        take_places(OWN, site, Shift())


@pytest.mark.parametrize("pages", [(), (0,)])
def test_only_a_scan_warns_against_changing_its_rules(pages):
    notes = review_of(replace(small_sheet(), scanned_pages=frozenset(pages))).notes
    assert any("before you change to the rules of 2024" in note for note in notes) == bool(pages)
