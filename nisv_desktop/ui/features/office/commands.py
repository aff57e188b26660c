"""Company profile, templates, enclosures and issued revisions."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog

from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.company import with_profile
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.office.profile import ProfileDialog, apply_profile, stored_profile
from nisv_desktop.ui.shell.menus import Section
from nisv_desktop.ui.toolkit.drops import DropTarget
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.project_files import empty_project
from nisv_desktop.ui.toolkit.widgets import action, complain

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def add(section: Section, text: str, command: Callable[["MainWindow"], object], needs_project: bool = True) -> None:
        window.menus.add(section, action(window, text, partial(_run, window, command)), needs_project=needs_project)

    add("open", _("New from &template…"), _new_from_template, needs_project=False)
    add("save", _("Save as te&mplate…"), _save_as_template)
    add("libraries", _("&Company profile…"), _edit_profile, needs_project=False)
    add("revisions", _("Apply company profile"), _apply_profile)
    add("revisions", _("&Enclosed PDFs…"), _enclosures)
    add("revisions", _("&Issue data sheet…"), _issue)
    add("revisions", _("Issued &revisions…"), _revisions)
    add("revisions", _("&Changes since the last revision…"), _changes)
    window.files.new_project = partial(_new_project, window)
    window.drop_targets.append(
        DropTarget(
            lambda path: path.suffix.lower() == ".pdf", lambda paths: _run(window, partial(_enclose, paths=paths))
        )
    )


def _run(window: "MainWindow", command: Callable[["MainWindow"], object]) -> None:
    commit_typing(window)
    try:
        command(window)
    except InputError as error:
        complain(window, error)


def _show(dialog: QDialog) -> bool:
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def _new_project(window: "MainWindow") -> Project:
    project, profile = empty_project(), stored_profile(window)
    return with_profile(project, profile) if profile else project


def _edit_profile(window: "MainWindow", *, to_apply: bool = False) -> None:
    dialog = ProfileDialog(window, window.document if window.workspace.isVisible() else None)
    dialog.apply.setChecked(to_apply)
    _show(dialog)


def _apply_profile(window: "MainWindow") -> None:
    if profile := stored_profile(window):
        apply_profile(window.document, profile)
    else:
        _edit_profile(window, to_apply=True)


def _new_from_template(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.office.templates import NewFromTemplateDialog

    _show(NewFromTemplateDialog(window, window.files))


def _save_as_template(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.office.templates import SaveTemplateDialog

    _show(SaveTemplateDialog(window, window.document.project))


def _enclosures(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.office.enclosures import EnclosuresDialog

    _show(EnclosuresDialog(window, window.document))


def _enclose(window: "MainWindow", paths: Sequence[Path]) -> None:
    from nisv_desktop.ui.features.office.enclosures import enclose

    window.ensure_project()
    enclose(window.document, paths)
    _enclosures(window)


def _issue(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.office.issue_dialog import IssueDialog

    if _show(IssueDialog(window, window.document)):
        _revisions(window, _("Issued. Save its PDF here, and save the project to keep the revision."))


def _revisions(window: "MainWindow", status: str = "") -> None:
    from nisv_desktop.ui.features.office.revisions_dialog import RevisionsDialog

    _show(RevisionsDialog(window, window.document, window.files, status))


def _changes(window: "MainWindow") -> None:
    from nisv_desktop.ui.features.office.changes_dialog import ChangesDialog

    _show(ChangesDialog(window, window.document))
