"""What only a mobile base station adds to the form: Zusatzblatt 5 and the statement on quality assurance."""

from typing import Any

from PySide6.QtWidgets import QComboBox, QWidget

from nisv_desktop.model.edits.project_edits import change_installation, set_value
from nisv_desktop.model.edits.takeover import mobile_installations
from nisv_desktop.model.kinds.mobile import MicrowaveLink, MobileInstallation, OtherTransmitter
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import FLAG, NUMBER, TEXT, WHOLE_NUMBER, Entry, optional
from nisv_desktop.ui.toolkit.forms.form import Form, titled
from nisv_desktop.ui.toolkit.tables.lists import ListEditor, ListRows
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, configured, label

_QUALITY_ASSURANCE = Entry(
    "sheet.quality_assurance",
    N_("Part of the quality assurance system"),
    FLAG,
    tip=N_("Section 7 then states that the installation is part of its operator's quality assurance system."),
)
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


class MobileFormSection(QWidget):
    """The section of the Form page that is shown while the project has a mobile base station."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.declaration = Form(document, [_QUALITY_ASSURANCE], lambda project: project, set_value)
        self.installation = configured(QComboBox(), accessibleName=_("Installation"))
        self.installation.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        links, others = _("Microwave links of this site"), _("Other transmitters in the perimeter")
        self.links = ListEditor(document, self._rows("microwave_links", _LINK_COLUMNS, MicrowaveLink), links)
        self.others = ListEditor(
            document, self._rows("other_transmitters", _TRANSMITTER_COLUMNS, OtherTransmitter), others
        )
        note = label(_("These are listed on the sheet. Their field is not calculated."), muted=True, wrap=True)
        lists = QWidget()
        parts = (label(links, bold=True), self.links, label(others, bold=True), self.others)
        lists.setLayout(box("column", box("row", self.installation, None), note, *parts))
        self.setLayout(box("column", titled(_("Declaration"), self.declaration), titled(_("Zusatzblatt 5"), lists)))
        self.installation.currentIndexChanged.connect(self._show_lists)
        WhileVisible(self, self._refresh, document.settled)

    def _refresh(self) -> None:
        self.declaration.refresh()
        mobiles, choice = mobile_installations(self._document.project), self.installation
        items = [(f"{_('Installation')} {mobile.id} {mobile.name}", mobile.id) for mobile in mobiles]
        if items != [(choice.itemText(index), choice.itemData(index)) for index in range(choice.count())]:
            chosen = choice.currentData()
            choice.clear()
            for item in items:
                choice.addItem(*item)
            choice.setCurrentIndex(max(choice.findData(chosen), 0))
        choice.setVisible(len(mobiles) > 1)

    def _show_lists(self) -> None:
        for editor in (self.links, self.others):
            editor.table.cells.refresh()

    def _chosen(self, project: Project) -> MobileInstallation | None:
        mobiles = {mobile.id: mobile for mobile in mobile_installations(project)}
        return mobiles.get(self.installation.currentData()) or next(iter(mobiles.values()), None)

    def _rows(self, key: str, columns: tuple[Entry, ...], new: type[MicrowaveLink | OtherTransmitter]) -> ListRows:
        def write(project: Project, records: tuple[Any, ...]) -> Project:
            chosen = self._chosen(project)
            assert chosen is not None
            return change_installation(project, chosen.id, lambda old: old.replace(**{key: records}))

        return ListRows(
            columns, new, lambda project: getattr(self._chosen(project), key, ()), write, N_("None. The sheet says so.")
        )
