"""Finds room on the page for the captions of scenes, and writes them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from nisv_desktop.report.core.fonts import text_width_pt
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, PT_PER_MM, Box, Point, Segment, turned
from nisv_desktop.report.scene.label_placement import Label, Placement, place_labels
from nisv_desktop.report.scene.scene import Caption, Scene
from nisv_desktop.report.scene.shapes import PlacedLabel, Shape, Symbol, Text
from nisv_desktop.support.translation import _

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
    """The lines that the captions tried to avoid, their leaders, and the outlines of turned captions."""

    @property
    def notes(self) -> list[str]:
        """Returns what a legend says of the captions that found no room."""
        return [_("Labels left out for lack of room: {count}").format(count=self.left_out)] if self.left_out else []


def lettering(
    scenes: Sequence[Scene],
    frame: Frame,
    taken: Sequence[Box] = (),
    offsets_mm: Mapping[str, Point] | None = None,
    strict: bool = False,
) -> Lettering:
    """Places the captions of all scenes together, off the boxes that are `taken`. Earlier scenes choose first.

    `offsets_mm` holds the captions that the user has moved, by key. With `strict`, no other ever covers a line.
    """
    box = frame.box_pt
    wanted = [caption for scene in scenes for caption in scene.captions if box.contains(frame.point(*caption.anchor_m))]
    tried = wanted[:_MOST_CAPTIONS] if offsets_mm is None else list(_with_keys(wanted[:_MOST_CAPTIONS]))
    symbols = (shape for scene in scenes for shape in scene.shapes if isinstance(shape, Symbol) and shape.clear_pt)
    markers = [*taken, *filter(box.meets, (Box.around(frame.point(*sign.at), sign.clear_pt) for sign in symbols))]
    ends = ((frame.point(*start), frame.point(*end)) for scene in scenes for start, end in scene.lines_m)
    lines = [line for line in ends if box.meets(Box.holding(line))]
    asked = [_label(caption, frame, offsets_mm or {}) for caption in tried]
    placements = place_labels(asked, box.inset(_EDGE_PT), markers, lines, strict=strict)
    leaders: list[Shape] = []
    captions: list[Shape] = []
    labels, boxes = [], list(markers)
    for caption, label, placement in zip(tried, asked, placements, strict=True):
        if placement is None:
            continue
        captions.append(_written(caption, placement))
        corners = placement.corners
        labels.append(PlacedLabel(caption.key, label.anchor, Box.holding(corners), corners))
        if placement.angle_deg:
            lines += combinations(corners, 2)
        else:
            boxes.append(placement.box)
        if placement.leader is not None:
            start, end = placement.leader
            # A round badge does not fill its box, so its leader runs on beneath it.
            leaders.append(pen.line(start, placement.box.centre if caption.badge else end, caption.colour, 0.4))
            lines.append(placement.leader)
    return Lettering(leaders, captions, len(wanted) - len(captions), labels, boxes, lines)


def _styled_lines(caption: Caption) -> list[tuple[str, bool]]:
    has_heading = caption.along_m is None
    bold = [has_heading and not row for row in range(len(caption.lines))]
    return [
        (pen.fitted(line, CAPTION_WIDTH_PT, bold=is_bold), is_bold)
        for line, is_bold in zip(caption.lines, bold, strict=True)
    ]


def _size_pt(caption: Caption) -> tuple[float, float]:
    if caption.badge:
        return caption.badge.width_pt, caption.badge.height_pt
    width_pt = max(text_width_pt(line, pen.TEXT_PT, bold) for line, bold in _styled_lines(caption)) + 2 * _PADDING_PT
    return width_pt, len(caption.lines) * pen.LEADING_PT


def _with_keys(captions: Sequence[Caption]) -> Iterator[Caption]:
    """Yields the captions, each with a key of its own so that it can be moved. One without is named by its point."""
    seen: Counter[str] = Counter()
    for caption in captions:
        key = caption.key or "at {:z.1f} {:z.1f}".format(*caption.anchor_m)
        seen[key] += 1
        yield replace(caption, key=key if seen[key] == 1 else f"{key} ({seen[key]})")


def _label(caption: Caption, frame: Frame, offsets_mm: Mapping[str, Point]) -> Label:
    along = caption.along_m and (frame.point(*caption.along_m[0]), frame.point(*caption.along_m[1]))
    moved_mm = offsets_mm.get(caption.key) if caption.key else None
    offset = moved_mm and (moved_mm[0] * PT_PER_MM, moved_mm[1] * PT_PER_MM)
    anchor = frame.point(*caption.anchor_m)
    return Label(anchor, *_size_pt(caption), caption.clearance_pt, caption.towards, along, offset)


def _written(caption: Caption, placement: Placement) -> Shape:
    box, angle_deg = placement.box, placement.angle_deg
    if caption.badge:
        return Symbol(box.centre, caption.badge.sign)
    shapes: list[Shape] = [pen.polygon(placement.corners, None, pen.faded(pen.PAPER, 0.8))]
    for row, (line, bold) in enumerate(_styled_lines(caption)):
        at = turned(
            (box.x_min + _PADDING_PT, box.y_max - 0.95 * pen.TEXT_PT - row * pen.LEADING_PT), box.centre, angle_deg
        )
        shapes.append(Text(at, line, bold=bold, colour=caption.colour, angle_deg=angle_deg))
    return Symbol(ORIGIN, shapes)
