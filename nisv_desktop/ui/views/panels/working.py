"""The working behind a result: the rows of the sheet for one place."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QPushButton, QTableWidget, QTableWidgetItem, QWidget

from nisv_desktop.report.core.kind_report import PlaceWorking
from nisv_desktop.report.text.results_text import place_figure
from nisv_desktop.report.working import place_working
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.antennas.attenuation_dialog import edit_attenuations
from nisv_desktop.ui.kinds.registry import current_views
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.place_marks import marked_title
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, configured, label, read_only_table, tooltip
from nisv_desktop.ui.views.panels.operator_shares import OperatorShares


class WorkingPage(QWidget):
    """The Working page, which shows source by source how the field at the current place comes about."""

    help_page = "method.md#the-forecast"

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.title, self.basis = label(bold=True, wrap=True), label(muted=True, wrap=True)
        self.shares = OperatorShares(document, with_field=True)
        self._button = QPushButton(_("Attenuation per antenna…"))
        self._button.clicked.connect(self.edit_attenuations)
        self.table = configured(read_only_table(_("Working")), alternatingRowColors=True)
        self.table.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.table.verticalHeader().setMinimumSectionSize(0)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 3)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.table.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("1400–2600") + 10)
        self.table.setWordWrap(False)
        head = box("row", box("column", self.title, self.shares, self.basis, spacing=0), self._button, margin=6)
        head.setStretch(0, 1)
        self.setLayout(box("column", head, self.table, spacing=0))
        WhileVisible(self, self._refresh, document.settled)

    def _refresh(self) -> None:
        result, place, views = self._document.result, self._document.place, current_views(self._document)
        self.shares.show_place(place)
        self._button.setEnabled(place is not None)
        self._button.setVisible(views.has_attenuations)
        if result and place and (working := place_working(self._document.assessment, result, place)):
            figure = place_figure(place, result.unit) + place.warning_mark
            self.title.setText(f"{marked_title(place.location, place.found)}: {figure}")
            self._fill(working)
        else:
            self.title.setText(_("No result yet"))
            hint = _("Add a source and a place, then click the place's result to see how it comes about.")
            self._fill(PlaceWorking(hint, (), ()))

    def _fill(self, working: PlaceWorking) -> None:
        basis, headings, rows = working.basis, working.headings, working.rows
        self.basis.setText(basis)
        self.table.setRowCount(len(rows))
        self.table.setColumnCount(len(headings))
        self.table.setHorizontalHeaderLabels(headings)
        self.table.setVerticalHeaderLabels([row.label for row in rows])
        for index, row in enumerate(rows):
            for column, item in enumerate(QTableWidgetItem(cell.text) for cell in row.cells):
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                item.setToolTip(tooltip(item.text()))
                self.table.setItem(index, column, item)
        # Left to themselves, the headers take their new size while being painted, and then paint beyond the table.
        for header in (self.table.horizontalHeader(), self.table.verticalHeader()):
            header.doItemsLayout()
        self.table.updateGeometries()

    def edit_attenuations(self) -> None:
        """Opens the dialog for the attenuation per antenna at the current place, if there is one."""
        if place := self._document.place:
            edit_attenuations(self, self._document, place.location)
