import io
from contextlib import closing

import openpyxl
import pytest
from pypdfium2 import PdfDocument

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import example_named
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.studies.station_views import views_of
from tests.assessment.conductors.neighbours import ABOVE, SHIELD, radiating
from tests.power_lines import project, result
from tests.report.sheet_readers import text_of


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("transformer-station", ["Annex 1 no. 2 NISV", "22.7 / 909.3", "Datenblatt AS-5", "Section A–A"]),
        ("substation", ["Annex 1 no. 3 NISV", "131.2 / 902.1", "100 µT with the highest currents", "electric field"]),
        ("house-installation", ["No site data sheet is due", "The requirements are met", "TN-S"]),
    ],
)
def test_the_examples_are_printed(name, expected):
    assessment = assess(example_named(name).load())
    sheets = build_sheets(assessment, language="en")
    with closing(PdfDocument(render_pdf(sheets))) as pdf:
        text = " ".join(word for page in pdf for word in page.get_textpage().get_text_bounded().split())
    assert assessment.compliant
    assert [each for each in expected if each not in text] == []
    book = openpyxl.load_workbook(io.BytesIO(render_excel(sheets)))
    assert any(expected[1] in str(cell) for tab in book for row in tab.values for cell in row)


def test_joined_stations_share_a_sheet_with_all_that_was_entered():
    site = project(radiating("A"), radiating("B", x_m=4, shields=[SHIELD]), places=[ABOVE])
    [sheet] = build_sheets(assess(site, search=False), language="en")
    text = text_of(sheet)
    wanted = ["Station A", "Station B", "A: Transformers", "B: Transformers", "B: Shielding", "A: T1", "B: T1"]
    assert [words for words in wanted if words not in text] == []
    assert render_excel([sheet]).startswith(b"PK")


def test_the_views_show_a_joined_station_in_the_frame_of_their_own():
    found = result(radiating("A", runs=[], rotation_deg=90), radiating("B", runs=[], x_m=4))
    plan = views_of(found.installation, project(), found).views[0]
    assert plan.transformers_m["B: T1"].tolist() == [pytest.approx([0, 4])]
    assert len(plan.room_m) == 2


def test_a_long_word_in_a_narrow_column_stays_whole():
    sheets = build_sheets(assess(project(radiating("A", runs=[])), search=False), language="fr")
    with closing(PdfDocument(render_pdf(sheets))) as pdf:
        words = [word for page in pdf for word in page.get_textpage().get_text_bounded().split()]
    assert {word for word in words if word.startswith("Transformat")} == {"Transformateur", "Transformateurs"}
