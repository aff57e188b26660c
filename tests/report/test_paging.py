"""Paper, page breaks and what a further page repeats, as read from the finished files."""

import re
from dataclasses import replace
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from nisv_desktop.report.core.blocks import Cell, ColumnTable, Heading, Part, Picture, Row, Table, Text, Title
from nisv_desktop.report.core.paper import drawing_room_pt
from nisv_desktop.report.core.raster import page_sizes_pt, render_page
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.scene.shapes import Drawing, Path, Style
from tests.builders import project
from tests.office_files import bookmarks, page_texts
from tests.report.sheet_projects import crowded
from tests.report.sheet_readers import sheet_of

MM = 72 / 25.4
PAPERS = [
    ("A4", True, (297, 210)),
    ("A3", False, (297, 420)),
    ("A3", True, (420, 297)),
    ("A2", False, (420, 594)),
    ("A2", True, (594, 420)),
]
COVER = Part("Cover", (Title("Cover"),))


@pytest.fixture(scope="module")
def sheet_with():
    sheet = sheet_of(project())
    return lambda *parts: [replace(sheet, parts=parts, recalculate=None)]


def table(rows):
    return Table(("Header",), tuple((Cell(f"item{n}x"),) for n in range(rows)), (1,))


def black_room(width_pt, height_pt):
    corners = (0, 0), (width_pt, 0), (width_pt, height_pt), (0, height_pt)
    return Drawing(width_pt, height_pt, {"room": [Path((corners,), Style(None, fill="#000000"), closed=True)]})


def used_share(pdf, index):
    """How far down between header and footer the page is printed."""
    inked = (np.asarray(render_page(pdf, index, 0.5).convert("L")) < 250).any(axis=1)[29:-24]
    return np.flatnonzero(inked)[-1] / len(inked)


@pytest.mark.parametrize("kind", ["pdf", "xlsx"])
def test_a_drawing_gets_its_paper_and_is_printed_at_its_true_size(sheet_with, kind, request):
    sheets = sheet_with(*(Part("Plan", (Picture(black_room),), landscape, paper) for paper, landscape, _mm in PAPERS))
    if kind == "pdf":
        pdf = render_pdf(sheets)
    else:
        pdf = request.getfixturevalue("libreoffice")({"sheet": render_excel(sheets)}, "pdf")["sheet"]
    assert [tuple(round(side / MM) for side in size) for size in page_sizes_pt(pdf)] == [mm for *_page, mm in PAPERS]
    for index, (paper, landscape, (width_mm, height_mm)) in enumerate(PAPERS):
        with pypdfium2.PdfDocument(pdf) as document:
            boxes = [each.get_bounds() for each in document[index].get_objects()]
        size_pt = max(((right - left, top - bottom) for left, bottom, right, top in boxes), key=min)
        assert size_pt == pytest.approx(drawing_room_pt(paper, landscape), abs=0.1)
        assert size_pt[0] * size_pt[1] > 0.8 * width_mm * height_mm * MM**2


def test_a_picture_leaves_room_for_its_title_and_caption(sheet_with):
    sheets = sheet_with(COVER, Part("Plan", (Title("Title", "Subtitle"), Picture(black_room, "Name\nDetails"))))
    assert len(page_sizes_pt(render_pdf(sheets))) == 2
    assert not load_workbook(BytesIO(render_excel(sheets)))["Plan"].row_breaks.brk


def test_a_continued_table_repeats_its_heading_and_header_and_loses_no_row(sheet_with):
    sheets = sheet_with(COVER, Part("List", (Title("Title"), Heading("Buildings"), table(150))))
    first, *further = page_texts(render_pdf(sheets))[1:]
    assert len(further) == 2
    assert all(page.split()[:3] == ["Buildings", "(continued)", "Header"] for page in further)
    assert re.findall(r"item\d+x", "".join([first, *further])) == [f"item{n}x" for n in range(150)]
    tab = load_workbook(BytesIO(render_excel(sheets)))["List"]
    openings = [(tab.cell(each.id + 1, 1).value, tab.cell(each.id + 2, 1).value) for each in tab.row_breaks.brk]
    assert openings == [("Buildings (continued)", "Header")] * 2


def test_a_further_page_of_antennas_names_its_place(sheet_with):
    antennas = ColumnTable(tuple(Row(f"row{row}x", tuple(map(Cell, range(18)))) for row in range(25)), 6)
    pages = page_texts(render_pdf(sheet_with(COVER, Part("4a", (Title("Sheet 4a", "OMEN 7"), antennas)))))[1:]
    assert len(pages) > 1
    assert all(page.startswith("Sheet 4a · OMEN 7 (continued)") for page in pages[1:])
    assert all(page.count("row0x") == page.count("row24x") for page in pages)


@pytest.mark.parametrize("rows", range(40, 76, 4))
def test_neither_last_rows_nor_a_closing_list_stand_alone(sheet_with, rows):
    part = Part("Form", (Heading("Findings"), table(rows), Heading("Enclosures"), table(5)))
    pdf = render_pdf(sheet_with(COVER, part))
    assert min(used_share(pdf, index) for index in range(1, len(page_sizes_pt(pdf)))) > 0.3


def test_a_table_tightens_rather_than_spill_a_few_rows(sheet_with):
    # 742 points hold 48 rows of 15.25.
    assert len(page_sizes_pt(render_pdf(sheet_with(COVER, Part("List", (table(51),)))))) == 2


def test_short_parts_share_a_page_that_names_and_bookmarks_both(sheet_with):
    short = [Part(name, (Title(name), Text("None."))) for name in ("One", "Two")]
    pdf = render_pdf(sheet_with(COVER, *short, Part("Wide", (Text("wide"),), landscape=True)))
    assert bookmarks(pdf) == [("Cover", 0, 1), ("One", 0, 2), ("Two", 0, 2), ("Wide", 0, 3)]
    assert "One · Two" in page_texts(pdf)[1]
    assert PdfReader(BytesIO(pdf)).page_mode == "/UseOutlines"


@pytest.mark.parametrize(
    ("antennas", "places", "code"), [(1, 2, "de"), (6, 4, "fr"), (7, 3, "it"), (13, 6, "de"), (27, 2, "fr")]
)
def test_no_site_has_a_nearly_empty_page_or_small_figures(antennas, places, code):
    pdf = render_pdf([sheet_of(crowded(antennas, places), code)])
    texts = page_texts(pdf)
    assert [texts[index][:60] for index in range(1, len(texts)) if used_share(pdf, index) < 0.3] == []
    forecast = next(page for title, _level, page in bookmarks(pdf) if title.startswith("4a")) - 1
    with pypdfium2.PdfDocument(pdf) as document:
        text = document[forecast].get_textpage()
        digits = [index for index in range(text.count_chars()) if text.get_text_range(index, 1).isdigit()]
        assert min(pypdfium2.raw.FPDFText_GetFontSize(text, index) for index in digits) >= 7


def test_a_tab_of_over_a_thousand_pages_keeps_every_row_and_stays_under_excels_limit_of_breaks(sheet_with):
    page_long = Table(("Header",), tuple((Cell(f"item{n}x" + "\n." * 25),) for n in range(1100)), (1,))
    tab = load_workbook(BytesIO(render_excel(sheet_with(Part("List", (page_long,), landscape=True)))))["List"]
    assert 900 < len(tab.row_breaks.brk) <= 1023
    assert sum(str(cell.value).startswith("item") for cell in tab["A"]) == 1100
