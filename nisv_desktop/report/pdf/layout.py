"""Decides what stands on which page of a sheet."""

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

    The cover keeps its page to itself. Two other parts share a page if one of them would leave its own nearly empty.
    """
    pages: list[FilledPage] = []
    for index, part in enumerate(sheet.parts):
        strips, own = _tightened(part, is_cover=index == 0)
        page = own[0].page
        may_share = index > 1 and pages[-1].page == page and not page.is_drawing
        if may_share and min(pages[-1].used_share, own[0].used_share) < NEARLY_EMPTY:
            shared = _filled(page, [*pages[-1].strips, *strips])
            if len(shared) <= len(own):
                pages[-1:] = shared
                continue
        pages += own
    return pages


def _tightened(part: Part, *, is_cover: bool) -> tuple[list[Strip[Marks]], list[FilledPage]]:
    """Returns the part's strips and pages. It is set a little tighter if that saves its short last page."""
    page, (usual, *tighter) = Page.of(part), TIGHTNESSES
    strips = part_strips(part, usual, is_cover=is_cover)
    pages = _filled(page, strips)
    overhang = used_pt(strips) / page.room_pt[1] - (len(pages) - 1)
    if 0 < overhang < min(NEARLY_EMPTY, _MOST_SAVED * (len(pages) - 1)):
        for tightness in tighter:
            tight = part_strips(part, tightness, is_cover=is_cover)
            if len(fewer := _filled(page, tight)) < len(pages):
                return tight, fewer
    return strips, pages


def _filled(page: Page, strips: list[Strip[Marks]]) -> list[FilledPage]:
    return [FilledPage(page, own) for own in paginate(strips, page.room_pt[1])]
