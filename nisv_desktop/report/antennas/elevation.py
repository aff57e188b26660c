"""The elevation of the masts, with the level of each antenna above Höhenkote 0."""

from collections.abc import Mapping, Sequence
from statistics import fmean

import numpy as np

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.fields.geometry.solids import roof_level_m
from nisv_desktop.model.form import Site
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building
from nisv_desktop.report.antennas.beams import running_numbers_text
from nisv_desktop.report.antennas.close_range import CloseRange, level_text
from nisv_desktop.report.antennas.plan import antennas_by_operator, positions_m
from nisv_desktop.report.core.operators import antenna_colours
from nisv_desktop.report.drawings import furniture, pen
from nisv_desktop.report.drawings.credits import CONTENTS, credits
from nisv_desktop.report.drawings.lettering import lettering
from nisv_desktop.report.drawings.place_table import PlaceTable
from nisv_desktop.report.drawings.places import numbered_places
from nisv_desktop.report.drawings.plan_page import PlanPage
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box, Point
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Colour, Drawing, Path, Shape, Style, Symbol, Text, Viewport
from nisv_desktop.support.translation import _

_AXES_PT = 24.0
_MARGIN_PT = 22.0
_TICK_PITCH_PT = 70.0
_PANEL_PT = 4.0
_GROUND_STEPS = 60
_DATUM = Style(pen.INK, 0.6, dashes=(8, 2, 1.5, 2))
_GROUND = Style(pen.AMBER, 0.8)
_BUILDING = Style(pen.MUTED, 0.6, pen.faded("#8c9199", 0.2))
_FLOOR = Style(pen.MUTED, 0.3)
_ASSUMED_FLOOR = Style(pen.MUTED, 0.3, dashes=(2.5, 1.5))
_POLE = Style(pen.MUTED, 1.2)
_LEVEL_MARK = [pen.polygon([ORIGIN, (-3, 4.5), (3, 4.5)], pen.INK, pen.PAPER)]


def elevation(
    assessment: Assessment, result: AntennaResult, close: CloseRange, width_pt: float, height_pt: float
) -> Drawing:
    """Draws masts, antennas, the buildings that carry them and the places nearby, from where the masts stand apart."""
    project, antennas = assessment.project, result.figures.antennas
    spread = Box.holding(positions_m(antennas))
    axis = 1 if spread.height > spread.width else 0  # The coordinate that runs to the right.
    spots_m = {place: (place.location.position_m[axis], place.location.z_m) for place in close.places}
    levels_m = [
        0,
        *(z_m for _across, z_m in spots_m.values()),
        *(one.z_m + up for one in antennas for up in (0, one.length_m)),
    ]
    levels_m += [_foot_m(project, close, mast.antennas) for mast in close.masts]
    levels_m += [z_m for building in close.buildings for _across, z_m in _silhouette_m(building, axis)]
    extent_m = Box(close.ground_m[axis], min(levels_m), close.ground_m[axis + 2], max(levels_m))
    table = PlaceTable(assessment, result, close.places)
    page = PlanPage.of(width_pt, height_pt, table)
    frame = Frame.fitting([extent_m], page.picture.inset(_AXES_PT), _MARGIN_PT, close_up=True)
    below = _buildings(close.buildings, axis, frame) + _ground(project, spread.centre, axis, frame)
    datum, masts = _datum(project.site, frame), _masts(project, result, close, axis)
    listed = numbered_places(result, spots_m)
    letters = lettering([datum, masts, listed, below], frame, strict=True)
    view = _("View from the east") if axis else _("View from the south")
    heading = _("{view}. Across: {axis} in m. Up: m above Höhenkote 0.").format(view=view, axis="xy"[axis])
    layers: dict[str, list[Shape]] = {
        "surroundings": [Viewport(frame, below.shapes + datum.shapes)],
        "axes": [pen.rectangle(frame.box_pt), *furniture.axes(frame, _TICK_PITCH_PT)],
        "heading": [Text((frame.box_pt.x_min, frame.box_pt.y_max + 6), pen.fitted(heading, frame.box_pt.width))],
        "installation": [Viewport(frame, masts.shapes)],
        "leaders": letters.leaders,
        "places": [Viewport(frame, listed.shapes)],
        "captions": letters.captions,
    }
    entries = [*masts.legend, *datum.legend, *listed.legend, *below.legend]
    sources = credits(project, without=CONTENTS.keys() - {"buildings", "terrain"})
    strip = page.strip(
        project,
        frame,
        _("Elevation of the masts"),
        entries,
        notes=letters.notes,
        sources=sources,
        table=table,
        is_map=False,
    )
    return Drawing(width_pt, height_pt, layers | strip, frame, letters.labels, letters.notes)


