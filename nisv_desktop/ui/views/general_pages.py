"""The properties of the project, of a place and of a pattern."""

from typing import Any

from nisv_desktop.model.coordinates import origin_m, tidy
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.origin import has_geodata
from nisv_desktop.model.location import Location
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.attenuation_dialog import edit_attenuations
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import BAND, NUMBER, TEXT, Entry, one_of, optional
from nisv_desktop.ui.toolkit.forms.property_page import PropertyPage
from nisv_desktop.ui.toolkit.forms.spot import COORDINATES, COORDINATES_TIP, Caveat, Spot
from nisv_desktop.ui.toolkit.place_marks import marked_name
from nisv_desktop.ui.toolkit.widgets import label
from nisv_desktop.ui.views.belonging import Belonging
from nisv_desktop.ui.views.location_table import DESCRIPTION, HEIGHT, LOCATION_ENTRIES
from nisv_desktop.ui.views.origin_questions import ask_with_origin
from nisv_desktop.ui.views.site_page import SHEET_LANGUAGE

_ABOVE_GROUND = Entry(
    "height_above_ground_m",
    N_("Above ground"),
    NUMBER,
    "m",
    tip=N_("Of the point assessed, which lies 1.50 m above the floor. It sets z from the ground at this place."),
    get=lambda location: tidy(location.height_above_ground_m),
)


class ProjectPage(PropertyPage):
    """The properties of the project: name, origin, edition of the ordinance, forecast rules and sheet language."""

    entries = (
        Entry("site.name", N_("Name"), TEXT),
        Entry("origin", N_("Origin"), COORDINATES, tip=COORDINATES_TIP, get=lambda project: origin_m(project.site)),
        Entry("ordinance", N_("Ordinance"), one_of({name: edition.title for name, edition in EDITIONS.items()})),
        Entry(
            "forecast",
            N_("Forecast rules"),
            one_of({"2024": N_("2024 (30 dB)"), "2002": N_("2002 (15 dB)")}),
            tip=N_("They set the cap on directional attenuation, and the attenuation of building materials."),
        ),
        SHEET_LANGUAGE,
    )

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._caveat = Caveat()
        self.add_button(_("Address and form data"), lambda: document.field_requested.emit("site.address"))

    def record(self, project: Project) -> Project:
        return project

    def write(self, project: Project, key: str, value: Any) -> Project:
        if key != "origin":
            return project_edits.set_value(project, key, value)
        self._caveat.typed = value
        return ask_with_origin(self, project, value and value.east_m, value and value.north_m)

    def title(self, record: Project) -> str:
        return _("Site")

    def summary(self, record: Project) -> str:
        fixed = [_("With another origin, imported geodata keep their LV95 position.")] if has_geodata(record) else []
        return "\n\n".join([*self._caveat.lines(origin_m(record.site)), *fixed, self._state(record)])

    def _state(self, record: Project) -> str:
        permitted = record.permitted_variant
        if permitted is None:
            return _("No permitted state is recorded. Before changing an existing site, mark it in the Variants menu.")
        if permitted.installations == record.installations:
            return _("The layout is the permitted state.")
        return _("The layout differs from the permitted state. The sheet shows both.")


class LocationPage(PropertyPage):
    """The properties of an OMEN or an OKA."""

    def __init__(self, document: Document) -> None:
        self._spot = Spot(document, lambda location: (location.x_m, location.y_m))
        at = LOCATION_ENTRIES.index(HEIGHT)
        before = [entry for entry in LOCATION_ENTRIES[:at] if entry is not DESCRIPTION]
        ground, *after = LOCATION_ENTRIES[at + 1 :]
        # Height, description and use follow each other, as they are typed in turn for each place that is clicked.
        self.entries = (*before, *self._spot.entries, ground, _ABOVE_GROUND, HEIGHT, DESCRIPTION, *after)
        super().__init__(document)
        # Right under the coordinates, as the end of this page is often out of view.
        self.caveat = label(wrap=True, muted=True)
        self.form.rows.insertRow(len(before) + 1, self.caveat)
        self.belonging = Belonging(document)
        self.form.rows.insertRow(0, self.belonging)
        self.add_button(_("Attenuation per antenna…"), self.edit_attenuations)

    def record(self, project: Project) -> Location | None:
        listed = next((location for location in project.locations if location.id == self.id), None)
        return listed or self.document.found(self.id)

    def write(self, project: Project, key: str, value: Any) -> Project:
        project = self.document.with_listed(project, [self.id])
        location, changes = self.record(project), {key: value}
        assert location is not None
        if key in self._spot.keys:
            x_m, y_m = self._spot.moved(project.site, location, key, value)
            changes = {"x_m": x_m, "y_m": y_m}
        elif key == _ABOVE_GROUND.key:
            changes = {"z_m": tidy(location.ground_z_m + value)}
        return project_edits.change_location(project, self.id, **changes)

    def title(self, record: Location) -> str:
        return marked_name(record, self.document.found(record.id) is not None)

    def summary(self, record: Location) -> str:
        shells = (_("Own building shell towards antenna {ids}."), record.shielding_by_antenna)
        stated = (_("Stated attenuation for antenna {ids}."), record.stated_attenuation_db)
        return "\n".join(text.format(ids=", ".join(by_antenna)) for text, by_antenna in (shells, stated) if by_antenna)

    def refresh(self, record: Location) -> None:
        super().refresh(record)
        self.belonging.show_place(record)
        self.form.rows.setRowVisible(self.belonging, bool(self.belonging.note.text()))
        self.caveat.setText("".join(self._spot.caveats(record)))
        self.form.rows.setRowVisible(self.caveat, bool(self.caveat.text()))

    def edit_attenuations(self) -> None:
        """Opens the dialog for the attenuation per antenna at this place."""
        if location := self.record(self.document.project):
            edit_attenuations(self, self.document, location)


class PatternPage(PropertyPage):
    """The properties of an antenna pattern, with a note of the antennas that use it."""

    entries = (
        Entry("id", N_("Name"), TEXT),
        Entry("manufacturer", N_("Maker"), TEXT),
        Entry(
            "electrical_tilt_deg",
            N_("Contained tilt"),
            NUMBER,
            "°",
            tip=N_("The electrical tilt that the vertical cut already contains. Negative is downwards."),
        ),
        Entry("frequency_mhz", N_("Frequency"), optional(NUMBER), "MHz"),
        Entry("frequency_range_mhz", N_("Valid for"), optional(BAND), "MHz"),
        Entry("gain_dbd", N_("Gain"), optional(NUMBER), "dBd"),
        Entry(
            "envelope", N_("Envelope of"), optional(one_of({"bands": N_("Bands and tilts"), "beams": N_("All beams")}))
        ),
    )

    def record(self, project: Project) -> Pattern | None:
        return project.patterns_by_id.get(self.id)

    def write(self, project: Project, key: str, value: Any) -> Project:
        return project_edits.change_pattern(project, self.id, **{key: value})

    def title(self, record: Pattern) -> str:
        return _("Generic pattern") if record.generic else _("Pattern")

    def summary(self, record: Pattern) -> str:
        users = [antenna.id for antenna in self.document.project.antennas if antenna.pattern == record.id]
        return _("Used by antenna {ids}.").format(ids=", ".join(users)) if users else _("No antenna uses it.")
