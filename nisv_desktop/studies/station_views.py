"""A station from above, from the front and from the side, with the outlines of all that exceeds each limit."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nisv_desktop.assessment.conductors.emission import Emission
from nisv_desktop.assessment.conductors.joining import prefix_of
from nisv_desktop.assessment.kinds.station.description import StationDetails
from nisv_desktop.assessment.kinds.station.shielding import room_box_m, zone_m
from nisv_desktop.assessment.kinds.station.sources import in_own_frame, on_site
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.ordinance.exposure_limits import field_limit
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT
from nisv_desktop.support.translation import N_

VIEWS = ((N_("From above"), (0, 1)), (N_("From the front"), (0, 2)), (N_("From the right"), (1, 2)))
"""Each with the station's axes that run across it and up it."""
_STEPS = 44
_MOST_OWN_STEPS = 14
_Field = Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class View:
    """A station seen along one of its axes. Everything is in the station's frame, and shaped (points, 2)."""

    title: str
    axes: tuple[int, int]
    installation_limit_m: list[Floats]
    """In the reference mode."""
    exposure_limit_m: list[Floats]
    """With the highest currents."""
    wires_m: list[Floats]
    room_m: list[Floats]
    shielded_m: list[Floats]
    transformers_m: dict[str, Floats]

    @property
    def bounds_m(self) -> tuple[float, float, float, float]:
        """Returns left, bottom, right and top of the station and the outline of its installation limit."""
        lines = [*self.installation_limit_m, *self.wires_m, *self.room_m, *self.transformers_m.values()]
        (left, bottom), (right, top) = (end(np.vstack(lines), axis=0).tolist() for end in (np.min, np.max))
        return left, bottom, right, top


@dataclass(frozen=True, eq=False)
class Views:
    """The three views of a station, and how far its field exceeds the installation limit."""

    station: Station
    views: tuple[View, ...]
    exposure_limit_ut: float
    reach_m: Floats | None
    """The lowest and the highest x, y and z at which the installation limit is exceeded."""
    prefix: str
    """Names the station whose frame this is, where several are joined."""


def views_of(station: Station, emission: Emission) -> Views | None:
    """Returns the views of a station and all that are joined to it, in its frame, or None without a source.

    An outline is that of the highest value at any depth.
    """
    case, details = emission.description.reference[0], emission.description.details
    if not case.parts or not isinstance(details, StationDetails):
        return None
    members = details.stations

    def seen(member: Station, points_m: ArrayLike) -> Floats:
        own_m = np.array(points_m, dtype=float).reshape(-1, 3)
        return own_m if member.id == station.id else in_own_frame(station, on_site(member, own_m))

    wires_m = [in_own_frame(station, wire.path_m) for wire in case.wires]
    middles_m = {
        prefix_of(member, members) + transformer.id: seen(member, transformer.position_m)
        for member in members
        for transformer in member.transformers
    }
    corners_m = np.vstack([*wires_m, *middles_m.values()])
    runs_m = [seen(member, run.path_m) for member in members for run in member.runs] or wires_m
    marks_m = np.vstack([*runs_m, *middles_m.values()])
    limit_ut = min(field_limit("B", frequency_hz) for frequency_hz in emission.highest.frequencies_hz)

    def reference(points_m: Floats) -> Floats:
        return emission.reference.at(on_site(station, points_m)) / INSTALLATION_LIMIT_UT

    def highest(points_m: Floats) -> Floats:
        return np.asarray(emission.highest.by_frequency(on_site(station, points_m)).sum(axis=1).max(axis=0) / limit_ut)

    outer, inner = (list(_outlines(share, corners_m, marks_m)) for share in (reference, highest))
    rooms_m = [seen(member, _box_corners_m(room_box_m(member))) for member in members if member.room_m]
    zones_m = [
        seen(member, _box_corners_m(box_m))
        for member in members
        for box_m in (zone_m(member, shield) for shield in member.shields if shield.is_credited)
        if (box_m[0] < box_m[1]).all()
    ]
    views = tuple(
        View(
            title,
            axes,
            outer[index],
            inner[index],
            [wire_m[:, axes] for wire_m in wires_m],
            [_silhouette(room_m, axes) for room_m in rooms_m],
            [_silhouette(box_m, axes) for box_m in zones_m],
            {id_: at_m[:, axes] for id_, at_m in middles_m.items()},
        )
        for index, (title, axes) in enumerate(VIEWS)
    )
    prefix = prefix_of(station, members)
    if not (outer[0] and outer[1]):
        return Views(station, views, limit_ut, None, prefix)
    plan_m, front_m = np.vstack(outer[0]), np.vstack(outer[1])
    reach_m = np.array([[*end(plan_m, axis=0), end(front_m[:, 1])] for end in (np.min, np.max)])
    return Views(station, views, limit_ut, reach_m, prefix)


