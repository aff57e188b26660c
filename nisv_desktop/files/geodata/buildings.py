"""From a feature in local coordinates to buildings and parcels."""

import math
from collections.abc import Iterator
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.files.geodata.attributes import Attributes
from nisv_desktop.files.geodata.features import Feature, Part
from nisv_desktop.files.geodata.solids import Solid, flat_area, has_walls, polygons_in, roof_over, solids_of
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.surroundings import STOREY_M, Building, Outline

ASSUMED_STOREYS = 4
_SMALL_M2, _STOREYS_IF_SMALL = 30, 2
HEADROOM_M = 2
LOWEST_STOREY_M = 2.5
_HIGHEST_STOREY_M = 5
_LOWEST_GROUND_M = 190
_MODELLED_SHARE = 0.8
_SLIVER_M2 = 0.5
_STRAIGHT_WITHIN_M = 0.005


def buildings_of(feature: Feature, origin_m: Point, source: str) -> Iterator[Building]:
    """Yields a building for each separate area of a feature whose shape is in local metres.

    The levels of a 3D model are altitudes, and only such a model has a `ground_z_m`.
    """
    for number, (area, levels, attributes) in enumerate(_pieces(feature)):
        sensitive = attributes.sensitive
        yield Building.checked(
            {
                **_outline(area, attributes.building_id, number, "B", origin_m),
                **levels,
                "description": attributes.description,
                "source": source,
                "egid": attributes.egid,
                "use": attributes.use,
                "use_assumed": not sensitive,
                "non_sensitive_floors": tuple(range(len(levels["floors_m"]))) if sensitive is False else (),
            }
        )


def _pieces(feature: Feature) -> Iterator[tuple[shapely.Polygon, dict[str, Any], Attributes]]:
    """Yields each separate area with its levels, and with the attributes that hold for it."""
    shape, whole = feature.shape or shapely.Polygon(), Attributes(feature.attributes)
    if not (shape.has_z and (feature.is_model or has_walls(shape) or _is_roof(shape, whole))):
        yield from ((area, _assumed_levels(area, whole), whole) for area in _areas(flat_area(polygons_in(shape))))
        return
    shapes = list(shapely.get_parts(shape)) if feature.is_model else [shape]
    parts = feature.parts or (Part(),) * len(shapes)
    solids = solids_of(
        [shapely.Polygon() if part.is_footprint else faces for part, faces in zip(parts, shapes, strict=True)]
    )
    highest = max(solids, key=lambda solid: solid.roof_points_m[:, 2].max(), default=None)
    for solid in solids:
        own = parts[solid.part].attributes
        attributes = Attributes({**feature.attributes, **own, "id": feature.attributes.get("id")})
        # A part's count says nothing of what stands on it, and the building's count is that of its highest part.
        storeys = (None if solid.is_joined else Attributes(own).storeys) or (
            whole.storeys if solid is highest else None
        )
        yield from (
            (area, _measured_levels(solid, area, attributes, storeys), attributes) for area in _areas(solid.footprint)
        )
    modelled = shapely.union_all([solid.footprint for solid in solids])
    for part, faces in zip(parts, shapes, strict=True):
        if part.is_footprint:
            attributes = Attributes({**feature.attributes, **part.attributes, "id": feature.attributes.get("id")})
            for area in _areas(flat_area(polygons_in(faces))):
                if area.intersection(modelled).area < _MODELLED_SHARE * area.area:
                    yield area, _on_ground(_assumed_levels(area, attributes), faces), attributes


def _is_roof(shape: BaseGeometry, attributes: Attributes) -> bool:
    """Tells whether faces without walls are a roof of swissBUILDINGS3D, rather than a footprint with altitudes."""
    top_m = shapely.get_coordinates(shape, include_z=True)[:, 2].max()
    return attributes.number(("dachmax",), top_m - 1, top_m + 1) is not None


def _on_ground(levels: dict[str, Any], footprint: BaseGeometry) -> dict[str, Any]:
    """Turns levels above the ground into altitudes, if the footprint has one."""
    ground = round(float(shapely.get_coordinates(footprint, include_z=True)[:, 2].mean()), 2)
    if ground < _LOWEST_GROUND_M:
        return levels
    roof = None if levels["roof_z_m"] is None else round(ground + levels["roof_z_m"], 2)
    floors = [round(ground + floor, 2) for floor in levels["floors_m"]]
    return {**levels, "floors_m": floors, "ground_z_m": ground, "roof_z_m": roof}


