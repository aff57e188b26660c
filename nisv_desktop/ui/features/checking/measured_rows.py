"""The antennas of one measurement, beside their forecast."""

from collections.abc import Callable, Sequence
from functools import partial

from nisv_desktop.assessment.antennas.forecast import Contribution
from nisv_desktop.assessment.antennas.measured import Measured
from nisv_desktop.model.edits.project_edits import set_value
from nisv_desktop.model.measurement import MeasuredAntenna, Measurement
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.entries import BAND, NUMBER, Entry, optional, show_number
from nisv_desktop.ui.toolkit.tables.model import Changes, ResultColumn, Rows
from nisv_desktop.ui.toolkit.theme import colours

_SETTING_TIP = N_("The setting during the measurement. Needed for sheet 3b or 4b, where the antenna has a range.")
_ENTRIES = (
    Entry(
        "field_v_per_m",
        N_("Measured"),
        optional(NUMBER),
        "V/m",
        tip=N_("The report's assessment value: extrapolated to the reference operating mode, not the raw reading."),
    ),
    Entry("antenna.erp_w", N_("At ERP"), NUMBER, "W", tip=N_("The power that the report's values hold for."), width=6),
    Entry("azimuth_deg", N_("Azimuth"), optional(NUMBER), "°", tip=_SETTING_TIP, width=5),
    Entry("mechanical_tilt_deg", N_("Mechanical tilt"), optional(NUMBER), "°", N_("Mech."), _SETTING_TIP, 5),
    Entry("electrical_tilt_deg", N_("Electrical tilt"), optional(NUMBER), "°", N_("El."), _SETTING_TIP, 5),
)


def with_measurement(project: Project, index: int, measurement: Measurement) -> Project:
    """Returns the project with its measurement at `index` replaced."""
    before = project.measurements
    return project.replace(measurements=(*before[:index], measurement, *before[index + 1 :]))


class MeasuredRows(Rows):
    """The antennas of a measurement as table rows: the measured values, then extrapolation and forecast."""

    can_grow = False
    empty_hint = N_("No measurement yet. Choose a place and add one.")

    def __init__(self, index: Callable[[], int], measured: Callable[[], Measured | None]) -> None:
        """Takes two functions for the measurement shown: its index in the project, or -1, and its evaluation."""
        self._index, self._measured = index, measured
        results: tuple[tuple[str, Callable[[Measured, Contribution], str]], ...] = (
            (N_("Critical direction"), lambda _m, c: f"{c.critical_azimuth_deg:.0f}° / {c.critical_tilt_deg:z.0f}°"),
            (N_("Planned ERP"), lambda _m, c: f"{show_number(c.antenna.erp_w)} W"),
            (N_("Extrapolated"), lambda m, c: "" if (e := m.extrapolated(c.antenna)) is None else f"{e:.2f} V/m"),
            (N_("Forecast"), lambda _m, c: f"{c.field:.2f} V/m"),
        )
        self.columns = (*_ENTRIES, *(ResultColumn(title, partial(self._cell, text)) for title, text in results))

    def records(self, project: Project) -> Sequence[MeasuredAntenna]:
        index = self._index()
        return project.measurements[index].antennas if 0 <= index < len(project.measurements) else ()

    def heading(self, row: int, record: MeasuredAntenna) -> str:
        antenna = record.antenna
        return f"{antenna.id}:  {BAND.show(antenna.band_mhz)} MHz, {antenna.azimuth_deg[0]:g}°"

    def change(self, project: Project, changes: Changes) -> Project:
        index, antennas = self._index(), list(self.records(project))
        for row, values in changes.items():
            for key, value in values.items():
                antennas[row] = set_value(antennas[row], key, value)
        return with_measurement(project, index, project.measurements[index].replace(antennas=antennas))

    def _cell(self, text: Callable[[Measured, Contribution], str], record: MeasuredAntenna) -> tuple[str, str]:
        if measured := self._measured():
            for forecast in measured.working:
                if measured.pairs.get(forecast.antenna.id) == record:
                    return text(measured, forecast), colours().ink
        return _("changed"), colours().caution
