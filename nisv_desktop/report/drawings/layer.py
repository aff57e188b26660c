"""What one subject adds to the site plan, and the labels of all subjects."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from reportlab.graphics.shapes import Shape
from reportlab.lib.colors import Color
from reportlab.pdfbase.pdfmetrics import stringWidth

from nisv_desktop.report.core.fonts import BOLD, REGULAR
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box, Label, Point, Segment, place_labels

CAPTION_WIDTH_PT = 120
_PADDING_PT = 1.0
_MOST_CAPTIONS = 300  # More than a page can hold; keeps the time for thousands of places bounded.


@dataclass(frozen=True)
class Caption:
    """A bold heading over further lines, to stand near `anchor`."""

    anchor: Point
    lines: Sequence[str]
    colour: Color
    clearance_pt: float = 0
    towards: Point = (1, 0.3)

    @property
    def styled_lines(self) -> list[tuple[str, str]]:
        fonts = [BOLD, *[REGULAR] * (len(self.lines) - 1)]
        styled = zip(self.lines, fonts, strict=True)
        return [(pen.fitted(line, CAPTION_WIDTH_PT, font=font), font) for line, font in styled]

    @property
    def label(self) -> Label:
        """Returns the caption's size and preferred side, for `place_labels`."""
        width_pt = max(stringWidth(line, font, pen.TEXT_PT) for line, font in self.styled_lines) + 2 * _PADDING_PT
        return Label(self.anchor, width_pt, len(self.lines) * pen.LEADING_PT, self.clearance_pt, self.towards)


@dataclass(frozen=True)
class LegendEntry:
    """A line of the legend: a function that draws the symbol at a point, and what the symbol means."""

    symbol: Callable[[Point], Shape]
    meaning: str


@dataclass
class Layer:
    """The shapes of one subject on the page, with its captions, what captions must avoid, and its legend."""

    shapes: list[Shape] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    """The captions to place, the most important first."""
    markers: list[Box] = field(default_factory=list)
    """The boxes that no caption may cover."""
    lines: list[Segment] = field(default_factory=list)
    """The lines that captions avoid where they can."""
    legend: list[LegendEntry] = field(default_factory=list)


@dataclass(frozen=True)
class Subject:
    """Something on the plan: the ground it needs, and how it is drawn once the scale is settled."""

    extents_m: Sequence[Box]
    draw: Callable[[Frame], Layer]


BLANK = Subject((), lambda _frame: Layer())
"""The subject that draws nothing."""


@dataclass(frozen=True)
class Lettering:
    """The placed captions of a drawing, their leader lines, and how many found no room."""

    leaders: list[Shape]
    captions: list[Shape]
    left_out: int
    taken: list[Box]
    """The boxes that markers and captions take up."""


def lettering(layers: Sequence[Layer], bounds: Box) -> Lettering:
    """Places the captions of all layers together. Earlier layers choose first."""
    wanted = [caption for layer in layers for caption in layer.captions]
    tried = wanted[:_MOST_CAPTIONS]
    markers = [marker for layer in layers for marker in layer.markers]
    lines = [line for layer in layers for line in layer.lines]
    placements = place_labels([caption.label for caption in tried], bounds, markers, lines)
    leaders: list[Shape] = []
    captions: list[Shape] = []
    for caption, placement in zip(tried, placements, strict=True):
        if placement is not None:
            captions.append(_written(caption, placement.box))
            if placement.leader is not None:
                leaders.append(pen.line(*placement.leader, caption.colour, 0.5))
    taken = [*markers, *(placement.box for placement in placements if placement)]
    return Lettering(leaders, captions, len(wanted) - len(captions), taken)


def _written(caption: Caption, box: Box) -> Shape:
    x, top = box.x_min + _PADDING_PT, box.y_max - 0.95 * pen.TEXT_PT
    lines = [
        pen.text((x, top - row * pen.LEADING_PT), line, font=font, colour=caption.colour)
        for row, (line, font) in enumerate(caption.styled_lines)
    ]
    return pen.group([pen.backdrop(box), *lines])
