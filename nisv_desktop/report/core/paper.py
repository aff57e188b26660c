"""The sizes of paper, and the room that a page leaves inside its margins."""

from dataclasses import dataclass

from nisv_desktop.model.plan_settings import Paper
from nisv_desktop.report.core.blocks import Part, Picture

PT_PER_MM = 72 / 25.4

_SIZES_MM: dict[Paper, tuple[int, int]] = {"A4": (210, 297), "A3": (297, 420), "A2": (420, 594)}


@dataclass(frozen=True)
class Page:
    """A sheet of paper as it is read, with its margins. Header and footer stand in the margins."""

    paper: Paper = "A4"
    landscape: bool = False
    is_drawing: bool = False
    """Whether one drawing fills the page, which then has narrow margins."""

    @classmethod
    def of(cls, part: Part) -> "Page":
        """Returns the page that a part is printed on."""
        match part.blocks:
            case (Picture(caption="", height_share=1.0),):
                return cls(part.paper, part.landscape, is_drawing=True)
        return cls(part.paper, part.landscape)

    @property
    def size_pt(self) -> tuple[float, float]:
        """Returns the width and height of the paper."""
        short_pt, long_pt = (side_mm * PT_PER_MM for side_mm in _SIZES_MM[self.paper])
        return (long_pt, short_pt) if self.landscape else (short_pt, long_pt)

    @property
    def side_pt(self) -> float:
        """Returns the margin at the left, and at the right."""
        return (10 if self.is_drawing else 17) * PT_PER_MM

    @property
    def top_pt(self) -> float:
        """Returns the margin at the top."""
        return (14 if self.is_drawing else 19) * PT_PER_MM

    @property
    def bottom_pt(self) -> float:
        """Returns the margin at the bottom."""
        return (12 if self.is_drawing else 16) * PT_PER_MM

    @property
    def room_pt(self) -> tuple[float, float]:
        """Returns the width and height inside the margins."""
        width_pt, height_pt = self.size_pt
        return width_pt - 2 * self.side_pt, height_pt - self.top_pt - self.bottom_pt


def drawing_room_pt(paper: Paper, landscape: bool) -> tuple[float, float]:
    """Returns the width and height that PDF and workbook give a part's only picture, if it has no caption."""
    return Page(paper, landscape, is_drawing=True).room_pt
