"""Found places in the window: shown everywhere, pinned by an edit, and attached to their buildings."""

import pytest
from PySide6.QtWidgets import QApplication, QDialog

from nisv_desktop.model.edits.variants import active_name, duplicate_variant
from nisv_desktop.studies.pinning import pinning
from nisv_desktop.ui.features.checking.measurements import MeasurementsDialog
from nisv_desktop.ui.features.filing.issue_dialog import IssueDialog
from nisv_desktop.ui.kinds.antennas.attenuation_dialog import AttenuationDialog
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.views.pin_dialog import PinDialog
from tests.builders import oka, omen
from tests.neighbourhood import houses, with_antenna_at
from tests.ui.driving import (
    CONTROL,
    Key,
    click,
    click_action,
    click_cell,
    click_tab,
    drag,
    press,
    searched,
    settle,
    type_in_cell,
    type_in_field,
    type_text,
)

BRICK = {"roof": {"materials": ["brick"]}, "facade": {"materials": ["brick"]}}


def show(window, site):
    window.context.ensure_project()
    window.document.open(site)
    searched(window)
    view = window.workspace.plan.view
    view.view_box.setRange(xRange=(-100, 100), yRange=(-60, 60))
    view.view_box.sigRangeChangedManually.emit((True, True))
    click_tab(window.workspace.tables, window.workspace.locations)
    return window.workspace.locations.table


def headings(table):
    return [table.rows.heading(row, record) for row, record in enumerate(table.cells.records)]


def test_found_places_follow_the_listed_ones_in_every_view(window):
    table = show(window, houses([oka(id="1")]))
    assert headings(table) == ["OKA 1", "OKA 2 (found)", "OMEN 3 (found)", "OMEN 4 (found)", "OMEN 5 (found)"]
    assert [table.cells.text(row, table.column_of("field")) for row in (2, 3, 4)] == [
        "2.50 V/m",
        "2.00 V/m",
        "1.00 V/m",
    ]
    workspace = window.workspace
    assert workspace.results.verdict.detail.startswith("OMEN 3 (found)")
    assert workspace.results.worst_omen.accessibleDescription().count("(found)") == 3
    click_cell(table, 3, "description")
    assert workspace.tree.currentItem().text(0).startswith("OMEN 4 (found)")
    assert workspace.properties.page.record(window.document.project).building == "mid"
    assert workspace.results.distance.profile.place_distance_m == pytest.approx(35, abs=0.2)
    assert not window.document.modified


def test_typing_along_a_found_row_pins_that_place_in_the_same_step(window):
    table = show(window, houses())
    click_cell(table, 3, "description")
    type_text("Attic", Key.Key_Tab)
    assert (window.document.undo_stack.count(), headings(table)[:2]) == (1, ["OMEN 4", "OKA 1 (found)"])
    type_text("75")
    (place,) = window.document.project.locations
    assert (place.id, place.description, place.x_m, place.building) == ("4", "Attic", 75, "far")


def test_typing_outlives_the_search_that_adds_rows(window):
    table = show(window, houses([oka(id="1")]))
    window.document.open(window.document.project)
    click_cell(table, 0, "description")
    type_text("Ya", None)
    searched(window)
    type_text("rd")
    assert window.document.project.locations[0].description == "Yard"


def test_a_new_place_comes_before_the_found_ones_which_cannot_be_deleted(window):
    table, page = show(window, houses()), window.workspace.locations
    click_cell(table, 1, "description")
    click_action(page, table.delete_action)
    assert not window.document.modified
    click_action(page, page.add_omen)
    type_text("Office")
    assert [(place.id, place.description) for place in window.document.project.locations] == [("1", "Office")]


def test_a_block_pasted_over_found_rows_and_beyond_gets_distinct_numbers(window):
    table = show(window, houses())
    names = [f"Place {number}" for number in range(len(table.cells.records) + 2)]
    QApplication.clipboard().setText("\n".join(names))
    click_cell(table, 0, "description")
    press(Key.Key_V, CONTROL)
    assert [place.description for place in window.document.project.locations] == names


