"""The properties of a broadcast or radar installation."""

from typing import Any

from nisv_desktop.assessment.kinds.radio.figures import RadioResult
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.model.kinds.registry import kind_name
from nisv_desktop.model.project import Project
from nisv_desktop.report.text.results_text import safety_metres
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.antenna_entries import entries_for
from nisv_desktop.ui.kinds.mobile.pages import AntennaPage
from nisv_desktop.ui.toolkit.entries import NUMBER, TEXT, Entry
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage


class RadioPage(PropertyPage):
    entries: tuple[Entry, ...] = (Entry("id", N_("Label"), TEXT), Entry("name", N_("Name"), TEXT))

    def record(self, project: Project) -> Broadcast | Radar | None:
        radio = (installation for installation in project.installations if isinstance(installation, Broadcast | Radar))
        return next((each for each in radio if each.id == self.id), None)

    def write(self, project: Project, key: str, value: Any) -> Project:
        return project_edits.change_installation(project, self.id, lambda each: each.replace(**{key: value}))

    def title(self, record: Broadcast | Radar) -> str:
        return f"{kind_name(record.kind)} {record.id}"

    def summary(self, record: Broadcast | Radar) -> str:
        result = self.document.assessment.installation(record.id)
        if not isinstance(result, RadioResult) or not result.strongest_erp_w:
            return _("Add an antenna in the table below, and enter its frequency and ERP.")
        if result.limit is None:
            lines = [
                _("Outside the scope of {clause}: only the exposure limits apply.").format(clause=result.limit_clause)
            ]
        else:
            text = _("Limit {limit:.1f} V/m ({clause})\nObjection distance: {distance:.0f} m")
            lines = [text.format(limit=result.limit, clause=result.limit_clause, distance=result.objection_distance_m)]
        text = _("Safety distance: {safety:.1f} m\nFar field from: {far:.1f} m")
        far_m = safety_metres(max(result.far_field_from_m.values()))
        return "\n".join([*lines, text.format(safety=safety_metres(result.safety_distance_m), far=far_m)])


class BroadcastPage(RadioPage):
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
    entries = entries_for({"broadcast"})


class RadarAntennaPage(AntennaPage):
    entries = entries_for({"radar"})

    def summary(self, record: Antenna) -> str:
        text = _("Mean ERP: {erp:.1f} W\nEnter the beam's elevation as electrical tilt, positive upwards.")
        return f"{text.format(erp=record.mean_erp_w)}\n{super().summary(record)}".strip()
