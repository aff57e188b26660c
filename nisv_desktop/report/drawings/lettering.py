"""Finds room on the page for the captions of scenes, and writes them."""

from collections.abc import Sequence
from dataclasses import dataclass

from nisv_desktop.report.core.fonts import text_width_pt
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box, Segment
from nisv_desktop.report.scene.label_placement import Label, place_labels
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import PlacedLabel, Shape, Symbol, Text

CAPTION_WIDTH_PT = 120
_PADDING_PT = 1.0
_EDGE_PT = 5.0
_MOST_CAPTIONS = 300  # More than a page can hold; keeps the time for thousands of places bounded.


@dataclass(frozen=True)
class Lettering:
    """The placed captions of a drawing in points, their leader lines, and how many found no room."""

    leaders: list[Shape]
    captions: list[Shape]
    left_out: int
    labels: list[PlacedLabel]
    taken: list[Box]
    """The boxes that symbols and captions take up."""
    lines: list[Segment]
    """The lines that the captions tried to avoid."""


def lettering(scenes: Sequence[Scene], frame: Frame, taken: Sequence[Box] = ()) -> Lettering:
    """Places the captions of all scenes together, off the boxes that are `taken`. Earlier scenes choose first."""
    box = frame.box_pt
    wanted = [caption for scene in scenes for caption in scene.captions if box.contains(frame.point(*caption.anchor_m))]
    tried = wanted[:_MOST_CAPTIONS]
    symbols = (shape for scene in scenes for shape in scene.shapes if isinstance(shape, Symbol) and shape.clear_pt)
    markers = [*taken, *filter(box.meets, (Box.around(frame.point(*sign.at), sign.clear_pt) for sign in symbols))]
    ends = ((frame.point(*start), frame.point(*end)) for scene in scenes for start, end in scene.lines_m)
    lines = [line for line in ends if box.meets(Box.holding(line))]
    placements = place_labels([_label(caption, frame) for caption in tried], box.inset(_EDGE_PT), markers, lines)
    leaders: list[Shape] = []
    captions: list[Shape] = []
    labels = []
    for caption, placement in zip(tried, placements, strict=True):
        if placement is not None:
            captions.append(_written(caption, placement.box))
            labels.append(PlacedLabel(caption.key, frame.point(*caption.anchor_m), placement.box))
            if placement.leader is not None:
                leaders.append(pen.line(*placement.leader, caption.colour, 0.5))
    boxes = [*markers, *(label.box for label in labels)]
    return Lettering(leaders, captions, len(wanted) - len(captions), labels, boxes, lines)


def _styled_lines(caption: Caption) -> list[tuple[str, bool]]:
    return [(pen.fitted(line, CAPTION_WIDTH_PT, bold=not row), not row) for row, line in enumerate(caption.lines)]


def _label(caption: Caption, frame: Frame) -> Label:
    width_pt = max(text_width_pt(line, pen.TEXT_PT, bold) for line, bold in _styled_lines(caption)) + 2 * _PADDING_PT
    height_pt = len(caption.lines) * pen.LEADING_PT
    return Label(frame.point(*caption.anchor_m), width_pt, height_pt, caption.clearance_pt, caption.towards)


def _written(caption: Caption, box: Box) -> Shape:
    x, top = box.x_min + _PADDING_PT, box.y_max - 0.95 * pen.TEXT_PT
    lines = [
        Text((x, top - row * pen.LEADING_PT), line, bold=bold, colour=caption.colour)
        for row, (line, bold) in enumerate(_styled_lines(caption))
    ]
    return Symbol(ORIGIN, [pen.backdrop(box), *lines])
