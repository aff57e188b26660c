import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QInputDialog, QLabel

from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.files.examples import example_named
from nisv_desktop.model.edits import project_edits
from nisv_desktop.ui.kinds.antennas.attenuation_dialog import AttenuationDialog
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import apply_appearance
from tests import builders
from tests.ui.driving import (
    CONTROL,
    Key,
    click,
    click_action,
    click_cell,
    click_tab,
    drag,
    on_plan,
    press,
    searched,
    settle,
    type_in_cell,
    type_in_field,
    type_text,
)


def pick_finding(window, code):
    panel = window.workspace.findings
    click_tab(window.workspace.tables, panel)
    panel.table.selectRow([each.code for each in window.document.assessment.findings].index(code))
    return panel


def editor(window, key):
    return window.workspace.properties.page.form.editors[key]


def test_the_window_fits_a_laptop(rooftop):
    assert rooftop.minimumSizeHint().width() <= 1366
    assert rooftop.minimumSizeHint().height() <= 700


def test_one_selection_for_bar_plan_table_and_curve(rooftop):
    workspace = rooftop.workspace
    bars, table = workspace.results.worst_omen, workspace.locations.table
    click(bars.viewport(), bars.mapFromScene(bars.view_box.mapToScene(bars.row_area(1).center())))
    assert table.cells.records[table.currentIndex().row()].id == "4"
    assert workspace.results.distance.profile.height_m == 14.8
    click(workspace.plan.view.viewport(), on_plan(workspace.plan.view, 22, -64))
    assert table.cells.records[table.currentIndex().row()].id == "3"
    assert editor(rooftop, "description").text() == "Schulstrasse 3, 3. OG"


def test_dragging_a_place_is_one_step(rooftop):
    before = rooftop.document.project
    drag(rooftop.workspace.plan.view, (38, 46), (70, 20))
    moved = rooftop.document.project.locations[1]
    assert (moved.x_m, moved.y_m) == pytest.approx((70, 20), abs=1)
    press(Key.Key_Z, CONTROL)
    assert rooftop.document.project == before


def test_dragging_a_mast_takes_all_its_antennas(rooftop):
    drag(rooftop.workspace.plan.view, (-1, -1), (-21, -31))
    ((x_m, y_m),) = {(each.x_m, each.y_m) for each in rooftop.document.project.antennas}
    assert (x_m, y_m) == pytest.approx((-20, -30), abs=1)
    assert rooftop.document.undo_stack.count() == 1


def test_raising_a_mast_is_one_edit_and_undo_works_from_its_field(rooftop):
    before = rooftop.document.project
    rooftop.document.select(Selection("mast", "1"))
    type_in_field(editor(rooftop, "up_m"), "25.5")
    assert [each.z_m for each in rooftop.document.project.antennas] == [25.5] * 6 + [27.7] * 3
    press(Key.Key_Z, CONTROL)
    assert rooftop.document.project == before
    assert editor(rooftop, "up_m").text() == "23.5"


def test_half_typed_text_goes_to_the_object_it_was_typed_for(rooftop):
    rooftop.document.select(Selection("antenna", "1"))
    type_in_field(editor(rooftop, "erp_w"), "123", then=None)
    rooftop.document.select(Selection("antenna", "2"))
    assert [each.erp_w for each in rooftop.document.project.antennas[:2]] == [123, 600]
    assert editor(rooftop, "erp_w").text() == "600"


def test_the_selection_follows_a_new_number(rooftop):
    rooftop.document.select(Selection("location", "3"))
    type_in_field(editor(rooftop, "id"), "3a")
    assert rooftop.document.place.location.id == "3a"
    assert editor(rooftop, "id").isVisible()


def test_clicking_a_result_opens_its_working(rooftop):
    workspace = rooftop.workspace
    click_tab(workspace.tables, workspace.locations)
    click_cell(workspace.locations.table, 2, "field")
    table = workspace.working.table
    assert table.isVisible()
    contributions = [float(table.item(table.rowCount() - 1, column).text()) for column in range(9)]
    assert sum(each**2 for each in contributions) ** 0.5 == pytest.approx(rooftop.document.place.field, abs=0.01)
    assert workspace.working.title.text().startswith("OMEN 3")
    assert "Annex 1 no. 64 let. c" in workspace.working.basis.text()


def test_a_finding_leads_to_its_field(rooftop):
    type_in_cell(rooftop.workspace.antennas.table, 7, "correction_factor", "0.1")
    assert rooftop.workspace.results.verdict.verdict is Verdict.INCOMPLETE
    rooftop.document.select(Selection("project"))
    panel = pick_finding(rooftop, "correction_factor_too_low")
    assert not panel.acknowledge.isEnabled()
    click_action(panel, panel.go_to)
    type_text("0.2")
    searched(rooftop)
    assert rooftop.workspace.results.verdict.verdict is Verdict.COMPLIES


