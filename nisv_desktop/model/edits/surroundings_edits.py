"""Edits of buildings, plots and barriers. A change to an imported building is recorded, to survive a new import."""

from collections.abc import Collection, Mapping, Sequence
from itertools import count
from typing import Any, Literal

from nisv_desktop.model.coordinates import Point, tidy
from nisv_desktop.model.edits.project_edits import acknowledgements_following, set_value
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import STOREY_M, Building, Outline, Plot
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

AreaKind = Literal["building", "plot", "barrier", "parcel"]
AREA_KINDS: tuple[AreaKind, ...] = ("building", "plot", "barrier", "parcel")
MAX_FLOORS = 200
_HEADROOM_M = 2.0
_ASSUMED_KEYS = {"floors_assumed": ("floors_m",), "use_assumed": ("use", "non_sensitive_floors")}


def areas(project: Project, kind: str) -> tuple[Outline, ...]:
    """Returns the project's buildings, plots, barriers or parcels; nothing for any other kind."""
    return getattr(project, f"{kind}s") if kind in AREA_KINDS else ()


def find_area(project: Project, kind: str, area_id: str) -> Outline | None:
    """Returns the area of that kind and id, or None."""
    return next((area for area in areas(project, kind) if area.id == area_id), None)


def next_area_id(project: Project, prefix: str) -> str:
    """Returns the prefix with the first number that gives an id which no building, plot or barrier has."""
    taken = {area.id for area in (*project.buildings, *project.plots, *project.barriers)}
    return next(id_ for number in count(1) if (id_ := f"{prefix}{number}") not in taken)


def add_area(project: Project, kind: AreaKind, area: Outline) -> Project:
    """Appends the area to the project's others of its kind."""
    return project.replace(**{f"{kind}s": (*areas(project, kind), area)})


def remove_areas(project: Project, kind: str, ids: Collection[str]) -> Project:
    """Removes the areas of that kind, with their acknowledgements and declarations. Their places stay, unattached."""
    project = _places_following(acknowledgements_following(project, kind, gone=ids), kind, dict.fromkeys(ids, ""))
    return project.replace(**{f"{kind}s": tuple(area for area in areas(project, kind) if area.id not in ids)})


def change_areas(project: Project, kind: str, changes: Mapping[str, Mapping[str, Any]]) -> Project:
    """Sets new values by area id and key. A building also takes `floor_count`, `sensitive_floors` and `verified`."""
    changed = (_changed(area, changes[area.id]) if area.id in changes else area for area in areas(project, kind))
    project = project.replace(**{f"{kind}s": tuple(changed)})
    new_ids = {id_: values["id"] for id_, values in changes.items() if values.get("id", id_) != id_}
    return _places_following(acknowledgements_following(project, kind, new_ids), kind, new_ids)


def _places_following(project: Project, kind: str, new_ids: Mapping[str, str]) -> Project:
    """Updates the places that name a renamed area, or a removed one (""), whose id the next area may take."""
    if not new_ids or kind not in ("building", "plot"):
        return project

    def following(place: Location) -> Location:
        if place.origin and place.origin.area in new_ids:
            new_id = new_ids[place.origin.area]
            place = place.replace(origin=place.origin.replace(area=new_id) if new_id else None)
        return place.replace(building=new_ids[place.building]) if place.building in new_ids else place

    measurements = [old.replace(location=following(old.location)) for old in project.measurements]
    return project.replace(locations=tuple(map(following, project.locations)), measurements=measurements)


def replace_area(project: Project, kind: str, area: Outline) -> Project:
    """Puts the area in place of the one of its kind and id."""
    return project.replace(**{f"{kind}s": tuple(area if old.id == area.id else old for old in areas(project, kind))})


def plot_of_parcel(project: Project, parcel: Outline) -> Plot:
    """Returns a vacant plot with the parcel's outline and a free id. It is not added to the project."""
    description = parcel.description or _("Parcel {id}").format(id=parcel.id)
    id_ = next_area_id(project, "P")
    return Plot(id=id_, description=description, footprint_m=parcel.footprint_m, holes_m=parcel.holes_m)


