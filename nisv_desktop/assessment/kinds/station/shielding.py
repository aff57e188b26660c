"""Where a shield is credited: straight behind it, short of its rim, for the sources inside the room."""

from functools import partial

import numpy as np

from nisv_desktop.assessment.kinds.station.sources import in_own_frame
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.conductors.wires import Shielding
from nisv_desktop.model.kinds.station import Face, Shield, Station

_AXIS_AND_END: dict[Face, tuple[int, int]] = {
    "left": (0, 0),
    "right": (0, 1),
    "front": (1, 0),
    "back": (1, 1),
    "floor": (2, 0),
    "ceiling": (2, 1),
}


def room_box_m(station: Station) -> Floats:
    """Returns the room's lowest and highest corner in the station's frame, shaped (2, 3)."""
    width_m, depth_m, height_m = station.room_m or (0, 0, 0)
    return np.array([[-width_m / 2, -depth_m / 2, 0], [width_m / 2, depth_m / 2, height_m]])


def face_m(station: Station, shield: Shield) -> Floats:
    """Returns the face of the room that a shield covers, as a box without thickness."""
    box_m, (axis, end) = room_box_m(station), _AXIS_AND_END[shield.face]
    box_m[:, axis] = box_m[end, axis]
    return box_m


def zone_m(station: Station, shield: Shield) -> Floats:
    """Returns the box in which a shield's factor holds, like `room_box_m`.

    It is inside out if the rim leaves nothing.
    """
    room_m, (axis, end) = room_box_m(station), _AXIS_AND_END[shield.face]
    box_m = room_m + np.array([[shield.edge_m], [-shield.edge_m]])
    box_m[:, axis] = sorted([room_m[end, axis], room_m[end, axis] + (shield.reach_m if end else -shield.reach_m)])
    return np.asarray(box_m)


def enclosed_ids(station: Station) -> frozenset[str]:
    """Returns the ids of the transformers and runs that lie wholly inside the room."""
    low_m, high_m = room_box_m(station)
    corners_m = {transformer.id: np.array([transformer.position_m]) for transformer in station.transformers}
    corners_m |= {run.id: np.array(run.path_m) for run in station.runs}
    inside = {id_ for id_, at_m in corners_m.items() if ((at_m >= low_m) & (at_m <= high_m)).all()}
    return frozenset(inside - {conductor.group or conductor.id for conductor in station.conductors})


def shielding_of(station: Station, prefix: str) -> Shielding | None:
    """Returns how the credited shields weaken the sources inside the room, or None if none is credited."""
    credited = [shield for shield in station.shields if shield.is_credited]
    sources = frozenset(prefix + id_ for id_ in enclosed_ids(station))
    return Shielding(sources, partial(_share, station, credited)) if credited else None


def _share(station: Station, shields: list[Shield], points_m: Floats, within_m: Floats) -> Floats:
    """Returns the share of the field that is left at each point.

    Of two shields the better counts; they never multiply.
    """
    local_m, margin_m = in_own_frame(station, points_m), np.reshape(within_m, (-1, 1))
    shares = np.ones(len(points_m))
    for shield in shields:
        low_m, high_m = zone_m(station, shield)
        behind = ((local_m - margin_m >= low_m) & (local_m + margin_m <= high_m)).all(axis=1)
        shares[behind] = np.minimum(shares[behind], 1 / shield.factor)
    return shares
