from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtWidgets import QFileDialog, QMessageBox

from nisv_desktop.files.examples import example_named
from nisv_desktop.files.project_file import load_project, parse_project, serialise_project
from nisv_desktop.model.edits import antenna_edits, project_edits
from nisv_desktop.support.errors import InputError
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.views.location_table import new_location
from tests.ui.driving import CONTROL, Key, click_cell, press, type_in_cell, type_in_field, type_text

BUTTON = QMessageBox.StandardButton

# Each takes the project, an antenna's id, a place's id and a number.
EDITS = [
    lambda p, a, _place, n: antenna_edits.change_antenna(p, a, erp_w=n),
    lambda p, a, _place, n: antenna_edits.change_antenna(p, a, azimuth_deg=(n, n + 20)),
    lambda p, a, _place, n: antenna_edits.move_antennas(p, [a], up_m=n),
    lambda p, a, _place, _n: antenna_edits.remove_antennas(p, [a]),
    lambda p, a, _place, _n: antenna_edits.add_bands(p, [a]),
    lambda p, _a, _place, n: antenna_edits.add_mast(p, None, n, n),
    lambda p, _a, _place, n: project_edits.add_locations(p, [new_location(p, "omen", n, -n)]),
    lambda p, _a, place, _n: project_edits.remove_locations(p, [place]),
    lambda p, a, place, n: project_edits.state_attenuation(p, place, {a: (n, 1)}),
    lambda p, _a, _place, n: project_edits.set_value(p, "sheet.remarks", f"Łódź <b>& {n}\n"),
    lambda p, _a, _place, _n: project_edits.mark_as_permitted(p),
    lambda p, _a, _place, _n: project_edits.forget_permitted_state(p),
]


@given(st.lists(st.tuples(st.sampled_from(EDITS), st.integers(0, 50), st.floats(-50, 300)), max_size=6))
def test_undo_redo_save_and_open_lose_nothing(qapp, steps):
    document = Document()
    document.open(example_named("rooftop").load())

    def state():
        return serialise_project(document.project), [each.field for each in document.result.places]

    history = [state()]
    for edit, pick, number in steps:
        antennas, places = document.project.antennas, document.project.locations
        arguments = antennas[pick % len(antennas)].id, places[pick % len(places)].id, number
        with suppress(InputError):
            document.edit("", lambda project, edit=edit, arguments=arguments: edit(project, *arguments))
        if document.undo_stack.count() == len(history):
            history.append(state())
        assert parse_project(history[-1][0]) == document.project
    for earlier in reversed(history[:-1]):
        document.undo_stack.undo()
        assert state() == earlier
    assert not document.modified
    for later in history[1:]:
        document.undo_stack.redo()
        assert state() == later


@pytest.fixture
def target(tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(tmp_path / "site"), ""))
    return tmp_path / "site.nisv"


def test_saving_takes_a_cell_that_is_still_being_typed(rooftop, target):
    click_cell(rooftop.workspace.antennas.table, 0, "erp_w")
    type_text("321", then=None)
    press(Key.Key_S, CONTROL)
    assert load_project(target).antennas[0].erp_w == 321
    assert not rooftop.isWindowModified()
    assert rooftop.windowTitle().startswith("site.nisv")
    assert rooftop.files.recent() == [target]


def test_saving_takes_a_field_that_is_still_being_typed(rooftop, target):
    rooftop.document.select(Selection("location", "2"))
    type_in_field(rooftop.workspace.properties.page.form.editors["remark"], "Measured", then=None)
    press(Key.Key_S, CONTROL)
    assert load_project(target).locations[1].remark == "Measured"


@pytest.mark.parametrize(
    ("answer", "closes", "saves"),
    [(BUTTON.Cancel, False, False), (BUTTON.Discard, True, False), (BUTTON.Save, True, True)],
)
def test_unsaved_work_is_asked_about(rooftop, messages, target, answer, closes, saves):
    type_in_cell(rooftop.workspace.antennas.table, 0, "erp_w", "1")
    assert rooftop.isWindowModified()
    messages.answers = [answer]
    assert rooftop.close() is closes
    assert target.exists() is saves
    assert "Musterweg 12" in messages[0]


def test_a_broken_file_leaves_the_open_project(rooftop, messages, tmp_path):
    before = rooftop.document.project
    (tmp_path / "broken.nisv").write_text('{"format": 1, "site": {')
    rooftop.files.open(tmp_path / "broken.nisv")
    assert "broken.nisv: line 1" in messages[0]
    assert rooftop.document.project is before
