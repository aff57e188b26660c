"""A vertical section at a true scale, with the isolines of a low-frequency installation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.report.conductors.isolines import isolines
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.drawings.section import section_places, section_sources, section_surroundings
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.shapes import Drawing, Shape, Text, Viewport
from nisv_desktop.studies.maps.marks import Stroke
from nisv_desktop.studies.maps.section import Section, section
from nisv_desktop.studies.maps.section_line import SectionLine
from nisv_desktop.support.translation import _

_STRIP_PT = 62.0
_AXIS_PT = 22.0
_MARGIN_PT = 14.0
_TITLE_PT = 220.0
_TICK_PITCH_PT = 70
_FEW_SAMPLES = 16  # Of the section's own grid, which is not used: the isolines fill the whole frame.


def section_drawing(
    assessment: Assessment, result: LowFrequencyResult, line: SectionLine, title: str, width_pt: float, height_pt: float
) -> Drawing:
    """Draws the vertical section along the line.

    The scale is true, and the same both ways, if the drawing is placed at its own size.
    """
    project, page = assessment.project, Box(0, 0, width_pt, height_pt).inset(0.5)
    box = Box(page.x_min + _AXIS_PT, page.y_min + _STRIP_PT + _AXIS_PT / 2 + 4, page.x_max, page.y_max)
    extents_m = _extents_m(section(project, result, line, _FEW_SAMPLES), result)
    frame = Frame.fitting(extents_m, box, _MARGIN_PT, close_up=True)
    cut = section(project, result, replace(line, from_m=frame.box_m.x_min, to_m=frame.box_m.x_max), _FEW_SAMPLES)

    meaning = _("{field} in the reference operating mode")
    lines = isolines(result, frame, lambda along, z: np.column_stack([*line.positions_m(along), z]), meaning)
    listed, wires = section_places(assessment, cut), section_sources(cut)
    letters = lettering([listed, lines, wires], frame)
    legend_box = Box(box.x_min, page.y_min, page.x_max - _TITLE_PT, page.y_min + _STRIP_PT)
    title_box = Box(legend_box.x_max, page.y_min, page.x_max, legend_box.y_max)
    from_the_bottom_up: dict[str, list[Shape]] = {
        "surroundings": [Viewport(frame, section_surroundings(cut, frame).shapes)],
        "installation": [Viewport(frame, (wires + lines).shapes)],
        "places": [*letters.leaders, Viewport(frame, listed.shapes), *letters.captions],
        "axes": [pen.rectangle(box), *furniture.axes(frame, _TICK_PITCH_PT)],
        "legend": furniture.legend([*wires.legend, *lines.legend], [], legend_box),
        "title_block": list(_title(title, line, frame, title_box)),
    }
    return Drawing(width_pt, height_pt, from_the_bottom_up, frame, letters.labels)


def _extents_m(cut: Section, result: LowFrequencyResult) -> list[Box]:
    """Returns what must be in view: the conductors, the places, the ground, and the zone of 1 µT above it."""
    points_m = [point for mark in cut.marks if isinstance(mark, Stroke) for point in mark.points_m]
    middle_m = np.mean(points_m, axis=0) if points_m else (0, (result.figures.centre_m or (0, 0, 0))[2])
    zone = Box.around((float(middle_m[0]), float(middle_m[1])), result.figures.emission.zone_m)
    points_m += [(place.along_m, place.place.location.z_m) for place in cut.places]
    ground_m = float(np.nan_to_num(np.interp(zone.centre[0], cut.along_m, cut.ground_m), nan=zone.centre[1]))
    zone_box = Box(zone.x_min, min(ground_m, zone.centre[1]) - 1, zone.x_max, max(ground_m, zone.y_max))
    return [zone_box, *(Box.around(point_m, 0) for point_m in points_m)]


def _title(title: str, line: SectionLine, frame: Frame, box: Box) -> Iterator[Shape]:
    inner = box.inset(6)
    x_m, y_m = (values.item() for values in line.positions_m(np.zeros(1)))
    distances = _("Distances in m from x = {x:z.2f}, y = {y:z.2f}, towards {bearing:.0f}°")
    heights = _("Heights in m above reference level 0")
    scale = f"{frame.scale_text} · {_('True to scale when printed at 100 %')}"
    notes = (distances.format(x=x_m, y=y_m, bearing=round(line.bearing_deg) % 360), heights, scale)
    yield pen.rectangle(box)
    yield Text((inner.x_min, inner.y_max - 8), pen.fitted(title, inner.width, 10, True), 10, True)
    for row, note in enumerate(notes):
        yield Text((inner.x_min, inner.y_max - 22 - 11 * row), pen.fitted(note, inner.width))
