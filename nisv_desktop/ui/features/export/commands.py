"""The command that exports the data sheet."""

from nisv_desktop.support.translation import N_
from nisv_desktop.ui.features.command import Command, Context, Feature


def _export(context: Context) -> None:
    from nisv_desktop.ui.features.export.dialog import ExportDialog

    context.open_dialog(ExportDialog)


EXPORT = Command(N_("&Export data sheet…"), _export, "export", "Ctrl+E", "export")
FEATURE = Feature([EXPORT])
