import random
from contextlib import suppress
from io import BytesIO

import numpy as np
import pytest
from openpyxl import load_workbook
from PIL import Image
from reportlab.lib.colors import Color
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.logo import read_logo
from nisv_desktop.report.core.raster import checked_page_count, page_sizes_pt, render_page
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, mobile, project
from tests.office_files import RED, bookmarks, page_texts, pdf_of, picture
from tests.report.sheet_projects import filled_form

A3 = (1191, 842)
ENCLOSURES = [
    {"title": "Plan <b>", "pdf": pdf_of("plan one", "plan two", size=A3)},
    {"title": "Brief", "pdf": pdf_of("letter")},
]


def sheets(**sheet):
    return build_sheets(assess(project(**filled_form(**sheet))))


def test_the_logo_heads_every_page():
    pdf = render_pdf(sheets(logo=picture()))
    assert {render_page(pdf, index, 1).getpixel((60, 30)) for index in range(len(page_sizes_pt(pdf)))} == {RED}


def test_the_logo_heads_the_workbook_and_moves_no_cell():
    plain, headed = (load_workbook(BytesIO(render_excel(sheets(logo=logo)))).worksheets[0] for logo in (b"", picture()))
    assert (len(plain._images), len(headed._images)) == (0, 1)
    assert list(plain.values) == list(headed.values)


@pytest.mark.parametrize(
    ("content", "printed"),
    [
        (picture(mode="RGBA", colour=(0, 0, 0, 0)), (255, 255, 255)),
        (picture(mode="I;16", colour=0x8000), (128, 128, 128)),
        (picture("JPEG", mode="CMYK", colour=(0, 0, 0, 255)), (0, 0, 0)),
    ],
    ids=["transparent", "16 bits", "CMYK"],
)
def test_a_logo_keeps_its_look_on_white_paper(content, printed):
    assert Image.open(BytesIO(read_logo(content).png)).getpixel((5, 5)) == printed


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ({"logo": picture()[:90]}, "damaged"),
        ({"logo": picture("GIF")}, "neither PNG nor JPEG"),
        ({"logo": picture(size=(5001, 1))}, "5000 pixels"),
        ({"logo": picture() + bytes(2_000_000)}, "2 MB"),
        ({"enclosures": [{"title": "Plan", "pdf": b"%PDF-1.4 %%EOF"}]}, '"Plan": the PDF is damaged'),
    ],
)
def test_a_damaged_embedded_file_is_named(sheet, message):
    with pytest.raises(InputError, match=message):
        sheets(language="en", **sheet)


@pytest.mark.parametrize(
    ("pdf", "message"),
    [
        (pdf_of("a", encrypt="secret"), "encrypted"),
        (pdf_of("a", encrypt=StandardEncryption("", "owner", canCopy=0)), "encrypted"),
        (pdf_of("a", "b")[:-200], "damaged"),
        (b"", "damaged"),
        (pdf_of(*"a" * 501), "500 pages"),
    ],
    ids=["password", "restricted", "cut off", "empty", "long"],
)
def test_an_unusable_pdf_is_refused(pdf, message):
    with pytest.raises(InputError, match=message):
        checked_page_count(pdf)


@pytest.mark.parametrize(
    ("read", "whole"),
    [(read_logo, picture()), (read_logo, picture("JPEG")), (checked_page_count, pdf_of("a", "b"))],
    ids=["PNG", "JPEG", "PDF"],
)
def test_garbled_files_are_read_or_refused(read, whole):
    chance, taken = random.Random(1), 0
    for _trial in range(100):
        content = bytearray(whole)
        for _byte in range(3):
            content[chance.randrange(len(content))] = chance.randrange(256)
        with suppress(InputError):
            taken += bool(read(bytes(content)))
    assert taken < 100


def test_enclosures_are_listed_numbered_and_bookmarked_at_their_true_size():
    own = len(page_sizes_pt(render_pdf(sheets())))
    pdf = render_pdf(sheets(enclosures=ENCLOSURES))
    texts = page_texts(pdf)
    assert len(texts) == own + 3
    assert all(f"Seite {number} von {own + 3}" in text for number, text in enumerate(texts, 1))
    assert all(words in text for words, text in zip(("plan one", "plan two", "letter"), texts[own:], strict=True))
    assert "Plan <b> (2 Seiten)" in "".join(texts)
    assert "Brief (1 Seite)" in "".join(texts)
    assert page_sizes_pt(pdf)[own:] == [A3, A3, (595, 842)]
    assert bookmarks(pdf)[-2:] == [("Plan <b>", 0, own + 1), ("Brief", 0, own + 3)]


def test_each_of_several_sheets_has_the_enclosures_and_its_own_count():
    apart = [mobile(antenna()), mobile(antenna("2", x_m=900), id="B")]
    pdf = render_pdf(build_sheets(assess(project(installations=apart, **filled_form(enclosures=ENCLOSURES)))))
    texts, marks = page_texts(pdf), bookmarks(pdf)
    first, last = (page for title, level, page in marks if (title, level) == ("Brief", 1))
    assert ("B", 0, first + 1) in marks
    assert f"Seite {first} von {first}" in texts[first - 1]
    assert f"Seite {last - first} von {last - first}" in texts[-1]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_turned_page_looks_as_before_with_its_number_at_the_foot(rotation):
    enclosed = pdf_of("first", "second", rotation=rotation)
    pdf = render_pdf(sheets(enclosures=[{"title": "Scan", "pdf": enclosed}]))
    own = len(page_sizes_pt(pdf)) - 2
    for index in (0, 1):
        before, after = (np.asarray(render_page(*each, 1)) for each in ((enclosed, index), (pdf, own + index)))
        assert (before[:-25] == after[:-25]).all()
        assert after[-25:, -100:].min() < 200


def test_a_cropped_page_keeps_its_filled_in_fields():
    stream = BytesIO()
    canvas = Canvas(stream, cropBox=(50, 100, 550, 700))
    for name in "ab":
        canvas.acroForm.textfield(name=name, x=100, y=300, width=100, height=100, fillColor=Color(1, 0, 0))
        canvas.showPage()
    canvas.save()
    pdf = render_pdf(sheets(enclosures=[{"title": "Form", "pdf": stream.getvalue()}]))
    sizes = page_sizes_pt(pdf)
    assert sizes[-2:] == [(500, 600)] * 2
    for index in (len(sizes) - 2, len(sizes) - 1):
        page = render_page(pdf, index, 1)
        assert [page.getpixel((x, 350)) for x in (45, 55, 145)] == [(255, 255, 255), (255, 0, 0), (255, 0, 0)]
