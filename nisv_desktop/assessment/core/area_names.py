"""Names of buildings, plots and the points in them, which are translated where they are shown."""

from collections.abc import Sequence
from dataclasses import dataclass

from nisv_desktop.assessment.core.search_results import WorstPoint
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Plot
from nisv_desktop.support.translation import _

_MOST_NAMED = 8


def area_name(area: Building | Plot) -> str:
    """Returns the translated name of a building or plot, such as "Building 12 (Musterweg 16)"."""
    if isinstance(area, Building):
        name = _("Building {id}")
    else:
        name = _("Vacant plot {id}") if area.kind == "vacant" else _("Playground {id}")
    description = " ".join(area.description.split())
    return name.format(id=area.id) + (f" ({description})" if description else "")


def floor_name(building: Building, floor: int | None) -> str:
    """Returns a floor's translated name, counted from the floor nearest to the ground. None is the roof."""
    if floor is None:
        return _("roof")
    levels = sorted(set(building.floors_m))
    ground = min(levels, key=lambda level_m: abs(level_m - building.ground_m))
    number = levels.index(building.floors_m[floor]) - levels.index(ground)
    if number == 0:
        return _("ground floor")
    return (_("upper floor {number}") if number > 0 else _("basement {number}")).format(number=abs(number))


def area_of(point: WorstPoint, project: Project) -> Building | Plot | None:
    """Returns the building or plot that a searched point lies in, or None on open ground."""
    areas: tuple[Building | Plot, ...] = (*project.buildings, *project.plots)
    return next((area for area in areas if area.id == point.area_id), None)


@dataclass(frozen=True)
class Spot:
    """A floor, roof, plot or the open ground, which prints as in "Building 12, upper floor 3"."""

    area: Building | Plot | None
    floor: int | None = None

    def __str__(self) -> str:
        if isinstance(self.area, Building):
            return f"{area_name(self.area)}, {floor_name(self.area, self.floor)}"
        return area_name(self.area) if self.area else _("Open ground")

    @property
    def address(self) -> str:
        """Returns a name such as "Musterweg 16, upper floor 3" if the building is described, else the usual one."""
        if isinstance(self.area, Building) and (described := " ".join(self.area.description.split())):
            return f"{described}, {floor_name(self.area, self.floor)}"
        return str(self)


@dataclass(frozen=True)
class AreaNames:
    """Buildings or plots, which print as the names of the first few and how many more there are."""

    areas: Sequence[Building | Plot]

    def __str__(self) -> str:
        names, more = ", ".join(map(area_name, self.areas[:_MOST_NAMED])), len(self.areas) - _MOST_NAMED
        return _("{names} and {count} more").format(names=names, count=more) if more > 0 else names
