"""Near conductors the field changes within one storey, so the limit is checked from 0.2 to 2 m above the floor."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.figures import over_limit
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.placing import searched_area
from nisv_desktop.model.base import Record
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.ordinance.kinds.low_frequency import BODY_CLEARANCE_M, ROOM_FROM_M, ROOM_TO_M
from nisv_desktop.support.translation import N_

_HEIGHTS_M = np.linspace(ROOM_FROM_M, ROOM_TO_M, 19)
_NOBODY_THERE = N_("No room lies at that height.")

HIGHER_NEAR_FLOOR = FindingType(
    "over_limit_near_floor",
    Severity.WARNING,
    article(3, 3),
    N_("OMEN {ids}: {height:.1f} m above its floor, installation {installation} causes {field} µT."),
    facts=(_NOBODY_THERE,),
    about_installation_limit=True,
)
HIGHER_NEAR_CEILING = replace(HIGHER_NEAR_FLOOR, code="over_limit_near_ceiling")
ROOM_LEFT_OUT = FindingType(
    "room_over_limit_left_out",
    Severity.WARNING,
    article(3, 3),
    N_(
        "Only 1.5 m above the floor is assessed, but from 0.2 to 2 m installation {installation} "
        "exceeds the limit in: {names}."
    ),
    facts=(N_("The authority has agreed that 1.5 m above the floor is assessed."), _NOBODY_THERE),
    about_installation_limit=True,
)


def keeps_whole_rooms(figures: LowFrequencyFigures) -> bool:
    """Tells whether the search holds whole rooms against the limit. If not, they raise a doubt where they exceed it."""
    return any(member.whole_rooms for member in figures.joined.members)


def source_data(figures: LowFrequencyFigures) -> list[Record]:
    """Returns what a declared fact about the field of these installations rests on: all but their paperwork."""
    blank = {"id": "", "name": "", "exception_reasons": {}}
    return [member.model_copy(update=blank) for member in figures.joined.members]


def near_listed_omen(figures: LowFrequencyFigures, project: Project) -> Iterator[Finding]:
    """Checks the whole height of the room at each OMEN that the search does not cover."""
    columns = np.flatnonzero(figures.is_protected & ~figures.omen_over_limit)
    if figures.limit is None or not columns.size:
        return
    points_m = (figures.points_m[columns, None] + np.outer(_HEIGHTS_M - HEIGHT_ABOVE_FLOOR_M, (0, 0, 1))).reshape(-1, 3)
    fields_ut = figures.total_field_at(points_m)
    over = np.flatnonzero(over_limit(fields_ut, figures.limit))
    fields_ut[over] *= figures.emission.gaps_m(points_m[over], from_surface=True) >= BODY_CLEARANCE_M
    for column, by_height in zip(columns.tolist(), fields_ut.reshape(len(columns), -1), strict=True):
        place, field_ut = figures.locations[column], float(by_height.max())
        if exceeds(field_ut, figures.limit) and searched_area(project, place) is None:
            height_m = float(_HEIGHTS_M[by_height.argmax()])
            type_ = HIGHER_NEAR_FLOOR if height_m < HEIGHT_ABOVE_FLOOR_M else HIGHER_NEAR_CEILING
            subject = Subject("location", (place.id,), "z_m", figures.joined.name)
            basis = place.position_m, source_data(figures)
            yield type_.doubt(subject, basis, height=height_m, field=shown(field_ut, figures.limit))
