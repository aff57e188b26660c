"""Opens the optimiser, the sweeps and the check of build tolerances."""

from functools import partial
from typing import TYPE_CHECKING

from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialogs import open_dialog
from nisv_desktop.ui.toolkit.widgets import action

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def show(page: int) -> None:
        from nisv_desktop.ui.features.optimiser.dialog import PowerDialog

        open_dialog(window, window.document, partial(PowerDialog, page=page))

    optimise = action(window, _("Most &power that complies…"), partial(show, 0), "Ctrl+Shift+M")
    optimise.setIconText(_("Optimise…"))
    window.workspace.antennas.bar.addAction(optimise)
    window.menus.add(
        "calculators",
        optimise,
        action(window, _("Power versus height, azimuth or tilt…"), partial(show, 1)),
        action(window, _("Build &tolerances…"), partial(show, 2)),
    )