def parcels_of(shape: BaseGeometry, attributes: Attributes, origin_m: Point, source: str) -> Iterator[Outline]:
    """Yields a parcel for each separate area of the shape."""
    for number, area in enumerate(_areas(flat_area(polygons_in(shape)))):
        outline = _outline(area, attributes.parcel_id, number, "P", origin_m)
        yield Outline.checked({**outline, "description": attributes.parcel_number, "source": source})


def _areas(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Returns the shape's polygons without slivers, the largest first. That one is kept however small it is."""
    areas = sorted(polygons_in(shape.simplify(_STRAIGHT_WITHIN_M)), key=lambda polygon: -polygon.area)
    return areas[:1] + [area for area in areas[1:] if area.area >= _SLIVER_M2]


def _outline(area: shapely.Polygon, id_: str, number: int, prefix: str, origin_m: Point) -> dict[str, Any]:
    """Returns id, footprint and holes. An area without an id is named after its position, not its order in the file."""
    if not id_:
        id_ = f"{prefix}{origin_m[0] + area.centroid.x:.0f}-{origin_m[1] + area.centroid.y:.0f}"
    elif number:
        id_ = f"{id_}/{number + 1}"
    holes = [ring for ring in area.interiors if shapely.Polygon(ring).area >= _SLIVER_M2]
    outer, *inner = (shapely.get_coordinates(ring)[:-1].round(3).tolist() for ring in (area.exterior, *holes))
    return {"id": id_, "footprint_m": outer, "holes_m": inner}


def _floors(ground_m: float, height_m: float, count: int | None) -> list[float]:
    """Returns evenly spaced floor levels. Without a count, as many as fit: that puts the top floor highest."""
    count = count or min(150, max(1, math.floor(height_m / LOWEST_STOREY_M)))
    return [round(ground_m + height_m * floor / count, 2) for floor in range(count)]


def _assumed_levels(area: shapely.Polygon, attributes: Attributes) -> dict[str, Any]:
    """Returns the floors and the roof above the ground, from the stated height and storeys or from assumed ones.

    No roof is made up, as the search would take it for the most that the building can measure.
    """
    height, count = attributes.height_m, attributes.storeys
    roof = None if height is None else round(height, 2)
    if count is not None:
        count += attributes.attic_storeys
    known = height is not None and count is not None
    if height is None:
        small = _STOREYS_IF_SMALL if area.area < _SMALL_M2 else ASSUMED_STOREYS
        count = count or (1 if attributes.sensitive is False else small)
        height = count * STOREY_M
    return {"floors_m": _floors(0, height, count), "roof_z_m": roof, "floors_assumed": not known}


def _measured_levels(
    solid: Solid, area: shapely.Polygon, attributes: Attributes, storeys: int | None
) -> dict[str, Any]:
    points = solid.roof_points_m
    above = points[shapely.dwithin(area, shapely.points(points[:, :2]), 0.1)]
    roof = roof_over(above if len(above) else points, area)
    ground = solid.base_m
    if ground is None:
        count = storeys or (1 if attributes.sensitive is False else ASSUMED_STOREYS)
        ground = min(roof.eaves_m - STOREY_M * count, roof.top_m - (attributes.height_m or 0))
    # swissBUILDINGS3D carries its walls on below the ground, and states where that is.
    lowest = -math.inf if solid.base_m is None else ground
    ground = attributes.number(("gelaendepunkt",), max(lowest, 100), roof.eaves_m - 1) or ground
    ground = min(ground, roof.eaves_m - 0.1)
    if solid.is_joined and storeys and (roof.eaves_m - ground) / storeys > _HIGHEST_STOREY_M:
        storeys = None
    floors = _floors(ground, roof.eaves_m - ground, None if roof.ridge else storeys)
    attics = math.floor((roof.top_m - roof.eaves_m - HEADROOM_M) / LOWEST_STOREY_M) + 1
    floors += [round(roof.eaves_m + LOWEST_STOREY_M * floor, 2) for floor in range(min(attics, 40))]
    return {
        "floors_m": floors,
        "ground_z_m": round(ground, 2),
        "roof_z_m": round(roof.eaves_m, 2),
        "ridge": roof.ridge and {"line_m": roof.ridge, "z_m": round(roof.top_m, 2)},
        "floors_assumed": bool(roof.ridge) or storeys is None,
    }
