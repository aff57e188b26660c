"""The shapes of which every drawing is made.

Positions are in points on a page, and in metres inside a `Viewport`. Line widths and letters are always in points.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box, Point

Colour: TypeAlias = str
"""A colour written as "#rrggbb", or with its opacity as "#rrggbbaa"."""
Run: TypeAlias = Sequence[Point] | Floats
"""Points that one line joins. An array is shaped (points, 2)."""
Anchor: TypeAlias = Literal["start", "middle", "end"]

INK = "#1a1a1a"
PAPER = "#ffffff"
TEXT_PT = 6.5
SHARE_BEFORE: Mapping[Anchor, float] = {"start": 0, "middle": 0.5, "end": 1}
"""How much of a text stands before its point, for each anchor."""


@dataclass(frozen=True, slots=True)
class Style:
    """How an outline is stroked and filled. A colour of None leaves that out."""

    stroke: Colour | None = INK
    width_pt: float = 0.5
    fill: Colour | None = None
    dashes: tuple[float, ...] = ()
    """The lengths of dashes and gaps in turn, in points."""


@dataclass(frozen=True, slots=True, eq=False)
class Path:
    """Lines in one style. If they are closed, a run inside another is a hole in it."""

    runs: Sequence[Run]
    style: Style
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Circle:
    """A circle whose radius has the unit of its centre."""

    centre: Point
    radius: float
    style: Style


@dataclass(frozen=True, slots=True)
class Text:
    """One line of plain text, whose baseline runs through `at`."""

    at: Point
    text: str
    size_pt: float = TEXT_PT
    bold: bool = False
    colour: Colour = INK
    anchor: Anchor = "start"
    angle_deg: float = 0
    """How far it is turned anticlockwise about `at`."""


@dataclass(frozen=True, slots=True)
class Raster:
    """A PNG or JPEG that fills the box."""

    encoded: bytes
    box: Box


@dataclass(frozen=True, slots=True, eq=False)
class Symbol:
    """A sign that keeps its size at any scale. Its shapes are in points from `at`, the later ones on top."""

    at: Point
    shapes: Sequence["Shape"]
    clear_pt: float = 0
    """Half the side of the square round `at` that no caption may cover."""


@dataclass(frozen=True, slots=True, eq=False)
class Viewport:
    """Shapes in metres, seen through a frame on the page and cut off at its edges."""

    frame: Frame
    shapes: Sequence["Shape"]


Primitive: TypeAlias = Path | Circle | Text | Raster
Shape: TypeAlias = Primitive | Symbol | Viewport


@dataclass(frozen=True, slots=True)
class PlacedLabel:
    """Where a caption stands on a page, so that the user can pick it and move it."""

    key: str
    anchor: Point
    box: Box
    """The upright box round it, whose middle is the label's own."""
    corners: Sequence[Point] = ()
    """Its true outline, which is smaller than the box if it is written along a slanting line."""


@dataclass(frozen=True, eq=False)
class Drawing:
    """A finished picture in points, with its origin at the lower left. Its scale is true if it is placed unscaled."""

    width: float
    height: float
    layers: Mapping[str, Sequence[Shape]]
    """The shapes by name, from the bottom up."""
    frame: Frame | None = None
    """The ground that it shows, if it is one map."""
    labels: Sequence[PlacedLabel] = field(default=())
    notices: Sequence[str] = field(default=())
    """What it fails to show although it should. The drawing prints these too."""

    @property
    def shapes(self) -> list[Shape]:
        """Returns the shapes of all layers, from the bottom up."""
        return [shape for shapes in self.layers.values() for shape in shapes]
