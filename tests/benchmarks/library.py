"""Indexes 5,000 pattern files while the user types."""

import gc
import random
import time
from itertools import pairwise

from PySide6.QtCore import QTimer, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QWidget

from nisv_desktop.files.pattern_library import search
from nisv_desktop.ui.features.patterns.library import Library
from nisv_desktop.ui.features.patterns.library_dialog import LibraryDialog
from tests.benchmarks.measuring import Figure, median_s, seconds
from tests.benchmarks.window import keep_settings_in


def write_files(folder, count):
    rng = random.Random(1)

    def cut(peak, width):
        losses = (
            min(12 * (((angle - peak + 180) % 360 - 180) / width) ** 2, 25 + rng.random()) for angle in range(360)
        )
        return "".join(f"{angle} {loss:.2f}\n" for angle, loss in enumerate(losses))

    cuts = [f"HORIZONTAL 360\n{cut(0, 65)}VERTICAL 360\n{cut(tilt, 7)}" for tilt in range(10)]
    for number in range(count):
        frequency, tilt = (738, 947, 1842, 2140, 2655)[number // 10 % 5], number % 10
        name = f"P{number // 50:03}_{frequency}_{tilt:02}T"
        path = folder / name[:4] / f"{name}.msi"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"NAME {name}\nMAKE Example\nFREQUENCY {frequency}\nGAIN 15 dBd\n{cuts[tilt]}")


def figures(folder):
    write_files(folder / "vendor", 5000)
    qInstallMessageHandler(lambda *_message: None)
    application, window = QApplication([]), QWidget()
    gc.disable()
    keep_settings_in(folder)
    library, beats, timer = Library(window), [], QTimer(interval=10)
    dialog = LibraryDialog(window, library, None)
    dialog.show()
    timer.timeout.connect(lambda: (beats.append(time.perf_counter()), dialog.words.setText(str(len(beats) // 20))))
    timer.start()
    library.job.done.connect(application.quit)
    indexing_s = seconds(lambda: (library.set_folders([folder / "vendor"]), application.exec()))
    assert len(library.listings) == 5000
    yield Figure("First indexing of 5,000 MSI files, in the background", indexing_s, "s")
    yield Figure("… the window's longest pause meanwhile", 1000 * max(b - a for a, b in pairwise(beats)), "ms")
    for work, run in {
        "… loading the index": lambda: Library(window),
        "… looking for changes, in the background": lambda: (library.refresh(), library.job.finish()),
        "… a search": lambda: search(library.listings, "example p04"),
    }.items():
        yield Figure(work, 1000 * median_s(run), "ms")
    dialog.reject()
    library.job.close()
