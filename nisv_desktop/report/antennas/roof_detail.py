"""The plan of the roof, or of a mast's foot, with masts, places and barriers at a large scale."""

from math import dist

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.report.antennas.close_range import CloseRange, level_text
from nisv_desktop.report.antennas.plan import directions, masts, positions_m
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.place_table import PlaceTable
from nisv_desktop.report.drawings.places import numbered_places
from nisv_desktop.report.drawings.plan_page import PlanPage
from nisv_desktop.report.drawings.site_plan import MARGIN_PT, map_drawing
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Drawing, Path, Style
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import _

_DISTANCE = Style(pen.MUTED, 0.4, dashes=(1, 1.2))
_RIDGE = Style(pen.MUTED, 0.4, dashes=(6, 1.5, 1, 1.5))
_MOST_DISTANCES = 3
_SHORTEST_DISTANCE_PT = 12


def roof_detail_title(close: CloseRange) -> str:
    """Returns the plan's title, which speaks of a roof only where a building carries the antennas."""
    return _("Roof detail") if close.buildings else _("Detail of the site")


def roof_detail(
    assessment: Assessment,
    result: AntennaResult,
    close: CloseRange,
    settings: PlanSettings,
    width_pt: float,
    height_pt: float,
) -> Drawing:
    """Draws the masts with their directions, the barriers, and how far the most exposed OKA lie from an antenna."""
    project = assessment.project
    page = PlanPage.of(width_pt, height_pt, PlaceTable(assessment, result, close.places))
    frame = Frame.fitting([close.ground_m], page.picture, MARGIN_PT, close_up=True)
    spots_m = {place: (place.location.x_m, place.location.y_m) for place in result.places}
    inside_m = frame.box_m.inset(MARGIN_PT / 2 / frame.pt_per_m)
    spots_m = {place: at_m for place, at_m in spots_m.items() if inside_m.contains(at_m)}
    scene = _roofs_and_barriers(close, frame) + _distances(result, close, frame)
    beyond_the_frame = frame.centre_m, frame.box_m.width + frame.box_m.height
    beams = directions(project, result, [beyond_the_frame], frame)
    scene = Scene(captions=_mast_captions(close) + beams.captions) + scene
    scene += Scene(beams.shapes, [], beams.lines_m, beams.legend) + masts(result.figures.antennas, frame)
    table = PlaceTable(assessment, result, list(spots_m))
    return map_drawing(
        project, page, frame, roof_detail_title(close), scene, numbered_places(result, spots_m), settings, table
    )


def _mast_captions(close: CloseRange) -> list[Caption]:
    captions = []
    for name, antennas in close.masts:
        x_m, y_m = Box.holding(positions_m(antennas)).centre
        captions.append(Caption((x_m, y_m), [name, f"x/y {x_m:z.2f}/{y_m:z.2f}"], clearance_pt=6))
    return captions


def _roofs_and_barriers(close: CloseRange, frame: Frame) -> Scene:
    import shapely

    scene, visible = Scene(), shapely.box(*frame.box_m)
    for barrier in close.barriers:
        levels = " ÷ ".join(map(level_text, barrier.z_range_m or ()))
        lines = filter(None, (f"{_('Barrier')} {barrier.id}", barrier.description, levels))
        corner_m = max(barrier.footprint_m, key=lambda at_m: (frame.box_m.contains(at_m), at_m[1] - at_m[0]))
        scene.captions.append(Caption(corner_m, list(lines), pen.RED, 1, (-1, 1)))
        scene.avoid([*barrier.footprint_m, barrier.footprint_m[0]])
    spots = shapely.MultiPoint([at_m for mast in close.masts for at_m in positions_m(mast.antennas)])
    for building in close.buildings:
        lines_of_roof = [f"{_('Roof')} {level_text(building.eaves_m)}"]
        if building.ridge:
            scene.shapes.append(Path([building.ridge.line_m], _RIDGE))
            lines_of_roof = [
                f"{_('Ridge')} {level_text(building.ridge.z_m)}",
                f"{_('Eaves')} {level_text(building.eaves_m)}",
            ]
        lines_of_roof += [_("accessible")] if building.roof_accessible else []
        roof = shapely.make_valid(shapely.Polygon(building.footprint_m, building.holes_m)).intersection(visible)
        if not roof.is_empty:
            away = roof.difference(spots.buffer(frame.box_m.height / 5))
            at = (roof if away.is_empty else away).representative_point()
            scene.captions.append(Caption((at.x, at.y), lines_of_roof, pen.MUTED))
    return scene


def _distances(result: AntennaResult, close: CloseRange, frame: Frame) -> Scene:
    scene, antennas_m = Scene(), positions_m(result.figures.antennas)
    for place in [place for place in result.ranked("oka") if place in close.places][:_MOST_DISTANCES]:
        at_m = place.location.x_m, place.location.y_m
        distance_m, nearest_m = min((dist(at_m, antenna_m), antenna_m) for antenna_m in antennas_m)
        if distance_m * frame.pt_per_m >= _SHORTEST_DISTANCE_PT:
            line_m, text = (nearest_m, at_m), f"{place_name(place.location)}: {distance_m:.2f} m"
            scene.shapes.append(Path([line_m], _DISTANCE))
            scene.avoid(line_m)
            scene.captions.append(Caption(Box.holding(line_m).centre, [text], pen.MUTED, along_m=line_m))
    if scene.shapes:
        scene.legend.append(LegendEntry(pen.line_sign(_DISTANCE), _("Horizontal distance to the nearest antenna")))
    return scene
