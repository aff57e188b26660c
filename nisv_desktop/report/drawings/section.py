"""A vertical section for every kind of installation: ground, buildings, sources and places.

Its metres run along the line of the section, and up from Höhenkote 0.
"""

from math import cos, radians, sin

import numpy as np

from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.places import marked_places
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Point
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Path, Style
from nisv_desktop.studies.maps.marks import Beam, Stroke
from nisv_desktop.studies.maps.section import CutPlace, Section
from nisv_desktop.support.translation import _

_GROUND = Style(pen.INK, 0.8)
_EARTH = Style(None, fill=pen.faded(pen.FAINT, 0.35))  # Translucent, as cables and cellars lie in it.
_BUILDING = Style(pen.MUTED, 0.8, pen.faded(pen.MUTED, 0.12))
_FLOOR = Style(pen.MUTED, 0.4)
_ASSUMED_FLOOR = Style(pen.MUTED, 0.4, dashes=(2.5, 1.5))
_ANTENNA = Style(pen.INK, 3)
_ANTENNA_FOOT = pen.dot(1.5, pen.INK)
_TILTS = Style(pen.BLUE, 0.5, pen.faded(pen.BLUE, 0.13))
_NEARBY_WIRE = Style(pen.BLUE, 0.3)
_CUT_WIRE = [*pen.dot(2.1, pen.PAPER), *pen.dot(1.5, pen.BLUE)]
_WEDGE_SHARE_OF_WIDTH = 0.3
_ARC_STEPS = 8
_IN_PLANE_M = 0.05
_LEAST_DIFFERENCE = 0.01


def section_scene(assessment: Assessment, cut: Section, frame: Frame, most_named: int | None = None) -> Scene:
    """Draws all of a section but its field. `most_named` bounds how many places get a caption, the worst first."""
    below, listed = section_surroundings(cut, frame) + section_sources(cut), section_places(assessment, cut)
    scene = below + listed
    scene.captions = listed.captions[:most_named] + below.captions
    return scene


def section_surroundings(cut: Section, frame: Frame) -> Scene:
    """Draws the ground wherever its height is known, and the buildings that the line cuts, with their floors."""
    scene, known = Scene(), np.flatnonzero(~np.isnan(cut.ground_m))
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1) if known.size else ():
        surface_m = list(zip(cut.along_m[run].tolist(), cut.ground_m[run].tolist(), strict=True))
        deepest_m = min(frame.box_m.y_min, cut.ground_m[run].min()) - 1
        scene.shapes += [Path([_down_to(surface_m, deepest_m)], _EARTH, closed=True), Path([surface_m], _GROUND)]
    for sliced in cut.buildings:
        building = sliced.building
        roof_m = list(zip(sliced.along_m.tolist(), sliced.roof_m.tolist(), strict=True))
        scene.shapes.append(Path([_down_to(roof_m, min([building.ground_m, *building.floors_m]))], _BUILDING, True))
        under_the_roof = ((z_m, sliced.along_m[sliced.roof_m >= z_m]) for z_m in building.floors_m)
        floors_m = [[(under.item(0), z_m), (under.item(-1), z_m)] for z_m, under in under_the_roof if under.size]
        scene.shapes.append(Path(floors_m, _ASSUMED_FLOOR if building.floors_assumed else _FLOOR))
    if any(sliced.building.floors_assumed for sliced in cut.buildings):
        scene.legend.append(LegendEntry(pen.line_sign(_ASSUMED_FLOOR), _("Assumed floor")))
    return scene


def section_sources(cut: Section) -> Scene:
    """Draws the antennas with their ranges of tilt, and the conductors that pierce the section or run near it."""
    scene, strokes = _tilt_ranges(cut), [mark for mark in cut.marks if isinstance(mark, Stroke)]
    if nearby_m := [stroke.points_m for stroke in strokes if stroke.is_aside]:
        scene.shapes.append(Path(nearby_m, _NEARBY_WIRE))
        scene.legend.append(LegendEntry(pen.line_sign(_NEARBY_WIRE), _("Conductor near the section")))
    for points_m in (stroke.points_m for stroke in strokes if not stroke.is_aside):
        if len(points_m) > 1:
            scene.shapes.append(Path([points_m], _ANTENNA))
        scene.mark(points_m[0], _ANTENNA_FOOT if len(points_m) > 1 else _CUT_WIRE, 2)
    if any(len(stroke.points_m) == 1 for stroke in strokes):
        scene.legend.append(LegendEntry(_CUT_WIRE, _("Conductor through the section")))
    return scene


def section_places(assessment: Assessment, cut: Section) -> Scene:
    """Draws the places near the line, each with how far it lies off the line and with its field in the open."""
    spots_m = {near.place: (near.along_m, near.place.location.z_m) for near in cut.places}
    notes = {near.place: note for near in cut.places if (note := _note(near))}
    return marked_places(assessment, cut.result, spots_m, notes)


def _note(near: CutPlace) -> str:
    notes = []
    if abs(near.aside_m) > _IN_PLANE_M:
        notes.append(_("{distance:.1f} m off the section").format(distance=abs(near.aside_m)))
    if near.open_field > near.place.field + _LEAST_DIFFERENCE:
        notes.append(_("({field} in the open)").format(field=shown(near.open_field, near.place.limit)))
    return " ".join(notes)


def _tilt_ranges(cut: Section) -> Scene:
    """Draws a wedge for the antennas at each spot, from the lowest tilt of any of them to the highest."""
    together: dict[tuple[int, int, int], list[Beam]] = {}
    for beam in (mark for mark in cut.marks if isinstance(mark, Beam)):
        together.setdefault((round(beam.along_m / 2), round(beam.z_m), beam.way), []).append(beam)
    scene, length_m = Scene(), _WEDGE_SHARE_OF_WIDTH * cut.extent.width_m
    for beams in together.values():
        x_m, z_m, way = beams[0].along_m, beams[0].z_m, beams[0].way
        low, high = min(beam.tilt_deg[0] for beam in beams), max(beam.tilt_deg[1] for beam in beams)
        tilts = [radians(low + (high - low) * step / _ARC_STEPS) for step in range(_ARC_STEPS + 1)]
        arc_m = [(x_m + way * length_m * cos(tilt), z_m + length_m * sin(tilt)) for tilt in tilts]
        scene.shapes.append(Path([[(x_m, z_m), *arc_m]], _TILTS, closed=True))
        text = " ÷ ".join(dict.fromkeys(f"{round(tilt, 1) + 0.0:g}°" for tilt in (low, high)))
        scene.captions.append(Caption(arc_m[_ARC_STEPS // 2], [text], pen.BLUE, 2, (way, 0)))
    if together:
        scene.legend.append(LegendEntry(pen.area_sign(_TILTS), _("Range of tilt")))
    return scene


def _down_to(top_m: list[Point], bottom_m: float) -> list[Point]:
    return [*top_m, (top_m[-1][0], bottom_m), (top_m[0][0], bottom_m)]