def _masts(project: Project, result: AntennaResult, close: CloseRange, axis: int) -> Scene:
    scene, colours = Scene(), antenna_colours(project)
    middle_m = fmean((antenna.x_m, antenna.y_m)[axis] for antenna in result.figures.antennas)
    for name, antennas in close.masts:
        across_m = Box.holding(positions_m(antennas)).centre[axis]
        top_m = max(antenna.z_m + antenna.length_m for antenna in antennas)
        pole_m = (across_m, min(_foot_m(project, close, antennas), *(one.z_m for one in antennas))), (across_m, top_m)
        scene.shapes.insert(0, Path([pole_m], _POLE))
        scene.avoid(pole_m)
        scene.captions.append(Caption(pole_m[1], [name], pen.MUTED, 2 * _PANEL_PT, (0, 1)))
        by_level: dict[str, list[Antenna]] = {}
        for antenna in sorted(antennas, key=lambda one: -one.z_m):
            by_level.setdefault(level_text(antenna.z_m), []).append(antenna)
        for level, together in by_level.items():
            _add_panels(scene, together, colours, axis)
            side = 1 if across_m >= middle_m else -1
            outermost_m = side * max(side * (antenna.x_m, antenna.y_m)[axis] for antenna in together)
            lines = [level, running_numbers_text(result, together)]
            scene.captions.append(Caption((outermost_m, together[0].z_m), lines, pen.INK, 2 * _PANEL_PT, (side, 0)))
    scene.legend.append(LegendEntry(_lower_edge(pen.INK), _("Lower edge of an antenna, with its level")))
    scene.legend += [
        LegendEntry(pen.line_sign(Style(colour, _PANEL_PT)), text)
        for colour, text in antennas_by_operator(project, result)
    ]
    scene.legend.append(LegendEntry(pen.line_sign(_POLE), _("Mast, schematic")))
    return scene


def _add_panels(scene: Scene, antennas: Sequence[Antenna], colours: Mapping[str, Colour], axis: int) -> None:
    """Draws antennas of one level. The longest comes first, so that it hides no shorter one."""
    panels = ((one.length_m, (one.x_m, one.y_m)[axis], one.z_m, colours[one.id]) for one in antennas)
    for length_m, across_m, z_m, colour in sorted(set(panels), reverse=True):
        if length_m:
            ends_m = (across_m, z_m), (across_m, z_m + length_m)
            scene.shapes.append(Path([ends_m], Style(colour, _PANEL_PT)))
            scene.avoid(ends_m)
        scene.mark((across_m, z_m), _lower_edge(colour), 1.5 * _PANEL_PT)


def _lower_edge(colour: Colour) -> list[Shape]:
    half_pt = _PANEL_PT / 2
    return [
        pen.rectangle(Box(-half_pt, 0, half_pt, _PANEL_PT), None, colour),
        pen.line((-3 * half_pt, 0), (3 * half_pt, 0)),
    ]


def _foot_m(project: Project, close: CloseRange, antennas: Sequence[Antenna]) -> float:
    """Returns the level that a mast stands on: a roof, else the terrain, else Höhenkote 0."""
    import shapely

    x_m, y_m = Box.holding(positions_m(antennas)).centre
    roofs = (
        one for one in close.buildings if shapely.intersects_xy(shapely.Polygon(one.footprint_m, one.holes_m), x_m, y_m)
    )
    if levels_m := [roof_level_m(building, x_m, y_m) for building in roofs]:
        return max(levels_m)
    return (
        float(np.nan_to_num(ground_m(project.terrain, np.array([x_m]), np.array([y_m]))[0])) if project.terrain else 0
    )


