"""What the pattern dialogs share."""

import threading
import time
from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QCheckBox, QPlainTextEdit

from nisv_desktop.files.pattern_import import embedded, id_in
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.widgets import configured, literal

_BEAT_MS = 10
_LATE_S = 0.02
_LONGEST_WAIT_S = 0.3


class Pace(QObject):
    """Lets a reading thread be stopped, and makes it wait while the window is busy: both share one interpreter."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.stopped = threading.Event()
        self._beat_s = time.monotonic()
        self.timer = QTimer(self, interval=_BEAT_MS)
        self.timer.timeout.connect(self._beat)

    def start(self) -> None:
        """Lets the thread run, and starts watching whether the window is busy."""
        self.stopped.clear()
        self._beat()
        self.timer.start()

    def go_on(self) -> bool:
        """Waits while the window is busy, and returns False once stopped. The thread calls it between two files."""
        while _LATE_S < time.monotonic() - self._beat_s < _LONGEST_WAIT_S and not self.stopped.wait(0.002):
            pass
        return not self.stopped.is_set()

    def _beat(self) -> None:
        self._beat_s = time.monotonic()


class Destination(QCheckBox):
    """Puts patterns into the project and, if ticked, gives one to the selected antennas."""

    help_page = "patterns.md"

    def __init__(self, document: Document, antenna_ids: Sequence[str]) -> None:
        super().__init__()
        self.document, self.antenna_ids = document, antenna_ids
        names = ", ".join(antenna_ids[:8]) + (", …" if antenna_ids[8:] else "")
        text = (
            _("Assign to the selected antennas: {ids}") if antenna_ids else _("Assign to antennas (none is selected)")
        )
        self.setText(literal(text.format(ids=names)))
        self.offer(1)

    def offer(self, pattern_count: int) -> None:
        """Enables the tick box only if one pattern is taken and antennas are selected."""
        self.setEnabled(pattern_count == 1 and bool(self.antenna_ids))
        self.setChecked(self.isChecked() and self.isEnabled())

    def take(self, step: str, patterns: Sequence[Pattern]) -> None:
        """Adds the patterns to the project as one undo step, and selects the last. Raises `InputError`."""
        antenna_ids = self.antenna_ids if self.isChecked() else ()
        self.document.edit(step, lambda project: embedded(project, patterns, antenna_ids))
        self.document.select(Selection("pattern", id_in(self.document.project, patterns[-1]) or ""))


def notes(name: str, lines: int) -> QPlainTextEdit:
    """Returns a read-only text box of so many lines, with `name` for screen readers."""
    view = configured(QPlainTextEdit(readOnly=True, tabChangesFocus=True), accessibleName=name)
    view.setFixedHeight(view.fontMetrics().lineSpacing() * lines + 12)
    return view


def show_band(band_mhz: tuple[float, float] | None) -> str:
    """Returns a band as "700–900", a single frequency as "900", and None as ""."""
    return "–".join(f"{edge:g}" for edge in dict.fromkeys(band_mhz or ()))


def show_gain(gain_dbd: float | None) -> str:
    """Returns a gain with two decimals, and None as ""."""
    return "" if gain_dbd is None else f"{gain_dbd:.2f}"