def _outlines(share: _Field, corners_m: Floats, marks_m: Floats) -> Iterator[list[Floats]]:
    """Where the share of a limit is 1, in each view. The grid also runs through the marks, where the field peaks."""
    from contourpy import contour_generator

    low_m, high_m, margin_m = corners_m.min(axis=0), corners_m.max(axis=0), 0.25
    while _highest_on_box(share, low_m - margin_m, high_m + margin_m, marks_m) > 0.8:
        margin_m *= 1.4
    steps_m = _steps_m(low_m - margin_m, high_m + margin_m, _STEPS, marks_m)
    shares = _sampled(share, steps_m)
    for _title, (across, up) in VIEWS:
        # A root of the reciprocal is nearly linear in the distance, so it interpolates well.
        distances = np.maximum(shares.max(axis=3 - across - up).T, 1e-9) ** -0.4
        tracer = contour_generator(steps_m[across], steps_m[up], distances, line_type="Separate")
        yield [np.asarray(line) for line in tracer.lines(1)]


def _steps_m(low_m: Floats, high_m: Floats, count: int, marks_m: Floats) -> list[Floats]:
    steps_m = []
    for low, high, marks in zip(low_m, high_m, marks_m.T, strict=True):
        own = np.unique(marks)
        own = own[np.linspace(0, len(own) - 1, min(len(own), _MOST_OWN_STEPS)).round().astype(int)]
        steps_m.append(np.unique(np.concatenate([np.linspace(low, high, count), own]).round(4)))
    return steps_m


def _highest_on_box(share: _Field, low_m: Floats, high_m: Floats, marks_m: Floats) -> float:
    steps_m = _steps_m(low_m, high_m, 5, marks_m)
    faces = ([at_m[[0, -1]] if index == axis else at_m for index, at_m in enumerate(steps_m)] for axis in range(3))
    return max(float(_sampled(share, face).max()) for face in faces)


def _sampled(share: _Field, steps_m: list[Floats]) -> Floats:
    grid_m = np.stack(np.meshgrid(*steps_m, indexing="ij"), axis=-1)
    return share(grid_m.reshape(-1, 3)).reshape(grid_m.shape[:3])


def _box_corners_m(box_m: Floats) -> Floats:
    """Returns the four corners of a box's bottom in turn, and then those of its top."""
    (left, front, bottom), (right, back, top) = box_m
    plan_m = (left, front), (right, front), (right, back), (left, back)
    return np.array([(x, y, z) for z in (bottom, top) for x, y in plan_m])


def _silhouette(corners_m: Floats, axes: tuple[int, int]) -> Floats:
    """Returns the closed outline of an upright box, which may be turned on the plan."""
    if 2 not in axes:
        return corners_m[[0, 1, 2, 3, 0], :2]
    (left, bottom), (right, top) = corners_m[:, axes].min(axis=0), corners_m[:, axes].max(axis=0)
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
