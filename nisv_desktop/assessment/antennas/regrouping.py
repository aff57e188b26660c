"""Doubts whether antennas that are declared apart stand on one building, and the readings that regroup antennas."""

from collections.abc import Collection, Sequence

from nisv_desktop.assessment.antennas.hosts import Footing
from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.model.edits.project_edits import next_number
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.support.translation import N_

ADJOINING = FindingType(
    "groups_on_adjoining_buildings",
    Severity.WARNING,
    annex_1(62, 1),
    N_("{names} count separately, but stand on outlines that touch. These may be one building."),
    facts=(N_("They are separate buildings with a fire wall between them."),),
    on_sheet=False,
)
MAY_SHARE_BUILDING = FindingType(
    "groups_may_share_building",
    Severity.WARNING,
    annex_1(62, 1),
    N_("{names} count separately, but stand close together. They may be on one building that is not drawn."),
    facts=(N_("They stand on separate masts or buildings."),),
    on_sheet=False,
)


def joining_doubt(footings: Sequence[Footing]) -> FindingType:
    """Returns the type of the doubt whether these footings are on one building."""
    return ADJOINING if all(footing.buildings for footing in footings) else MAY_SHARE_BUILDING


def gathered(antenna_ids: Collection[str], project: Project) -> Project:
    """Returns the project with these antennas as a group of their own, in the first installation that has one."""
    owners = [one for one in project.installations if any(antenna.id in antenna_ids for antenna in one.antennas)]
    if not owners:
        return project
    taken = {label for antenna in project.antennas for label in (antenna.group, antenna.mast)}
    labels = dict.fromkeys(("group", "mast"), next_number(taken))
    moved = [antenna.model_copy(update=labels) for antenna in project.antennas if antenna.id in antenna_ids]
    first, owner_ids = owners[0], {owner.id for owner in owners}
    installations = tuple(
        one.model_copy(
            update={"antennas": (*(a for a in one.antennas if a.id not in antenna_ids), *moved * (one is first))}
        )
        if one.id in owner_ids
        else one
        for one in project.installations
    )
    # A place is the own workplace of a joined installation only if it is that of all members.
    locations = tuple(
        place.model_copy(update={"workplace_of": tuple(id_ for id_ in place.workplace_of if id_ != first.id)})
        if first.id in place.workplace_of and not owner_ids <= set(place.workplace_of)
        else place
        for place in project.locations
    )
    return project.model_copy(update={"installations": installations, "locations": locations})
