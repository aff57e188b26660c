"""A file's features in LV95, for readers that sort them themselves."""

from collections.abc import Iterator
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.features import Feature, Progress
from nisv_desktop.files.geodata.formats import GRIDS, sources_in
from nisv_desktop.files.geodata.reading import _as_input_errors, _features


def shape_in_lv95(feature: Feature) -> BaseGeometry | None:
    """Returns the feature's shape in LV95, or None if it has none or lies outside Switzerland."""
    if (shape := feature.shape) is None:
        return None
    placed = to_lv95(shapely.get_coordinates(shape, include_z=shape.has_z), feature.crs)
    return placed and shapely.transform(shape, lambda _old: placed[0], include_z=shape.has_z)


def placed_features(path: Path, progress: Progress) -> Iterator[tuple[Feature, BaseGeometry | None]]:
    """Yields every feature of a file or archive with its shape in LV95."""
    with _as_input_errors(path):
        for source in sources_in(path):
            if source.format not in GRIDS:
                yield from ((feature, shape_in_lv95(feature)) for feature in _features(source, progress, None))
