import json
from io import BytesIO

import pytest
from PIL import Image
from PIL.ImageChops import difference
from pypdf import PdfReader, PdfWriter
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.files.filed.cell_values import read_cells
from nisv_desktop.files.filed.reading import read_filed
from nisv_desktop.files.filed.sheet import Address, Bands, Box, Cell, Key, Part, Span, State
from nisv_desktop.files.filed.words import Word
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.pdfium import opened
from tests.files.filed.printing import Layout, printed
from tests.files.filed.worked_sheet import worked_sheet

SMALL = worked_sheet(sectors=1, omens=1)


def values(sheet):
    """Returns each value by part, block within the part, column and key."""
    return {
        (part, index, column, key): cell.value
        for part in Part
        for index, block in enumerate(sheet.parts(part))
        for column, cells in [(None, block.cells), *enumerate(block.columns)]
        for key, cell in cells.items()
        if cell.value != ""
    }


def matters(sheet):
    return [piece for piece in sheet.unread if piece.matters]


def joined(*pdfs, blank_at=None):
    writer, stream = PdfWriter(), BytesIO()
    for pdf in pdfs:
        writer.append(PdfReader(BytesIO(pdf)))
    if blank_at is not None:
        writer.insert_blank_page(index=blank_at)
    writer.write(stream)
    return stream.getvalue()


def page_of(*lines):
    stream = BytesIO()
    canvas = Canvas(stream)
    for number, line in enumerate(lines):
        canvas.drawString(50, 780 - 30 * number, line)
    canvas.showPage()
    canvas.save()
    return stream.getvalue()


def test_the_real_scan_is_read_whole_and_its_slips_are_not_guessed_at(shared):
    sheet = read_filed((shared / "samples/sheets/scanned-2022.pdf").read_bytes())
    true = json.loads((shared / "cases/filed-2022.nisv").read_text(encoding="utf-8"))

    assert [sheet.form[key].value for key in (Key.EAST, Key.NORTH, Key.LEVEL_ZERO)] == [2600000, 1200000, 540]
    assert [sheet.form[key].value for key in (Key.STATION_CODE, Key.REVISION)] == ["MUWI", "1.22"]
    assert (sheet.scanned_pages, sheet.unread) == ({1, 2, 3, 4, 5}, ())
    for antenna, column in zip(true["installations"][0]["antennas"], sheet.antennas, strict=True):
        names = {Key.NUMBER: "id", Key.X: "x_m", Key.Y: "y_m", Key.Z: "z_m", Key.HEIGHT: "z_m", Key.ERP: "erp_w"}
        assert [column[key].value for key in names] == [antenna[name] for name in names.values()]
        assert column[Key.BANDS].value == Bands(tuple(antenna["band_mhz"]), is_range=True)
        for key in (Key.AZIMUTH, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT):
            assert column[key].value in (Span(*antenna[f"{key}_deg"]), None)
    for place, block in zip(true["locations"][:3], sheet.parts(Part.OKA, Part.OMEN), strict=True):
        assert [block.cells[key].value for key in (Key.X, Key.Y, Key.Z)] == [place[f"{axis}_m"] for axis in "xyz"]
        cuts = [[one[Key.HORIZONTAL_ATTENUATION].value, one[Key.VERTICAL_ATTENUATION].value] for one in block.columns]
        assert (block.part, cuts) == (place["kind"], list(place["stated_attenuation_db"].values()))
    assert [block.cells[Key.FIELD].value for block in sheet.parts(Part.OKA, Part.OMEN)] == [13.25, 5.0, 4.92]
    assert sheet.blocks[-1].cells[Key.REMARKS].value == "Versetzt ausgewiesen wegen Giebeldach"
    assert {at.key for at, cell in sheet.cells() if cell.state is State.MISSING} == {Key.NUMBER, Key.EXHAUSTION}
    doubtful = {cell.raw for _at, cell in sheet.cells() if cell.state is State.DOUBTFUL}
    assert doubtful == {"-1-6", "-1-2", "-1-49", "-1-245", "-12 +-2", "-12 + -2", "-7 + -2", "+2 + +7", "-6 + +4"}


