"""What the data sheet states, and what it leaves to the check report. 100 W without a pattern give 70/d V/m."""

import pkgutil
import re
from importlib import import_module

import pytest

from nisv_desktop import assessment
from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.findings import FindingType, Severity
from nisv_desktop.report.core.blocks import ColumnTable, Notice, Table
from nisv_desktop.support.translation import _, language
from tests import catalogues, power_lines, railways
from tests.assessment.search_cases import box, house
from tests.builders import antenna, oka, omen, project
from tests.report.sheet_projects import completed, filled_form
from tests.report.sheet_readers import blocks, columns, facts, sheet_of, text_of, texts

TYPES = {
    value
    for module in pkgutil.walk_packages(assessment.__path__, "nisv_desktop.assessment.")
    for value in vars(import_module(module.name)).values()
    if isinstance(value, FindingType)
}
VERBS = "add|check|confirm|declare|enclose|enter|extend|fence|give|import|look|make|name|see|state|use|verify"
IMPERATIVES = {
    "en": re.compile(rf"(^|[.:] )({VERBS}) (?!of\b|assumed\b)|\byour?\b", re.IGNORECASE),
    "de": re.compile(r"\b[A-ZÄÖÜ]\w+en Sie\b|\bSiehe\b"),
    "fr": re.compile(r"(^|[.:] )(?![Cc]hez|[Aa]ssez|[Rr]ez)\w+ez\b|\bVoir\b"),
}
PRINTING = ("report/sheet/", "report/antennas/", "report/kinds/", "report/conductors/")


def prints_on_the_sheet(file):
    """The workbook's tab for recalculating is a tool, and may tell its user what to type."""
    return file.startswith(PRINTING) and not file.endswith("recalculation.py")


def instructs(message):
    def in_language(code):
        with language(code):
            return _(message)

    return any(pattern.search(in_language(code)) for code, pattern in IMPERATIVES.items())


def site(antennas=None, locations=None, sheet=None, **changes):
    return completed(project(antennas, locations, **filled_form(**sheet or {}), **changes))


def statements(sheet):
    tables = (table for table in blocks(sheet, "Main form", Table) if table.header[0] == "Statement of fact")
    return [row[0].text for table in tables for row in table.rows]


def test_every_warning_says_whether_the_sheet_states_it_and_nothing_graver_is_hidden():
    assert [one.code for one in TYPES if (one.on_sheet is None) == (one.severity is Severity.WARNING)] == []
    assert [one.code for one in TYPES if one.makes_draft and not one.on_sheet] == []


def test_nothing_that_the_sheet_can_print_instructs_its_author():
    assert instructs("Make sure that none is missing.")
    of_findings = [one.template for one in TYPES if one.severity is not Severity.ADVICE]
    of_sheets = [text for text, files in catalogues.places().items() if any(map(prints_on_the_sheet, files))]
    assert [text for text in (*of_findings, *of_sheets) if text.endswith(".") and instructs(text)] == []


def test_working_notes_stay_off_the_sheet_and_assumptions_are_on_it():
    """17.6 m from the antenna the field is 3.98 V/m, and half a metre nearer it is over the limit."""
    fence = {"id": "f", "description": "Mast yard", "footprint_m": box(-1, -1, 1, 1)}
    far = house(150, floors_assumed=True, roof_z_m=12)
    sheet = sheet_of(site(None, [oka(), omen(y_m=17.6)], buildings=[far], barriers=[fence]))
    assert {"thin_margin", "buildings_end_short"} <= {finding.code for finding in sheet.result.findings}
    assert sheet.stamp == ""
    text = text_of(sheet)
    assert [word for word in ("1° off", "Warning", "Make sure", "OFCOM") if word in text] == []
    assert {
        "Antenna 1 has no pattern: its field is forecast without directional attenuation.",
        "Buildings whose floor levels are assumed: 1 of 1.",
        "Barriers keep people out of these areas, so no OKA lies in them: Mast yard.",
    } <= set(statements(sheet))
    assert "the buildings and plots end after 0 m." in text


def test_a_broken_limit_stands_on_the_cover_and_makes_no_draft():
    sheet = sheet_of(site(None, [oka(), *(omen(f"p{n}", y_m=10 + n) for n in range(6))]))
    (notice,) = blocks(sheet, "Cover", Notice)
    assert "OMEN p0: installation A causes 7.00 V/m, more than the limit of 4.0 V/m." in notice.text
    assert "The main form lists the further exceedances." in notice.text
    assert sum("more than the limit" in text for text in statements(sheet)) == 6


