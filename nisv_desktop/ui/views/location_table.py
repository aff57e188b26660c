"""The OMEN and OKA, with their results."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.core.results import PlaceResult, PlaceStatus
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.location import Location, LocationKind
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.report.text.operator_text import share_texts
from nisv_desktop.report.text.results_text import exposure_share, place_figure
from nisv_desktop.studies.pinning import successor
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.document import Document, Edit
from nisv_desktop.ui.toolkit.entries import FLAG, LINES, METRES, NUMBER, TEXT, Codec, Entry, one_of, optional
from nisv_desktop.ui.toolkit.place_marks import marked_name
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.shared_entries import MATERIALS, OWN_VALUE_TIP, POSITION, SHELL_TIP
from nisv_desktop.ui.toolkit.tables.model import Changes, ResultColumn, Rows
from nisv_desktop.ui.toolkit.tables.view import Spreadsheet
from nisv_desktop.ui.toolkit.theme import place_colour
from nisv_desktop.ui.toolkit.widgets import action, box, button_bar
from nisv_desktop.ui.views.pin_dialog import found_proposal, pin

DESCRIPTION = Entry("description", N_("Description"), TEXT, width=22, tip=N_("Address and floor."))
HEIGHT = Entry(
    "z_m",
    N_("Height z"),
    METRES,
    "m",
    N_("z"),
    N_("Above Höhenkote 0. The place lies 1.50 m above floor or ground."),
    6,
)
DETAILS = (
    Entry("ground_z_m", N_("Ground"), NUMBER, "m", tip=N_("The ground at this place, above Höhenkote 0."), width=6),
    Entry("use", N_("Use"), TEXT, width=12),
    Entry("building_materials", N_("Building shell"), MATERIALS, tip=SHELL_TIP, width=18),
    Entry("building_attenuation_db", N_("Own value"), optional(NUMBER), "dB", tip=OWN_VALUE_TIP),
    Entry("building_attenuation_reason", N_("Reason"), TEXT, tip=OWN_VALUE_TIP, width=18),
)
IDENTITY = (
    Entry("id", N_("Number"), TEXT, short_label=N_("No."), width=4),
    Entry("kind", N_("Kind"), one_of({"omen": N_("OMEN"), "oka": N_("OKA")}), width=7),
)
_WORKPLACE = Entry(
    "workplace_of",
    N_("Workplace of"),
    Codec(
        " + ".join,
        lambda text: tuple(filter(None, map(str.strip, text.split("+")))),
        "open_choice",
        choices=lambda project: ["", *(installation.id for installation in project.installations)],
    ),
    tip=N_(
        "Only inside a company's premises: its own installations, as in A + B. "
        "They are left out of the total exposure here (Art. 14 para. 3)."
    ),
)
LOCATION_ENTRIES = (
    *IDENTITY,
    DESCRIPTION,
    *POSITION,
    HEIGHT,
    *DETAILS,
    Entry("barrier", N_("Barrier planned"), FLAG, tip=N_("At an OKA: more exposed spots nearby are fenced off.")),
    _WORKPLACE,
    Entry("remark", N_("Remark"), LINES, tip=N_("Printed under this place's sheet.")),
)


def new_location(project: Project, kind: LocationKind, x_m: float = 0, y_m: float = 0) -> Location:
    """Returns an OMEN or OKA with the next free number, 1.50 m above Höhenkote 0."""
    id_ = project_edits.next_location_id(project)
    return Location.checked({"id": id_, "kind": kind, "x_m": x_m, "y_m": y_m, "z_m": HEIGHT_ABOVE_FLOOR_M})


class LocationRows(Rows):
    """The listed and then the found places as table rows, each with its field and its share of the limit."""

    selection_kind = "location"
    empty_hint = N_("No places yet. Add an OMEN and an OKA here, or click them onto the plan.")

    def __init__(self, document: Document) -> None:
        self._document = document
        field = ResultColumn(N_("Field"), self._field, key="field", cell_tip=self._operators)
        share = ResultColumn(N_("Of limit"), self._share, width=10, cell_tip=self._answer)
        self.columns = (DESCRIPTION, *POSITION, HEIGHT, field, share, *DETAILS, *IDENTITY)

    def records(self, project: Project) -> Sequence[Location]:
        return self._document.locations

    def arrangement(self) -> object:
        return [location.id for location in self._document.project.locations], self._document.assessment.found

    def new_row(self, row: int, record: Location) -> int | None:
        heir = successor(record, self._document.assessment) if record.origin else None
        ids = [location.id for location in self._document.locations]
        if heir or record.id in ids[: len(self._document.project.locations)]:
            return ids.index((heir or record).id)
        # Any other listed place has been given another number, or has been deleted.
        return row if row < len(self._document.project.locations) and not record.origin else None

    def heading(self, row: int, record: Location) -> str:
        return marked_name(record, row >= len(self._document.project.locations))

    def change(self, project: Project, changes: Changes) -> Project:
        """Pins the found places that are typed into. Pasted rows are added afresh, to be numbered after them."""
        ids = [location.id for location in self._document.locations]
        project = self._document.with_listed(self._document.project, [ids[row] for row in changes if row < len(ids)])
        while len(ids) <= max(changes):
            project = self.add(project)
            ids.append(project.locations[-1].id)
        for row, values in changes.items():
            project = project_edits.change_location(project, ids[row], **values)
        return project

    def add(self, project: Project, kind: LocationKind = "omen") -> Project:
        return project_edits.add_locations(project, [new_location(project, kind)])

    def duplicate(self, project: Project, rows: Sequence[int]) -> Project:
        first = int(project_edits.next_location_id(project))
        copies = [self._document.locations[row].replace(id=str(first + n), origin=None) for n, row in enumerate(rows)]
        return project_edits.add_locations(project, copies)

    def remove(self, project: Project, rows: Sequence[int]) -> Project:
        ids = {project.locations[row].id for row in rows if row < len(project.locations)}
        if not ids:
            raise InputError(
                _("A found place cannot be deleted. If nobody can be there, exclude its building or draw a barrier.")
            )
        return project_edits.remove_locations(project, ids)

    def _place(self, location: Location) -> PlaceResult | None:
        return self._document.result.places_by_id.get(location.id) if self._document.result else None

    def _field(self, location: Location) -> tuple[str, str]:
        if (result := self._document.result) is None or (place := self._place(location)) is None:
            return "", ""
        return f"{shown(place.field, place.limit)} {result.unit}", place_colour(place)

    def _operators(self, location: Location) -> str:
        if (result := self._document.result) is None or (place := self._place(location)) is None:
            return ""
        return "\n".join(share_texts(self._document.project, result, place, with_field=True).values())

    def _share(self, location: Location) -> tuple[str, str]:
        if (place := self._place(location)) is None:
            return "", ""
        decimals = 0 if place.status is PlaceStatus.TOLERATED else 1  # Its longer mark needs the room.
        if (share := place.share_of_limit) is None:
            ratios, symbols = self._document.assessment.exposure_ratios, self._document.assessment.exposure_symbols
            percent = exposure_share(ratios[location.id], symbols[location.id], decimals)
        else:
            percent = shown(100 * share, 100, decimals)
        return f"{percent} % {place.status.mark}", place_colour(place)

    def _answer(self, location: Location) -> str:
        if (result := self._document.result) is None or (place := self._place(location)) is None:
            return ""
        return f"{place.status.answer}: {place_figure(place, result.unit)}" if place.part else place.status.answer


class _LocationSheet(Spreadsheet):
    def append(self, label: str, edit: Edit, key: str = "") -> None:
        """Runs an edit that adds places, and goes to the first of them, which comes before the found ones."""
        listed = len(self.document.project.locations)
        if self._run(label, edit) and len(self.document.project.locations) > listed:
            self.go_to(listed, self.column_of(key))
            self.document.select(Selection("location", self.document.project.locations[listed].id))
            self.rows_added.emit()
            self.setFocus()


class LocationTable(QWidget):
    """The Locations tab: the table of places, with buttons to add, duplicate, delete and pin them."""

    pinned = Signal(int)
    """Emitted after pinning, with the number of places that were added or moved."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._rows = document, LocationRows(document)
        self.table = _LocationSheet(document, self._rows, _("Locations"))
        self.add_omen = action(self, _("Add OMEN"), lambda: self._add(_("Add OMEN"), "omen"), "Ctrl+Shift+O", "omen")
        self.add_oka = action(self, _("Add OKA"), lambda: self._add(_("Add OKA"), "oka"), "Ctrl+Shift+K", "oka")
        self.bar = button_bar(self.add_omen, self.add_oka, self.table.duplicate_action, self.table.delete_action)
        tip = _("List the selected found places, so that they keep their numbers and stay where they are.")
        self.pin = action(self, _("Pin"), lambda: self._pin(self._selected_found()), icon_name="pin", tip=tip)
        tip = _("List all found places, so that they keep their numbers and stay where they are.")
        self.pin_all = action(self, _("Pin all found places"), self._pin, icon_name="pin", tip=tip)
        self.pin_all.setIconText(_("Pin all"))
        self.bar.addActions([self.pin, self.pin_all])
        self.table.addActions([self.pin, self.pin_all])
        self.setLayout(box("column", self.bar, self.table, spacing=0))
        self.setFocusProxy(self.table)
        document.settled.connect(self._enable_actions)
        self.table.selectionModel().selectionChanged.connect(self._enable_actions)
        self._enable_actions()

    def _selected_found(self) -> list[str]:
        records, listed = self.table.cells.records, len(self._document.project.locations)
        return [records[row].id for row in self.table.selected_rows() if listed <= row < len(records)]

    def _enable_actions(self) -> None:
        self.pin.setEnabled(bool(self._selected_found()))

    def _pin(self, ids: list[str] | None = None) -> None:
        if (count := pin(self, self._document, found_proposal(self._document, ids))) is not None:
            self.pinned.emit(count)

    def _add(self, label: str, kind: LocationKind) -> None:
        self.table.append(label, lambda project: self._rows.add(project, kind), DESCRIPTION.key)
