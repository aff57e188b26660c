"""The pages of the PDF: their size, header and footer, numbers and bookmarks."""

from collections import Counter
from collections.abc import Sequence
from io import BytesIO
from typing import Any, BinaryIO

from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from nisv_desktop import __version__
from nisv_desktop.report.core.blocks import Appended, Part, Sheet
from nisv_desktop.report.core.cells import joined
from nisv_desktop.report.core.fonts import BOLD, REGULAR, printable
from nisv_desktop.report.pdf import style
from nisv_desktop.report.pdf.appending import Insertion
from nisv_desktop.support.translation import _, language

_SIDE_PT = 17 * mm
_TOP_PT = 19 * mm
_BOTTOM_PT = 16 * mm
_MARGIN_SIZE = 7.5
_PAGE_NUMBER_PT = 90
_LOGO_PT = (105, 26)

BLANK = "blank"


def template_name(is_landscape: bool) -> str:
    """Returns the id of the page template with that orientation."""
    return "landscape" if is_landscape else "portrait"


def _page_pt(is_landscape: bool) -> tuple[float, float]:
    return landscape(A4) if is_landscape else A4


def text_area_pt(is_landscape: bool) -> tuple[float, float]:
    """Returns the width and height of a page inside its margins."""
    width_pt, height_pt = _page_pt(is_landscape)
    return width_pt - 2 * _SIDE_PT, height_pt - _TOP_PT - _BOTTOM_PT


class Bookmark(Flowable):
    """An entry in the PDF's outline. It takes no room, and the document files it under the present part."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text

    def draw(self) -> None:
        pass


class PartStart(Bookmark):
    """The bookmark that opens a part, and tells the document whose header and footer to print."""

    def __init__(self, sheet: Sheet, part: Part) -> None:
        super().__init__(part.name)
        self.sheet = sheet
        self.part = part


class AppendedStart(Bookmark):
    """The bookmark on the blank page that holds the place of an appended PDF."""

    def __init__(self, sheet: Sheet, appended: Appended) -> None:
        super().__init__(appended.title)
        self.sheet = sheet
        self.appended = appended


def _page_number(sheet: Sheet, page: int, own_pages: int) -> str:
    with language(sheet.language):
        pages = own_pages + sum(appended.pages for appended in sheet.appended)
        return _("Page {page} of {pages}").format(page=page, pages=pages)


class SheetCanvas(Canvas):
    """A canvas on which each page refers to a form with its number, filled in when the number of pages is known."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._numbered: list[tuple[Sheet, float, float]] = []

    def place_page_number(self, sheet: Sheet, right_pt: float, y_pt: float) -> None:
        """Reserves the spot for this page's "Page n of m"."""
        self.doForm(f"number{len(self._numbered)}")
        self._numbered.append((sheet, right_pt, y_pt))

    def save(self) -> None:
        """Fills in the page numbers, counted for each sheet apart, and writes the PDF."""
        totals = Counter(sheet for sheet, *_position in self._numbered)
        pages: Counter[Sheet] = Counter()
        for index, (sheet, right_pt, y_pt) in enumerate(self._numbered):
            pages[sheet] += 1
            self.beginForm(f"number{index}", upperx=max(A4), uppery=max(A4))
            self.setFont(REGULAR, _MARGIN_SIZE)
            self.setFillColor(style.MUTED)
            self.drawRightString(right_pt, y_pt, _page_number(sheet, pages[sheet], totals[sheet]))
            self.endForm()
        super().save()


