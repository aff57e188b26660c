"""The command that traces a printed diagram."""

from nisv_desktop.support.translation import N_
from nisv_desktop.ui.features.command import Command, Context, Feature, always, run_dialog
from nisv_desktop.ui.features.patterns.commands import destination_in


def trace_diagram(context: Context) -> None:
    """Shows the dialog that traces a printed diagram, for a new site if none is open."""
    from nisv_desktop.ui.features.pattern_tracing.dialog import TracingDialog

    run_dialog(TracingDialog(context.window, destination_in(context)))


FEATURE = Feature([Command(N_("Trace printed diagram…"), trace_diagram, "libraries", enabled=always)])
