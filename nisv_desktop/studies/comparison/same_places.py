"""Each state of a site has found places of its own. This calculates one state at those of another."""

from collections.abc import Sequence
from itertools import count

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.model.edits.project_edits import next_location_id
from nisv_desktop.model.location import Location


def found_among_worst(assessment: Assessment, result: InstallationResult) -> list[Location]:
    """Returns the found places among the three worst OMEN, without the shell that their building gives them."""
    worst = {place.location.id for place in result.worst_omen}
    return [place for place in assessment.found if place.id in worst]


def fields_at(assessment: Assessment, result: InstallationResult, places: Sequence[Location]) -> list[float] | None:
    """Returns an installation's field at found places, behind their buildings' shells.

    None if stated attenuations leave its field unknown away from the listed places.
    """
    if not places:
        return []
    if result.search and result.search.oka_by_field and result.search.oka_by_field.is_bound:
        return None
    project = assessment.project
    numbers = count(int(next_location_id(project)))
    added = [place.replace(id=str(next(numbers))) for place in places]
    extended = project.model_copy(update={"locations": (*project.locations, *added), "variants": ()})
    there = assess(extended, search=False).installation(result.installation.id)
    return [there.places_by_id[place.id].field for place in added] if there else None
