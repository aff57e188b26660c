"""An enclosed page must look as its own file does in a viewer."""

import random
from contextlib import suppress
from dataclasses import replace
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
from pypdf import PdfReader

from nisv_desktop.report.core.blocks import Appended, Part, Text
from nisv_desktop.report.core.raster import checked_page_count, render_page
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.pdf.appending import require_appendable
from nisv_desktop.support.errors import InputError
from tests.builders import project
from tests.office_files import page_texts, raw_pdf, raw_stream
from tests.report.sheet_readers import sheet_of

LAYER = "<</Type/OCG/Name(Layer)>>"
TWO_SQUARES = {
    "content": "/OC /A BDC 100 400 50 50 re f EMC /OC /B BDC 200 400 50 50 re f EMC",
    "resources": "/Properties<</A 5 0 R/B 6 0 R>>",
}
SQUARE = raw_stream("0 0 10 10 re f", "/Subtype/Form/BBox[0 0 10 10]")
NOTHING = raw_stream("", "/Subtype/Form/BBox[0 0 10 10]")
FORM = "/AcroForm<</Fields[5 0 R]/NeedAppearances true/DA(/F 18 Tf 0 g)/DR<</Font<</F 4 0 R>>>>>>"


@pytest.fixture(scope="module")
def enclosing():
    sheet = replace(sheet_of(project()), parts=(Part("Cover", (Text("cover"),)),))
    return lambda *pdfs: render_pdf(
        [replace(sheet, appended=tuple(Appended("Plan", pdf, checked_page_count(pdf)) for pdf in pdfs))]
    )


def layered(default):
    return raw_pdf(LAYER, LAYER, catalog=f"/OCProperties<</OCGs[5 0 R 6 0 R]/D<<{default}>>>>", **TWO_SQUARES)


def annotated(annotation, *objects, catalog="", page=""):
    return raw_pdf(f"<</Type/Annot{annotation}>>", *objects, catalog=catalog, page=f"/Annots[5 0 R]{page}", pages=1)


def squares(pdf, index):
    """Which of the two squares are black."""
    page = render_page(pdf, index, 1).convert("L")
    return tuple(page.getpixel((x, 842 - 425)) < 50 for x in (125, 225))


def test_each_enclosure_keeps_its_own_layers_on_and_off_on_every_page(enclosing):
    pdf = enclosing(layered("/OFF[5 0 R]"), layered("/BaseState/OFF/ON[5 0 R]"), layered(""))
    expected = [(False, True)] * 2 + [(True, False)] * 2 + [(True, True)] * 2
    assert [squares(pdf, index) for index in range(1, 7)] == expected


def test_a_sheet_that_is_enclosed_in_another_keeps_its_layers_and_its_footer(enclosing):
    pdf = enclosing(enclosing(layered("/OFF[5 0 R]")))
    assert squares(pdf, 2) == (False, True)
    assert all(number in page_texts(pdf)[2] for number in ("Page 2 of 3", "Page 3 of 4"))


@pytest.mark.parametrize(
    ("entries", "is_shown"),
    [
        ("/Subtype/Stamp/AP<</N 6 0 R>>", True),
        ("/Subtype/Stamp/AP<</N 6 0 R>>/F 2", False),
        ("/Subtype/Stamp/AP<</N 6 0 R>>/OC 8 0 R", False),
        ("/Subtype/Widget/FT/Btn/T(a)/AS/Yes/V/Yes/AP<</N<</Yes 6 0 R/Off 7 0 R>>>>", True),
        ("/Subtype/Widget/FT/Btn/T(a)/AS/Off/V/Off/AP<</N<</Yes 6 0 R/Off 7 0 R>>>>", False),
        ("/Subtype/Square/IC[0 0 0]/C[0 0 0]", True),
    ],
    ids=["stamp", "hidden", "on a hidden layer", "ticked", "not ticked", "comment without a look"],
)
def test_an_annotation_is_printed_if_a_viewer_shows_it(enclosing, entries, is_shown):
    layers = "/OCProperties<</OCGs[8 0 R]/D<</OFF[8 0 R]>>>>"
    pdf = enclosing(annotated(f"/Rect[100 400 150 450]{entries}", SQUARE, NOTHING, LAYER, catalog=layers))
    assert squares(pdf, 1) == (is_shown, False)
    assert "/Annots" not in PdfReader(BytesIO(pdf)).pages[1]


@pytest.mark.parametrize("rotation", [0, 90])
def test_a_turned_stamp_stands_where_it_stood(enclosing, rotation):
    wedge = raw_stream("5 5 m 45 5 l 5 25 l f", "/Subtype/Form/BBox[5 5 45 25]/Matrix[0 1 -1 0 7 3]")
    enclosed = annotated("/Subtype/Stamp/Rect[160 500 100 300]/AP<</N 6 0 R>>", wedge, page=f"/Rotate {rotation}")
    before, after = (np.asarray(render_page(*each, 1), int)[:-25] for each in ((enclosed, 0), (enclosing(enclosed), 1)))
    assert before.min() == 0
    assert abs(before - after).max() < 10


@pytest.mark.parametrize("stored", ["", "/AP<</N 6 0 R>>"], ids=["no look", "outdated look"])
def test_a_filled_in_field_is_printed_where_the_file_leaves_its_look_to_the_viewer(enclosing, stored):
    field = f"/Subtype/Widget/FT/Tx/T(a)/V(FILLED 42)/DA(/F 18 Tf 0 g)/F 4/Rect[60 600 400 640]{stored}"
    assert "FILLED 42" in page_texts(enclosing(annotated(field, NOTHING, catalog=FORM)))[1]


def test_a_plan_in_larger_units_keeps_its_size_and_gets_a_footer_of_the_usual_size(enclosing):
    plain, large = (enclosing(raw_pdf(page=page)) for page in ("", "/UserUnit 2.5"))
    assert [(page.user_unit, page.mediabox.width) for page in PdfReader(BytesIO(large)).pages[1:]] == [(2.5, 595)] * 2

    def footer_width(pdf):
        with pypdfium2.PdfDocument(pdf) as document:
            text = document[1].get_textpage()
            return text.get_charbox(text.count_chars() - 1)[2] - text.get_charbox(0)[0]

    assert footer_width(large) * 2.5 == pytest.approx(footer_width(plain), rel=0.01)


def test_a_garbled_pdf_is_refused_when_it_is_added_or_else_can_be_enclosed(enclosing):
    chance, whole, taken = random.Random(2), annotated("/Subtype/Stamp/Rect[0 0 9 9]/AP<</N 6 0 R>>", SQUARE), []
    for _trial in range(60):
        content = bytearray(whole)
        content[chance.randrange(len(content))] = chance.choice(b"0 /<>[]R(")
        with suppress(InputError):
            require_appendable(Appended("", bytes(content), checked_page_count(bytes(content))))
            taken.append(bytes(content))
    assert 0 < len(taken) < 60
    assert len(page_texts(enclosing(*taken))) == 1 + len(taken)