def _changed(area: Outline, changes: Mapping[str, Any]) -> Outline:
    if not isinstance(area, Building):
        return area.replace(**changes)
    building = area
    for key, value in changes.items():
        building = _with_value(building, key, value)
    return _noting_corrections(area, building)


def _noting_corrections(before: Outline, after: Outline) -> Outline:
    if not isinstance(after, Building) or not after.source:
        return after
    keys = [key for key, value in after.__dict__.items() if value != getattr(before, key) and key != "corrected"]
    # What the user has confirmed is theirs too, though it did not change.
    keys += [key for flag, about in _ASSUMED_KEYS.items() if flag in keys and not getattr(after, flag) for key in about]
    return after.replace(corrected=tuple(dict.fromkeys((*after.corrected, *keys))))


# Floors and levels


def sensitive_floors(building: Building) -> tuple[int, ...]:
    """Returns the indices into `floors_m` of the floors that count as OMEN."""
    return tuple(floor for floor in range(len(building.floors_m)) if floor not in building.non_sensitive_floors)


def is_assumed(building: Building) -> bool:
    """Tells whether the building's floors or use are a guess that the user has not confirmed."""
    return building.floors_assumed or building.use_assumed


def _with_value(building: Building, key: str, value: Any) -> Building:
    match key:
        case "floor_count":
            return _with_floor_count(building, value)
        case "floors_m":
            return _with_floors(building, tuple(sorted(set(value))))
        case "sensitive_floors":
            return _with_sensitive_floors(building, value)
        case "use":
            return building.replace(use=value, use_assumed=False)
        case "verified":
            unchanged = value != is_assumed(building)
            return building if unchanged else building.replace(floors_assumed=not value, use_assumed=not value)
        case "ground_z_m":
            return lifted(building, value - building.ground_m)
        case "ridge_z_m":
            return _with_ridge_at(building, value)
    return set_value(building, key, value)


def _with_floor_count(building: Building, floors: int) -> Building:
    """Sets the number of floors. They are spread up to a known roof, as the highest floor is usually the worst."""
    if not 1 <= floors <= MAX_FLOORS:
        raise InputError(_("a building has between 1 and {most} floors").format(most=MAX_FLOORS))
    if floors == len(building.floors_m):
        return building.replace(floors_assumed=False)
    lowest, storey = min(building.floors_m), STOREY_M
    if building.roof_z_m is not None:
        storey = max(storey, (building.roof_z_m - lowest) / floors)
    return _with_floors(building, tuple(round(lowest + floor * storey, 2) + 0.0 for floor in range(floors)))


def _with_floors(building: Building, levels_m: tuple[float, ...]) -> Building:
    """Sets the floor levels, and raises the roof if it must. A new floor counts as sensitive, unless none was."""
    if not levels_m:
        raise InputError(_("a building needs at least one floor"))
    other = {building.floors_m[floor] for floor in building.non_sensitive_floors}
    none_sensitive = not sensitive_floors(building)
    non_sensitive = tuple(floor for floor, level in enumerate(levels_m) if none_sensitive or level in other)
    ridge, roof_z_m = building.ridge, building.roof_z_m
    if ridge is not None:
        roof_z_m = building.eaves_m
    if roof_z_m is not None:
        top_m = roof_z_m if ridge is None else ridge.z_m
        if max(levels_m) > max(building.floors_m) and max(levels_m) + _HEADROOM_M > top_m:
            rise_m = max(levels_m) + STOREY_M - top_m
            roof_z_m, ridge = tidy(roof_z_m + rise_m), ridge and ridge.replace(z_m=tidy(ridge.z_m + rise_m))
    if building.ground_m in levels_m[1:]:  # A cellar is added, which must not take the ground down with it.
        building = building.replace(ground_z_m=building.ground_m)
    return building.replace(
        floors_m=levels_m, non_sensitive_floors=non_sensitive, roof_z_m=roof_z_m, ridge=ridge, floors_assumed=False
    )


def _with_sensitive_floors(building: Building, floors: Collection[int] | None) -> Building:
    """Marks exactly these floors as sensitive; None marks all."""
    every = range(len(building.floors_m))
    if missing := [floor for floor in floors or () if floor not in every]:
        message = _("there is no floor {floor}; they are numbered from 0 to {last}")
        raise InputError(message.format(floor=missing[0], last=every[-1]))
    other = tuple(floor for floor in every if floors is not None and floor not in floors)
    return building.replace(non_sensitive_floors=other, use_assumed=False)


