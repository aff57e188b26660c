"""The command that exports the data sheet and the check report."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Command, Context, Feature
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.selection import Selection

if TYPE_CHECKING:
    from nisv_desktop.ui.features.export.dialog import ExportDialog
    from nisv_desktop.ui.features.export.open_points import OpenPoint


def _dialog(context: Context) -> "ExportDialog":
    from nisv_desktop.ui.features.export.dialog import ExportDialog

    dialog = ExportDialog(context.window, context.document)
    dialog.points.chosen.connect(partial(_lead_to, context))
    dialog.reported.connect(context.show_status)
    context.closed.connect(dialog.reject)
    return dialog


def _lead_to(context: Context, point: "OpenPoint") -> None:
    """Puts the dialog aside, as it would cover the field, and shows where the point is dealt with."""
    context.shared(_dialog).hide()
    context.window.activateWindow()
    keys = context.action(EXPORT).shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    context.show_status(_("{keys} returns to the export.").format(keys=keys), 15_000)
    if isinstance(point, Finding) and point.is_doubt:
        context.workspace.show_finding(point)
    else:
        subject = point.subject
        context.document.show_field(Selection(subject.kind, next(iter(subject.ids), "")), subject.key)


def _export(context: Context) -> None:
    if commit_typing(context.window):
        dialog = context.shared(_dialog)
        dialog.show()
        dialog.activateWindow()


EXPORT = Command(N_("&Export data sheet…"), _export, "export", "Ctrl+E", "export")
FEATURE = Feature([EXPORT])
