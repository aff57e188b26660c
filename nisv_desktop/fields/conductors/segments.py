"""The exact fields of straight segments that carry a current or a charge, and bounds on them between points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from nisv_desktop.fields.arrays import Floats, Indices, chunks

Phasors: TypeAlias = NDArray[np.complex128]

# Keeps the formula finite on a segment's own axis. Nothing changes farther from the axis than this.
_CORE_M = 1e-5


@dataclass(frozen=True, eq=False)
class Segments:
    """Straight pieces of paths, whose starts and ends are shaped (segments, 3)."""

    starts_m: Floats
    ends_m: Floats
    paths: Indices
    """Which path each is a part of."""

    @classmethod
    def along(cls, paths_m: Sequence[Floats]) -> "Segments":
        """Cuts paths, each shaped (points, 3), into their segments. A point that repeats is skipped."""
        starts = np.concatenate([np.empty((0, 3)), *(path[:-1] for path in paths_m)])
        ends = np.concatenate([np.empty((0, 3)), *(path[1:] for path in paths_m)])
        paths = np.repeat(np.arange(len(paths_m)), np.array([len(path) - 1 for path in paths_m], dtype=np.intp))
        real = np.linalg.norm(ends - starts, axis=1) > 0
        return cls(starts[real], ends[real], paths[real])

    def __len__(self) -> int:
        return len(self.paths)

    @cached_property
    def lengths_m(self) -> Floats:
        """The length of each segment, which is never 0."""
        return np.asarray(np.linalg.norm(self.ends_m - self.starts_m, axis=1))

    @cached_property
    def axes(self) -> Floats:
        """Right-handed unit vectors, shaped (3, segments, 3): two across each segment, and one along it."""
        along = (self.ends_m - self.starts_m) / self.lengths_m[:, None]
        across = np.cross(along, np.eye(3)[np.abs(along).argmin(axis=1)])
        across /= np.linalg.norm(across, axis=1, keepdims=True)
        return np.stack([across, np.cross(along, across), along])

    @cached_property
    def _to_local(self) -> Floats:
        offsets = -(self.axes * self.starts_m).sum(axis=2, keepdims=True)
        return np.ascontiguousarray(np.concatenate([self.axes, offsets], axis=2).transpose(0, 2, 1))

    def local(self, points_m: Floats) -> Iterator[tuple[slice, Floats]]:
        """Yields, chunk by chunk, the points along each segment's `axes` from its start, shaped (3, points, segments).

        Taking the distance from the axis from these, not as a difference of squares, keeps all digits beside a segment
        of any length.
        """
        extended = np.column_stack([points_m, np.ones(len(points_m))])
        for chunk in chunks(len(points_m), len(self)):
            yield chunk, extended[chunk] @ self._to_local

    def distances_m(self, points_m: Floats) -> Iterator[tuple[slice, Floats]]:
        """Yields, chunk by chunk, the distance from each point to each segment, shaped (points, segments)."""
        for chunk, local in self.local(points_m):
            local[2] -= np.clip(local[2], 0, self.lengths_m)
            yield chunk, np.sqrt(np.einsum("aps,aps->ps", local, local))


@dataclass(frozen=True, eq=False)
class SegmentField:
    """The field of currents (Biot and Savart) or of line charges (Coulomb) on straight segments.

    A point lies ρ from a segment's axis, s₁ and s₂ along it from its start and end, and R₁ and R₂ away from these. The
    field is strength · (s₁/R₁ − s₂/R₂)/ρ: round the axis for a current, away from it for a charge. A charge adds
    strength · (1/R₂ − 1/R₁) along the axis. Lengths are in m, so a strength in µT·m gives µT and one in V gives V/m.

    It holds several fields on the same segments, such as one for each frequency. Each is called a channel.
    """

    segments: Segments
    strengths: Phasors
    """µ0·I/4π, or for charges λ/4πε0, shaped (segments, channels)."""
    of_charges: bool = False

    @cached_property
    def _weights(self) -> Floats:
        """What turns the three geometric factors of each segment into real and imaginary parts of the field."""
        first, second, along = self.segments.axes
        directions = np.stack([first, second, along] if self.of_charges else [second, -first])
        weights = np.ascontiguousarray(directions[:, :, None, :] * self.strengths[None, :, :, None], dtype=complex)
        return weights.view(float).reshape(len(directions), len(self.segments), 6 * self.strengths.shape[1])

    def phasors(self, points_m: Floats) -> Phasors:
        """Returns the complex x, y and z of the field at points shaped (points, 3), as (points, channels, 3)."""
        field = np.empty((len(points_m), self.strengths.shape[1], 3), dtype=complex)
        for chunk, parts in self._parts(points_m):
            field[chunk] = parts.view(complex).reshape(field[chunk].shape)
        return field

    def resultants(self, points_m: Floats) -> Floats:
        """Returns √(|x|² + |y|² + |z|²) of the field at points shaped (points, 3), as (channels, points)."""
        squares = np.empty((self.strengths.shape[1], len(points_m)))
        for chunk, parts in self._parts(points_m):
            by_channel = parts.reshape(len(parts), len(squares), 6)
            squares[:, chunk] = np.einsum("pca,pca->cp", by_channel, by_channel)
        return np.sqrt(squares)

    def bounds(self, corners_m: Floats) -> Floats:
        """Returns upper bounds, shaped (channels, sets), in the convex hulls of corners shaped (corners, sets, 3).

        A field that is interpolated linearly between corners has its highest resultant at one of them. The true field
        differs from it by at most r²/2 times its second derivative, r being the radius of a ball around the corners.
        For a piece ds at the distance R that derivative is at most 6·ds/R⁴, and the field itself ds/R².
        """
        count, sets, channels = *corners_m.shape[:2], self.strengths.shape[1]
        # Neighbouring cells share most of their corners.
        points_m = np.ascontiguousarray(corners_m.reshape(-1, 3), dtype=float)
        _keys, distinct, same_as = np.unique(points_m.view("V24")[:, 0], return_index=True, return_inverse=True)
        at_corners = self.resultants(points_m[distinct])[:, same_as].reshape(channels, count, sets).max(axis=1)
        slack, uncancelled = self.slack(corners_m)
        return np.asarray(np.minimum(at_corners + slack, uncancelled))

    def slack(self, corners_m: Floats) -> tuple[Floats, Floats]:
        """Returns the most that the field differs from the interpolated one, and the most it is if nothing cancels.

        Both are shaped (channels, sets).
        """
        sets, channels = corners_m.shape[1], self.strengths.shape[1]
        centres_m, radii_m = enclosing_balls(corners_m)
        sizes, lengths_m = np.abs(self.strengths), self.segments.lengths_m
        bottoms_m, tops_m = corners_m[..., 2].min(axis=0), corners_m[..., 2].max(axis=0)
        lowest_m, highest_m = np.sort([self.segments.starts_m[:, 2], self.segments.ends_m[:, 2]], axis=0)
        bends, uncancelled = np.empty((2, sets, channels))
        for chunk, distances_m in self.segments.distances_m(centres_m):
            # Most sets are flat, so the gap in height often says more than the ball.
            above_m = np.maximum(lowest_m - tops_m[chunk, None], bottoms_m[chunk, None] - highest_m)
            inverse = 1 / np.maximum(distances_m - radii_m[chunk, None], np.maximum(above_m, _CORE_M**2))
            seen = lengths_m * inverse
            uncancelled[chunk] = (np.minimum(seen, pi) * inverse) @ sizes
            bends[chunk] = (np.minimum(seen, pi / 2) * inverse * inverse * inverse) @ sizes
        return 3 * np.square(radii_m) * bends.T, uncancelled.T

    def _parts(self, points_m: Floats) -> Iterator[tuple[slice, Floats]]:
        for chunk, (x, y, from_start) in self.segments.local(points_m):
            squares = x * x
            squares += y * y
            np.maximum(squares, _CORE_M**2, out=squares)
            from_end = from_start - self.segments.lengths_m
            to_start, to_end = _hypotenuse(from_start, squares), _hypotenuse(from_end, squares)
            factor = np.divide(from_start, to_start, out=from_start)
            factor -= np.divide(from_end, to_end, out=from_end)
            factor /= squares
            x *= factor
            y *= factor
            parts = x @ self._weights[0]
            parts += y @ self._weights[1]
            if self.of_charges:
                parts += (1 / to_end - 1 / to_start) @ self._weights[2]
            yield chunk, parts


def enclosing_balls(corners_m: Floats) -> tuple[Floats, Floats]:
    """Returns the centre and radius of a ball around each set of corners, which are shaped (corners, sets, 3)."""
    centres_m = (corners_m.min(axis=0) + corners_m.max(axis=0)) / 2
    return centres_m, np.linalg.norm(corners_m - centres_m, axis=2).max(axis=0)


def _hypotenuse(side: Floats, other_squared: Floats) -> Floats:
    result = side * side
    result += other_squared
    return np.sqrt(result, out=result)