class Document(BaseDocTemplate):
    """The A4 document of one or more sheets. It draws margins and bookmarks, and notes where appended PDFs go."""

    canv: SheetCanvas

    def __init__(self, stream: BinaryIO, sheets: Sequence[Sheet]) -> None:
        first = sheets[0]
        project = first.assessment.project
        blank = PageTemplate(BLANK, [Frame(0, 0, *A4)], pagesize=A4)
        opens_wide = first.parts[0].landscape
        super().__init__(
            stream,
            pagesize=_page_pt(opens_wide),
            pageTemplates=[self._template(opens_wide), self._template(not opens_wide), blank],
            title=printable(joined((first.title, project.site.name), ": ")),
            author=printable(project.sheet.company.name),
            subject=first.stamp,
            creator=f"NISV Desktop {__version__}",
            lang=first.language,
            initialFontName=REGULAR,
        )
        self._part_level = int(len(sheets) > 1)
        self._start = PartStart(first, first.parts[0])
        self._bookmarks = 0
        self._own_pages: Counter[Sheet] = Counter()
        self._appended_pages: Counter[Sheet] = Counter()
        self._logos = {sheet: ImageReader(BytesIO(sheet.logo.png)) for sheet in sheets if sheet.logo}
        self.insertions: list[Insertion] = []

    def afterFlowable(self, flowable: Flowable) -> None:  # noqa: N802
        if isinstance(flowable, PartStart):
            self._start = flowable
            if self._part_level and flowable.part is flowable.sheet.parts[0]:
                self._bookmark(flowable.sheet.name, 0)
            self._bookmark(flowable.text, self._part_level)
        elif isinstance(flowable, AppendedStart):
            self._bookmark(flowable.text, self._part_level)
            self._reserve(flowable.sheet, flowable.appended)
        elif isinstance(flowable, Bookmark):
            self._bookmark(flowable.text, self._part_level + 1)

    def _reserve(self, sheet: Sheet, appended: Appended) -> None:
        own = self._own_pages[sheet]
        first = own + self._appended_pages[sheet] + 1
        self._appended_pages[sheet] += appended.pages
        numbers = (_page_number(sheet, page, own) for page in range(first, first + appended.pages))
        footers = [joined((sheet.stamp, sheet.footer, number), " · ") for number in numbers]
        self.insertions.append(Insertion(self.canv.getPageNumber() - 1, appended.pdf, footers))

    def _bookmark(self, text: str, level: int) -> None:
        self._bookmarks += 1
        key = f"bookmark{self._bookmarks}"
        self.canv.bookmarkPage(key)
        self.canv.addOutlineEntry(" ".join(printable(text).split()) or key, key, level)

    def _template(self, is_landscape: bool) -> PageTemplate:
        frame = Frame(_SIDE_PT, _BOTTOM_PT, *text_area_pt(is_landscape), 0, 0, 0, 0)
        name = template_name(is_landscape)
        return PageTemplate(name, [frame], onPageEnd=self._margins, pagesize=_page_pt(is_landscape))

    def _margins(self, _canvas: Canvas, _document: BaseDocTemplate) -> None:
        canvas, sheet, part = self.canv, self._start.sheet, self._start.part
        width_pt, height_pt = text_area_pt(part.landscape)
        right_pt, head_pt, foot_pt = _SIDE_PT + width_pt, _BOTTOM_PT + height_pt + 11, _BOTTOM_PT - 15
        canvas.saveState()
        canvas.setStrokeColor(style.RULE)
        canvas.setLineWidth(0.4)
        for y_pt in (head_pt - 4, foot_pt + 10):
            canvas.line(_SIDE_PT, y_pt, right_pt, y_pt)
        canvas.setFillColor(style.MUTED)
        canvas.setFont(REGULAR, _MARGIN_SIZE)
        indent_pt = 0.0
        if sheet.logo:
            logo_pt = sheet.logo.size_within(*_LOGO_PT)
            canvas.drawImage(self._logos[sheet], _SIDE_PT, head_pt - 1.5, *logo_pt)
            indent_pt = logo_pt[0] + 8
        header = style.clipped(sheet.header, REGULAR, _MARGIN_SIZE, 0.62 * width_pt - indent_pt)
        canvas.drawString(_SIDE_PT + indent_pt, head_pt, header)
        for index, line in enumerate(style.wrapped(sheet.footer, REGULAR, _MARGIN_SIZE, width_pt - _PAGE_NUMBER_PT)):
            canvas.drawString(_SIDE_PT, foot_pt - 8.5 * index, line)
        canvas.setFillColor(style.ACCENT)
        canvas.setFont(BOLD, 9)
        canvas.drawRightString(right_pt, head_pt, style.clipped(part.name, BOLD, 9, 0.35 * width_pt))
        canvas.setFillColor(style.ALARM)
        canvas.drawCentredString(_SIDE_PT + width_pt / 2, head_pt + 12, sheet.stamp)
        canvas.restoreState()
        self._own_pages[sheet] += 1
        canvas.place_page_number(sheet, right_pt, foot_pt)
