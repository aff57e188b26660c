"""The fields of several variants along one line and over one map. All are in the open."""

from dataclasses import dataclass
from math import atan2, cos, degrees, dist, radians, sin

import numpy as np

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.studies.comparison.same_places import fields_at, found_among_worst
from nisv_desktop.studies.comparison.variants import Compared, Comparison
from nisv_desktop.studies.maps.grid import Extent, FieldGrid

_CURVE_SAMPLES = 500
_MAP_SAMPLES = 260 * 260
_NEAREST_M = 0.1
_WIDEST_MAP = 3
"""Times the reach. Farther OMEN are left off the map, so that it keeps its detail."""
_MAP_PERCENTILE = 97

_LOWER, _HIGHER = np.array([33, 102, 172]), np.array([200, 85, 10])


@dataclass(frozen=True, eq=False)
class Curves:
    """Each variant's field over the distance, along one level line."""

    bearing_deg: float
    height_m: float
    place: Location | None
    place_distance_m: float
    distances_m: Floats
    fields: Floats
    """Shaped (variants, distances)."""
    top: float
    """The upper end of the field axis. A peak far above the limit is cut off."""


@dataclass(frozen=True, eq=False)
class DifferenceMap:
    """A map of one variant's field minus that of the reference."""

    name: str
    height_m: float
    extent: Extent
    difference: Floats
    """Shaped (north, east)."""
    full_scale: float
    """The difference that gets the strongest colour. All maps of a comparison share it."""
    limit_lines: tuple[list[Floats], list[Floats]]
    """Where the reference and the variant reach their installation limits."""
    places: list[tuple[Location, float]]
    """The three worst OMEN of both, each with the difference there, behind its shell."""

    def at(self, x_m: float, y_m: float) -> float | None:
        """Returns the difference at the nearest sample, or None off the map."""
        rows, columns = self.difference.shape
        row = round((y_m - self.extent.bottom_m) / self.extent.height_m * (rows - 1))
        column = round((x_m - self.extent.left_m) / self.extent.width_m * (columns - 1))
        return float(self.difference[row, column]) if 0 <= row < rows and 0 <= column < columns else None


def difference_colours(shares: Floats, neutral: tuple[int, int, int]) -> np.ndarray:
    """Returns the shares' colours, from blue at −1 to orange at +1, with RGB along a further axis."""
    shares = np.clip(np.nan_to_num(shares), -1, 1)[..., None]
    return np.asarray(neutral + np.abs(shares) * (np.where(shares > 0, _HIGHER, _LOWER) - neutral), dtype=np.uint8)


def curves(comparison: Comparison, place: Location | None) -> Curves:
    """Returns the fields along the line from the reference's centre or axis through the place, at its height."""
    (x_m, y_m), reach_m = _origin_and_reach_m(comparison, place)
    bearing_deg = degrees(atan2(place.x_m - x_m, place.y_m - y_m)) % 360 if place else 0
    height_m, place_m = _height_m(place), dist((x_m, y_m), (place.x_m, place.y_m)) if place else 0
    direction = np.array([sin(radians(bearing_deg)), cos(radians(bearing_deg)), 0])

    def along(length_m: float) -> tuple[Floats, Floats]:
        steps_m = np.union1d(np.linspace(_NEAREST_M, length_m, _CURVE_SAMPLES), [place_m] if place else [])
        points = np.array([x_m, y_m, height_m]) + steps_m[:, None] * direction
        return steps_m, np.array([_field(variant, points) for variant in comparison.variants])

    distances_m, fields = along(reach_m)
    limits = [variant.result.limit for variant in comparison.variants if variant.result and variant.result.limit]
    over_m = distances_m[(fields > min(limits, default=np.inf)).any(axis=0)].max(initial=0)
    distances_m, fields = along(max(1.6 * place_m, 1.2 * over_m, _least_m(comparison)) if place else distances_m[-1])
    peak, at_place = fields.max(), fields[:, np.searchsorted(distances_m, place_m)].max() if place else 0
    top = max(min(peak, 3 * max(limits, default=peak)), 1.2 * max(limits, default=0), at_place, 0.01)
    return Curves(bearing_deg, height_m, place, place_m, distances_m, fields, 1.08 * float(top))


