"""The project's patterns, with their polar plots."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QListWidget, QMenu, QSplitter, QToolButton, QWidget

from nisv_desktop.fields.antennas.generic_patterns import GENERIC_ANTENNAS, GenericAntenna
from nisv_desktop.fields.antennas.pattern_repair import source_texts
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.polar_plot import PatternPlots
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.theme import icon
from nisv_desktop.ui.toolkit.widgets import (
    WhileVisible,
    action,
    box,
    button_bar,
    complaining,
    configured,
    label,
    tooltip,
)

_SOURCES_SHOWN = 6


class PatternsPage(QWidget):
    """The Patterns page: a list of the project's antenna patterns beside the plots of the current one."""

    help_page = "patterns.md"

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.list = configured(QListWidget(), accessibleName=_("Patterns"), minimumWidth=120)
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # Vendors' names differ at their ends.
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.plots, self.note = PatternPlots(), label(wrap=True, muted=True)
        self.note.setMargin(4)
        self.delete_action = action(self, _("Delete"), self._delete, icon_name="delete")
        generic = configured(QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text=_("Add generic"))
        generic.setIcon(icon("add"))
        generic.setMenu(QMenu(generic))
        additions = [action(self, antenna.id, partial(self._add_generic, antenna)) for antenna in GENERIC_ANTENNAS]
        generic.menu().addActions(additions)
        self.bar = button_bar()
        generic.setToolButtonStyle(self.bar.toolButtonStyle())
        self.bar.addWidget(generic)
        self.bar.addAction(self.delete_action)
        detail, splitter = QWidget(), QSplitter(childrenCollapsible=False)
        detail.setLayout(column := box("column", self.plots, self.note, spacing=0))
        column.setStretch(0, 1)
        splitter.addWidget(self.list)
        splitter.addWidget(detail)
        splitter.setSizes([260, 470])
        self.setLayout(page := box("column", self.bar, splitter, spacing=0))
        page.setStretch(1, 1)
        self.list.itemSelectionChanged.connect(self._picked)
        self.list.itemClicked.connect(self._picked)
        WhileVisible(self, self._refresh, document.settled, document.selection_changed)

    @property
    def current(self) -> Pattern | None:
        """Returns the pattern that is current in the list, or None."""
        patterns, row = self._document.project.patterns, self.list.currentRow()
        return patterns[row] if 0 <= row < len(patterns) else None

    def offer(self, *commands: QAction) -> None:
        """Puts commands at the start of the button bar."""
        self.bar.insertActions(self.bar.actions()[0], commands)

    def _add_generic(self, antenna: GenericAntenna) -> None:
        pattern = antenna.pattern()
        self._document.edit(_("Add generic pattern"), lambda project: project_edits.add_patterns(project, [pattern]))
        self._document.show_field(Selection("pattern", self._document.project.patterns[-1].id), "")

    def _delete(self) -> None:
        if pattern := self.current:
            with complaining(self):
                label = _("Delete pattern")
                self._document.edit(label, lambda project: project_edits.remove_pattern(project, pattern.id))

    def _picked(self) -> None:
        if pattern := self.current:
            self._document.select(Selection("pattern", pattern.id))

    def _refresh(self) -> None:
        project, selection = self._document.project, self._document.selection
        ids = [pattern.id for pattern in project.patterns]
        in_use = {antenna.id: antenna.pattern for antenna in project.antennas} if selection.kind == "antenna" else {}
        wanted = selection.id if selection.kind == "pattern" else in_use.get(selection.id)
        row = ids.index(wanted) if wanted in ids else min(max(self.list.currentRow(), 0), len(ids) - 1)
        with QSignalBlocker(self.list):
            if ids != [self.list.item(index).text() for index in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(ids)
                for index, id_ in enumerate(ids):
                    self.list.item(index).setToolTip(tooltip(id_))
            self.list.setCurrentRow(row)
        self.plots.show_pattern(self.current)
        self.delete_action.setEnabled(self.current is not None)
        self.note.setText(_describe(self.current))


def _describe(pattern: Pattern | None) -> str:
    if pattern is None:
        return _("No patterns yet. Import the manufacturer's files, or add a generic pattern for a first draft.")
    if pattern.generic:
        return _("Generic: made from the 3GPP formula, not measured on a real antenna. The sheet says so.")
    sources = ", ".join(source_texts(pattern)[:_SOURCES_SHOWN])
    if more := source_texts(pattern)[_SOURCES_SHOWN:]:
        return _("Source: {sources} and {count} more").format(sources=sources, count=len(more))
    return _("Source: {sources}").format(sources=sources) if sources else ""
