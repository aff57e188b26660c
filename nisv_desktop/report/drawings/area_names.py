"""Streets, house and parcel numbers and plots, so that a reader finds on the plan what the sheet lists."""

import re
from collections.abc import Iterator, Sequence
from itertools import compress, product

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
_ADDRESS = re.compile(r"(?:^|,)([^,]+)\s(\d{1,4}[a-z]?(?:\.\d+)?)(?=,|$)", re.IGNORECASE)


def area_names(project: Project, frame: Frame, taken: Sequence[Box], lines: Sequence[Segment]) -> list[Shape]:
    """Draws each name inside its area. A street is named in the first of its buildings that has room for it.

    One that does not fit there, or would touch a line or what is `taken`, is left out.
    """
    if not (candidates := list(_candidates(project, frame))):
        return []
    import shapely

    shapes: list[Shape] = []
    strokes = shapely.buffer([shapely.LineString(line) for line in lines], 2, quad_segs=1, cap_style="square")
    obstacles = shapely.STRtree([*strokes, *(shapely.box(*spot.inset(-1)) for spot in taken)])
    written: list[shapely.Polygon] = []
    houses = shapely.STRtree([part for building in project.buildings for part in parts_within(building, frame)])
    named_streets: set[str] = set()
    for outline, names, is_building in candidates:
        if not (parts := parts_within(outline, frame)):
            continue
        part = max(parts, key=lambda piece: piece.area)
        in_the_way = [] if is_building else houses.geometries[houses.query(part)].tolist()
        in_the_way += [
            *obstacles.geometries[obstacles.query(part)],
            *compress(written, shapely.intersects(part, written)),
        ]
        room = part.difference(shapely.union_all(in_the_way))
        if room.area < _SIZE_PT**2:
            continue
        street = _address(outline.description)[0] if is_building else ""
        choices = [[name] for name in names if name]
        if street and street not in named_streets:
            choices[:0] = [[f"{street} {names[0]}".strip()], list(filter(None, (street, names[0])))]
        widest = shapely.maximum_inscribed_circle(max(shapely.get_parts(room), key=shapely.area), 0.5)
        for choice, (x, y) in product(choices, (part.centroid.coords[0][:2], widest.coords[0][:2])):
            rows = [pen.fitted(row, _WIDEST_PT, _SIZE_PT) for row in choice]
            half_pt, rise_pt = max(text_width_pt(row, _SIZE_PT) for row in rows) / 2, (len(rows) - 0.1) * _SIZE_PT / 2
            box = shapely.box(x - half_pt, y - rise_pt, x + half_pt, y + rise_pt)
            if room.contains(box):
                baselines = (y + rise_pt - (index + 0.8) * _SIZE_PT for index in range(len(rows)))
                shapes += [
                    Text((x, at), row, _SIZE_PT, colour=pen.MUTED, anchor="middle")
                    for at, row in zip(baselines, rows, strict=True)
                ]
                written.append(box)
                named_streets |= {street} if street and choice[0].startswith(street) else set()
                break
    return shapes


def _candidates(project: Project, frame: Frame) -> Iterator[tuple[Outline, list[str], bool]]:
    """Yields each area that has a name, its names with the best first, and whether it is a building."""
    for plot in project.plots:
        yield plot, [f"{plot.id} {plot.description}", plot.id], False
    if project.background is not None:  # A cadastral plan has the numbers already.
        return
    for building in project.buildings:
        street, number = _address(building.description)
        own_id = building.id if not building.source and len(building.id) <= _LONGEST_ID else ""
        if (street or own_id) and _is_large(building, frame):
            yield building, [number, own_id], True
    for parcel in project.parcels:
        if parcel.description and _is_large(parcel, frame):
            yield parcel, [parcel.description], False


def _address(description: str) -> tuple[str, str]:
    """Returns the street and house number that a description holds, or two empty texts."""
    found = _ADDRESS.search(description)
    return (found[1].strip(), found[2]) if found else ("", "")


def _is_large(outline: Outline, frame: Frame) -> bool:
    """Tells whether a letter could fit into the area, which spares a small-scale map the search for room."""
    around = Box.holding(outline.footprint_m)
    return min(around.width, around.height) * frame.pt_per_m >= _SIZE_PT
