"""A three-sector roof from an empty window to a sheet without a draft stamp, counting each click and each entry.

An entry is one value, typed and ended with Tab or Enter. A Tab that only passes over a field counts as a click.
"""

from math import sqrt

import pypdfium2
from PySide6.QtWidgets import QApplication

from nisv_desktop.assessment.core.results import Verdict
from nisv_desktop.ui.features.export.dialog import ExportDialog
from nisv_desktop.ui.features.export.open_points import open_points
from tests.ui import driving
from tests.ui.driving import CONTROL, Key, on_plan, searched
from tests.ui.sectors import in_dialog


class User:
    def __init__(self):
        self.steps = 0

    def does(self, action, *arguments):
        self.steps += 1
        action(*arguments)

    def types(self, *texts, last=Key.Key_Tab):
        for number, text in enumerate(texts, start=1):
            self.does(driving.type_text, text, last if number == len(texts) else Key.Key_Tab)

    def fills(self, editor, *texts):
        """Clicks into the editor, unless the cursor is there already."""
        if QApplication.focusWidget() is not editor:
            self.does(editor.setFocus)
        self.types(*texts)


def add_three_sectors(user, window, qtbot):
    def fill_in(dialog):
        user.does(driving.click, dialog.type)
        user.does(driving.press, Key.Key_Return)
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        user.fills(dialog.azimuths, "0, 120, 240", "24")
        user.types("300", "500", "200", last=Key.Key_Return)

    antennas = window.workspace.antennas
    with in_dialog(qtbot, fill_in):
        user.does(driving.click_action, antennas, antennas.bar.actions()[0])
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)


def test_a_three_sector_roof_takes_under_50_clicks_and_entries(window, qtbot, tmp_path):
    user, workspace = User(), window.workspace
    user.does(driving.click, window.start_page.new_button)
    add_three_sectors(user, window, qtbot)
    assert len(window.document.project.antennas) == 9

    view = workspace.plan.view
    view.view_box.setRange(xRange=(-80, 80), yRange=(-80, 80))
    for spot, address in (((0, 60), "Weg 1"), ((52, -30), "Weg 2"), ((-52, -30), "Weg 3")):
        user.does(driving.click_action, workspace.plan, workspace.plan.omen)
        user.does(driving.click, view.viewport(), on_plan(view, *spot))
        user.types("10", address, "Wohnen")

    user.does(driving.click_tab, workspace.pages, workspace.site)
    editors = workspace.site.editors
    user.fills(editors["site.address"], "Dorfstrasse 1", "Bern", "12", "2600000", "1200000", "540")
    user.fills(editors["sheet.company.name"], "Funk AG", "A. Muster", "Postfach, Bern")
    user.fills(editors["sheet.project_type"], "N")
    user.does(driving.click_action, workspace.site.operators, workspace.site.operators.add_action)
    user.types("Funk", "BE01")
    user.fills(editors["sheet.access_contact.person"], "B. Muster")

    assessment = searched(window)
    assert open_points(assessment) == []
    assert assessment.verdict is Verdict.COMPLIES
    # No place can have more than all 3000 W give at its distance without any attenuation.
    assert 0 < workspace.results.worst_omen.bars[0].place.field < 7 * sqrt(3000) / 60

    user.does(driving.press, Key.Key_E, CONTROL)
    dialog = window.findChild(ExportDialog)
    dialog.folder.setText(str(tmp_path))
    user.does(driving.click, dialog.export)
    qtbot.waitUntil(lambda: bool(dialog.written), timeout=120_000)
    dialog.reject()
    with pypdfium2.PdfDocument(dialog.written[0]) as pdf:
        text = " ".join(page.get_textpage().get_text_bounded() for page in pdf)
    assert "S3-3600" in text
    assert "entwurf" not in text.casefold()
    assert user.steps == 46, "the manual gives this count"
