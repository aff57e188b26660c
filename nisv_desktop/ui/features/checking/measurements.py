"""Acceptance measurements, beside the forecast."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QComboBox, QListWidget, QPushButton, QWidget

from nisv_desktop.assessment.antennas.measured import Measured, blank_measurement
from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.findings import Severity
from nisv_desktop.assessment.core.results import has_figures
from nisv_desktop.assessment.kinds.mobile.extrapolation import has_report
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures, MobileResult
from nisv_desktop.assessment.kinds.mobile.measurement_checks import findings_about
from nisv_desktop.files.disk import read_bytes
from nisv_desktop.model.edits.measurement_reports import with_report
from nisv_desktop.model.edits.variants import layout_of
from nisv_desktop.model.measurement import Measurement
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.core.blocks import Block, Text, Tone
from nisv_desktop.report.core.cells import NOTHING, date_text, joined
from nisv_desktop.report.kinds.mobile.measurements import limit_at, sheet_status
from nisv_desktop.report.sheet.appended import enclosed_pages
from nisv_desktop.report.text.results_text import place_name, place_title
from nisv_desktop.studies.pinning import with_listed
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.checking.dialog import EditingDialog
from nisv_desktop.ui.features.checking.measured_rows import MeasuredRows, with_measurement
from nisv_desktop.ui.toolkit.blocks_view import BlocksView
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import DATE, NUMBER, TEXT, Entry, optional
from nisv_desktop.ui.toolkit.file_dialogs import choose_file
from nisv_desktop.ui.toolkit.forms.form import Form
from nisv_desktop.ui.toolkit.tables.view import Spreadsheet
from nisv_desktop.ui.toolkit.widgets import box, complain, configured, label

_ENTRIES = (
    Entry(
        "field_v_per_m",
        N_("Measured total"),
        optional(NUMBER),
        "V/m",
        tip=N_("Of all antennas together. Not needed if each has its value in the table."),
    ),
    Entry("laboratory", N_("Measuring company"), TEXT),
    Entry("report_date", N_("Date of the report"), optional(DATE)),
    Entry("permit_date", N_("Building permit of"), optional(DATE), tip=N_("The permit under which it was measured.")),
    Entry("remark", N_("Remark"), TEXT),
)


class MeasurementsDialog(EditingDialog):
    """The dialog in which the user enters acceptance measurements and sees them extrapolated and judged."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        """Raises `InputError` if there is nothing to measure."""
        places, project = document.completed().locations, document.project
        results = (document.result, *document.assessment.installations)
        mobile = [result for result in results if has_figures(result, MobileFigures)]
        if not project.measurements and not (mobile and places):
            raise InputError(_("Acceptance measurements need a mobile installation and a place."))
        super().__init__(parent, document, _("Acceptance measurements"))
        self._installation_id = mobile[0].installation.id if mobile else ""
        self.place = configured(QComboBox(), accessibleName=_("Place"))
        self.place.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.place.addItems([place_title(location) for location in places])
        self._locations, self._found = places, document.assessment.found
        self.state = configured(QComboBox(), accessibleName=_("What was measured"))
        self.state.addItems([_("Measured in the permitted state"), _("Measured as planned now")])
        self.add, self.remove = QPushButton(_("Add")), QPushButton(_("Delete"))
        self.enclose, self.enclosed = QPushButton(_("Enclose the report…")), label("")
        self.add.setEnabled(bool(mobile and places))
        self.list = configured(QListWidget(), accessibleName=self.windowTitle())
        self.form = Form(document, _ENTRIES, self._measurement, self._write)
        # Before the table's own connection, as its rows follow the list.
        document.changed.connect(self._refresh)
        self.table = Spreadsheet(document, MeasuredRows(self.list.currentRow, self._measured), _("Antennas"))
        self.outcome = BlocksView(_("Result"))
        self._lay_out()
        self.state.setVisible(project.permitted_variant is not None)
        self.add.clicked.connect(self._add)
        self.enclose.clicked.connect(self._choose_report)
        self.remove.clicked.connect(self._remove)
        self.list.currentRowChanged.connect(self._show)
        self._refresh()
        self._go_to(document.selection.id if document.selection.kind == "location" else "")

    def _lay_out(self) -> None:
        hint = _(
            "A measurement keeps place and antennas as they are when you add it. It can break a limit, but never "
            "replaces a higher forecast. Where only the power is then increased, sheet 3b or 4b is written."
        )
        left = QWidget()
        adding = box("row", self.add, self.remove)
        left.setLayout(box("column", label(_("Place")), self.place, self.state, adding, self.list))
        left.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 30)
        self.outcome.setFixedHeight(self.fontMetrics().height() * 9)
        report = box("row", self.enclose, self.enclosed, None, spacing=8)
        right = box("column", self.form, report, self.table, self.outcome, spacing=8)
        body = box("row", left, right, spacing=10)
        self.setLayout(box("column", label(hint, wrap=True), body, self.buttons, margin=10, spacing=8))
        self.keep_enter_for_typing()

    def _go_to(self, location_id: str) -> None:
        if place := self._document.place:
            self.place.setCurrentIndex([location.id for location in self._locations].index(place.location.id))
        ids = [measurement.location.id for measurement in self._document.project.measurements]
        if location_id in ids:
            self.list.setCurrentRow(ids.index(location_id))

    def _measurement(self, project: Project) -> Measurement | None:
        index = self.list.currentRow()
        return project.measurements[index] if 0 <= index < len(project.measurements) else None

    def _evaluated(self, measurement: Measurement | None) -> tuple[MobileResult, Measured] | None:
        results = self._document.assessment.results_with(MobileFigures)
        pairs = ((result, measured) for result in results for measured in result.figures.measured)
        return next((pair for pair in pairs if pair[1].measurement == measurement), None)

    def _measured(self) -> Measured | None:
        return found[1] if (found := self._evaluated(self._measurement(self._document.project))) else None

    def _write(self, project: Project, key: str, value: Any) -> Project:
        index = self.list.currentRow()
        return with_measurement(project, index, project.measurements[index].replace(**{key: value}))

    def _add(self) -> None:
        project, location = self._document.project, self._locations[self.place.currentIndex()]
        listed = with_listed(project, self._found, [location.id])
        assessment, permitted = self._document.assessment, project.permitted_variant
        if permitted and self.state.currentIndex() == 0:
            assessment = assess(layout_of(project, permitted.name), search=False)
        result = assessment.installation(self._installation_id)
        try:
            if not has_figures(result, MobileFigures) or not any(antenna.erp_w for antenna in result.figures.counted):
                message = _("Installation {id} has no transmitting antenna in that state.")
                raise InputError(message.format(id=self._installation_id))
            antennas = result.figures.antennas if location.kind == "oka" else result.figures.counted
            added = blank_measurement(location, antennas)
            if last := self._measurement(project):
                of_report = ("laboratory", "report_date", "permit_date", "enclosure")
                added = added.replace(**{key: getattr(last, key) for key in of_report})
            self._document.edit(
                _("Add measurement"), lambda _now: listed.replace(measurements=(*listed.measurements, added))
            )
        except InputError as error:
            complain(self, error)
            return
        self.list.setCurrentRow(self.list.count() - 1)
        self.table.go_to(0, 0)
        self.table.setFocus()

    def enclose_report(self, path: Path) -> None:
        """Encloses a PDF as the report of the chosen measurement, or tells the user why not."""
        index = self.list.currentRow()
        try:
            pdf = read_bytes(path)
            enclosed_pages(pdf)
            self._document.edit(_("Add enclosure"), lambda project: with_report(project, index, path.stem, pdf))
        except InputError as error:
            complain(self, error.located(file=path))

    def _choose_report(self) -> None:
        if path := choose_file(self, _("Measurement report"), _("PDF documents (*.pdf)"), "enclosures"):
            self.enclose_report(path)

    def _remove(self) -> None:
        index = self.list.currentRow()
        kept = [other for at, other in enumerate(self._document.project.measurements) if at != index]
        self._document.edit(_("Delete measurement"), lambda project: project.replace(measurements=kept))

    def _refresh(self) -> None:
        row, measurements = self.list.currentRow(), self._document.project.measurements
        self.list.blockSignals(True)
        self.list.clear()
        self.list.addItems([self._title(measurement) for measurement in measurements])
        self.list.setCurrentRow(min(max(row, 0), len(measurements) - 1))
        self.list.blockSignals(False)
        self._show()

    def _title(self, measurement: Measurement) -> str:
        found = self._evaluated(measurement)
        name = place_name(found[1].location if found else measurement.location)
        if found and found[1].field is not None:
            name += f": {shown(found[1].field, limit_at(*found))} V/m"
        return joined((name, date_text(measurement.report_date)))

    def _show(self) -> None:
        measurement = self._measurement(self._document.project)
        self.form.setEnabled(measurement is not None)
        self.remove.setEnabled(measurement is not None)
        self.enclose.setEnabled(measurement is not None)
        is_enclosed = measurement and has_report(measurement, self._document.project)
        self.enclosed.setText(measurement.enclosure if measurement and is_enclosed else _("not enclosed"))
        self.form.refresh()
        self.table.cells.refresh()
        found = self._evaluated(measurement)
        self.outcome.show_blocks(self._blocks(*found) if found else [])

    def _blocks(self, result: MobileResult, measured: Measured) -> list[Block]:
        limit, assessment = limit_at(result, measured), self._document.assessment
        measured_field = NOTHING if measured.field is None else shown(measured.field, limit)
        wording = _("{place}: {field} V/m by the measurement at the planned power, {forecast} V/m by the forecast.")
        forecast = shown(measured.forecast_field, limit)
        figures = wording.format(place=place_name(measured.location), field=measured_field, forecast=forecast)
        findings = findings_about(measured, result.figures, assessment.exposure)
        remarks = (
            Text(finding.message, Tone.ALARM if finding.severity is Severity.ERROR else Tone.CHANGED)
            for finding in findings
        )
        return [Text(figures, Tone.STRONG), *remarks, Text(sheet_status(assessment.project, measured))]
