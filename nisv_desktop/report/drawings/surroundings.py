"""What lies under the site plan: the background picture, parcels, buildings, plots and barriers."""

import io
from collections.abc import Sequence
from itertools import filterfalse
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.model.edits.surroundings_edits import rings as rings_of
from nisv_desktop.model.edits.surroundings_edits import sensitive_floors
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Barrier, Building, Outline, Plot
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import ORIGIN, Box, along
from nisv_desktop.report.scene.scene import LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Path, Raster, Shape, Style
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

if TYPE_CHECKING:
    from shapely import Polygon

_STATION_PT = 4.0
_PIXELS_PER_PT = 250 / 72
_VEIL = 0.25  # Of white over the picture, so that what is drawn on it stands out.


class _Areas(NamedTuple):
    meaning: str
    style: Style


_PARCEL = _Areas(N_("Parcel boundary"), Style("#9aa0a6", 0.3))
_BUILDING = _Areas(N_("Building"), Style(pen.MUTED, 0.4, pen.faded("#8c9199", 0.35)))
_NO_OMEN = _Areas(N_("Building without OMEN"), Style(pen.MUTED, 0.4, pen.faded(pen.PAPER, 0.5)))
_VACANT = _Areas(N_("Vacant building plot"), Style(pen.AMBER, 0.6, pen.faded("#ffcc4d", 0.18), (3, 2)))
_PLAYGROUND = _Areas(N_("Playground"), Style(pen.GREEN, 0.6, pen.faded("#33b34d", 0.15), (1, 1.5)))
_BARRIER = _Areas(N_("Barrier"), Style(pen.RED, 0.9, None, (2, 1)))
_STATION = [pen.polygon([along(ORIGIN, angle_deg, _STATION_PT) for angle_deg in (0, 90, 180, 270)], pen.INK, pen.PAPER)]


def surroundings(project: Project, frame: Frame) -> Scene:
    """Draws the background plan, the outlines and the neighbouring stations in the frame."""
    scene, ground = Scene(), frame.box_m
    if project.background is not None:
        scene.shapes += _picture(project.background, frame)
    for areas, outlines in _by_style(project):
        if shown := [outline for outline in outlines if ground.meets(Box.holding(outline.footprint_m))]:
            scene.shapes += [Path(rings_of(outline), areas.style, closed=True) for outline in shown]
            scene.legend.append(LegendEntry(pen.area_sign(areas.style), _(areas.meaning)))
    return scene + neighbours(project, frame)


def area_style(outline: Outline) -> Style:
    """Returns the line and fill of a parcel, plot, building or barrier, on paper and in the window."""
    if isinstance(outline, Building):
        return (_BUILDING if _holds_omen(outline) else _NO_OMEN).style
    if isinstance(outline, Plot):
        return (_VACANT if outline.kind == "vacant" else _PLAYGROUND).style
    return (_BARRIER if isinstance(outline, Barrier) else _PARCEL).style


def neighbours(project: Project, frame: Frame) -> Scene:
    """Draws the neighbouring stations in the frame."""
    scene, ground = Scene(), frame.box_m
    for station in project.neighbours:
        if ground.contains(at_m := (station.x_m, station.y_m)):
            scene.mark(at_m, _STATION, _STATION_PT, station.name or "OFCOM", colour=pen.MUTED)
    if scene.captions:
        scene.legend.append(LegendEntry(_STATION, _("Station in OFCOM's list")))
    return scene


def _by_style(project: Project) -> list[tuple[_Areas, Sequence[Outline]]]:
    return [
        (_PARCEL, project.parcels),
        (_VACANT, [plot for plot in project.plots if plot.kind == "vacant"]),
        (_PLAYGROUND, [plot for plot in project.plots if plot.kind == "playground"]),
        (_BUILDING, list(filter(_holds_omen, project.buildings))),
        (_NO_OMEN, list(filterfalse(_holds_omen, project.buildings))),
        (_BARRIER, project.barriers),
    ]


def _holds_omen(building: Building) -> bool:
    return not building.excluded_reason and bool(sensitive_floors(building))


def parts_within(outline: Outline, frame: Frame) -> list["Polygon"]:
    """Returns the polygons of an outline that lie within the frame, in points on the page."""
    if not frame.box_m.meets(Box.holding(outline.footprint_m)):
        return []
    import shapely

    outer, *holes = ([frame.point(*corner) for corner in ring] for ring in rings_of(outline))
    area = shapely.make_valid(shapely.Polygon(outer, holes), method="structure")
    parts = shapely.get_parts(area.intersection(shapely.box(*frame.box_pt)))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def _picture(background: BackgroundPlan, frame: Frame) -> list[Shape]:
    """Returns the background plan, resampled upright for the part of the frame that it covers."""
    from PIL import Image as Pictures

    try:
        picture = Pictures.open(io.BytesIO(background.image), formats=("PNG", "JPEG")).convert("RGB")
    except (OSError, ValueError, SyntaxError, Pictures.DecompressionBombError):
        raise InputError(_("the picture is damaged"), place="background") from None
    corner = np.array(background.top_left_m)
    sides = np.column_stack([background.top_right_m - corner, background.bottom_left_m - corner])
    corners_m = [(corner + sides @ shares).tolist() for shares in ((0, 0), (1, 0), (0, 1), (1, 1))]
    ground = Box.holding(frame.box_m.nearest_to((x_m, y_m)) for x_m, y_m in corners_m)
    # More pixels than the picture has would only cost time, as on a roof detail.
    own_per_m = float(max(picture.size / np.hypot(*sides)))
    pixels_per_m = min(frame.pt_per_m * _PIXELS_PER_PT, max(2 * own_per_m, frame.pt_per_m))
    size = round(ground.width * pixels_per_m), round(ground.height * pixels_per_m)
    if min(size) < 1:
        return []
    page_to_ground = [
        [ground.width / size[0], 0, ground.x_min - corner[0]],
        [0, -ground.height / size[1], ground.y_max - corner[1]],
    ]
    page_to_shares = np.linalg.solve(sides, page_to_ground)
    # The transform samples single pixels, so thin lines would drop out of a picture that is finer than the page.
    fitting = np.minimum(picture.size, np.ceil(1.5 / np.hypot(*page_to_shares[:, :2].T))).astype(int)
    picture = picture.resize((fitting[0], fitting[1]), Pictures.Resampling.BOX)
    coefficients = (page_to_shares * fitting[:, None]).ravel().tolist()
    page = picture.transform(
        size, Pictures.Transform.AFFINE, coefficients, Pictures.Resampling.BILINEAR, fillcolor="white"
    )
    veiled = page.point([round(level + (255 - level) * _VEIL) for level in range(256)] * 3)
    encoded = io.BytesIO()
    # A photograph would take ten times the room without loss; a drawing would blur with it.
    is_photograph = background.image.startswith(b"\xff\xd8")
    veiled.save(encoded, "JPEG" if is_photograph else "PNG", quality=90, subsampling=0, compress_level=1)
    return [Raster(encoded.getvalue(), ground)]
