"""Every view shows the status that the judge gave a place. The wire causes 1 µT, the limit, for every 50 A."""

import pytest
from PySide6.QtCore import Qt

from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.text.results_text import assessment_text
from nisv_desktop.ui.toolkit.theme import LIGHT
from nisv_desktop.ui.views.plan.places import PlacesLayer
from nisv_desktop.ui.views.surroundings.worst import area_result, status, worst_text
from tests import power_lines
from tests.builders import antenna, oka, omen, project
from tests.neighbourhood import house
from tests.single_wires import site
from tests.ui.driving import searched, settle

OLD = {"permit_date": "1980-01-01", "exception_reasons": {"return_conductor": "Fitted."}}
OMEN_ROW = 1


def open_modified_railway(window, current_a, before_a):
    window.document.open(site("railway", current_a, before_a, **OLD))
    settle()


@pytest.mark.parametrize(
    ("current_a", "before_a", "text", "colour", "answer"),
    [
        (20, 100, "40.0 % ✓", LIGHT.good, "yes"),
        (70, 100, "140 % (✗)", LIGHT.caution, "no, but tolerated"),
        (70, 60, "140.0 % ✗", LIGHT.bad, "no"),
    ],
)
def test_the_table_gives_the_mark_colour_and_answer(window, current_a, before_a, text, colour, answer):
    open_modified_railway(window, current_a, before_a)
    table = window.workspace.locations.table
    column = table.column_of("field") + 1
    assert table.cells.look(OMEN_ROW, column)[:2] == (text, colour)
    assert table.cells.index(OMEN_ROW, column).data(Qt.ItemDataRole.ToolTipRole) == f"<qt>{answer}</qt>"


@pytest.mark.parametrize(
    ("current_a", "before_a", "mark", "colour"),
    [(20, 100, "", pen.INK), (70, 100, " (✗)", pen.AMBER), (70, 60, " ✗", pen.RED)],
)
def test_plan_and_bars_give_the_same_mark(window, current_a, before_a, mark, colour):
    open_modified_railway(window, current_a, before_a)
    scene = PlacesLayer(window.document).scene(Frame.filled_by(Box(-50, -50, 50, 50), Box(0, 0, 100, 100)))
    (caption,) = (each for each in scene.captions if each.key == f"place {window.document.locations[OMEN_ROW].id}")
    assert caption.lines == [f"{current_a / 50:.2f} µT{mark}"]
    assert caption.colour == colour
    assert window.workspace.results.worst_omen.accessibleDescription().endswith(f"({2 * current_a} %){mark}")


def test_a_tolerated_site_reads_as_neither_a_plain_pass_nor_a_failure(window):
    shed = {"id": "B1", "footprint_m": [(0, 8), (4, 8), (4, 12), (0, 12)], "floors_m": [0]}
    window.document.open(site("railway", 700, 1000, **OLD).replace(buildings=[shed]))
    assert searched(window).compliant
    assert window.workspace.results.verdict.headline == "Tolerated"
    assert status(area_result(window.document, "B1"), window.document.result) == ("tolerated (✗)", LIGHT.caution)


def test_a_building_that_has_only_a_bound_is_undecided(window):
    """Without a pattern, 900 W give at most 210 V/m at one metre, and 7.5 V/m at the nearest wall."""
    place = omen(stated_attenuation_db={"1": (15, 0)})
    window.document.open(project([antenna(erp_w=900)], [place], buildings=[house("B1", -10, 28)]))
    searched(window)
    lines = worst_text(window.document, "B1").splitlines()
    assert lines[0] == "Status: undecided"
    assert lines[1].startswith("The field is at most 7.5")


def share_cell(window, row):
    table = window.workspace.locations.table
    return table.cells.look(row, table.column_of("field") + 1)[0]


@pytest.mark.parametrize(("voltage_kv", "symbol"), [(380, "E"), (16, "B")])
def test_a_share_beside_a_flux_density_names_its_quantity(window, voltage_kv, symbol):
    """Some 10 µT are a tenth of their limit. 380 kV cause kilovolts per metre of the 5 allowed, and 16 kV do not."""
    line = power_lines.line(circuits=[power_lines.circuit(voltage_kv=voltage_kv)])
    window.document.open(power_lines.project(line, places=[power_lines.place("1", -8, 1.5, "oka")]))
    assessment = window.document.assessment
    share = f"{symbol}: {100 * assessment.exposure_ratios['1']:.1f} %"
    assert share_cell(window, 0).startswith(share)
    assert f"µT, {share} of the exposure limit" in assessment_text(assessment)


def test_banner_and_table_give_the_share_of_the_part_that_breaks_its_limit(window):
    """The low band alone has a limit of 4 V/m and causes 70/16 = 4.375. The whole would be allowed 5."""
    antennas = [antenna(), antenna("2", band_mhz=[1800, 2600], erp_w=10, x_m=150)]
    window.document.open(project(antennas, [oka(), omen(y_m=16)]))
    settle()
    assert share_cell(window, OMEN_ROW) == "109.4 % ✗"
    assert share_cell(window, 0)[0].isdigit()
    assert "of 4.0 V/m (109 %) from part" in window.workspace.results.verdict.figure