@pytest.mark.parametrize(
    "layout",
    [
        Layout(),
        Layout("fr", columns=3, font="Times-Roman", across=0.5, down=0, letter=True),
        Layout("it", columns=10, landscape=True, size=8.5, across=1, scanned=True, skew_deg=-1.5),
        Layout("de", columns=3, font="Courier", scanned=True, skew_deg=3, repeat_headings=True, letter=True),
        Layout("fr", columns=8, landscape=True, sideways=True, scanned=True, skew_deg=0.7),
        Layout("it", columns=5, rotation=90, across=0.5),
    ],
)
def test_every_cell_comes_back_in_any_layout(layout):
    true = worked_sheet(3)
    sheet = read_filed(printed(true, layout))
    assert values(sheet) == values(true)
    assert (sheet.language, sheet.unread, bool(sheet.scanned_pages)) == (layout.language, (), layout.scanned)


def test_labels_are_found_despite_slips_of_recognition():
    slips = (("ä", "a"), ("ö", "Ö"), ("Sendeleistung", "Sende1eistunq"), ("Richtungs", "Richtunos"), ("OMEN", "0MEN"))
    slips += (("Zusatzblatt", "Zusatzb1att"), ("Koordinaten", "Koordlnaten"), ("Elektrischer", "Elektnscher"))
    assert values(read_filed(printed(SMALL, Layout(scanned=True, reworded=slips)))) == values(SMALL)


def test_a_place_whose_heading_is_lost_is_not_mixed_with_the_one_before():
    true = worked_sheet(sectors=1)
    writer, stream = PdfWriter(BytesIO(printed(true))), BytesIO()
    writer.remove_page(len(writer.pages) - 1)
    writer.add_page(PdfReader(BytesIO(printed(true, Layout(lost=("Zusatzblatt 4a",))))).pages[-1])
    writer.write(stream)
    assert values(read_filed(stream.getvalue())) == values(true)


@pytest.mark.parametrize("lost", ["5 Strahlung", "Zusatzblatt 2", "Zusatzblatt 3a", "Zusatzblatt 4a"])
def test_a_sheet_without_its_heading_is_known_by_its_rows(lost):
    assert values(read_filed(printed(SMALL, Layout(lost=(lost,))))) == values(SMALL)


def test_a_lost_cell_is_missing_and_shifts_no_other():
    true = worked_sheet()
    block = true.blocks.index(true.parts(Part.OMEN)[0])
    lost = [Address(block, 0, Key.ERP), Address(block, 2, Key.HORIZONTAL_ATTENUATION)]
    slipped = true.with_cells(dict.fromkeys(lost, Cell("", None)))
    sheet = read_filed(printed(slipped, Layout(scanned=True)))
    assert values(sheet) == values(slipped)
    assert [sheet.cell(at).state for at in lost] == [State.MISSING] * 2


@pytest.mark.parametrize("layout", [Layout(), Layout(rotation=90), Layout(sideways=True, rotation=90, skew_deg=1)])
def test_a_cells_box_covers_its_ink_as_a_viewer_shows_the_page(layout):
    pdf = printed(SMALL, layout)
    cell = read_filed(pdf).antennas[1][Key.ERP]
    blank = printed(SMALL.with_cells({Address(4, 1, Key.ERP): Cell("", None)}), layout)

    pictures = []
    for data in (pdf, blank):
        with opened(data) as document:
            pictures.append(document[cell.page].render().to_pil().convert("L"))
    assert difference(*pictures).getbbox() == pytest.approx(tuple(cell.box), abs=3.5)


def test_text_on_a_picture_of_the_page_counts_as_scanned():
    picture, stream = BytesIO(), BytesIO()
    Image.new("L", (595, 842), "white").save(picture, "PDF")
    writer = PdfWriter(BytesIO(printed(SMALL)))
    writer.pages[3].merge_page(PdfReader(picture).pages[0], over=False)
    writer.write(stream)
    assert read_filed(stream.getvalue()).scanned_pages == {3}


