from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
from openpyxl import load_workbook

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import example_named
from nisv_desktop.report.core.blocks import Cell, ColumnTable, Facts, Part, Picture, Row, Signature, Table, Text
from nisv_desktop.report.core.raster import page_sizes_pt, render_page
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.shapes import Drawing
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.support.translation import _
from tests.builders import omen, project

RISKY = ["=1+1", "+41 31", "-2", "@A1", "#N/A", "007", "TRUE", "Łódź <b>& Söhne", "_x0041_"]
FIGURES = [Cell(12.25, 1), Cell(2.5), Cell(2.675, 2), Cell(-0.3), Cell(-4.5), Cell(27.24, 1, "%"), Cell(3, 1, mark="*")]
LONG_TEXT = " ".join(f"word{n}" for n in range(2300))


def sheet_of(*parts, **changes):
    (sheet,) = build_sheets(assess(project()), None, "en")
    return replace(sheet, parts=parts, **changes)


def opened(content):
    return load_workbook(BytesIO(content))


def cells(tab):
    return [cell for row in tab.iter_rows() for cell in row if cell.value is not None]


def square(width_pt, height_pt):
    return Drawing(width_pt, height_pt, {"square": [pen.rectangle(Box(20, 20, 420, 420), None, "#000000")]})


@pytest.fixture(scope="module")
def printed(libreoffice):
    antennas = ColumnTable(
        tuple(Row(name, tuple(Cell(f"{name}{n}x") for n in range(40))) for name in "ABCDEFGHIJKLMNOPQRST")
    )
    parts = (
        Part("Picture", (Picture(square),)),
        Part("Texts", tuple(map(Text, RISKY))),
        Part("Figures", (Facts(tuple((f"f{n}", cell) for n, cell in enumerate(FIGURES))),)),
        Part("Columns", (antennas,), landscape=True),
        Part("Rows", (Table(("Heading",), tuple((Cell(f"item{n}x"),) for n in range(100)), (1,)),)),
        Part("Long", (Text(LONG_TEXT),)),
    )
    sheet = sheet_of(*parts, header="Łódź <b>& Söhne &P", footer="1 R&D", stamp="Draft")
    return libreoffice({"sheet": render_excel([sheet])}, "pdf")["sheet"]


@pytest.fixture(scope="module")
def pages(printed):
    with pypdfium2.PdfDocument(printed) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def pages_of(pages, tab):
    return [page for page in pages if f"{tab} · Page" in page]


def test_every_page_is_a4_and_carries_header_footer_and_stamp(printed, pages):
    assert {tuple(sorted(map(round, size))) for size in page_sizes_pt(printed)} == {(595, 842)}
    for number, page in enumerate(pages, start=1):
        assert all(text in page for text in ("Łódź <b>& Söhne &P", "1 R&D", "Draft", f"Page {number} of {len(pages)}"))


def test_a_picture_prints_at_its_true_size(printed):
    black = np.array(render_page(printed, 0, 2).convert("L")) < 40
    assert (black.sum(axis=0).max() / 2, black.sum(axis=1).max() / 2) == pytest.approx((400, 400), abs=1)


def test_texts_print_as_typed(pages):
    assert " ".join(RISKY) in pages[1]


def test_figures_print_as_in_the_pdf(pages):
    assert "f0 12.2 f1 2 f2 2.67 f3 0 f4 -4 f5 27.2 % f6 3.0*" in pages[2].replace(",", ".")
    assert [cell.text for cell in FIGURES] == ["12.2", "2", "2.67", "0", "-4", "27.2 %", "3.0*"]


def test_forty_columns_print_ten_to_a_page_with_their_labels(pages):
    own = pages_of(pages, "Columns")
    assert len(own) == 4
    for index, page in enumerate(own):
        for name in "AT":
            assert " ".join([name, *(f"{name}{10 * index + n}x" for n in range(10))]) in page


def test_a_long_table_repeats_its_header(pages):
    assert [page.count("Heading") for page in pages_of(pages, "Rows")] == [1, 1]


