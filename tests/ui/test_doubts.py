"""Settling doubts in the window. Two roofs lie right beside an antenna, and nothing says that they are closed."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.ui.views.panels.settle_dialog import SettleDialog
from tests.builders import antenna, oka, omen, project
from tests.neighbourhood import house
from tests.ui.driving import CONTROL, LEFT, Key, click, click_action, click_cell, click_tab, press, searched

CODE = "roof_may_be_accessible"


def roofs(gap_m=1):
    sheds = [house(id, x, -10, excluded_reason="Store") for id, x in (("east", gap_m), ("west", -21))]
    return project([antenna(z_m=14, erp_w=200)], [oka(), omen(y_m=200)], buildings=sheds)


@pytest.fixture
def panel(window):
    window.context.ensure_project()
    window.document.open(roofs())
    searched(window)
    click_tab(window.workspace.tables, window.workspace.findings)
    return window.workspace.findings


@pytest.fixture
def answers(monkeypatch):
    """What to do in each dialog that opens."""
    steps = []
    monkeypatch.setattr(SettleDialog, "exec", lambda dialog: steps.pop(0)(dialog))
    return steps


def rows(window):
    return [row for row, finding in enumerate(window.document.assessment.findings) if finding.code == CODE]


def pick_first(dialog):
    assert not dialog.declare.isEnabled()
    dialog.usual.setCurrentRow(0)
    dialog.declare.click()


def test_two_doubts_are_settled_in_one_step_and_one_is_withdrawn(window, panel, answers):
    first, second = rows(window)
    click_cell(panel.table, first, 1)
    assert (panel.table.item(first, 0).text(), panel.acknowledge.isEnabled()) == ("Doubt\ndecides", False)
    at = panel.table.visualItemRect(panel.table.item(second, 1)).center()
    QTest.mouseClick(panel.table.viewport(), LEFT, CONTROL, at)
    answers.append(pick_first)
    click_action(panel, panel.settle)
    assert (searched(window).verdict, window.document.undo_stack.count()) == (Verdict.COMPLIES, 1)
    assert "Declared by the owner: " in panel.table.item(rows(window)[0], 1).text()

    click_cell(panel.table, rows(window)[0], 1)
    answers.append(lambda dialog: dialog.withdraw.click())
    press(Key.Key_Return, Qt.KeyboardModifier.NoModifier)
    assert (searched(window).verdict, len(window.document.project.declarations)) == (Verdict.INCOMPLETE, 1)


def test_the_banner_leads_to_the_doubt_and_a_lapsed_fact_is_offered_again(window, panel, answers):
    def write(dialog):
        dialog.fact.setText("Locked")
        dialog.accept()

    click_tab(window.workspace.tables, window.workspace.locations)
    for _doubt in range(2):
        answers.append(write)
        click(window.workspace.results.verdict)
        searched(window)
    assert (panel.isVisible(), window.document.assessment.verdict) == (True, Verdict.COMPLIES)

    window.document.edit("", lambda site: site.replace(buildings=roofs(gap_m=0.5).buildings))
    searched(window)
    offered = []
    answers.append(lambda dialog: offered.append(dialog.fact.text()))
    click(window.workspace.results.verdict)
    assert offered == ["Locked"]
