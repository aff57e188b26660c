"""The site plan that is enclosed with the data sheet."""

from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.area_names import area_names
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.drawings.places import places, status_entries
from nisv_desktop.report.drawings.surroundings import legend_rows, source_note, surroundings
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.scene import BLANK, Subject
from nisv_desktop.report.scene.shapes import Drawing, Shape, Viewport
from nisv_desktop.support.translation import _

_STRIP_PT = 96.0
_LEGEND_ENTRY_PT = 11.0
_TITLE_PT = 165.0
_ORIENTATION_PT = 115.0
_MARGIN_PT = 8.0
_STROKE_PT = 0.5


def site_plan(
    assessment: Assessment, result: InstallationResult, width_pt: float, height_pt: float, installation: Subject = BLANK
) -> Drawing:
    """Draws the installation, its places and their surroundings at the largest round scale that shows everything.

    The scale is true if the drawing is placed at its own size.
    """
    project = assessment.project
    page = Box(0, 0, width_pt, height_pt).inset(_STROKE_PT)
    left, top = page.x_min + furniture.GRID_MARGIN_PT, page.y_max - furniture.GRID_MARGIN_PT
    subjects = [installation, places(assessment, result)]
    extents_m = [extent for subject in subjects for extent in subject.extents_m]
    further_rows = legend_rows(project) + len(status_entries(result)[1:])
    bottom = page.y_min + _STRIP_PT + _LEGEND_ENTRY_PT * further_rows
    frame = Frame.fitting(extents_m, Box(left, bottom, page.x_max, top), _MARGIN_PT)
    sources, listed = (subject.draw(frame) for subject in subjects)
    ground = surroundings(project, frame)
    credit, taken = source_note(project, frame)
    letters = lettering([listed, sources, ground], frame, taken)

    def strip(x_min: float, x_max: float) -> Box:
        return Box(x_min, page.y_min, x_max, frame.box_pt.y_min)

    title_x = page.x_max - _TITLE_PT
    orientation_x = title_x - _ORIENTATION_PT
    notes = [_("Labels left out for lack of room: {count}").format(count=letters.left_out)] if letters.left_out else []
    legend_entries = [*sources.legend, *listed.legend, *ground.legend]
    from_the_bottom_up: dict[str, list[Shape]] = {
        "surroundings": [Viewport(frame, ground.shapes), *credit],
        "grid": furniture.grid(frame, project.site),
        "names": area_names(project, frame, letters.taken, letters.lines),
        "installation": [Viewport(frame, sources.shapes)],
        "leaders": letters.leaders,
        "places": [Viewport(frame, listed.shapes)],
        "captions": letters.captions,
        "border": [pen.rectangle(frame.box_pt)],
        "legend": furniture.legend(legend_entries, notes, strip(left, orientation_x)),
        "orientation": furniture.orientation(frame, project.site, strip(orientation_x, title_x)),
        "title_block": furniture.title_block(project, frame, strip(title_x, page.x_max)),
    }
    return Drawing(width_pt, height_pt, from_the_bottom_up, frame, letters.labels)
