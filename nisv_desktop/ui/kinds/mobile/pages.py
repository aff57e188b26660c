"""The properties of a mobile installation, a group, a mast and an antenna."""

from typing import Any

from PySide6.QtWidgets import QDialog, QDialogButtonBox

from nisv_desktop.assessment.core.results import has_figures
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.assessment.kinds.mobile.grouping import Group
from nisv_desktop.model.edits import antenna_edits, project_edits
from nisv_desktop.model.kinds.mobile import Antenna, MicrowaveLink, MobileInstallation, OtherTransmitter
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.antenna_entries import ANTENNA_ENTRIES, change_antennas
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import FLAG, LINES, NUMBER, TEXT, WHOLE_NUMBER, Entry, optional
from nisv_desktop.ui.toolkit.forms.installation_page import INSTALLATION_ENTRIES, InstallationPage
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage
from nisv_desktop.ui.toolkit.forms.spot import Spot
from nisv_desktop.ui.toolkit.tables.lists import ListEditor, ListRows
from nisv_desktop.ui.toolkit.widgets import box, configured, label

_REMARK = Entry("remark", N_("Remark"), TEXT, width=20)
_LINK_COLUMNS = (
    Entry("operator", N_("Operator"), TEXT, width=16),
    Entry("azimuth_deg", N_("Azimuth"), optional(NUMBER), "°"),
    Entry("height_above_access_m", N_("Height above accessible ground"), optional(NUMBER), "m"),
    _REMARK,
)
_TRANSMITTER_COLUMNS = (
    Entry("service", N_("Service"), TEXT, width=16),
    Entry("owner", N_("Owner"), TEXT, width=16),
    Entry("antennas", N_("Antennas"), WHOLE_NUMBER),
    _REMARK,
)


class MobilePage(InstallationPage):
    """The properties of a mobile base station, with a dialog for its links and other transmitters."""

    entries = (
        *INSTALLATION_ENTRIES,
        Entry(
            "neighbours_checked",
            N_("Neighbours checked"),
            FLAG,
            tip=N_("You have looked for other operators' antennas in the perimeter, and entered all there are."),
        ),
    )

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.add_button(_("Links and other transmitters…"), self._edit_others)

    def summary(self, record: MobileInstallation) -> str:
        result = self.document.assessment.installation(record.id)
        if not has_figures(result, MobileFigures) or result.limit is None:
            return _("No installation limit applies, as no antenna transmits that Annex 1 covers.")
        text = _("Limit {limit:.1f} V/m ({clause})\nWorst 90° sector: {erp:g} W\nObjection distance: {distance:.0f} m")
        return text.format(
            limit=result.limit,
            clause=result.figures.limit_clause,
            erp=result.figures.regulated.sector.erp_w,
            distance=result.figures.objection_distance_m,
        )

    def _edit_others(self) -> None:
        dialog = configured(QDialog(self), windowTitle=_("Zusatzblatt 5"), minimumWidth=680)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(dialog.reject)
        links, others = _("Microwave links of this site"), _("Other transmitters in the perimeter")
        layout = box(
            "column",
            label(_("These are listed on the sheet. Their field is not calculated."), muted=True),
            label(links, bold=True),
            ListEditor(self.document, self._list("microwave_links", _LINK_COLUMNS, MicrowaveLink), links),
            label(others, bold=True),
            ListEditor(self.document, self._list("other_transmitters", _TRANSMITTER_COLUMNS, OtherTransmitter), others),
            buttons,
            margin=10,
        )
        dialog.setLayout(layout)
        dialog.exec()
        dialog.deleteLater()

    def _list(self, key: str, columns: tuple[Entry, ...], new: type[MicrowaveLink | OtherTransmitter]) -> ListRows:
        return ListRows(
            columns,
            new,
            lambda project: getattr(self.record(project), key, ()),
            lambda project, records: self.write(project, key, records),
            N_("None. The sheet says so."),
        )