def test_a_row_in_another_unit_is_not_taken_for_watts():
    sheet = read_filed(printed(SMALL, Layout(reworded=(("(in W)", "(in kW)"),))))
    cell = sheet.antennas[0][Key.ERP]
    assert (cell.value, cell.state, "kW" in cell.reason) == (None, State.DOUBTFUL, True)


def test_a_row_that_is_not_understood_is_reported():
    sheet = read_filed(printed(SMALL, Layout(reworded=(("Mechanischer Neigungswinkel", "Zuschlag für Reflexion"),))))
    assert Key.MECHANICAL_TILT not in sheet.antennas[0]
    assert [piece.text[:22] for piece in matters(sheet)] == ["Zuschlag für Reflexion"]


def test_what_else_the_file_holds_is_reported():
    pdf = printed(SMALL)
    sheet = read_filed(joined(pdf, page_of("Zusatzblatt 4b: Hochrechnung"), pdf, blank_at=4))
    assert values(sheet) == values(SMALL)
    assert sorted(piece.page for piece in matters(sheet)) == [4, 7, 9]


def test_a_page_of_another_revision_is_reported():
    footer = "Standortdatenblatt (Art. 11 NISV) für MUWI, Revision: {}"
    writer, stream = PdfWriter(BytesIO(printed(SMALL))), BytesIO()
    for index, page in enumerate(writer.pages):
        stamp = PdfReader(BytesIO(page_of(footer.format("1.2" if index == 4 else "1.3")))).pages[0]
        page.merge_translated_page(stamp, 0, -760)
    writer.write(stream)
    sheet = read_filed(stream.getvalue())
    assert (sheet.form[Key.REVISION].value, [piece.page for piece in matters(sheet)]) == ("1.3", [4])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: page_of(), "run text recognition"),
        (lambda: page_of("Standortdatenblatt für Transformatorenstationen"), "Transformatorenstationen"),
        (lambda: page_of("Rechnung", "Miete 1200", "Total 1200"), "no supplementary sheet 2"),
        (lambda: page_of("Zusatzblatt 2: Antennen", "siehe Beilage"), "table of antennas"),
        (lambda: printed(SMALL)[:3000], "damaged"),
        (lambda: b"no PDF %%EOF", "damaged"),
    ],
)
def test_a_refusal_names_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_filed(data())


def cells(key, *lines):
    box = Box(0, 0, 1, 1)
    return read_cells(key, [Word(line, 0, box, 0, 1, 10 * number, 8) for number, line in enumerate(lines)], 0, box)


@pytest.mark.parametrize(
    ("key", "lines", "value"),
    [
        (Key.ERP, ["1’125.5"], 1125.5),
        (Key.ERP, ["1125,5"], 1125.5),
        (Key.ERP, ["1,125"], None),
        (Key.ERP, ["1O00"], None),
        (Key.ERP, ["100", "200"], None),
        (Key.CRITICAL_TILT, ["−19.-", "88"], -19.88),
        (Key.CRITICAL_TILT, ["-", "4"], -4),
        (Key.TOTAL_TILT, ["-12 ÷", "-2"], Span(-12, -2)),
        (Key.TOTAL_TILT, ["-12..+2"], Span(-12, 2)),
        (Key.TOTAL_TILT, ["-12-2"], None),
        (Key.BANDS, ["0700-", "0900"], Bands((700, 900), is_range=True)),
        (Key.BANDS, ["800, 900"], Bands((800, 900))),
        (Key.ADAPTIVE, ["sì"], True),
    ],
)
def test_a_value_is_read_plainly_or_not_at_all(key, lines, value):
    cell = cells(key, *lines)[key]
    assert (cell.value, cell.state) == (value, State.DOUBTFUL if value is None else State.READ)


def test_a_position_keeps_a_sign_that_ends_a_line():
    read = cells(Key.NUMBER, "2 (-40.-", "67/-", "19.88/9.20)")
    assert [cell.value for cell in read.values()] == ["2", -40.67, -19.88, 9.2]
    assert read[Key.X].decimals == 2
