"""House numbers, parcel numbers and the names of plots, so that a reader finds on the plan what the sheet lists."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Outline
from nisv_desktop.report.core.fonts import text_width_pt
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.surroundings import parts_within
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box, Segment
from nisv_desktop.report.scene.shapes import Shape, Text

_SIZE_PT = 5.5
_WIDEST_PT = 80
_LONGEST_ID = 5
_HOUSE_NUMBER = re.compile(r"\s(\d{1,4}[a-z]?(?:\.\d+)?)(?=,|$)", re.IGNORECASE)


def area_names(project: Project, frame: Frame, taken: Sequence[Box], lines: Sequence[Segment]) -> list[Shape]:
    """Draws each name inside its area.

    One that does not fit there, or would touch a line or what is `taken`, is left out.
    """
    if not (project.buildings or project.plots or project.parcels):
        return []
    import shapely

    shapes: list[Shape] = []
    covered = shapely.union_all([shapely.box(*spot.inset(-1)) for spot in taken])
    covered = covered.union(shapely.MultiLineString(list(lines)).buffer(2))
    houses = shapely.union_all([part for building in project.buildings for part in parts_within(building, frame)])
    for outline, names, is_building in _candidates(project):
        if not (parts := parts_within(outline, frame)):
            continue
        part = max(parts, key=lambda piece: piece.area)
        room = part.difference(covered) if is_building else part.difference(covered).difference(houses)
        if room.area < _SIZE_PT**2:
            continue
        widest = shapely.maximum_inscribed_circle(max(shapely.get_parts(room), key=shapely.area), 0.5)
        spots = (part.centroid.coords[0][:2], widest.coords[0][:2])
        for name, (x, y) in product(filter(None, (pen.fitted(name, _WIDEST_PT, _SIZE_PT) for name in names)), spots):
            half_pt = text_width_pt(name, _SIZE_PT) / 2
            box = shapely.box(x - half_pt, y - 0.45 * _SIZE_PT, x + half_pt, y + 0.45 * _SIZE_PT)
            if room.contains(box):
                shapes.append(Text((x, y - 0.35 * _SIZE_PT), name, _SIZE_PT, colour=pen.MUTED, anchor="middle"))
                covered = covered if is_building else covered.union(box)
                break
    return shapes


def _candidates(project: Project) -> Iterator[tuple[Outline, list[str], bool]]:
    """Yields each area, its names with the best first, and whether it is a building."""
    for plot in project.plots:
        yield plot, [f"{plot.id} {plot.description}", plot.id], False
    if project.background is not None:  # A cadastral plan has the numbers already.
        return
    for building in project.buildings:
        own_id = [building.id] if not building.source and len(building.id) <= _LONGEST_ID else []
        yield building, [*_HOUSE_NUMBER.findall(building.description)[:1], *own_id], True
    for parcel in project.parcels:
        yield parcel, [parcel.description], False