def _with_ridge_at(building: Building, z_m: float | None) -> Building:
    if z_m is None:
        return building.replace(ridge=None)
    line_m = building.ridge.line_m if building.ridge else _long_axis(building)
    return building.replace(ridge={"line_m": line_m, "z_m": z_m})


def ridge_along(building: Building, start: Point, end: Point) -> dict[str, Any]:
    """Returns the data of a ridge between two points. It keeps its level; a new one lies a storey above the eaves."""
    return {"line_m": (start, end), "z_m": building.ridge.z_m if building.ridge else tidy(building.eaves_m + STOREY_M)}


def _long_axis(building: Building) -> tuple[Point, ...]:
    import shapely

    box = shapely.oriented_envelope(shapely.MultiPoint(building.footprint_m))
    if not isinstance(box, shapely.Polygon):
        raise InputError(_("the outline encloses no area"))
    corners = shapely.get_coordinates(box)
    middles = (corners[:4] + corners[1:]) / 2
    longer = max(middles[0::2], middles[1::2], key=lambda ends: shapely.LineString(ends).length)
    return tuple((round(x, 2), round(y, 2)) for x, y in longer.tolist())


def lifted(building: Building, rise_m: float) -> Building:
    """Returns the building with ground, floors and roof raised together."""
    return building.replace(
        ground_z_m=tidy(building.ground_m + rise_m),
        floors_m=tuple(tidy(level + rise_m) for level in building.floors_m),
        roof_z_m=None if building.roof_z_m is None else tidy(building.roof_z_m + rise_m),
        ridge=building.ridge and building.ridge.replace(z_m=tidy(building.ridge.z_m + rise_m)),
    )


# Outlines


def rings(area: Outline) -> tuple[tuple[Point, ...], ...]:
    """Returns the area's footprint, followed by its holes."""
    return area.footprint_m, *area.holes_m


def require_simple(outline: Sequence[Sequence[Point]]) -> None:
    """Raises `InputError` unless the rings enclose an area without crossing, so that its inside is defined."""
    if any(len(set(ring)) < 3 for ring in outline):
        raise InputError(_("an outline needs at least three corners"))
    if not _is_simple(outline):
        raise InputError(_("an outline must enclose an area and must not cross itself"))


def _is_simple(outline: Sequence[Sequence[Point]]) -> bool:
    import shapely

    return bool(shapely.Polygon(outline[0], outline[1:]).is_valid)


def with_corners(area: Outline, ring: int, start: int, stop: int, corners: Sequence[Point]) -> Outline:
    """Replaces a slice of a ring's corners, and so moves, inserts or deletes one. Ring 0 is the footprint."""
    outline = list(rings(area))
    outline[ring] = (*outline[ring][:start], *corners, *outline[ring][stop:])
    if _is_simple(rings(area)) or len(outline[ring]) < 3:
        require_simple(outline)
    return _noting_corrections(area, area.replace(footprint_m=outline[0], holes_m=tuple(outline[1:])))


def with_ridge_end(building: Building, end: int, point: Point) -> Outline:
    """Moves end 0 or 1 of the building's ridge to the point."""
    assert building.ridge is not None
    line_m = [point if index == end else old for index, old in enumerate(building.ridge.line_m)]
    return _changed(building, {"ridge.line_m": line_m})


def shifted(area: Outline, east_m: float, north_m: float, rise_m: float = 0) -> Outline:
    """Returns the area moved on the plan. `rise_m` lifts a building, and is ignored for other areas."""

    def along(points: Sequence[Point]) -> tuple[Point, ...]:
        return tuple((tidy(x + east_m), tidy(y + north_m)) for x, y in points)

    moved = area.replace(footprint_m=along(area.footprint_m), holes_m=tuple(map(along, area.holes_m)))
    if isinstance(moved, Building):
        building = moved.replace(ridge=moved.ridge and moved.ridge.replace(line_m=along(moved.ridge.line_m)))
        moved = lifted(building, rise_m) if rise_m else building
    return _noting_corrections(area, moved)
