"""The properties of a broadcast or radar installation."""

from nisv_desktop.assessment.kinds.radio.figures import RadioFigures
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.report.text.results_text import safety_metres
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.antenna_entries import entries_for
from nisv_desktop.ui.kinds.antennas.pages import AntennaPage
from nisv_desktop.ui.toolkit.entries import NUMBER, Entry
from nisv_desktop.ui.toolkit.forms.installation_page import InstallationPage


class RadioPage(InstallationPage):
    """The properties of a broadcast or radar installation, with its limit and its distances."""

    def summary(self, record: Broadcast | Radar) -> str:
        result = self.document.result_with(RadioFigures, record.id)
        if result is None or not result.figures.strongest_erp_w:
            return _("Add an antenna in the table below, and enter its frequency and ERP.")
        figures = result.figures
        if result.limit is None:
            scope = _("Outside the scope of {clause}: only the exposure limits apply.")
        else:
            scope = _("Limit {limit:.1f} V/m ({clause})\nObjection distance: {distance:.0f} m")
        scope = scope.format(limit=result.limit, clause=figures.limit_clause, distance=figures.objection_distance_m)
        text = _("Safety distance: {safety:.1f} m\nFar field from: {far:.1f} m")
        far_m = safety_metres(max(figures.far_field_from_m.values()))
        return f"{scope}\n{text.format(safety=safety_metres(figures.safety_distance_m), far=far_m)}"


class BroadcastPage(RadioPage):
    """The properties of a broadcast installation, which add the cap on directional attenuation."""

    entries = (
        *RadioPage.entries,
        Entry(
            "directional_cap_db",
            N_("Attenuation cap"),
            NUMBER,
            "dB",
            tip=N_("The most directional attenuation that counts. 15 dB is cautious; the sheet prints the value."),
        ),
    )


class RadioAntennaPage(AntennaPage):
    """The properties of a broadcast antenna, without those that only mobile or radar antennas have."""

    entries = entries_for({"broadcast"})


class RadarAntennaPage(AntennaPage):
    """The properties of a radar antenna, with its pulses, its scan and its mean ERP."""

    entries = entries_for({"radar"})

    def summary(self, record: Antenna) -> str:
        text = _("Mean ERP: {erp:.1f} W\nEnter the beam's elevation as electrical tilt, positive upwards.")
        return f"{text.format(erp=record.mean_erp_w)}\n{super().summary(record)}".strip()
