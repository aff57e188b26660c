"""The head of a place's properties: whether it is found, the building that it belongs to, and the shell it takes."""

from collections.abc import Iterator

from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.core.attaching import attach, attachable
from nisv_desktop.model.location import Location, Shielding
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialog_parts import button
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.shared_entries import MATERIALS
from nisv_desktop.ui.toolkit.widgets import box, label, tooltip
from nisv_desktop.ui.views.pin_dialog import found_proposal, pin
from nisv_desktop.ui.views.surroundings.entries import area_title


class Belonging(QWidget):
    """Says where a place and its shell come from, with buttons to pin it and to attach it to its building."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._id = document, ""
        self.note = label(wrap=True, muted=True)
        self.pin = button(_("Pin"), lambda: pin(self, document, found_proposal(document, [self._id])))
        self.attach = button(_("Attach to the building"), self._attach)
        self.attach.setToolTip(tooltip(_("It then takes the building's roof and facades in place of its own values.")))
        self.setLayout(box("column", self.note, self.pin, self.attach))

    def show_place(self, place: Location) -> None:
        """Shows what holds for a place as the user edits it."""
        project, self._id = self._document.project, place.id
        is_found = self._document.found(place.id) is not None
        home = attachable(project, [place.model_copy(update={"building": ""})]).get(place.id)
        lines = [_("Found by the search. Editing it pins it.")] if is_found else []
        if home and home.id == place.building:
            lines.append(_("It belongs to: {building}").format(building=area_title(home)))
            assessed = next(one for one in self._document.assessment.locations if one.id == place.id)
            own = [_("Its own shell counts, not the building's.")]
            lines += own if place.has_own_shell else _shells(assessed, project)
        elif home:
            lines.append(
                _("It is not attached to the building it lies in: {building}").format(building=area_title(home))
            )
        elif place.building and place.kind == "omen":
            lines.append(_("It lies outside its building, and takes no shell from it."))
        self.note.setText("\n".join(lines))
        self.pin.setVisible(is_found)
        self.attach.setVisible(home is not None and (home.id != place.building or place.has_own_shell))

    def _attach(self) -> None:
        self._document.edit(_("Attach to the building"), lambda project: attach(project, [self._id]))


def _shells(place: Location, project: Project) -> Iterator[str]:
    """Yields a line for each surface that a ray crosses, with its antennas unless that is all of them."""
    antennas: dict[str, list[str]] = {}
    for antenna in project.antennas:
        antennas.setdefault(_surface(place.shielding_towards(antenna.id), project), []).append(antenna.id)
    for surface, ids in antennas.items():
        text = _("Shell: {shell}") if len(antennas) == 1 else _("Shell towards antenna {ids}: {shell}")
        yield text.format(shell=surface, ids=", ".join(ids))


def _surface(shielding: Shielding, project: Project) -> str:
    loss_db = FORECAST_RULES[project.forecast].building_attenuation_db(shielding)
    return ", ".join(filter(None, (MATERIALS.show(shielding.materials), f"{loss_db:g} dB")))
