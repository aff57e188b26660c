"""The sheet and the JSON of installations that are given by single conductors."""

import json

import pytest
from reportlab.lib.units import mm

from nisv_desktop.assessment.assess import assess
from nisv_desktop.cli import main
from nisv_desktop.report.core.blocks import Picture, Table
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.scene.shapes import Path
from nisv_desktop.report.sheets import build_sheets
from tests.assessment.conductors.builders import KINDS, conductor, project
from tests.report.drawings.site_plans import bounds, shapes, texts
from tests.report.sheet_readers import blocks, columns, facts, sheet_of, text_of


def _rows(table):
    return [[cell.text for cell in row] for row in table.rows]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("conductors", "locations"), [(None, None), ([], None), (None, []), ([], [])])
def test_both_files_are_written_whatever_is_missing(kind, conductors, locations):
    sheets = build_sheets(assess(project(conductors, locations, kind)), language="en")
    assert bool(sheets[0].stamp)
    assert render_pdf(sheets).startswith(b"%PDF")
    if kind == "railway":
        assert render_excel(sheets).startswith(b"PK")


def test_conductors_and_working_can_be_rechecked():
    wire = conductor(max_current_a=300, phase_deg=-120, voltage_v=1500, diameter_m=0.02)
    sheet = sheet_of(project([wire], kind="railway"))
    currents, paths = blocks(sheet, "Technical data", Table)[-2:]
    assert _rows(currents) == [["L1", "L1", "16.7", "100.0", "-120.0", "300.0", "1.50", "20", "0.00 / 30.00 / 10.00"]]
    assert _rows(paths)[0][:3] == ["L1", "0.00 / -50000.00 / 10.00", "0.00 / 50000.00 / 10.00"]
    working = columns(sheet, "Calculation")
    # The second column is the OKA that the search finds, 2 m above the ground.
    assert working["Distance to the nearest conductor [m]"][::2] == ["8.50", "40.00"]
    assert working["Flux density in the reference mode [µT]"][::2] == ["2.353", "0.500"]
    assert working["Highest flux density at 16.7 Hz (limit 299) [µT]"][::2] == ["7.06", "1.50"]


@pytest.mark.parametrize(("voltage_v", "quantity"), [(100, "Magnetic flux density"), (60_000, "Electric field")])
def test_a_share_of_the_exposure_limit_names_its_quantity(voltage_v, quantity):
    """2.4 µT are 2.4 % of their limit, and 60 kV give about 1.7 kV/m or 34 %."""
    sheet = sheet_of(project([conductor(voltage_v=voltage_v, diameter_m=0.03)]))
    assert columns(sheet, "Calculation")["Quantity nearest to its exposure limit"][0] == quantity


@pytest.mark.parametrize(("whole_rooms", "words"), [(True, "checked from 0.2 to 2 m"), (False, "assessed 1.5 m above")])
def test_the_sheet_says_at_which_heights_rooms_are_checked(whole_rooms, words):
    site = project(kind="substation")
    assert words in text_of(
        sheet_of(site.replace(installations=[site.installations[0].replace(whole_rooms=whole_rooms)]))
    )


def test_the_permitted_state_stands_beside_the_planned_one():
    before = {"id": "A", "kind": "railway", "conductors": [conductor(current_a=60)]}
    site = project(kind="railway", variants=[{"name": "old", "permitted": True, "installations": [before]}])
    assert _rows(blocks(sheet_of(site), "Current data, as permitted", Table)[-1])[1] == ["OMEN 2", "0.30", "0.50"]


def test_the_isolines_of_the_section_are_true_to_scale():
    sheet = sheet_of(project([conductor(current_a=50, z_m=12)], kind="railway"))
    assert facts(sheet, "Main form")["Farthest distance at which 1 µT is exceeded"] in ("10.0 m", "10.1 m")
    [picture] = blocks(sheet, "Section", Picture)
    drawing = picture.draw(700, 450)
    scale = next(int(text.split()[0][2:]) for text in texts(drawing.layers["title_block"]) if text[:2] == "1:")
    circle = next(bounds(e) for e in shapes(drawing.layers["installation"], Path) if e.style.stroke == pen.RED)
    for across_pt in (circle.width, circle.height):
        assert across_pt / mm * scale / 1000 == pytest.approx(20, rel=0.002)


def test_check_prints_the_figures_in_microtesla(tmp_path, capsys):
    path = tmp_path / "line.nisv"
    path.write_text(project([conductor(current_a=400, max_current_a=800)]).model_dump_json(), encoding="utf-8")
    assert main(["check", str(path), "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    [line] = found["installations"]
    assert (found["verdict"], line["limit"], line["unit"], line["worst_omen"]) == ("exception_required", 1, "µT", ["2"])
    place = line["locations"][1]
    assert [place["field"], place["exposure_ratio"], line["zone_m"]] == pytest.approx([2, 0.04, 80], rel=2e-3)
    assert place["frequencies"][0]["highest_field"] == pytest.approx(4, rel=1e-6)
