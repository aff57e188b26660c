"""Proposes vacant plots from the building zones (Art. 3 para. 3 let. c)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.assessment.search.buildings import has_sensitive_floor
from nisv_desktop.files.data_folder.store import Extract
from nisv_desktop.files.geodata.attributes import Attributes
from nisv_desktop.files.geodata.placed import shape_in_lv95
from nisv_desktop.files.geodata.solids import polygons_in
from nisv_desktop.files.register.matching import area_of
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.credit import ZONING, Credit, credit_by_name
from nisv_desktop.model.edits.credit_edits import with_credits
from nisv_desktop.model.edits.surroundings_edits import next_area_id
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Plot
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _, language

# Not 18, the roads and railways. The others may allow rooms of sensitive use.
_ZONES = {
    11: N_("Residential zone"),
    12: N_("Work zone"),
    13: N_("Mixed zone"),
    14: N_("Centre zone"),
    15: N_("Zone for public use"),
    16: N_("Restricted building zone"),
    17: N_("Tourism and leisure zone"),
    19: N_("Other building zone"),
}
_LEAST_PLOT_M2, _LEAST_WIDTH_M = 100, 8
_LEAST_HOUSE_M2 = 30
_CLEAR_OF_HOUSES_M = 8
_BEYOND_RADIUS_M = 50


@dataclass(frozen=True)
class Zone:
    """A sort of building zone, which has one permitted height."""

    code: int
    local_name: str
    """The municipality's or canton's own name for it, such as W3, if the data give one."""

    @property
    def title(self) -> str:
        """The zone's name in the present language."""
        return self.local_name or _(_ZONES[self.code])


@dataclass(frozen=True)
class VacantLand:
    """An area in a building zone on which no house stands, in local metres."""

    zone: Zone
    area: shapely.Polygon
    parcel: str
    file: str


def zone_code(attributes: Attributes) -> int | None:
    """Returns the main use of a zone by the federal model, or None if the feature is no zone."""
    code = attributes.text("chcodehn", "hauptnutzungcode", "hauptnutzungchcode", "affectationprincipalecode")[:2]
    return int(code) if code.isascii() and code.isdigit() else None


def vacant_land(project: Project, extracts: Sequence[Extract], origin_m: Point, radius_m: float) -> list[VacantLand]:
    """Returns the unbuilt parcels in the zones and, where no parcel is known, the land that is clear of houses."""
    houses = [area_of(building) for building in project.buildings if has_sensitive_floor(building)]
    parcels = [area_of(parcel) for parcel in project.parcels]
    house_tree = shapely.STRtree(houses)
    unbuilt = [
        (parcel.description or parcel.id, area)
        for parcel, area in zip(project.parcels, parcels, strict=True)
        if all(houses[index].intersection(area).area < _LEAST_HOUSE_M2 for index in house_tree.query(area))
    ]
    circle = shapely.Point(0, 0).buffer(radius_m)
    surveyed = shapely.union_all([*parcels, *(house.buffer(_CLEAR_OF_HOUSES_M, 2) for house in houses)])
    taken = shapely.union_all([area_of(plot) for plot in project.plots])
    found = []
    for (zone, file), area in _zone_areas(extracts, origin_m, radius_m).items():
        shapely.prepare(area)
        pieces = [(number, parcel.intersection(area)) for number, parcel in unbuilt if area.intersects(parcel)]
        pieces.append(("", _without_strips(area.intersection(circle).difference(surveyed))))
        for number, piece in pieces:
            for part in _buildable(piece):
                if part.intersection(taken).area < part.area / 2:
                    found.append(VacantLand(zone, part, number, file))
    return found


def _zone_areas(extracts: Sequence[Extract], origin_m: Point, radius_m: float) -> dict[tuple[Zone, str], BaseGeometry]:
    parts = defaultdict(list)
    near = shapely.Point(0, 0).buffer(radius_m + _BEYOND_RADIUS_M)
    for extract in extracts:
        for feature in extract.features:
            attributes, shape = Attributes(feature.attributes), shape_in_lv95(feature)
            if (code := zone_code(attributes)) in _ZONES and code is not None and shape is not None:
                name = attributes.text("typkommunalbezeichnung", "typkantonalbezeichnung")[:100]
                local = shapely.make_valid(shapely.transform(shape, lambda points: points - origin_m))
                parts[Zone(code, name), extract.name[-200:]].append(local.intersection(near))
    return {key: shapely.union_all(areas) for key, areas in parts.items()}


def _without_strips(area: BaseGeometry) -> BaseGeometry:
    half_m = _LEAST_WIDTH_M / 2
    return area.buffer(-half_m, join_style="mitre").buffer(half_m, join_style="mitre").intersection(area)


def _buildable(area: BaseGeometry) -> Iterator[shapely.Polygon]:
    for part in polygons_in(area.simplify(0.05)):
        if part.area >= _LEAST_PLOT_M2 and not part.buffer(-_LEAST_WIDTH_M / 2).is_empty:
            yield part


def with_plots(project: Project, land: Sequence[VacantLand], heights_m: Mapping[Zone, float]) -> Project:
    """Adds the land as vacant plots, in those zones for which a permitted height is given."""
    credits = {}
    for vacant in land:
        if vacant.zone not in heights_m:
            continue
        outer, *holes = (
            shapely.get_coordinates(ring)[:-1].round(3).tolist() for ring in shapely.get_rings(vacant.area)
        )
        with language(project.sheet.language):
            parcel = _("Parcel {id}").format(id=vacant.parcel) if vacant.parcel else ""
            description = ", ".join(filter(None, (parcel, vacant.zone.title)))
        keys = {"id": next_area_id(project, "P"), "description": description, "source": vacant.file}
        try:
            plot = Plot.checked(
                {**keys, "footprint_m": outer, "holes_m": holes, "permitted_height_m": heights_m[vacant.zone]}
            )
        except InputError as error:
            raise error.located(place=vacant.zone.title) from None
        project = project.replace(plots=(*project.plots, plot))
        credits[vacant.file] = Credit(publisher=ZONING, date=credit_by_name(vacant.file).date)
    return with_credits(project, {**credits, **project.credits})
