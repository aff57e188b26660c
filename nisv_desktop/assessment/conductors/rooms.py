"""Near conductors the field changes within one storey, so the limit is also checked off the usual height."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.ordinance.kinds.low_frequency import ROOM_FROM_M, ROOM_TO_M
from nisv_desktop.support.translation import N_

_AS_GOOD_AS = 0.98
_ON_THE_OUTLINE_M = 1.0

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


def keeps_whole_rooms(result: LowFrequencyResult) -> bool:
    """Single conductors alone may be a sketch or a textbook case, so they get a warning only."""
    return any(
        isinstance(member, PowerLine | Railway | Station) and member.parts and member.whole_rooms
        for member in result.members
    )


def has_sampled_rooms(result: LowFrequencyResult) -> bool:
    """The buildings round a station's parts are checked with each edit, which leaves only plots to the search."""
    return isinstance(result.installation, Station) and bool(result.installation.parts)


def searched_room_breach(result: LowFrequencyResult) -> FindingType:
    return replace(ROOM_OVER_LIMIT if keeps_whole_rooms(result) else ROOM_LEFT_OUT, template=_IN_AN_AREA)


def is_listed(field_ut: float, area: Building | Plot, result: InstallationResult) -> bool:
    """Whether an OMEN of this building or plot already breaks the limit with about that field."""
    tolerated = result.legal_standing.tolerated if result.legal_standing else {}
    return any(
        each.limit is not None
        and exceeds(each.field, max(each.limit, _AS_GOOD_AS * field_ut))
        and each.location.id not in tolerated
        and _lies_in(each, [area])
        for each in result.ranked("omen")
    )


def near_listed_omen(result: LowFrequencyResult, project: Project) -> Iterator[Finding]:
    """For those whose building is not drawn."""
    kept = [each for each in result.ranked("omen") if each.limit is not None and not exceeds(each.field, each.limit)]
    points_m = np.array([each.location.position_m for each in kept], dtype=float).reshape(-1, 3)
    for type_, height_m in ((HIGHER_NEAR_FLOOR, ROOM_FROM_M), (HIGHER_NEAR_CEILING, ROOM_TO_M)) if kept else ():
        fields_ut = result.total_field_at(points_m + np.array([0, 0, height_m - HEIGHT_ABOVE_FLOOR_M]))
        for place, field_ut in zip(kept, fields_ut.tolist(), strict=True):
            if place.limit is not None and exceeds(field_ut, place.limit) and not _lies_in(place, project.buildings):
                subject = Subject("location", (place.location.id,), "z_m", result.name)
                yield type_(subject, field=shown(field_ut, place.limit))


def _lies_in(place: PlaceResult, areas: Sequence[Building | Plot]) -> bool:
    spot_m = place.location.position_m[:2]
    near = [
        area
        for area in areas
        if all(
            min(ends) - _ON_THE_OUTLINE_M <= at <= max(ends) + _ON_THE_OUTLINE_M
            for at, ends in zip(spot_m, zip(*area.footprint_m, strict=True), strict=True)
        )
    ]
    if not near:
        return False
    # Imported on first use, as the geometry library would slow every start.
    import shapely

    from nisv_desktop.fields.geometry.solids import shapes_of

    return bool(shapely.dwithin(shapes_of(near)[0], shapely.Point(spot_m), _ON_THE_OUTLINE_M).any())
