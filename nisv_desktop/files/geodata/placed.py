"""The two halves of reading outlines, for an index that keeps a file's features between them."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.files.geodata import reading
from nisv_desktop.files.geodata.crs import to_lv95
from nisv_desktop.files.geodata.features import Feature, LayerKind, Progress
from nisv_desktop.files.geodata.formats import GRIDS, Format, Source, sources_in
from nisv_desktop.files.geodata.found import Found
from nisv_desktop.files.geodata.ledger import LayerKey
from nisv_desktop.files.geodata.taking import take_features
from nisv_desktop.model.coordinates import Point


def shape_in_lv95(feature: Feature) -> BaseGeometry | None:
    """Returns the feature's shape in LV95, or None if it has none or lies outside Switzerland."""
    if (shape := feature.shape) is None:
        return None
    placed = to_lv95(shapely.get_coordinates(shape, include_z=shape.has_z), feature.crs)
    return placed and shapely.transform(shape, lambda _old: placed[0], include_z=shape.has_z)


def features_in(path: Path, progress: Progress) -> Iterator[tuple[str, Format, Feature]]:
    """Yields every feature of a file or archive, with the name and the format of the member that holds it."""
    with reading.as_input_errors(path):
        for source in sources_in(path):
            if source.format not in GRIDS:
                yield from (
                    (source.name, source.format, feature) for feature in reading.features_of(source, progress, None)
                )


def read_features(
    path: Path,
    name: str,
    format_: Format,
    features: Iterable[Feature],
    origin_m: Point,
    radius_m: float,
    kinds: Mapping[LayerKey, LayerKind],
) -> Found:
    """Returns what `read_geodata` would find among these features, which `features_in` gave for one member."""
    found, source = Found(origin_m, radius_m), Source(name, format_, b"", lambda _suffix: None)
    with reading.as_input_errors(path):
        take_features(found, source, features, kinds)
    reading.note_credit(found, source, path)
    return found