def test_an_empty_mandatory_field_leads_to_the_form(window):
    window.document.open(builders.project())
    panel = pick_finding(window, "form_fields_empty")
    click_action(panel, panel.go_to)
    type_text("Musterweg 1", then=Key.Key_Tab)
    assert window.document.project.site.address == "Musterweg 1"


def test_acknowledging_a_warning(rooftop, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getMultiLineText", lambda *_arguments: ("Surveyed", True))
    panel = pick_finding(rooftop, "thin_margin")
    click_action(panel, panel.acknowledge)
    assert [each.code for each in rooftop.document.assessment.findings if each.reason == "Surveyed"] == ["thin_margin"]


def test_the_finding_offers_the_merge(window):
    window.files.open_example(example_named("shared-roofs"))
    panel = pick_finding(window, "installations_joined")
    click_action(panel, panel.merge)
    (installation,) = window.document.project.installations
    assert len(installation.antennas) == 18
    assert window.workspace.results.verdict.verdict is Verdict.EXCEEDS


def test_a_stated_attenuation_holds_until_the_antenna_turns(window, qtbot):
    window.document.open(builders.project())
    window.document.show_working("2")
    settle()

    def in_dialog(act):
        def run():
            dialog = next(each for each in window.findChildren(AttenuationDialog) if each.isVisible())
            try:
                dialog.activateWindow()
                qtbot.waitUntil(dialog.isActiveWindow)
                act(dialog)
            finally:
                dialog.reject()

        QTimer.singleShot(0, run)
        window.workspace.working.edit_attenuations()
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)

    in_dialog(lambda dialog: type_in_cell(dialog.table, 0, "horizontal_db", "20"))
    assert window.document.place.field == pytest.approx(0.07)
    type_in_cell(window.workspace.antennas.table, 0, "azimuth_deg", "10")
    assert window.workspace.results.verdict.verdict is Verdict.INCOMPLETE
    in_dialog(lambda dialog: click(dialog.confirm))
    searched(window)
    assert window.workspace.results.verdict.verdict is Verdict.COMPLIES


def test_bearing_height_and_logarithmic_axes_can_be_set(window):
    window.document.open(builders.project())
    settle()
    results = window.workspace.results
    type_in_field(results.bearing, "90")
    type_in_field(results.height_editor, "7")
    click(results.logarithmic, results.logarithmic.rect().center())
    distances, fields = (10**axis for axis in results.distance.total_curve.getData())
    assert fields == pytest.approx(70 / (distances**2 + 9) ** 0.5)
    assert (results.distance.profile.bearing_deg, results.distance.profile.place) == (90, None)


def test_the_preview_follows_an_edit(rooftop, qtbot):
    preview = rooftop.workspace.preview
    preview.reading.trigger()
    click_tab(rooftop.workspace.pages, preview)
    qtbot.waitUntil(lambda: preview.pages.pdf.startswith(b"%PDF") and not preview.pages.job.busy, timeout=60_000)
    first_page = preview.pages.viewport().grab().toImage()
    type_in_cell(rooftop.workspace.antennas.table, 0, "erp_w", "5000")
    assert preview.status.text() == "Waiting for the search…"
    qtbot.waitUntil(lambda: not preview.status.text() and not preview.pages.job.busy, timeout=60_000)
    assert preview.pages.viewport().grab().toImage() != first_page


def test_every_page_paints_in_the_dark_and_shows_markup_as_text(rooftop):
    name = "Łódź <b>& Söhne"
    rooftop.document.edit("", lambda project: project_edits.change_location(project, "2", description=name))
    apply_appearance("dark")
    workspace = rooftop.workspace
    for tabs in (workspace.pages, workspace.tables):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            settle()
            assert rooftop.grab().toImage().pixelColor(1200, 400).lightness() < 128
    labels = [each for each in rooftop.findChildren(QLabel) if name in each.text()]
    assert {each.textFormat() for each in labels} == {Qt.TextFormat.PlainText}
    assert "&lt;b&gt;" in workspace.results.verdict.toolTip()


def test_the_status_bar_reads_position_and_field_under_the_pointer(window):
    window.document.open(builders.project(site={"east_m": 2_600_000, "north_m": 1_200_000}))
    settle()
    window.workspace.plan.view.pointed_at.emit(35, 0)
    assert window.statusBar().currentMessage().split("     ") == [
        "LV95 2'600'035.0 / 1'200'000.0",
        "x 35.0 m, y 0.0 m",
        "2.00 V/m in the open at z 10.0 m",
    ]
