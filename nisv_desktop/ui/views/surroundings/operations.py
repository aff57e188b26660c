"""What menus, buttons and the drawing tools do to areas. Each is one undo step, and may raise `InputError`."""

from nisv_desktop.assessment.core.placing import building_at, new_building
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.edits import surroundings_edits as edits
from nisv_desktop.model.surroundings import Barrier, Building, Outline, Plot
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.selection import PROJECT, Selection


def selected_area(document: Document) -> Outline | None:
    """Returns the selected building, plot, barrier or parcel, or None."""
    return edits.find_area(document.project, document.selection.kind, document.selection.id)


def _add(document: Document, step: str, kind: edits.AreaKind, area: Outline, next_key: str) -> None:
    document.edit(step, lambda project: edits.add_area(project, kind, area))
    document.show_field(Selection(kind, area.id), next_key)


def _outline_values(document: Document, prefix: str, corners: list[Point]) -> dict[str, object]:
    ring = corners[:-1] if corners[0] == corners[-1] else corners
    edits.require_simple([ring])
    return {"id": edits.next_area_id(document.project, prefix), "footprint_m": ring}


def add_building(document: Document, corners: list[Point]) -> None:
    """Adds a building with the drawn corners, and goes to its number of floors."""
    building = new_building(document.project, Outline.checked(_outline_values(document, "B", corners)))
    _add(document, _("Add building"), "building", building, "floor_count")


def add_plot(document: Document, corners: list[Point]) -> None:
    """Adds a vacant plot with the drawn corners, and goes to its permitted height."""
    plot = Plot.checked(_outline_values(document, "P", corners))
    _add(document, _("Add vacant plot"), "plot", plot, "permitted_height_m")


def add_playground(document: Document, corners: list[Point]) -> None:
    """Adds a playground with the drawn corners, and goes to its description."""
    playground = Plot.checked({**_outline_values(document, "P", corners), "kind": "playground"})
    _add(document, _("Add playground"), "plot", playground, "description")


def add_barrier(document: Document, corners: list[Point]) -> None:
    """Adds a barrier with the drawn corners, and goes to its levels."""
    _add(document, _("Add barrier"), "barrier", Barrier.checked(_outline_values(document, "F", corners)), "z_range_m")


def add_ridge(document: Document, ends: list[Point]) -> None:
    """Gives the building under the middle of a drawn line a ridge along it, and goes to the ridge's height."""
    (x0, y0), (x1, y1) = ends
    building = building_at(document.project, ((x0 + x1) / 2, (y0 + y1) / 2))
    if not isinstance(building, Building):
        raise InputError(_("a ridge must run over a building"))
    changes = {building.id: {"ridge": edits.ridge_along(building, *ends)}}
    document.edit(_("Draw ridge"), lambda project: edits.change_areas(project, "building", changes))
    document.show_field(Selection("building", building.id), "ridge_z_m")


def make_plot(document: Document) -> None:
    """Adds a vacant plot with the outline of the selected parcel, and goes to its permitted height."""
    if parcel := selected_area(document):
        plot = edits.plot_of_parcel(document.project, parcel)
        _add(document, _("Add vacant plot"), "plot", plot, "permitted_height_m")


def delete_selected(document: Document) -> None:
    """Deletes the selected area, if there is one, and selects the project."""
    kind = document.selection.kind
    if area := selected_area(document):
        document.edit(_("Delete outline"), lambda project: edits.remove_areas(project, kind, {area.id}))
        document.select(PROJECT)


def change_corners(document: Document, step: str, ring: int, start: int, stop: int, corners: list[Point]) -> None:
    """Replaces the corners `start:stop` in one ring of the selected area. `step` names the undo step."""
    kind = document.selection.kind
    if area := selected_area(document):
        changed = edits.with_corners(area, ring, start, stop, corners)
        document.edit(step, lambda project: edits.replace_area(project, kind, changed))
