"""What lies under the site plan: the background picture, parcels, buildings, plots and barriers."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import filterfalse
from typing import TYPE_CHECKING, Any

import numpy as np
from PIL import Image as Pictures
from reportlab.graphics.shapes import DirectDraw, Path, Shape
from reportlab.lib.colors import Color, HexColor, white
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import stringWidth

from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.model.edits.surroundings_edits import rings as rings_of
from nisv_desktop.model.edits.surroundings_edits import sensitive_floors
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building, Outline
from nisv_desktop.report.core.fonts import REGULAR
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.drawings.frame import Frame
from nisv_desktop.report.drawings.label_placement import Box, Point
from nisv_desktop.report.drawings.layer import Caption, Layer, LegendEntry
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

if TYPE_CHECKING:
    from shapely import Polygon

_STATION_PT = 4.0
_PIXELS_PER_PT = 250 / 72
_VEIL = 0.25  # Of white over the picture, so that what is drawn on it stands out.


@dataclass(frozen=True)
class _AreaStyle:
    meaning: str
    stroke: Color
    fill: Color | None = None
    width_pt: float = 0.4
    dashes: tuple[float, ...] = ()

    def path(self, rings: Iterable[Iterable[Sequence[float]]]) -> Path:
        dashes = list(self.dashes)
        path = Path(strokeColor=self.stroke, fillColor=self.fill, strokeWidth=self.width_pt, strokeDashArray=dashes)
        for first, *others in rings:
            path.moveTo(*first)
            for corner in others:
                path.lineTo(*corner)
            path.closePath()
        return path

    def symbol(self, at: Point) -> Shape:
        x, y = at
        return self.path([[(x - 5, y - 3), (x + 5, y - 3), (x + 5, y + 3), (x - 5, y + 3)]])


_PARCEL = _AreaStyle(N_("Parcel boundary"), HexColor("#9aa0a6"), width_pt=0.3)
_BUILDING = _AreaStyle(N_("Building"), pen.MUTED, Color(0.55, 0.57, 0.6, alpha=0.35))
_NO_OMEN = _AreaStyle(N_("Building without OMEN"), pen.MUTED, Color(1, 1, 1, alpha=0.5))
_VACANT = _AreaStyle(N_("Vacant building plot"), HexColor("#9a5b00"), Color(1, 0.8, 0.3, alpha=0.18), 0.6, (3, 2))
_PLAYGROUND = _AreaStyle(N_("Playground"), pen.GREEN, Color(0.2, 0.7, 0.3, alpha=0.15), 0.6, (1, 1.5))
_BARRIER = _AreaStyle(N_("Barrier"), pen.RED, None, 0.9, (2, 1))


def surroundings(project: Project, frame: Frame) -> Layer:
    """Draws the background plan, the outlines and the neighbouring stations in the frame, and names their sources."""
    layer = Layer()
    if project.background is not None:
        layer.shapes.append(_picture(project.background, frame))
    for style, outlines in _by_style(project):
        parts = [part for outline in outlines for part in parts_within(outline, frame)]
        layer.shapes += [style.path([ring.coords for ring in (part.exterior, *part.interiors)]) for part in parts]
        if parts:
            layer.legend.append(LegendEntry(style.symbol, _(style.meaning)))
    _add_stations(layer, project, frame)
    _add_sources(layer, project, frame)
    return layer


def legend_rows(project: Project) -> int:
    """Returns the most legend entries that the surroundings can need."""
    return sum(bool(outlines) for _style, outlines in _by_style(project)) + bool(project.neighbours)


def _by_style(project: Project) -> list[tuple[_AreaStyle, Sequence[Outline]]]:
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
    ground = frame.box_m
    xs, ys = zip(*outline.footprint_m, strict=True)
    if min(xs) > ground.x_max or max(xs) < ground.x_min or min(ys) > ground.y_max or max(ys) < ground.y_min:
        return []
    import shapely

    outer, *holes = ([frame.point(*corner) for corner in ring] for ring in rings_of(outline))
    area = shapely.make_valid(shapely.Polygon(outer, holes), method="structure")
    parts = shapely.get_parts(area.intersection(shapely.box(*frame.box_pt)))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def _add_stations(layer: Layer, project: Project, frame: Frame) -> None:
    for station in project.neighbours:
        if frame.box_pt.inset(_STATION_PT).contains(at := frame.point(station.x_m, station.y_m)):
            layer.shapes.append(_station(at))
            layer.markers.append(Box.around(at, _STATION_PT))
            layer.captions.append(Caption(at, [station.name or "OFCOM"], pen.MUTED, _STATION_PT))
    if layer.captions:
        layer.legend.append(LegendEntry(_station, _("Station in OFCOM's list")))


def _station(at: Point) -> Shape:
    return pen.polygon([pen.along(at, angle_deg, _STATION_PT) for angle_deg in (0, 90, 180, 270)], pen.INK, white)


def _add_sources(layer: Layer, project: Project, frame: Frame) -> None:
    """Names the geodata's files in the lower left corner. Open geodata may be used only with their source named."""
    records = (project.background, *project.buildings, *project.parcels, project.terrain)
    if files := dict.fromkeys(record.source.partition(": ")[0] for record in records if record and record.source):
        box = frame.box_pt.inset(6)
        text = pen.fitted(_("Geodata: {files}").format(files=", ".join(files)), box.width - 2)
        width_pt = stringWidth(text, REGULAR, pen.TEXT_PT) + 2
        layer.markers.append(Box(box.x_min, box.y_min, box.x_min + width_pt, box.y_min + pen.LEADING_PT))
        at = box.x_min + 1, box.y_min + 2
        layer.shapes += [pen.backdrop(layer.markers[-1]), pen.text(at, text, colour=pen.MUTED)]


def _picture(background: BackgroundPlan, frame: Frame) -> Shape:
    """Returns the background plan, resampled to fill the frame exactly whatever its own scale and direction."""
    try:
        picture = Pictures.open(io.BytesIO(background.image), formats=("PNG", "JPEG")).convert("RGB")
    except (OSError, ValueError, SyntaxError, Pictures.DecompressionBombError):
        raise InputError(_("the picture is damaged"), place="background") from None
    box: Box = frame.box_pt
    size = round(box.width * _PIXELS_PER_PT), round(box.height * _PIXELS_PER_PT)
    corner, ground = np.array(background.top_left_m), frame.box_m
    sides = np.column_stack([background.top_right_m - corner, background.bottom_left_m - corner])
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
    return EncodedPicture(encoded.getvalue(), box)


class EncodedPicture(DirectDraw):
    """A PNG or JPEG as a shape. ReportLab's own is written inline, which fails in a PDF with binary streams."""

    def __init__(self, encoded: bytes, box: Box) -> None:
        self._encoded, self._box = encoded, box

    def drawDirectly(self, renderer: Any) -> None:  # noqa: N802
        box = self._box
        renderer._canvas.drawImage(ImageReader(io.BytesIO(self._encoded)), box.x_min, box.y_min, box.width, box.height)

    def copy(self) -> "EncodedPicture":
        return EncodedPicture(self._encoded, self._box)

    def getBounds(self) -> Box:  # noqa: N802
        return self._box
