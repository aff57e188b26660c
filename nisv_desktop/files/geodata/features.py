"""What every reader of outlines yields, and how a reader reports progress."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from shapely.geometry.base import BaseGeometry

LayerKind = Literal["buildings", "parcels", "neighbours", "terrain", "skipped"]
Progress = Callable[[float], None]
"""Is told the share that is done. It cancels by raising `CancelledError`."""


class CancelledError(Exception):
    pass


@dataclass(frozen=True)
class Feature:
    layer: str
    shape: BaseGeometry | None
    """In the file's coordinates. Of a 3D model: a collection of parts, each a multipolygon of faces."""
    attributes: Mapping[str, object] = field(default_factory=dict)
    crs: str = ""
    """The file's tag, if it has one."""
    is_model: bool = False