def test_a_text_too_long_for_a_row_loses_no_word(pages):
    words = [word for page in pages_of(pages, "Long") for word in page.split() if word.startswith("word")]
    assert words == LONG_TEXT.split()
    tab = opened(render_excel([sheet_of(Part("Long", (Text(LONG_TEXT),)))]))["Long"]
    assert max(row.height for row in tab.row_dimensions.values()) <= 409


def test_users_text_is_never_a_formula_an_error_or_a_number():
    site = project(locations=[omen("=2+2", description="=1+1", use="#N/A", remark="a\x00\x07\ufffeb")])
    workbook = opened(render_excel(build_sheets(assess(site), None, "en")))
    found = [cell for tab in workbook for cell in cells(tab) if cell.value in ("=1+1", "#N/A")]
    assert {cell.value for cell in found} == {"=1+1", "#N/A"}
    assert all(cell.data_type == "s" and cell.quotePrefix for cell in found)
    assert {tab.title for tab in workbook for cell in cells(tab) if cell.data_type in "fe"} == {"Recalculation"}
    assert any("a   b" in str(cell.value) for tab in workbook for cell in cells(tab))


def test_every_cell_of_an_example_arrives_and_numbers_stay_unrounded_numbers():
    (sheet,) = build_sheets(assess(example_named("rooftop").load()), None, "en")
    with ThreadPoolExecutor(1) as pool:
        workbook = opened(pool.submit(render_excel, [sheet]).result())
    assert len(workbook.worksheets) == len(sheet.parts) + 1
    for part, tab in zip(sheet.parts, workbook, strict=False):
        assert tab.page_setup.orientation == ("landscape" if part.landscape else "portrait")
        assert len(tab._images) == sum(isinstance(block, Picture) for block in part.blocks)
        wanted = [c for block in part.blocks if isinstance(block, ColumnTable) for r in block.rows for c in r.cells]
        wanted += [cell for block in part.blocks if isinstance(block, Facts) for _label, cell in block.rows]
        texts = {cell.value for cell in cells(tab) if cell.data_type == "s"}
        numbers = np.array([cell.value for cell in cells(tab) if cell.data_type == "n"])
        for cell in wanted:
            if isinstance(cell.value, str):
                assert cell.text in texts | {""}
            else:
                assert np.isclose(numbers, cell.value, rtol=1e-12, atol=0).any()


def test_a_signature_stays_on_the_page_of_the_declaration():
    parts = [Part(str(n), (*[Text("before")] * n, Text("declaration"), Signature(("signed",)))) for n in range(28, 38)]
    for tab in opened(render_excel([sheet_of(*parts)])).worksheets[:-1]:
        rows = {cell.value: cell.row for cell in cells(tab)}
        assert not any(rows["declaration"] <= each.id < rows["signed"] for each in tab.row_breaks.brk)
    assert tab.row_breaks.count == 1


def test_tab_names_are_valid_and_distinct():
    names = ["a/b:c*[d]?\\", "x" * 40, "X" * 41, "'quoted'", "History", "", "😀" * 20]
    sheet = sheet_of(*(Part(name, (Text("text"),)) for name in names))
    for sheets in ([sheet], [sheet, sheet, replace(sheet, name="'/" * 50)]):
        titles = opened(render_excel(sheets)).sheetnames
        assert len({title.lower() for title in titles} - {"history"}) == len(sheets) * (len(names) + 1)
        for title in titles:
            assert 0 < len(title.encode("utf-16-le")) <= 62
            assert not set(title) & set("/\\:*[]?")
            assert title == title.strip("'")


def test_header_and_footer_stay_within_what_excel_opens():
    tab = opened(render_excel([sheet_of(header="&" * 300, footer="😀&\x01" * 300, stamp="x" * 300)])).active
    assert all(len(str(each).encode("utf-16-le")) <= 2 * 255 for each in (tab.oddHeader, tab.oddFooter))


def test_pictures_are_drawn_in_the_language_of_their_sheet(monkeypatch):
    monkeypatch.setattr("nisv_desktop.support.translation._catalogue", lambda code: {"Scale": code})
    seen = []
    picture = Picture(lambda *size: seen.append(_("Scale")) or Drawing(10, 10, {}))
    render_excel([sheet_of(Part("Plan", (picture,)), language=code) for code in ("de", "fr")])
    assert seen == ["de", "fr"]
