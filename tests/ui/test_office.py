import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.project_file import load_project
from nisv_desktop.model.edits import project_edits
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.ui.features.filing.profile import profile_path
from nisv_desktop.ui.toolkit import project_files
from nisv_desktop.ui.toolkit.dialog_parts import Listing
from nisv_desktop.ui.toolkit.drops import deliver
from nisv_desktop.ui.views.location_table import new_location
from tests.builders import antenna, project
from tests.office_files import pdf_of, picture
from tests.report.sheet_projects import completed, filled_form
from tests.ui.driving import click

ANSWER = QMessageBox.StandardButton


@pytest.fixture
def steps(monkeypatch):
    """What the user does in each dialog that opens."""
    waiting = []

    def run(dialog):
        dialog.show()
        waiting.pop(0)(dialog)
        result = dialog.result()
        dialog.reject()
        return result

    monkeypatch.setattr(QDialog, "exec", run)
    yield waiting
    assert not waiting


def choose(window, text):
    next(each for each in window.findChildren(QAction) if each.text().replace("&", "") == text).trigger()


def written(path, content):
    path.write_bytes(content)
    return path


def press_issue(dialog):
    dialog.issue.click()
    dialog.job.finish()


def test_new_sites_start_with_the_profile_and_open_ones_get_it_on_demand(rooftop, steps, qtbot, tmp_path, messages):
    def fill(dialog):
        qtbot.keyClicks(dialog.editors["sheet.company.name"], "Funk AG")
        click(dialog.editors["sheet.operators"])
        qtbot.keyClicks(dialog.editors["sheet.operators"], "Netz")
        dialog.logo.take(written(tmp_path / "logo.png", picture()))
        dialog.logo.take(written(tmp_path / "bad.png", b"text"))
        dialog.accept()

    before = rooftop.document.project
    steps.append(fill)
    choose(rooftop, "Company profile…")
    assert "bad.png: the picture is damaged" in messages[0]
    assert rooftop.document.project == before
    choose(rooftop, "Apply company profile")
    assert rooftop.document.project.sheet.company.name == "Funk AG"
    rooftop.document.undo_stack.undo()
    assert rooftop.document.project == before
    rooftop.files.new()
    sheet = rooftop.document.project.sheet
    assert (sheet.company.name, sheet.operators[0].name, sheet.logo) == ("Funk AG", "Netz", picture())


def test_a_damaged_profile_does_not_keep_a_site_from_starting(window, messages):
    profile_path().parent.mkdir(parents=True)
    profile_path().write_text("{")
    window.files.new()
    assert "profile.json: the company profile is damaged" in messages[0]
    assert window.document.project.sheet.date


def test_a_site_starts_from_a_saved_template(rooftop, steps, qtbot):
    def save(dialog):
        qtbot.keyClicks(dialog.name, "Roof/3")
        dialog.accept()

    antennas = rooftop.document.project.antennas
    steps += [save, lambda dialog: dialog.accept()]
    choose(rooftop, "Save as template…")
    choose(rooftop, "New from template…")
    new = rooftop.document.project
    assert [each.erp_w for each in new.antennas] == [each.erp_w for each in antennas]
    assert (new.site.address, new.locations, rooftop.document.path) == ("", (), None)


def test_dropped_pdfs_are_enclosed_all_or_none_and_can_be_arranged(rooftop, steps, qtbot, tmp_path, messages):
    def arrange(dialog):
        dialog.up.click()
        dialog.title.setFocus()
        dialog.title.selectAll()
        qtbot.keyClicks(dialog.title, "Plan")
        qtbot.keyClick(dialog.title, Qt.Key.Key_Return)
        assert titles() == ["Plan", "a"]
        assert dialog.isVisible()
        dialog.remove.click()

    def titles():
        return [each.title for each in rooftop.document.project.sheet.enclosures]

    good = [written(tmp_path / f"{name}.pdf", pdf_of(name)) for name in "ab"]
    deliver(rooftop, [*good, written(tmp_path / "c.pdf", pdf_of("c", encrypt="secret"))], rooftop.context.drop_targets)
    assert "c.pdf: the PDF is encrypted" in messages[0]
    assert titles() == []
    steps.append(arrange)
    deliver(rooftop, good, rooftop.context.drop_targets)
    assert titles() == ["a"]
    rooftop.document.undo_stack.setIndex(1)
    assert titles() == ["a", "b"]


def test_issuing_a_failing_draft_asks_first(window, steps, messages):
    window.files.start(project([antenna(erp_w=100_000)]))
    messages.answers.append(ANSWER.No)
    steps.append(press_issue)
    choose(window, "Issue data sheet…")
    assert "Limit exceeded" in messages[0]
    assert "draft" in messages[0]
    assert not window.document.modified


def test_a_sheet_is_issued_saved_compared_undone_and_opened(window, steps, messages, monkeypatch, tmp_path):
    def issue(dialog):
        dialog.as_permitted.click()
        dialog.folder.setText(str(tmp_path))
        press_issue(dialog)

    def compare(dialog):
        row = dialog.findChild(Listing).topLevelItem(0)
        assert (row.text(0), row.text(1)) == ("OMEN 2", "removed")
        dialog.printed.click()

    site = completed(project(**filled_form(revision="1")))
    document, target = window.document, tmp_path / "issued.pdf"
    window.files.start(site)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(target), ""))
    steps += [issue, lambda dialog: dialog.save_pdf.click(), compare, lambda dialog: dialog.open_copy.click()]
    choose(window, "Issue data sheet…")
    history = document.project.history
    assert not messages
    assert target.read_bytes() == history.read(history.latest.pdf)
    issued = document.project.locations
    assert [(place.id, place.kind) for place in issued[2:]] == [("3", "oka")]
    assert document.project.permitted_variant.installations == site.installations
    document.undo_stack.undo()
    assert document.project == site
    document.undo_stack.redo()
    document.edit("Remove", lambda project: project_edits.remove_locations(project, ["2"]))
    assert new_location(document.project, "omen").id == "4"
    choose(window, "Changes since the last revision…")
    assert document.project.sheet.print_changes
    messages.answers.append(ANSWER.Discard)
    choose(window, "Issued revisions…")
    assert (document.project, document.path) == (site.replace(locations=issued), None)


def test_a_dropped_sheet_opens_its_project_as_untitled_so_that_saving_spares_the_pdf(window, tmp_path, monkeypatch):
    site = project(**filled_form("Carried", embed_project=True))
    pdf = render_pdf(build_sheets(assess(site)))
    sheet = written(tmp_path / "sheet.pdf", pdf)
    deliver(window, [sheet], window.context.drop_targets)
    assert (window.document.project, window.document.path) == (site, None)
    monkeypatch.setattr(project_files, "choose_target", lambda *_arguments: tmp_path / "site.nisv")
    assert window.context.files.save()
    assert (sheet.read_bytes(), load_project(tmp_path / "site.nisv")) == (pdf, site)
