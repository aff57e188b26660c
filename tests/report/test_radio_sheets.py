from math import sqrt

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.edits import antenna_edits, project_edits
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from tests.builders import fm, radar, radio_project
from tests.report.sheet_readers import columns, facts


def sheet_of(project):
    [sheet] = build_sheets(assess(project), None, "en")
    return sheet


def test_a_radars_sheet_shows_mean_and_pulse_and_a_safety_distance_that_is_rounded_up():
    sheet = sheet_of(radio_project("radar", radar()))
    rows = columns(sheet, "3 OMEN 2")
    assert rows["ERP: mean over the pulses [W]"] == ["1000.00"]
    assert rows["Field contribution En = 7/d · √(ERP/(γ·δ)) [V/m]"] == [f"{0.07 * sqrt(1000):.2f}"]
    assert (rows["EPn: field during the pulse [V/m]"], rows["PLVn: limit value for pulses [V/m]"]) == (
        ["70.00"],
        ["1950.00"],
    )
    # 7·√1000/61 = 3.63 m for heating, and 7000/1950 = 3.59 m for the pulse.
    assert facts(sheet, "Main form")["Safety distance"] == "3.7 m"


def test_a_changed_scan_is_marked_against_the_permitted_state():
    permitted = project_edits.mark_as_permitted(radio_project("radar", radar()))
    sheet = sheet_of(antenna_edits.change_antenna(permitted, "1", scan_sector_deg=90))
    label = "Scan sector, centred on the azimuth [°]"
    assert [columns(sheet, name)[label] for name in ("Sheet 1", "Sheet 1 (current)")] == [["90 Δ"], ["360 Δ"]]


@pytest.mark.parametrize(
    ("kind", "antennas"), [("radar", []), ("radar", [radar(erp_w=0)]), ("broadcast", [fm(erp_w=0)])]
)
def test_an_installation_without_power_gets_a_sheet_that_says_so(kind, antennas):
    house = {"id": "h", "footprint_m": [[20, 0], [29, 0], [29, 9]], "floors_m": [0]}
    sheet = sheet_of(radio_project(kind, *antennas, buildings=[house]))
    assert "Open errors" in sheet.stamp
    assert render_pdf([sheet]).startswith(b"%PDF")
