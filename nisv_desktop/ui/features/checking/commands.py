"""Opens the acceptance measurements, and the check of somebody else's sheet."""

from typing import TYPE_CHECKING

from nisv_desktop.assessment.kinds.mobile.measurement_checks import KEY
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialogs import open_dialog
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def measurements() -> None:
        from nisv_desktop.ui.features.checking.measurements import MeasurementsDialog

        open_dialog(window, window.document, MeasurementsDialog)

    def claims() -> None:
        from nisv_desktop.ui.features.checking.claims import ClaimsDialog

        open_dialog(window, window.document, ClaimsDialog)

    window.document.field_requested.connect(lambda key: measurements() if key == KEY else None)
    window.menus.add("surroundings", action(window, _("Acceptance measurements…"), measurements))
    window.menus.add("calculators", action(window, _("Check somebody else's sheet…"), claims))