@pytest.mark.parametrize(("landscape", "widths"), [(False, [6, 5]), (True, [10, 1])])
def test_the_form_is_portrait_with_six_antennas_a_page_unless_asked(landscape, widths):
    sheet = sheet_of(site([antenna(str(n)) for n in range(1, 12)], sheet={"landscape": landscape}))
    for name in ("Sheet 1", "Sheet 2", "3a OKA 1", "4a OMEN 2"):
        (part,) = (part for part in sheet.parts if part.name == name)
        (table,) = blocks(sheet, name, ColumnTable)
        assert (part.landscape, [len(page.rows[0].cells) for page in table.split()]) == (landscape, widths)


def test_the_form_gives_positions_even_decimals_and_the_only_operator():
    antennas = [antenna(erp_w=100.125, electrical_tilt_deg=[-2.5, 0]), antenna("2", electrical_tilt_deg=[-4, -4])]
    sheet = sheet_of(site(antennas, [oka(), omen(x_m=-3.5)]))
    assert columns(sheet, "Main form", 1)["Position x / y / z [m]"] == ["-3.50 / 100.00 / 10.00"]
    table = columns(sheet, "Sheet 2")
    assert table["ERP: transmitting power [W]"] == ["100.125", "100.000"]
    assert table["Electrical tilt [°]"] == ["-2.5 ÷ 0.0", "-4.0"]
    assert table["Network operator"] == columns(sheet, "4a OMEN 2")["Network operator"] == ["Text", "Text"]


@pytest.mark.parametrize("stated", [False, True])
def test_quality_assurance_is_declared_only_if_the_user_says_so(stated):
    sheet = sheet_of(site(sheet={"quality_assurance": stated}))
    assert ("quality assurance system" in texts(sheet, "Main form")) == stated


def test_an_installation_in_parts_gives_each_parts_limit():
    """The parts have 4 and 6 V/m, the whole 5 V/m. Their objection distances are 70/4 · 10 m and 70/6 · 10 m."""
    antennas = [antenna(), antenna("2", group="2", x_m=700, band_mhz=[1800, 1800], azimuth_deg=[180, 180])]
    sheet = sheet_of(site(antennas, [oka(), omen(y_m=20)]))
    places = columns(sheet, "Main form", 1)
    assert (places["Field of that part"], places["Installation limit value of that part"]) == (
        ["3.50 V/m"],
        ["4.0 V/m"],
    )
    (parts,) = blocks(sheet, "Sheet 1", Table)
    assert [[cell.text for cell in row[1:]] for row in parts.rows] == [
        ["1", "100.00 W", "4.0 V/m", "175.00 m"],
        ["2", "100.00 W", "6.0 V/m", "116.67 m"],
    ]
    assert {"140.00 m", "175.00 m"} <= set(facts(sheet, "Main form").values())


def test_a_share_names_its_quantity():
    assert "limit for the electric field strength" in texts(sheet_of(site()), "Main form")
    sheet = sheet_of(power_lines.project(railways.lone_wire(10), **filled_form()))
    assert re.fullmatch(r"[\d.]+ % \([BE]\)", columns(sheet, "Main form")["Share of the exposure limit value"][0])


@pytest.mark.parametrize(
    ("source", "quantity"),
    [
        (lambda: project([antenna(erp_w=100_000)]), "E"),
        (lambda: power_lines.project(railways.lone_wire(100_000)), "B"),
    ],
)
def test_a_broken_exposure_limit_names_its_quantity(source, quantity):
    broken = [one.statement for one in assess(source()).findings if one.code.startswith("exposure_limit_exceeded")]
    assert broken
    assert [text for text in broken if "%" in text and f"exposure limit ({quantity})" not in text] == []


def under_a_roof(erp_w, *listed):
    """The room lies 10 m under the antenna. Three listed OMEN at 20 m are all more exposed than it is."""
    host = house(-5, floors_m=[0, 8.5], roof_z_m=11, roof={"materials": ["reinforced_concrete"]})
    places = [oka(), *(omen(f"p{n}", y_m=20 + n, z_m=20) for n in range(3)), *listed]
    found = assess(project([antenna(erp_w=erp_w, z_m=20)], places, buildings=[host]))
    return [place for place in found.installations[0].places if place.found and place.location.kind == "omen"]


def test_a_room_that_complies_only_thanks_to_its_roof_is_a_printed_omen():
    """Without the roof it gets 7 V/m from 100 W and 3.5 V/m from 25 W. Concrete takes 15 dB."""
    (room,) = under_a_roof(100)
    assert room.location.position_m == pytest.approx((0, 0, 10), abs=0.01)
    assert room.field == pytest.approx(7 * 10 ** (-15 / 20), abs=0.001)
    assert room.location.building_materials == ("reinforced_concrete",)
    assert under_a_roof(25) == []
    assert under_a_roof(100, omen("room", x_m=1, y_m=0, z_m=10, building="b")) == []
