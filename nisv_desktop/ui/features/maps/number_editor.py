"""A small field for a number that sets a view."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.entries import NUMBER, optional
from nisv_desktop.ui.toolkit.forms.editors import LineEditor
from nisv_desktop.ui.toolkit.widgets import Refusal, tooltip

_CODEC = optional(NUMBER)


class NumberEditor(LineEditor):
    """An editor that hands `take` a number between −`largest` and `largest`, or None when it is emptied."""

    def __init__(self, name: str, tip: str, largest: float, take: Callable[[float | None], None]) -> None:
        super().__init__(self._read)
        self._largest, self._take = largest, take
        self.setAccessibleName(name)
        self.setToolTip(tooltip(tip))
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("-000.00") + 14)

    def show_value(self, value: float | None, default: float | None = None) -> None:
        """Shows a value, with `default` as the placeholder while there is none."""
        self.show_text(_CODEC.show(value), [])
        self.setPlaceholderText("" if default is None else f"{round(default, 2) + 0.0:g}")

    def _read(self, text: str) -> None:
        try:
            value = _CODEC.read(text)
            if value is not None and not abs(value) <= self._largest:
                raise InputError(_("must lie between −{largest:g} and {largest:g}").format(largest=self._largest))
        except InputError as error:
            Refusal.of(self).show_at(self, QPoint(), self.height(), error.cause)
        else:
            Refusal.of(self).hide()
            self._take(value)