def _datum(site: Site, frame: Frame) -> Scene:
    seen = frame.box_m
    line_m = (seen.x_min, 0.0), (seen.x_max, 0.0)
    name = _("Höhenkote 0")
    altitude = "" if site.altitude_m is None else _("{altitude:.2f} m above sea level").format(altitude=site.altitude_m)
    at_m = seen.x_min + 14 / frame.pt_per_m, 0.0
    caption = Caption(at_m, list(filter(None, (name, altitude))), pen.INK, 4, (1, 1))
    meaning = ": ".join(filter(None, (name, site.datum_description[:200])))
    shapes: list[Shape] = [Path([line_m], _DATUM), Symbol(at_m, _LEVEL_MARK, 4)]
    return Scene(shapes, [caption], [line_m], [LegendEntry(pen.line_sign(_DATUM), meaning)])


def _ground(project: Project, through_m: Point, axis: int, frame: Frame) -> Scene:
    """Draws the terrain on the line through the masts, wherever it is known."""
    if project.terrain is None:
        return Scene()
    across_m = np.linspace(frame.box_m.x_min, frame.box_m.x_max, _GROUND_STEPS)
    depth_m = np.full(_GROUND_STEPS, through_m[1 - axis])
    x_m, y_m = (depth_m, across_m) if axis else (across_m, depth_m)
    points_m = np.column_stack([across_m, ground_m(project.terrain, x_m, y_m)])
    known = np.flatnonzero(~np.isnan(points_m[:, 1]))
    if not known.size:
        return Scene()
    runs = [points_m[run] for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)]
    return Scene([Path(runs, _GROUND)], legend=[LegendEntry(pen.line_sign(_GROUND), _("Terrain"))])


def _buildings(buildings: Sequence[Building], axis: int, frame: Frame) -> Scene:
    import shapely

    scene = Scene()
    for building in buildings:
        outline_m = _silhouette_m(building, axis)
        whole, body = Box.holding(outline_m), shapely.MultiPoint(outline_m).convex_hull
        cuts = (
            body.intersection(shapely.LineString([(whole.x_min, z_m), (whole.x_max, z_m)])) for z_m in building.floors_m
        )
        floors = Path(
            [shapely.get_coordinates(cut) for cut in cuts], _ASSUMED_FLOOR if building.floors_assumed else _FLOOR
        )
        scene.shapes += [Path([outline_m], _BUILDING, closed=True), floors]
        highest_m = max(outline_m, key=lambda point: (round(point[1], 2), -point[0]))
        corner_m = frame.box_m.inset(_MARGIN_PT / frame.pt_per_m / 2).nearest_to(highest_m)
        name = _("Ridge") if building.ridge else _("Roof")
        level = level_text(building.ridge.z_m if building.ridge else building.eaves_m)
        scene.captions.append(Caption(corner_m, [f"{name} {level}"], pen.MUTED, 1, (1, 1)))
    if buildings:
        scene.legend.append(LegendEntry(pen.area_sign(_BUILDING), _("Building with its floors, in outline")))
    if any(building.floors_assumed for building in buildings):
        scene.legend.append(LegendEntry(pen.line_sign(_ASSUMED_FLOOR), _("Assumed floor")))
    return scene


def _silhouette_m(building: Building, axis: int) -> list[Point]:
    import shapely

    corners_m, base_m = list(building.footprint_m), min(building.ground_m, *building.floors_m)
    if building.ridge:
        # The roof is highest where the ridge, drawn on, meets the walls.
        start, end = np.array(building.ridge.line_m)
        far = 1e4 * (end - start) / np.hypot(*(end - start))
        gables = shapely.LineString([start - far, end + far]).intersection(shapely.LinearRing(corners_m))
        corners_m += [(x_m, y_m) for x_m, y_m in shapely.get_coordinates(gables).tolist()]
    points_m = [(at_m[axis], z_m) for at_m in corners_m for z_m in (base_m, roof_level_m(building, *at_m))]
    return [
        (across_m, z_m) for across_m, z_m in shapely.get_coordinates(shapely.MultiPoint(points_m).convex_hull).tolist()
    ]
