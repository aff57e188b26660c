"""The OMEN and OKA, with their results."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.core.results import PlaceResult, PlaceStatus
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.location import Location, LocationKind
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import FLAG, LINES, METRES, NUMBER, TEXT, Codec, Entry, one_of, optional
from nisv_desktop.ui.toolkit.shared_entries import MATERIALS, OWN_VALUE_TIP, POSITION, SHELL_TIP
from nisv_desktop.ui.toolkit.tables.model import Changes, ResultColumn, Rows
from nisv_desktop.ui.toolkit.tables.view import Spreadsheet
from nisv_desktop.ui.toolkit.theme import place_colour
from nisv_desktop.ui.toolkit.widgets import action, box, button_bar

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
    """The project's places as table rows, each with its field and its share of the limit."""

    selection_kind = "location"
    empty_hint = N_("No places yet. Add an OMEN and an OKA here, or click them onto the plan.")

    def __init__(self, document: Document) -> None:
        self._document = document
        field = ResultColumn(N_("Field"), self._field, key="field")
        share = ResultColumn(N_("Of limit"), self._share, cell_tip=self._answer)
        self.columns = (DESCRIPTION, *POSITION, HEIGHT, field, share, *DETAILS, *IDENTITY)

    def records(self, project: Project) -> Sequence[Location]:
        return project.locations

    def heading(self, row: int, record: Location) -> str:
        return place_name(record)

    def change(self, project: Project, changes: Changes) -> Project:
        for location_id, values in [(project.locations[row].id, values) for row, values in changes.items()]:
            project = project_edits.change_location(project, location_id, **values)
        return project

    def add(self, project: Project, kind: LocationKind = "omen") -> Project:
        return project_edits.add_locations(project, [new_location(project, kind)])

    def duplicate(self, project: Project, rows: Sequence[int]) -> Project:
        first = int(project_edits.next_location_id(project))
        copies = [project.locations[row].replace(id=str(first + n)) for n, row in enumerate(rows)]
        return project_edits.add_locations(project, copies)

    def remove(self, project: Project, rows: Sequence[int]) -> Project:
        return project_edits.remove_locations(project, {project.locations[row].id for row in rows})

    def _place(self, location: Location) -> PlaceResult | None:
        return self._document.result.places_by_id.get(location.id) if self._document.result else None

    def _field(self, location: Location) -> tuple[str, str]:
        if (result := self._document.result) is None or (place := self._place(location)) is None:
            return "", ""
        return f"{shown(place.field, place.limit)} {result.unit}", place_colour(place)

    def _share(self, location: Location) -> tuple[str, str]:
        if (place := self._place(location)) is None:
            return "", ""
        if (share := place.share_of_limit) is None:
            share = self._document.assessment.exposure_ratios[location.id]
        decimals = 0 if place.status is PlaceStatus.TOLERATED else 1  # Its longer mark needs the room.
        return f"{shown(100 * share, 100, decimals)} % {place.status.mark}", place_colour(place)

    def _answer(self, location: Location) -> str:
        return place.status.answer if (place := self._place(location)) else ""


class LocationTable(QWidget):
    """The Locations tab: the table of places, with buttons to add, duplicate and delete them."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._rows = LocationRows(document)
        self.table = Spreadsheet(document, self._rows, _("Locations"))
        self.add_omen = action(self, _("Add OMEN"), lambda: self._add(_("Add OMEN"), "omen"), "Ctrl+Shift+O", "omen")
        self.add_oka = action(self, _("Add OKA"), lambda: self._add(_("Add OKA"), "oka"), "Ctrl+Shift+K", "oka")
        self.bar = button_bar(self.add_omen, self.add_oka, self.table.duplicate_action, self.table.delete_action)
        self.setLayout(box("column", self.bar, self.table, spacing=0))
        self.setFocusProxy(self.table)

    def _add(self, label: str, kind: LocationKind) -> None:
        self.table.append(label, lambda project: self._rows.add(project, kind), DESCRIPTION.key)
