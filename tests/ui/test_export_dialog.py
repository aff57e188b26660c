from openpyxl import load_workbook

from nisv_desktop.ui.features.export.dialog import ExportDialog
from tests.assessment.search_cases import built
from tests.ui.driving import click


def export(dialog, folder):
    dialog.folder.setText(str(folder))
    dialog.name.setText("sheet")
    dialog.language.setCurrentIndex(dialog.language.findData("en"))
    click(dialog.export)
    dialog.job.finish()
    dialog.reject()


def test_an_export_waits_for_the_search_and_takes_the_annex(window, tmp_path):
    window.document.open(built(17))
    assert window.document.assessment.pending
    dialog = ExportDialog(window, window.document)
    dialog.annex.click()
    export(dialog, tmp_path)
    book = load_workbook(tmp_path / "sheet.xlsx")
    assert "Search" in book.sheetnames
    assert "A limit value is exceeded" in str(list(book["Cover"].values))
    window.document.undo_stack.undo()
    assert not window.document.project.sheet.print_search


def test_no_file_is_written_if_one_cannot_be(window, tmp_path, monkeypatch):
    monkeypatch.setattr("nisv_desktop.ui.features.export.dialog.may_replace", lambda *_arguments: True)
    window.document.open(built())
    (tmp_path / "sheet.xlsx").mkdir()
    dialog = ExportDialog(window, window.document)
    export(dialog, tmp_path)
    assert "sheet.xlsx" in dialog.status.text()
    assert not (tmp_path / "sheet.pdf").exists()
