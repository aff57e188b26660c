"""The working behind a result: the rows of the sheet for one place."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QPushButton, QTableWidget, QTableWidgetItem, QWidget

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures, LowFrequencyResult
from nisv_desktop.assessment.core.results import PlaceResult, has_figures
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, annex_2
from nisv_desktop.report.antennas.forecast_rows import STATED_MARK, stated_note
from nisv_desktop.report.antennas.working import WorkingRow, as_text, working_rows
from nisv_desktop.report.conductors.working import method_note, working_table
from nisv_desktop.report.text.results_text import place_figure, place_title
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.antennas.attenuation_dialog import edit_attenuations
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, configured, label, tooltip


class WorkingPage(QWidget):
    """The Working page, which shows source by source how the field at the current place comes about."""

    help_page = "method.md#the-forecast"

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.title, self.basis = label(bold=True, wrap=True), label(muted=True, wrap=True)
        self._button = QPushButton(_("Attenuation per antenna…"))
        self._button.clicked.connect(self.edit_attenuations)
        self.table = configured(
            QTableWidget(), accessibleName=_("Working"), alternatingRowColors=True, tabKeyNavigation=False
        )
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.table.verticalHeader().setMinimumSectionSize(0)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 3)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.table.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("1400–2600") + 10)
        self.table.setWordWrap(False)
        head = box("row", box("column", self.title, self.basis, spacing=0), self._button, margin=6)
        head.setStretch(0, 1)
        self.setLayout(box("column", head, self.table, spacing=0))
        WhileVisible(self, self._refresh, document.settled)

    def _refresh(self) -> None:
        result, place = self._document.result, self._document.place
        self._button.setEnabled(place is not None)
        self._button.setVisible(not has_figures(result, LowFrequencyFigures))
        if has_figures(result, LowFrequencyFigures) and place is not None and result.figures.source_ids:
            self._show_conductors(result, place)
            return
        if not has_figures(result, AntennaFigures) or place is None or not result.figures.antennas:
            self.title.setText(_("No result yet"))
            self.basis.setText(_("Add a source and a place, then click the place's result to see how it comes about."))
            self.table.setRowCount(0)
            self.table.setColumnCount(0)
            return
        self.title.setText(f"{place_title(place.location)}: {place_figure(place, result.unit)}")
        if result.installation.kind == "mobile":
            basis = _("E = √ΣEₙ². Limit: {limit}. Method: forecast rules {rules} ({method}).")
        else:
            basis = _("E = √ΣEₙ². Limit: {limit}. Method: far field, with the building attenuation of {rules}.")
        exposure_clause = annex_2(222 if len(result.figures.sums) == 1 else 22)
        limit = exposure_clause if place.limit is None else result.figures.limit_clause
        self.basis.setText(basis.format(limit=limit, rules=self._document.project.forecast, method=RECOMMENDED_METHOD))
        numbers, *rows = working_rows(result, place.location)
        fields = (f"{source.field:.2f} {result.unit}" for source in result.figures.workings([place.location])[0])
        self._fill(["\n".join(lines) for lines in zip(numbers.cells, fields, strict=True)], rows)
        if any(STATED_MARK in cell for row in rows for cell in row.cells):
            self.basis.setText(f"{self.basis.text()} {stated_note()}")

    def _show_conductors(self, result: LowFrequencyResult, place: PlaceResult) -> None:
        self.title.setText(f"{place_title(place.location)}: {place_figure(place, result.unit)}")
        self.basis.setText(method_note())
        names, *rows = as_text(working_table(self._document.assessment, result, [place]))
        self._fill(names.cells, rows)

    def _fill(self, headings: Sequence[str], rows: Sequence[WorkingRow]) -> None:
        self.table.setRowCount(len(rows))
        self.table.setColumnCount(len(headings))
        self.table.setHorizontalHeaderLabels(headings)
        self.table.setVerticalHeaderLabels([row.label for row in rows])
        for index, row in enumerate(rows):
            for column, item in enumerate(map(QTableWidgetItem, row.cells)):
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