def difference_maps(comparison: Comparison, place: Location | None) -> list[DifferenceMap]:
    """Returns a map at the place's height for each variant but the reference."""
    (centre, reach_m), height_m = _origin_and_reach_m(comparison, place), _height_m(place)
    worst = [omen.location for one in comparison.variants if one.result for omen in one.result.worst_omen]
    away_m = (dist(centre, (omen.x_m, omen.y_m)) for omen in worst)
    shown_m = [gap_m for gap_m in away_m if gap_m < _WIDEST_MAP * reach_m]
    shown_m += [dist(centre, (place.x_m, place.y_m))] if place else []
    extent = Extent.around(*centre, max(1.2 * max(shown_m, default=0), reach_m))
    east, north = extent.axes(_MAP_SAMPLES)
    points = np.stack([*np.meshgrid(east, north), np.full((len(north), len(east)), height_m)], axis=-1)
    fields = [_field(variant, points.reshape(-1, 3)).reshape(points.shape[:2]) for variant in comparison.variants]
    lines = [
        FieldGrid.of(east, north, field, variant.result.limit, None).isolines[1]
        if variant.result and variant.result.limit
        else []
        for variant, field in zip(comparison.variants, fields, strict=True)
    ]
    reference, *others = comparison.variants
    differences = np.array(fields[1:]) - fields[0]
    full_scale = max(float(f"{np.percentile(np.abs(differences), _MAP_PERCENTILE, axis=(1, 2)).max():.1g}"), 0.01)
    return [
        DifferenceMap(one.name, height_m, extent, difference, full_scale, (lines[0], own), _at_worst(reference, one))
        for one, difference, own in zip(others, differences, lines[1:], strict=True)
    ]


def _at_worst(old: Compared, new: Compared) -> list[tuple[Location, float]]:
    """Returns the worst OMEN of two variants, each with the difference between their fields at that very point."""
    results = [(variant.assessment, variant.result) for variant in (new, old) if variant.result]
    listed = {one.location.id: one.location for _own, result in results for one in result.worst_omen if not one.found}
    found = {place.position_m: place for pair in results for place in found_among_worst(*pair)}

    def fields(variant: Compared) -> list[float]:
        if variant.result is None:
            return [0.0] * (len(listed) + len(found))
        at_listed = [variant.result.places_by_id[id_].field for id_ in listed]
        return at_listed + (fields_at(variant.assessment, variant.result, list(found.values())) or [])

    # Where a variant's field is unknown at the found places, its list ends before them.
    rows = zip((*listed.values(), *found.values()), fields(old), fields(new), strict=False)
    return [(place, after - before) for place, before, after in rows]


def _field(variant: Compared, points_m: Floats) -> Floats:
    """Returns the variant's total field. A point on a source itself counts as very strong."""
    if variant.result is None or variant.result.figures.centre_m is None:
        return np.zeros(len(points_m))
    return np.nan_to_num(variant.result.figures.total_field_at(points_m), nan=1e9, posinf=1e9)


def _height_m(place: Location | None) -> float:
    return place.z_m if place else HEIGHT_ABOVE_FLOOR_M


def _origin_and_reach_m(comparison: Comparison, place: Location | None) -> tuple[tuple[float, float], float]:
    """Where the reference counts distances to the place from, and how far from there any variant reaches its limit."""
    results = (variant.result for variant in comparison.variants if variant.result)
    rays = [ray for result in results if (ray := result.figures.ray_towards(place))]
    x_m, y_m = rays[0].origin_m[:2] if rays else (0, 0)
    reaches_m = [dist((x_m, y_m), ray.origin_m[:2]) + 1.05 * ray.reach_m for ray in rays]
    return (x_m, y_m), max([_least_m(comparison), *reaches_m])


def _least_m(comparison: Comparison) -> float:
    return comparison.leading.figures.least_plotted_m / 2
