"""A low-frequency installation on the site plan: its conductors, and the isolines at the worst OMEN's height."""

from functools import partial
from itertools import pairwise

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.report.conductors.isolines import isolines, sample, stroke, within
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box
from nisv_desktop.report.drawings.layer import Layer, LegendEntry, Subject
from nisv_desktop.support.translation import _

_wire = partial(stroke, colour=pen.BLUE, width_pt=0.5)


def conductors_on_plan(result: LowFrequencyResult, own: Subject) -> Subject:
    """Returns the conductors and the isolines, with the kind's `own` marks on top, for the site plan."""
    rays = filter(None, map(result.ray_towards, result.places or [None]))
    extents_m = [Box.around(ray.origin_m[:2], 1.1 * ray.reach_m) for ray in rays]
    if not result.figures.follows_route:
        extents_m += [Box.around((x, y), 0) for wire in result.figures.wires for x, y, _z in wire.path_m.tolist()]
    return Subject([*extents_m, *own.extents_m], partial(_layer, result, own))


def _layer(result: LowFrequencyResult, own: Subject, frame: Frame) -> Layer:
    place = result.worst_place
    z_m = place.location.z_m if place else HEIGHT_ABOVE_FLOOR_M
    meaning = _("{field} in the reference operating mode, at z = {z:.2f} m").format(field="{field}", z=z_m)
    lines = isolines(result, frame, lambda x, y: np.column_stack([x, y, np.full(len(x), z_m)]), meaning)
    runs = [run for wire in result.figures.wires for run in within(frame, wire.path_m[:, :2])]
    top = own.draw(frame)
    shapes = [*map(_wire, runs), *lines.shapes, *top.shapes]
    obstacles = [*lines.lines, *top.lines, *(line for run in runs[:20] for line in pairwise([*run[:-1:8], run[-1]]))]
    legend = [LegendEntry(partial(sample, _wire), _("Conductor")), *lines.legend, *top.legend]
    return Layer(shapes, [*lines.captions, *top.captions], top.markers, obstacles, legend)
