"""The search on the sheet and on the command line. 100 W without a pattern give 70/d V/m."""

import json

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.cli import main
from nisv_desktop.report.core.blocks import Table
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from tests.assessment.search_cases import house, plot
from tests.builders import document, project

AREAS = {
    "buildings": [
        house(60, "far", floors_assumed=True),
        house(40, "barn", excluded_reason="<b>Hay & straw"),
        house(17.499, "near", description="=1+1"),
    ],
    "plots": [plot(80)],
}


@pytest.fixture
def path(tmp_path):
    (tmp_path / "site.nisv").write_text(json.dumps(document(**AREAS)), encoding="utf-8")
    return str(tmp_path / "site.nisv")


def test_the_annex_lists_every_building_with_a_bound_that_holds_as_printed():
    [sheet] = sheets = build_sheets(assess(project(**AREAS, sheet={"print_search": True})), language="en")
    [part] = [each for each in sheet.parts if each.name == "Search"]
    table = [each for each in part.blocks if isinstance(each, Table)][-1]
    near, far, vacant, barn = ([cell.text for cell in row] for row in table.rows)
    assert (near[0], near[-1]) == ("Building near (=1+1), upper floor 1", "over the limit")
    assert 4 < float(near[2]) <= float(near[3]) >= 70 / 17.499
    assert 70 / 60 <= float(far[3]) <= 70 / 60 + 0.02
    assert "floors assumed; height unknown" in far[-1]
    assert vacant[0] == "Vacant plot p"
    assert barn == ["Building barn", "–", "–", "–", "–", "excluded: <b>Hay & straw"]
    assert render_pdf(sheets).startswith(b"%PDF")
    assert render_excel(sheets).startswith(b"PK")


def test_a_sheet_waits_for_the_search_and_shows_its_verdict_without_the_annex():
    [sheet] = build_sheets(assess(project(**AREAS), search=False), language="en")
    assert "A limit value is exceeded" in sheet.stamp
    assert "Search" not in [each.name for each in sheet.parts]


def test_the_json_follows_the_projects_order(path, capsys):
    assert main(["search", path, "--json"]) == 0
    [installation] = json.loads(capsys.readouterr().out)["installations"]
    far, barn, near, vacant = installation["buildings"]
    assert [each["id"] for each in (far, barn, near, vacant)] == ["far", "barn", "near", "p"]
    assert (near["y_m"], near["z_m"]) == pytest.approx((17.499, 10))
    assert 4 < near["field"] <= 70 / 17.499 <= near["upper_bound"] + 1e-12
    assert (barn["field"], far["assumptions"]) == (None, ["floors", "height"])
    assert [(area["bound_only"], area["status"]) for area in (near, barn)] == [(False, "over"), (False, None)]
    assert installation["reach_m"] == pytest.approx(17.5)


def test_the_text_and_check_name_the_building_over_the_limit(path, capsys):
    assert main(["search", path]) == 0
    [line] = [each for each in capsys.readouterr().out.splitlines() if "Building near" in each]
    assert line.endswith("over the limit")
    assert main(["check", path]) == 1
    assert "Building near" in capsys.readouterr().out


def test_without_surroundings_the_ground_is_searched(tmp_path, capsys):
    (tmp_path / "bare.nisv").write_text(json.dumps(document()), encoding="utf-8")
    assert main(["search", str(tmp_path / "bare.nisv")]) == 0
    text = capsys.readouterr().out
    assert "no OMEN is searched for" in text
    assert "at a height of 1.50 m" in text
    assert " 8.24 V/m " in text  # 70 / 8.5


def test_a_line_is_listed_in_its_unit_without_a_radius_or_a_roofs_attenuation(tmp_path, capsys):
    """100 A in a long wire give 20/d µT."""
    wire = {"id": "1", "path_m": [[-9e3, 0, 10], [9e3, 0, 10]], "current_a": 100, "phase_deg": 0, "frequency_hz": 50}
    line = {"id": "L", "kind": "power_line", "conductors": [wire]}
    site = document(installations=[line], buildings=[house(40, roof={"materials": ["metal"]})])
    (tmp_path / "line.nisv").write_text(json.dumps(site), encoding="utf-8")
    assert main(["search", str(tmp_path / "line.nisv")]) == 0
    text = capsys.readouterr().out
    assert "Worst value [µT]" in text
    assert " 0.50 " in next(each for each in text.splitlines() if each.startswith("  Building b"))
    assert "Radius" not in text
    assert "dB" not in text
