import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.project import Project
from tests import builders

POINTS = {
    "2023": ["field_minimised", "follows_nin"],
    "2012": ["state_of_the_art", "star_shaped", "no_loops", "away_from_bedrooms"],
}


def house(checklist, **changes):
    return {"id": "H", "kind": "house_installation", "checklist": checklist, **changes}


def assessed(edition, checklist, **changes):
    return assess(Project.checked({"ordinance": edition, "installations": [house(checklist, **changes)]}))


@pytest.mark.parametrize(("edition", "point"), [(edition, point) for edition in POINTS for point in POINTS[edition]])
def test_every_point_of_the_edition_decides(edition, point):
    met = dict.fromkeys(POINTS[edition], True)
    assert assessed(edition, met).compliant
    for answer, code in ((False, "house_requirement_not_met"), (None, "house_requirement_open")):
        failed = assessed(edition, met | {point: answer})
        assert (failed.compliant, failed.findings[0].code) == (False, code)


@pytest.mark.parametrize(
    ("edition", "date", "complies"),
    [("2012", "2000-01-31", True), ("2012", "2000-02-01", False), ("2023", "2000-01-31", False)],
)
def test_only_the_text_of_2012_spares_old_installations(edition, date, complies):
    assert assessed(edition, {}, permit_date=date).compliant is complies


def test_beside_another_installation_the_places_are_still_due_and_searched():
    installations = [house(dict.fromkeys(POINTS["2023"], True)), builders.mobile(builders.antenna())]
    building = {"id": "B", "footprint_m": [[90, 0], [99, 0], [99, 9]], "floors_m": [0]}
    result = assess(builders.project(installations=installations, locations=[], buildings=[building]))
    assert [(place.kind, place.building) for place in result.found] == [("oka", ""), ("omen", "B")]
    assert result.compliant
    assert "no_omen" in {finding.code for finding in assess(result.project.replace(buildings=[])).findings}