def test_the_properties_and_the_attenuations_pin_too(window):
    show(window, houses(**BRICK))
    far, near = (next(place for place in window.document.locations if place.building == id) for id in ("far", "near"))
    window.document.select(Selection("location", far.id))
    type_in_field(window.workspace.properties.page.form.editors["use"], "Office")
    dialog = AttenuationDialog(window, window.document, near)
    assert dialog.table.cells.text(0, 0) == "brick"
    assert dialog.table.cells.type_in("", {(0, 3): "2"})
    first, second = window.document.project.locations
    assert (first.id, first.use, second.id, second.has_own_shell) == (far.id, "Office", near.id, False)
    assert window.document.undo_stack.count() == 2


def test_a_measurement_pins_its_place(window):
    show(window, houses())
    dialog = MeasurementsDialog(window, window.document)
    dialog.add.click()
    site = window.document.project
    assert [place.id for place in site.locations] == [site.measurements[0].location.id] == ["2"]


def test_a_dragged_place_is_pinned_and_belongs_to_the_building_that_it_is_in(window):
    show(window, houses())
    view, start = window.workspace.plan.view, window.document.found("2")
    drag(view, start.position_m[:2], (-45, 0))
    (place,) = window.document.project.locations
    assert (place.id, place.building, place.z_m, window.document.undo_stack.count()) == ("2", "mid", 10, 1)
    drag(view, place.position_m[:2], (-45, -40))
    (place,) = window.document.project.locations
    assert (place.building, place.z_m, place.description) == ("", 1.5, "")


@pytest.mark.parametrize("from_finding", [True, False])
def test_an_attached_place_takes_the_shell_of_its_building(window, from_finding):
    show(window, houses([omen(id="1", x_m=0, y_m=35)], **BRICK))
    window.document.select(Selection("location", "1"))
    workspace = window.workspace
    assert window.document.place.field == pytest.approx(2)
    if from_finding:
        click_tab(workspace.tables, workspace.findings)
        click_action(workspace.findings, workspace.findings.attach)
    else:
        click(workspace.properties.page.belonging.attach)
    assert window.document.place.field == pytest.approx(2 / 10 ** (5 / 20))
    assert workspace.properties.page.belonging.note.text() == "It belongs to: Building near\nShell: brick, 5 dB"


def outdated(window, with_variants=False):
    """The antenna has moved since all places were pinned."""
    show(window, houses())
    site = pinning(window.document.assessment).project
    show(window, with_antenna_at(duplicate_variant(site, active_name(site), "Other") if with_variants else site, 9))
    return site.locations


@pytest.mark.parametrize("with_variants", [False, True])
def test_moves_are_shown_first_and_keeping_is_the_default_with_variants(window, monkeypatch, with_variants):
    before, page, rows = outdated(window, with_variants), window.workspace.locations, []

    def answer(dialog):
        rows.append([dialog.moves.topLevelItem(0).text(column) for column in range(3)])
        return len(rows) > 1

    monkeypatch.setattr(PinDialog, "exec", answer)
    click_action(page, page.pin_all)
    assert not window.document.modified
    click_action(page, page.pin_all)
    assert (rows[0][0], rows[0][1] != rows[0][2], window.document.undo_stack.count()) == ("OKA 1", True, 1)
    assert (window.document.project.locations[0] == before[0]) is with_variants
    assert window.document.completed().found == ()


def test_issuing_shows_the_moves_and_can_be_cancelled_there(window, monkeypatch):
    outdated(window)
    asked = []
    monkeypatch.setattr(PinDialog, "exec", lambda dialog: asked.append(dialog) or QDialog.DialogCode.Rejected)
    dialog = IssueDialog(window, window.document)
    dialog.accept()
    settle()
    assert (len(asked), dialog.job.busy, window.document.modified) == (1, False, False)
    dialog.reject()


def test_the_bars_follow_the_typing_before_the_search_has_ended(window):
    show(window, houses())
    click_tab(window.workspace.tables, window.workspace.sources)
    seen, plot = [], window.workspace.results.worst_omen
    window.document.changed.connect(lambda: seen.append((window.document.assessment.pending, plot.bars)))
    type_in_cell(window.workspace.antennas.table, 0, "erp_w", "144")
    bars = next(bars for pending, bars in seen if pending)
    assert [bar.place.field for bar in bars] == pytest.approx([84 / 28, 84 / 35, 84 / 70], abs=0.015)
