"""The commands for the company profile, templates, enclosures and issued revisions."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Command, Context, Drop, Feature, always, run_dialog
from nisv_desktop.ui.features.filing.profile import ProfileDialog, apply_profile, stored_profile


def _edit_profile(context: Context, *, to_apply: bool = False) -> None:
    dialog = ProfileDialog(context.window, context.document if context.has_project else None)
    dialog.apply.setChecked(to_apply)
    run_dialog(dialog)


def _apply_profile(context: Context) -> None:
    if profile := stored_profile(context.window):
        apply_profile(context.document, profile)
    else:
        _edit_profile(context, to_apply=True)


def _new_from_template(context: Context) -> None:
    from nisv_desktop.ui.features.filing.templates import NewFromTemplateDialog

    context.open_dialog(lambda window, _document: NewFromTemplateDialog(window, context.files))


def _save_as_template(context: Context) -> None:
    from nisv_desktop.ui.features.filing.templates import SaveTemplateDialog

    context.open_dialog(lambda window, document: SaveTemplateDialog(window, document.project))


def _enclosures(context: Context) -> None:
    from nisv_desktop.ui.features.filing.enclosures import EnclosuresDialog

    context.open_dialog(EnclosuresDialog)


def _enclose(context: Context, paths: Sequence[Path]) -> None:
    from nisv_desktop.ui.features.filing.enclosures import enclose

    context.ensure_project()
    enclose(context.document, paths)
    _enclosures(context)


def _issue(context: Context) -> None:
    from nisv_desktop.ui.features.filing.issue_dialog import IssueDialog

    dialog = IssueDialog(context.window, context.document)
    if run_dialog(dialog):
        status = _("Issued and written: {names}. Save the project to keep the revision.")
        _revisions(context, status.format(names=", ".join(path.name for path in dialog.written)))


def _revisions(context: Context, status: str = "") -> None:
    from nisv_desktop.ui.features.filing.revisions_dialog import RevisionsDialog

    context.open_dialog(partial(RevisionsDialog, files=context.files, status=status))


def _changes(context: Context) -> None:
    from nisv_desktop.ui.features.filing.changes_dialog import ChangesDialog

    context.open_dialog(ChangesDialog)


_PAGE = "office.md"
FEATURE = Feature(
    [
        Command(N_("New from &template…"), _new_from_template, "open", enabled=always, help_page=_PAGE),
        Command(N_("Save as te&mplate…"), _save_as_template, "save", help_page=_PAGE),
        Command(N_("&Company profile…"), _edit_profile, "libraries", enabled=always, help_page=_PAGE),
        Command(N_("Apply company profile"), _apply_profile, "revisions", help_page=_PAGE),
        Command(N_("&Enclosed PDFs…"), _enclosures, "revisions"),
        Command(N_("&Issue data sheet…"), _issue, "revisions", help_page=_PAGE),
        Command(N_("Issued &revisions…"), _revisions, "revisions", help_page=_PAGE),
        Command(N_("&Changes since the last revision…"), _changes, "revisions", help_page=_PAGE),
    ],
    [Drop(lambda path: path.suffix.lower() == ".pdf", _enclose)],
)
