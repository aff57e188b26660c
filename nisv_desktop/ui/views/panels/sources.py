"""The first tab under the plan: the antennas, or the parts of the current installation."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget

from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.antennas.antenna_table import AntennaTable
from nisv_desktop.ui.kinds.registry import ui_of
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor


class Sources(QStackedWidget):
    """A stack that shows the antenna table, or the parts editor if the current installation's kind has one."""

    title_changed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.antennas = AntennaTable(document)
        self.parts: PartsEditor | None = None
        """None while the antennas are shown."""
        self._editors: dict[type[PartsEditor], PartsEditor] = {}
        self.addWidget(self.antennas)
        self.setFocusProxy(self.antennas)
        document.changed.connect(self._follow)

    def _follow(self) -> None:
        result = self._document.result
        type_ = ui_of(result.installation.kind).parts if result else None
        if type_ is not None and type_ not in self._editors:
            self._editors[type_] = type_(self._document)
            self.addWidget(self._editors[type_])
        parts = self._editors[type_] if type_ else None
        if parts is not self.parts:
            self.parts = parts
            self.setCurrentWidget(shown := self.antennas if parts is None else parts)
            self.setFocusProxy(shown)
            self.title_changed.emit(_("Antennas") if parts is None else _(parts.title))
