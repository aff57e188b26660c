"""What names a building follows it, and never passes to another one of the same id."""

from nisv_desktop.model.edits.surroundings_edits import change_areas, remove_areas
from nisv_desktop.model.edits.takeover import Shift, take_places
from nisv_desktop.model.templates.site_templates import as_template
from tests.assessment.search_cases import house
from tests.builders import omen, project

FACT = {"code": "roof", "subject": "/building/b", "basis": "0", "fact": "Roof locked"}


def site(**place):
    return project(locations=[omen(y_m=35, building="b", **place)], buildings=[house()], declarations=[FACT])


def test_places_and_declarations_follow_a_renamed_building():
    renamed = change_areas(site(origin={"area": "b"}), "building", {"b": {"id": "c"}})
    place = renamed.locations[0]
    assert (place.building, place.origin.area, renamed.declarations[0].subject) == ("c", "c", "/building/c")


def test_a_removed_building_leaves_its_places_and_takes_its_declarations():
    left = remove_areas(site(), "building", {"b"})
    assert (left.locations[0].building, left.declarations) == ("", ())


def test_a_parcel_of_the_same_id_is_another_thing():
    before = site()
    assert (
        remove_areas(before.replace(parcels=[{"id": "b", "footprint_m": house()["footprint_m"]}]), "parcel", {"b"})
        == before
    )


def test_a_place_taken_over_gets_no_credit_from_a_namesake():
    taken = take_places(project(locations=[], buildings=[house()]), site(workplace_of=["A"]), Shift())
    place = taken.project.locations[0]
    assert (place.building, place.workplace_of, taken.project.declarations) == ("", (), ())
    assert "not taken over" in taken.notes[-1]


def test_a_template_declares_nothing():
    assert as_template(site()).declarations == ()
