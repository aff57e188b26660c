"""The properties of a mobile installation and of an antenna group."""

from typing import Any

from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import Group
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.mobile import MobileInstallation
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.mobile.plan_layer import antenna_groups
from nisv_desktop.ui.toolkit.entries import FLAG, LINES, Entry
from nisv_desktop.ui.toolkit.forms.installation_page import INSTALLATION_ENTRIES, InstallationPage
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage


class MobilePage(InstallationPage):
    """The properties of a mobile base station."""

    entries = (
        *INSTALLATION_ENTRIES,
        Entry(
            "neighbours_checked",
            N_("Neighbours checked"),
            FLAG,
            tip=N_("You have looked for other operators' antennas in the perimeter, and entered all there are."),
        ),
    )

    def summary(self, record: MobileInstallation) -> str:
        result = self.document.result_with(MobileFigures, record.id)
        if result is None or result.limit is None:
            return _("No installation limit applies, as no antenna transmits that Annex 1 covers.")
        text = _("Limit {limit:.1f} V/m ({clause})\nWorst 90° sector: {erp:g} W\nObjection distance: {distance:.0f} m")
        erp_w, distance_m = result.figures.regulated.sector.erp_w, result.figures.objection_distance_m
        return text.format(limit=result.limit, clause=result.figures.limit_clause, erp=erp_w, distance=distance_m)


class GroupPage(PropertyPage):
    """The properties of an antenna group: its description, its ERP90 and its perimeter."""

    entries = (Entry("description", N_("Description"), LINES),)

    def record(self, project: Project) -> Group | None:
        for group in antenna_groups(self.document):
            if any((antenna.id, antenna.group) == (self.id, group.id) for antenna in group.installation.antennas):
                return group
        return None

    def write(self, project: Project, key: str, value: Any) -> Project:
        group = self.record(project)
        assert group is not None
        descriptions = {**group.installation.group_descriptions, group.id: value}
        return project_edits.change_installation(
            project, group.installation.id, lambda old: old.replace(group_descriptions=descriptions)
        )

    def title(self, record: Group) -> str:
        return _("Antenna group {id}").format(id=record.id)

    def summary(self, record: Group) -> str:
        text = _("ERP90: {erp:g} W, from {first:g}° to {last:g}°\nPerimeter: {radius:.2f} m")
        sector = record.sector
        return text.format(erp=sector.erp_w, first=sector.from_deg, last=sector.to_deg, radius=record.perimeter_m)
