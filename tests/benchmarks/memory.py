"""The window's memory over a long sitting."""

import gc
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from nisv_desktop.ui.toolkit.selection import Selection
from tests.benchmarks.measuring import Figure
from tests.benchmarks.sites import site
from tests.benchmarks.window import cell_setter, paint_all, shown_window

STATUS = Path("/proc/self/status")
EDITS = 10_000


def resident_mb():
    line = next(each for each in STATUS.read_text().splitlines() if each.startswith("VmRSS"))
    return int(line.split()[1]) / 1000


def figures(folder):
    if not STATUS.exists():  # Qt's memory is invisible to Python, and only Linux tells it without a further library.
        return
    with shown_window(folder) as window:
        window.document.open(site())
        antennas, locations, sizes_mb = window.workspace.antennas.table, window.workspace.locations.table, {}
        steps = (
            lambda number: cell_setter(antennas, "erp_w")(str(300 + number / 10)),
            lambda number: cell_setter(antennas, "electrical_tilt_deg")(f"{-12 + number / 2000}..-2"),
            lambda number: cell_setter(antennas, "azimuth_deg")(str(number / 30)),
            lambda number: cell_setter(locations, "z_m")(str(2 + number / 500)),
        )
        for number in range(1, EDITS + 1):
            steps[number % len(steps)](number)
            if number % 25 == 0:
                window.document.select(Selection("location" if number % 2 else "antenna", str(number % 18)))
            paint_all()
            if number % 100 == 0:
                QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
                gc.collect()
                sizes_mb[number] = resident_mb()
        for count in (100, 2_000, 5_000, EDITS):
            yield Figure(f"Memory after {count:,} edits", sizes_mb[count], "MB")
        yield Figure("… growth over the second half", 100 * (sizes_mb[EDITS] / sizes_mb[5_000] - 1), "%", at_most=2)
