"""The electric field in V/m by charge simulation: line charges on the wires, and their images in conducting ground.

Uneven ground is flattened: wires and points keep their height above it. Nothing but earthed wires screens the field.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from nisv_desktop.fields.arrays import Floats, Indices
from nisv_desktop.fields.conductors.segments import SegmentField, Segments
from nisv_desktop.fields.conductors.wires import Case, Ground, Wire, frequencies_of

_ADDED_PIECES = 300
MOST_CHARGES = 2_500
"""With more segments than this, neighbouring ones share a charge."""
_MIRROR = np.array([1, 1, -1])

_Layout = tuple[tuple[bytes, float], ...]
"""The flattened path and the radius of each wire."""


class ElectricField:
    """The electric field of several operating states at once.

    For each frequency, the wires of the others are at earth potential. The charges λ solve P·λ = U, where U holds the
    wires' voltages and P the potentials of a unit charge and its image at the middle of each piece.
    """

    def __init__(self, cases: Sequence[Case], ground: Ground) -> None:
        self.cases, self.ground = cases, ground
        # A static field has no limit, so no direct-current wire is bare.
        self.frequencies_hz = [hz for hz in frequencies_of(cases) if hz]
        alike: dict[_Layout, list[int]] = {}
        for index, case in enumerate(cases):
            if any(wire.voltage_v for wire in case.wires):
                layout = tuple((wire.shape, wire.equivalent_radius_m) for wire in _bare(case))
                alike.setdefault(layout, []).append(index)
        self.fields = [(indices, self._charged([cases[index] for index in indices])) for indices in alike.values()]

    def by_frequency(self, points_m: Floats) -> Floats:
        """Returns the rms resultants in V/m at points shaped (points, 3), as (cases, frequencies, points).

        Below the ground, they are those at its surface.
        """
        flat_m = self._on_or_above_ground(points_m)
        return self._gathered(len(points_m), lambda field: field.resultants(flat_m))

    def bounds_by_frequency(self, corners_m: Floats) -> Floats:
        """Returns upper bounds in V/m, shaped (cases, frequencies, sets), between corners shaped (corners, sets, 3).

        They hold in the convex hull of each set once it is flattened.
        """
        flat_m = self._on_or_above_ground(corners_m.reshape(-1, 3)).reshape(corners_m.shape)
        return self._gathered(corners_m.shape[1], lambda field: field.bounds(flat_m))

    def _on_or_above_ground(self, points_m: Floats) -> Floats:
        return np.maximum(self._flattened(points_m), (-np.inf, -np.inf, 0))

    def _flattened(self, points_m: Floats) -> Floats:
        x, y, z = np.asarray(points_m, dtype=float).T
        return np.column_stack([x, y, z - self.ground(x, y)])

    def _gathered(self, count: int, compute: Callable[[SegmentField], Floats]) -> Floats:
        result = np.zeros((len(self.cases), len(self.frequencies_hz), count))
        for indices, field in self.fields:
            result[indices] = compute(field).reshape(len(indices), len(self.frequencies_hz), count)
        return result

    def _charged(self, cases: Sequence[Case]) -> SegmentField:
        wires = _bare(cases[0])
        voltages_v = np.zeros((len(wires), len(cases), len(self.frequencies_hz)), dtype=complex)
        for index, case in enumerate(cases):
            for row, wire in enumerate(_bare(case)):
                voltages_v[row, index, self.frequencies_hz.index(wire.frequency_hz)] = wire.voltage_v
        layout = tuple((self._flattened(wire.path_m).tobytes(), wire.equivalent_radius_m) for wire in wires)
        segments, per_volt = _charges(layout)
        charges = np.asarray(per_volt @ voltages_v.reshape(len(wires), -1), dtype=complex)
        return SegmentField(segments, charges, of_charges=True)


def _bare(case: Case) -> list[Wire]:
    return [wire for wire in case.wires if wire.voltage_v is not None]


@lru_cache(maxsize=8)
def _charges(layout: _Layout) -> tuple[Segments, Floats]:
    """Returns the segments and their images, and λ/4πε0 on each for 1 V on each wire, shaped (segments, wires)."""
    radii_m = np.array([radius_m for _path, radius_m in layout])
    above = _above_ground(Segments.along([np.frombuffer(path).reshape(-1, 3) for path, _radius in layout]), radii_m)
    if not len(above):
        return above, np.zeros((0, len(layout)))
    real = _divided(above, radii_m)
    images = Segments(real.starts_m * _MIRROR, real.ends_m * _MIRROR, real.paths)
    firsts = _first_of_each_charge(real.paths)
    counts = np.diff(firsts, append=len(real))
    matched = firsts + counts // 2
    points_m = (real.starts_m[matched] + real.ends_m[matched]) / 2
    potentials = _potentials(real, points_m, radii_m, firsts) - _potentials(images, points_m, radii_m, firsts)
    # Wires that lie in one spot would make the equations singular.
    potentials[np.diag_indices(len(firsts))] += 1e-9
    per_volt = np.repeat(np.linalg.solve(potentials, np.eye(len(layout))[real.paths[firsts]]), counts, axis=0)
    starts_m, ends_m = np.vstack([real.starts_m, images.starts_m]), np.vstack([real.ends_m, images.ends_m])
    return Segments(starts_m, ends_m, np.tile(real.paths, 2)), np.vstack([per_volt, -per_volt])


def _above_ground(segments: Segments, radii_m: Floats) -> Segments:
    """Returns the segments, cut off where a wire comes within its own diameter of the ground."""
    lowest_m = 2 * radii_m[segments.paths]
    kept = np.maximum(segments.starts_m[:, 2], segments.ends_m[:, 2]) > lowest_m
    starts, ends, lowest_m = segments.starts_m[kept], segments.ends_m[kept], lowest_m[kept]
    for one, other in ((starts, ends), (ends, starts)):
        low = one[:, 2] < lowest_m
        run = other[low] - one[low]
        one[low] += run * ((lowest_m[low] - one[low, 2]) / run[:, 2])[:, None]
    return Segments(starts, ends, segments.paths[kept])


def _divided(segments: Segments, radii_m: Floats) -> Segments:
    """Cuts long segments into pieces, since the charge changes along them."""
    step_m = np.maximum(segments.lengths_m.sum() / _ADDED_PIECES, 20 * radii_m[segments.paths])
    counts = np.ceil(segments.lengths_m / step_m).astype(np.intp)
    whole = np.repeat(np.arange(len(segments)), counts)
    rank = np.arange(len(whole)) - (np.cumsum(counts) - counts)[whole]
    steps_m = ((segments.ends_m - segments.starts_m) / counts[:, None])[whole]
    starts_m = segments.starts_m[whole] + rank[:, None] * steps_m
    return Segments(starts_m, starts_m + steps_m, segments.paths[whole])


def _first_of_each_charge(paths: Indices) -> Indices:
    sharing = -(-len(paths) // MOST_CHARGES)
    return np.flatnonzero((np.arange(len(paths)) - np.searchsorted(paths, paths)) % sharing == 0)


def _potentials(segments: Segments, points_m: Floats, radii_m: Floats, firsts: Indices) -> Floats:
    """Returns the potentials for λ/4πε0 = 1, shaped (points, charges): asinh(s/ρ) − asinh((s − L)/ρ) per segment.

    The point lies s along a segment of length L and ρ from its axis. Inside a wire it counts as on its surface.
    """
    potentials = np.empty((len(points_m), len(firsts)))
    for run, (x, y, along) in segments.local(points_m):
        across = np.maximum(np.sqrt(x * x + y * y), radii_m[segments.paths])
        of_segments = np.arcsinh(along / across) - np.arcsinh((along - segments.lengths_m) / across)
        potentials[run] = np.add.reduceat(of_segments, firsts, axis=1)
    return potentials