class GroupPage(PropertyPage):
    """The properties of an antenna group: its description, its ERP90 and its perimeter."""

    entries = (Entry("description", N_("Description"), LINES),)

    def record(self, project: Project) -> Group | None:
        results = self.document.assessment.results_with(MobileFigures)
        return next(
            (
                group
                for result in results
                for group in result.figures.groups
                if any((antenna.id, antenna.group) == (self.id, group.id) for antenna in group.installation.antennas)
            ),
            None,
        )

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


class MastPage(PropertyPage):
    """The position, height and azimuth of a mast.

    Each entry shows one antenna's value. All antennas of the mast follow it by the same amount.
    """

    def __init__(self, document: Document) -> None:
        self._spot = Spot(document, lambda mast: (mast[0].x_m, mast[0].y_m))
        self.entries = (
            Entry("east_m", N_("East x"), NUMBER, "m", get=lambda mast: mast[0].x_m),
            Entry("north_m", N_("North y"), NUMBER, "m", get=lambda mast: mast[0].y_m),
            *self._spot.entries,
            Entry("up_m", N_("Lowest edge z"), NUMBER, "m", get=lambda mast: min(antenna.z_m for antenna in mast)),
            Entry("azimuth_deg", N_("First azimuth"), NUMBER, "°", get=lambda mast: mast[0].azimuth_deg[0]),
        )
        super().__init__(document)

    def record(self, project: Project) -> list[Antenna] | None:
        return (
            antenna_edits.mast_of(project, self.id)
            if any(antenna.id == self.id for antenna in project.antennas)
            else None
        )

    def write(self, project: Project, key: str, value: Any) -> Project:
        mast = antenna_edits.mast_of(project, self.id)
        ids = {antenna.id for antenna in mast}
        if key in self._spot.keys:
            x_m, y_m = self._spot.moved(project.site, mast, key, value)
            return antenna_edits.move_antennas(project, ids, x_m - mast[0].x_m, y_m - mast[0].y_m)
        get = next(entry.get for entry in self.entries if entry.key == key and entry.get)
        by = value - get(mast)
        if key == "azimuth_deg":
            return antenna_edits.turn_antennas(project, ids, by)
        return antenna_edits.move_antennas(project, ids, **{key: by})

    def title(self, record: list[Antenna]) -> str:
        return mast_title(record[0])

    def summary(self, record: list[Antenna]) -> str:
        together = _("Antenna {ids} move, rise and turn together.").format(
            ids=", ".join(antenna.id for antenna in record)
        )
        return "\n".join([*self._spot.caveats(record), together])


def mast_title(antenna: Antenna) -> str:
    """Returns what to call the antenna's mast: by its name, or else by its x and y."""
    if antenna.mast:
        return _("Mast {name}").format(name=antenna.mast)
    return _("Mast at {x:g} / {y:g}").format(x=antenna.x_m, y=antenna.y_m)


class AntennaPage(PropertyPage):
    """The properties of one antenna, with a button that works out its ERP."""

    entries: tuple[Entry, ...] = ANTENNA_ENTRIES

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.add_button(_("ERP from transmitter power…"), self._work_out_erp)

    def _work_out_erp(self) -> None:
        from nisv_desktop.ui.kinds.antennas.erp_dialog import work_out_erp

        work_out_erp(self, self.document, [self.id])

    def record(self, project: Project) -> Antenna | None:
        return next((antenna for antenna in project.antennas if antenna.id == self.id), None)

    def write(self, project: Project, key: str, value: Any) -> Project:
        return change_antennas(project, {self.id: {key: value}})

    def title(self, record: Antenna) -> str:
        return _("Antenna {id}").format(id=record.id)

    def summary(self, record: Antenna) -> str:
        lines = []
        if record.correction_factor < 1:
            lines.append(_("ERP before K_AA: {erp:.0f} W").format(erp=record.max_erp_w))
        if mates := [mate.id for mate in antenna_edits.panel_of(self.document.project, self.id) if mate.id != self.id]:
            lines.append(_("Shares its panel with antenna {ids}.").format(ids=", ".join(mates)))
        return "\n".join(lines)
