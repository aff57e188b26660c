"""A low-frequency installation on the site plan: its conductors, and the isolines at the worst OMEN's height."""

from functools import partial

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.report.conductors.isolines import isolines
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.painter import cut_to
from nisv_desktop.report.scene.scene import LegendEntry, Scene, Subject
from nisv_desktop.report.scene.shapes import Path, Style
from nisv_desktop.support.translation import _

_WIRE = Style(pen.BLUE, 0.5)


def conductors_on_plan(result: LowFrequencyResult, own: Subject) -> Subject:
    """Returns the conductors and the isolines, with the kind's `own` marks on top, for the site plan."""
    rays = filter(None, map(result.ray_towards, result.places or [None]))
    extents_m = [Box.around(ray.origin_m[:2], 1.1 * ray.reach_m) for ray in rays]
    if not result.figures.follows_route:
        extents_m += [Box.around((x, y), 0) for wire in result.figures.wires for x, y, _z in wire.path_m.tolist()]
    return Subject([*extents_m, *own.extents_m], partial(_scene, result, own))


def _scene(result: LowFrequencyResult, own: Subject, frame: Frame) -> Scene:
    place = result.worst_place
    z_m = place.location.z_m if place else HEIGHT_ABOVE_FLOOR_M
    meaning = _("{field} in the reference operating mode, at z = {z:.2f} m").format(field="{field}", z=z_m)
    lines = isolines(result, frame, lambda x, y: np.column_stack([x, y, np.full(len(x), z_m)]), meaning)
    runs_m = [run for wire in result.figures.wires for run in cut_to(wire.path_m[:, :2], frame.box_m)]
    wires = Scene([Path(runs_m, _WIRE)], legend=[LegendEntry(pen.line_sign(_WIRE), _("Conductor"))])
    for run_m in runs_m[:20]:
        wires.avoid([*run_m[:-1:8], run_m[-1]])
    return wires + lines + own.draw(frame)
