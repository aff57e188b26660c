"""The first tab under the plan: the antennas, or the parts of the current installation."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.antennas.antenna_table import AntennaTable
from nisv_desktop.ui.kinds.registry import current_views
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.parts_editor import PartsEditor


class Sources(QStackedWidget):
    """A stack that shows the editor of the current installation's kind."""

    title_changed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.antennas = AntennaTable(document)
        """Made at once, as menus and commands add to it whichever editor is shown."""
        self._editors: dict[Callable[[Document], QWidget], QWidget] = {AntennaTable: self.antennas}
        self.addWidget(self.antennas)
        self.setFocusProxy(self.antennas)
        document.changed.connect(self._follow)

    @property
    def parts(self) -> PartsEditor | None:
        """Returns the editor that is shown, if it is one of an installation's parts."""
        return shown if isinstance(shown := self.currentWidget(), PartsEditor) else None

    def _follow(self) -> None:
        views = current_views(self._document)
        if views.editor not in self._editors:
            self._editors[views.editor] = views.editor(self._document)
            self.addWidget(self._editors[views.editor])
        if (editor := self._editors[views.editor]) is not self.currentWidget():
            self.setCurrentWidget(editor)
            self.setFocusProxy(editor)
            self.title_changed.emit(_(views.editor_title))
