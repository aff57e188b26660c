"""Decides what stands on which page of a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from nisv_desktop.report.core.blocks import Part, Sheet
from nisv_desktop.report.core.paging import NEARLY_EMPTY, Strip, paginate, used_pt
from nisv_desktop.report.core.paper import Page
from nisv_desktop.report.pdf.marks import Marks
from nisv_desktop.report.pdf.typesetting import TIGHTNESSES, part_strips

_MOST_SAVED = 0.25
"""The share of its height that a part can lose at the tightest."""


@dataclass(frozen=True)
class FilledPage:
    """A page with its strips."""

    page: Page
    strips: list[Strip[Marks]]

    @property
    def used_share(self) -> float:
        """Returns how much of the height inside the margins is used."""
        return used_pt(self.strips) / self.page.room_pt[1]


def lay_out(sheet: Sheet) -> list[FilledPage]:
    """Returns the sheet's own pages. Call it within the sheet's language.

    The cover keeps its page to itself. Other parts run on from one to the next where that saves a nearly empty page.
    """
    cover, *others = sheet.parts
    finished = _pages([cover], is_cover=True)
    running: list[Part] = []
    pages: list[FilledPage] = []
    for part in others:
        own = _pages([part])
        if pages and _might_share(pages[-1], own):
            shared = _pages([*running, part])
            if len(shared) < len(pages) + len(own):
                running, pages = [*running, part], shared
                continue
        finished += pages
        running, pages = [part], own
    return finished + pages


def _might_share(last: FilledPage, following: Sequence[FilledPage]) -> bool:
    is_same_paper = last.page == following[0].page and not last.page.is_drawing
    return is_same_paper and min(last.used_share, following[0].used_share) < NEARLY_EMPTY


def _pages(parts: Sequence[Part], *, is_cover: bool = False) -> list[FilledPage]:
    """Returns the pages of parts that run on. They are set a little tighter if that saves a short last page."""
    page = Page.of(parts[0])

    def strips(tightness: tuple[float, float]) -> list[Strip[Marks]]:
        return [strip for part in parts for strip in part_strips(part, tightness, is_cover=is_cover)]

    usual, height_pt = strips(TIGHTNESSES[0]), page.room_pt[1]
    pages = paginate(usual, height_pt)
    overhang = used_pt(usual) / height_pt - (len(pages) - 1)
    is_short = overhang > 0 or used_pt(pages[-1]) < NEARLY_EMPTY * height_pt
    if is_short and overhang < min(NEARLY_EMPTY, _MOST_SAVED * (len(pages) - 1)):
        tighter = (paginate(strips(tightness), height_pt) for tightness in TIGHTNESSES[1:])
        pages = next((fewer for fewer in tighter if len(fewer) < len(pages)), pages)
    return [FilledPage(page, own) for own in pages]
