"""Pinning found places. 100 W without a pattern give 70 V/m at one metre, so the nearest point is the worst."""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.studies.pinning import pinning, pinning_areas, successor, with_listed
from tests.builders import oka
from tests.neighbourhood import houses, with_antenna_at


@pytest.fixture(scope="module")
def assessment():
    return assess(houses())


def test_pinning_all_lists_the_found_places_and_leaves_none_to_find(assessment):
    pinned = pinning(assessment)
    assert [place.building for place in pinned.added if place.kind == "omen"] == ["near", "mid", "far"]
    assert pinned.project.locations == assessment.found
    assert assess(pinned.project).found == ()


def test_pinning_one_place_leaves_the_numbers_of_the_others(assessment):
    second = assessment.found[1]
    after = assess(with_listed(assessment.project, assessment.found, [second.id]))
    assert after.project.locations == (second,)
    assert {place.id: place.position_m for place in after.locations} == {
        place.id: place.position_m for place in assessment.found
    }


def test_a_found_place_is_followed_to_its_new_number(assessment):
    after = assess(assessment.project.replace(locations=[oka()]))
    heir = successor(assessment.found[1], after)
    assert (heir.building, heir.id != assessment.found[1].id) == ("near", True)


def test_a_pinned_place_moves_only_if_that_is_asked_for(assessment):
    before = pinning_areas(assessment, assessment.project.installations[0].id, ["near"]).project
    (old,) = before.locations
    shifted = assess(with_antenna_at(before, 9))
    kept, moved = pinning(shifted), pinning(shifted, move=True)
    assert (kept.moves, kept.project.locations[0]) == ((), old)
    (move,) = moved.moves
    assert (move.before, move.after.id) == (old, old.id)
    assert move.after.position_m == pytest.approx((9, 28, 10), abs=2.5)
    assert len(kept.added) == len(moved.added) + 1
