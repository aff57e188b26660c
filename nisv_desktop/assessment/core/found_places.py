"""Makes numbered OMEN and OKA of the points that the search has found."""

from collections.abc import Sequence
from itertools import count

from nisv_desktop.assessment.core.area_names import Spot
from nisv_desktop.assessment.core.search_results import FoundPoint
from nisv_desktop.model.edits.project_edits import next_location_id
from nisv_desktop.model.location import Location, LocationKind, Origin
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.support.translation import _, language


def found_places(project: Project, points: Sequence[FoundPoint], language_code: str) -> tuple[Location, ...]:
    """Returns the points as places that are described in that language, and numbered after the listed ones."""
    if not points:
        return ()
    # Pinning one found place leaves the numbers of the others as they are.
    own = project.model_copy(update={"locations": tuple(place for place in project.locations if not place.origin)})
    taken = {place.id for place in project.locations}
    numbers = (str(number) for number in count(int(next_location_id(own))) if str(number) not in taken)
    wanted = {found.point.area_id for found in points}
    areas: dict[str, Building | Plot] = {
        building.id: building for building in project.buildings if building.id in wanted
    }
    areas |= {plot.id: plot for plot in project.plots if plot.id in wanted}
    with language(language_code):
        return tuple(_place(next(numbers), found, areas.get(found.point.area_id)) for found in points)


def _place(id_: str, found: FoundPoint, area: Building | Plot | None) -> Location:
    point = found.point
    description, use = Spot(area, point.floor).address, _use(area, found.kind)
    return Location(
        id=id_,
        kind=found.kind,
        description=description,
        use=use,
        x_m=point.x_m,
        y_m=point.y_m,
        z_m=point.z_m,
        ground_z_m=round(point.ground_z_m, 3),
        building=area.id if isinstance(area, Building) else "",
        origin=Origin(area=point.area_id, installation=found.installation, description=description, use=use),
    )


def _use(area: Building | Plot | None, kind: LocationKind) -> str:
    if kind == "oka":
        return _("Short stay")
    if isinstance(area, Plot):
        return _("Vacant building plot") if area.kind == "vacant" else _("Playground")
    return area.use if area else ""
