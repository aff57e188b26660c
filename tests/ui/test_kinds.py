import pytest

from nisv_desktop.model.edits import antenna_edits
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.support.errors import InputError
from nisv_desktop.ui.toolkit.selection import Selection
from tests.ui.driving import click_action, settle, type_in_cell


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_be_added_and_shown_on_every_page(rooftop, kind):
    before, workspace = rooftop.document.project, rooftop.workspace
    rooftop.add_installation(kind)
    assert rooftop.document.result.installation.kind == kind
    assert workspace.properties.page.id == "B"
    for tabs in (workspace.pages, workspace.tables):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            settle()
    rooftop.document.undo_stack.undo()
    settle()
    assert rooftop.document.project == before
    assert workspace.tables.tabText(0) == "Antennas"


def test_single_conductors_are_typed_into_their_table(window, qtbot):
    window.add_installation("substation")
    window.document.show_field(Selection("installation", "A"), "conductors")
    parts = window.workspace.sources.parts.tables["conductors"]
    click_action(parts, parts.add_action)
    type_in_cell(parts.table, 0, "path_m", "0 0 2,5; 10, 0, 2.5")
    type_in_cell(parts.table, 0, "current_a", "400")
    type_in_cell(parts.table, 0, "path_m", "0 0; 1 1")
    [conductor] = window.document.project.installations[0].conductors
    assert (conductor.path_m, conductor.current_a) == (((0, 0, 2.5), (10, 0, 2.5)), 400)

    window.document.show_field(Selection("installation", "A"), "conductors/1/phase_deg")
    assert parts.table.currentIndex().column() == parts.table.column_of("phase_deg")


def test_antennas_never_go_to_a_kind_that_has_none(rooftop):
    rooftop.add_installation("railway")
    project = antenna_edits.add_sector(rooftop.document.project, "B")
    assert len(project.installations[0].antennas) == len(rooftop.document.project.antennas) + 1
    with pytest.raises(InputError, match="cannot have antennas"):
        antenna_edits.transfer_antenna(project, "1", "B")
