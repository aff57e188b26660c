"""Near conductors the field changes within one storey, so the limit is also checked off the usual height."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.placing import lies_in
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.ordinance.kinds.low_frequency import ROOM_FROM_M, ROOM_TO_M
from nisv_desktop.support.translation import N_

ROOM_OVER_LIMIT = FindingType(
    "room_over_limit",
    Severity.ERROR,
    article(3, 3),
    N_(
        "Building {ids}: installation {installation} causes {field} µT in a sensitive room, at x = {x:z.2f}, "
        "y = {y:z.2f}, z = {z:z.2f} m. Lower the field, or list an OMEN there."
    ),
)
ROOM_LEFT_OUT = replace(ROOM_OVER_LIMIT, code="room_over_limit_left_out", severity=Severity.WARNING)
_IN_AN_AREA = N_(
    "{spot}: off the usual height, installation {installation} causes {field} µT, at x = {x:z.2f}, y = {y:z.2f}, "
    "z = {z:z.2f} m. Lower the field, or list an OMEN there."
)
HIGHER_NEAR_FLOOR = FindingType(
    "over_limit_near_floor",
    Severity.WARNING,
    article(3, 3),
    N_("OMEN {ids}: 1.3 m lower, installation {installation} causes {field} µT. Draw the building to check its rooms."),
)
HIGHER_NEAR_CEILING = FindingType(
    "over_limit_near_ceiling",
    Severity.WARNING,
    article(3, 3),
    N_(
        "OMEN {ids}: 0.5 m higher, installation {installation} causes {field} µT. Draw the building to check its rooms."
    ),
)


def keeps_whole_rooms(figures: LowFrequencyFigures) -> bool:
    """Tells whether the limit must hold from 0.2 to 2 m up. Single conductors may be a sketch, and get a warning."""
    return any(member.parts and member.whole_rooms for member in figures.joined.members)


def searched_room_breach(figures: LowFrequencyFigures) -> FindingType:
    """Returns what the search raises off the usual height."""
    return replace(ROOM_OVER_LIMIT if keeps_whole_rooms(figures) else ROOM_LEFT_OUT, template=_IN_AN_AREA)


def near_listed_omen(figures: LowFrequencyFigures, project: Project) -> Iterator[Finding]:
    """Checks the floor and the ceiling of each OMEN whose building is not drawn."""
    strongest_first = np.argsort(-figures.fields, kind="stable")
    columns = strongest_first[(figures.is_omen & ~figures.omen_over_limit)[strongest_first]]
    if figures.limit is None or not columns.size:
        return
    for type_, height_m in ((HIGHER_NEAR_FLOOR, ROOM_FROM_M), (HIGHER_NEAR_CEILING, ROOM_TO_M)):
        points_m = figures.points_m[columns] + np.array([0, 0, height_m - HEIGHT_ABOVE_FLOOR_M])
        for column, field_ut in zip(columns.tolist(), figures.total_field_at(points_m).tolist(), strict=True):
            place = figures.locations[column]
            if exceeds(field_ut, figures.limit) and not any(lies_in(place, area) for area in project.buildings):
                subject = Subject("location", (place.id,), "z_m", figures.joined.name)
                yield type_(subject, field=shown(field_ut, figures.limit))
