"""The antennas of all installations, a row for each column of Zusatzblatt 2."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtWidgets import QWidget

from nisv_desktop.model.edits import antenna_edits
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.antenna_entries import ALL_ENTRIES, change_antennas, entries_for
from nisv_desktop.ui.kinds.antennas.headroom import LiveHeadroom
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import Codec, Entry, show_number
from nisv_desktop.ui.toolkit.tables.model import Changes, ResultColumn, Rows
from nisv_desktop.ui.toolkit.tables.view import Spreadsheet
from nisv_desktop.ui.toolkit.theme import source_colours
from nisv_desktop.ui.toolkit.widgets import action, box, button_bar


@dataclass(frozen=True)
class AntennaRow:
    """An antenna with the id of its installation, and its colour in the plots."""

    installation: str
    antenna: Antenna
    colour: str

    @property
    def id(self) -> str:
        """Returns the antenna's id, by which the row is selected."""
        return self.antenna.id


def _of_antenna(entry: Entry) -> Entry:
    return replace(entry, get=lambda row: entry.value(row.antenna))


_INSTALLATION = Entry(
    "installation",
    N_("Installation"),
    Codec(
        str, str.strip, "choice", choices=lambda project: [installation.id for installation in project.installations]
    ),
    short_label=N_("Inst."),
    width=5,
)


class AntennaRows(Rows):
    """The rows of the antenna table: every antenna of the project, with its headroom."""

    selection_kind = "antenna"
    empty_hint = N_("No antennas yet. Add one here, or click a mast onto the plan.")

    def __init__(self, headroom: LiveHeadroom) -> None:
        tip = N_(
            "The watts that it can gain, or must lose, while all others stay. ≈: by the listed places alone. "
            "None: even at 0 W a limit is broken, perhaps at some height of a building whose floors are only assumed."
        )
        heading = N_("Headroom [W]")
        result = ResultColumn(heading, lambda row: headroom.cell(row.id), key="headroom", tip=tip, in_blocks=False)
        entries = list(map(_of_antenna, ALL_ENTRIES))
        # As far right as a laptop's screen still shows it.
        at = [entry.key for entry in entries].index("pattern")
        self.columns = (_INSTALLATION, *entries[:at], result, *entries[at:])

    def records(self, project: Project) -> Sequence[AntennaRow]:
        owned = (
            (installation.id, antenna) for installation in project.installations for antenna in installation.antennas
        )
        colours = source_colours(project)
        return [AntennaRow(owner, antenna, colours[antenna.id]) for owner, antenna in owned]

    def heading(self, row: int, record: AntennaRow) -> str:
        return record.id

    def swatch(self, record: AntennaRow) -> str:
        return record.colour

    def change(self, project: Project, changes: Changes) -> Project:
        antennas = project.antennas
        by_id: dict[str, dict[str, Any]] = {antennas[row].id: dict(values) for row, values in changes.items()}
        moves = {id_: values.pop("installation") for id_, values in by_id.items() if "installation" in values}
        project = change_antennas(project, by_id)
        for antenna_id, installation_id in moves.items():
            project = antenna_edits.transfer_antenna(project, antenna_id, installation_id)
        return project

    def add(self, project: Project) -> Project:
        return antenna_edits.add_sector(project, project.installations[-1].id if project.installations else None)

    def duplicate(self, project: Project, rows: Sequence[int]) -> Project:
        return antenna_edits.duplicate_antennas(project, self._ids(project, rows))

    def remove(self, project: Project, rows: Sequence[int]) -> Project:
        return antenna_edits.remove_antennas(project, self._ids(project, rows))

    @staticmethod
    def _ids(project: Project, rows: Sequence[int]) -> list[str]:
        antennas = project.antennas
        return [antennas[row].id for row in rows]


class AntennaTable(QWidget):
    """The spreadsheet of antennas with its buttons. It hides the columns that no installation needs."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.headroom = LiveHeadroom(document, self)
        self.table = Spreadsheet(document, AntennaRows(self.headroom), _("Antennas"))
        self.headroom.proven.connect(self.table.cells.refresh)
        antenna_tip = _("A new panel, 120° on from the last.")
        self.add_antenna = action(self, _("Add antenna"), self._add_antenna, "Ctrl+Shift+A", "add", antenna_tip)
        band_tip = _("Another band on each selected panel.")
        self.add_band = action(self, _("Add band"), self._add_band, "Ctrl+Shift+B", "add", band_tip)
        self.bar = button_bar(self.add_antenna, self.add_band, self.table.duplicate_action, self.table.delete_action)
        self.setLayout(box("column", self.bar, self.table, spacing=0))
        self.setFocusProxy(self.table)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        installations = self._document.project.installations
        kinds = {installation.kind for installation in installations} or {"mobile"}
        keys = {"headroom"} | {entry.key for entry in entries_for(kinds)}
        for index, column in enumerate(self.table.rows.columns):
            hidden = len(installations) < 2 if column is _INSTALLATION else column.key not in keys
            if hidden != self.table.isColumnHidden(index):
                self.table.setColumnHidden(index, hidden)
        # A pulse's ERP has ten digits and more.
        powers = (f"{show_number(antenna.erp_w)}00" for antenna in self._document.project.antennas)
        needed = self.fontMetrics().horizontalAdvance(max(powers, key=len, default=""))
        if (erp := self.table.column_of("erp_w")) is not None and self.table.columnWidth(erp) < needed:
            self.table.setColumnWidth(erp, needed)
        self.add_band.setEnabled(bool(self.table.cells.records))

    def _add_antenna(self) -> None:
        result = self._document.result
        owner = result.installation.id if result else None
        self.table.append(_("Add antenna"), lambda project: antenna_edits.add_sector(project, owner), "band_mhz")

    def _add_band(self) -> None:
        records = self.table.cells.records
        ids = [records[row].id for row in self.table.selected_rows() or [len(records) - 1]]
        self.table.append(_("Add band"), lambda project: antenna_edits.add_bands(project, ids), "band_mhz")
