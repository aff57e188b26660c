"""Reads a plan picture, and embeds it in a project."""

import io
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from math import ceil, floor
from pathlib import Path

from PIL import Image, ImageOps

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.plans.georeference import (
    Georeference,
    from_geotiff_tags,
    in_lv95,
    read_world_file,
    world_file_of,
)
from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.model.credit import Credit, credit_by_name
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Crop = tuple[float, float, float, float]
"""The left, top, right and bottom of the part of a picture that is kept, in pixels."""

FORMATS = ("PNG", "JPEG", "TIFF")
LONGEST_SIDE = 5000
KEPT_RADIUS_M = 1000
_METRES_PER_INCH = 0.0254
_SCREEN_DPI = 96  # Programs write this much or less where they know of no paper.
_JPEG_QUALITY = 88
_ROWS_AT_ONCE = 128
_LANCZOS_REACH = 3


@dataclass(frozen=True, eq=False)
class PlanPicture:
    """A picture that is to become the background plan, with what its file tells of scale and position."""

    name: str
    image: Image.Image
    """The picture in its file's own mode, as a copy in RGB of a large one would take hundreds of megabytes."""
    paper_m_per_pixel: float | None = None
    """The size of a pixel on paper. It is known for a PDF or a scan, which can then be placed by its scale."""
    lv95: Georeference | None = None
    note: str = ""
    credit: Credit = field(default_factory=Credit)
    stated_scale: int | None = None
    """The scale that the plan's lettering states: 500 for 1:500."""


def read_picture(path: Path) -> PlanPicture:
    """Reads a PNG, JPEG or TIFF, with the position that its world file or its tags give."""
    content, world_file = read_bytes(path), world_file_of(path)
    with _decoding(path):
        source = Image.open(io.BytesIO(content), formats=FORMATS)
        if source.mode[0] in "FI":
            raise InputError(_("it holds measured values, such as terrain, and is no picture"), file=path)
        tagged = from_geotiff_tags(getattr(source, "tag_v2", {}))
        # A world file counts the pixels as they are stored, however the camera was held.
        source.load()
        image = source if world_file else _upright(source)
        dpi = float(source.info.get("dpi", (0,))[0])
    reference, note = read_world_file(world_file) if world_file else tagged, ""
    if reference is not None:
        try:
            reference, note = in_lv95(reference, image.size)
        except InputError as error:
            reference, note = None, _("The position in the file cannot be used: {cause}").format(cause=error.cause)
    paper_m_per_pixel = _METRES_PER_INCH / dpi if dpi > _SCREEN_DPI + 1 else None
    return PlanPicture(path.name, image, paper_m_per_pixel, reference, note, credit_by_name(path.name))


def embedded_picture(background: BackgroundPlan) -> tuple[PlanPicture, Georeference]:
    """Returns the picture of a project's background plan, and where it lies in local metres."""
    with _decoding(background.source):
        image = _on_white(Image.open(io.BytesIO(background.image), formats=FORMATS))
    corners = background.top_left_m, background.top_right_m, background.bottom_left_m
    return PlanPicture(background.source, image), Georeference.by_corners(image.size, *corners)


def as_background(picture: PlanPicture, local: Georeference, crop: Crop | None = None) -> BackgroundPlan:
    """Returns the picture as a background plan, cropped to the site's surroundings and no larger than it need be."""
    width, height = picture.image.size
    first_column, first_row, last_column, last_row = map(round, crop or (0, 0, width, height))
    around = [local.pixel(x, y) for x in (-KEPT_RADIUS_M, KEPT_RADIUS_M) for y in (-KEPT_RADIUS_M, KEPT_RADIUS_M)]
    columns, rows = zip(*around, strict=True)
    left, right = max(0, first_column, floor(min(columns))), min(width, last_column, ceil(max(columns)))
    top, bottom = max(0, first_row, floor(min(rows))), min(height, last_row, ceil(max(rows)))
    if left >= right or top >= bottom:
        message = _("it lies more than {radius} m from the site's origin").format(radius=KEPT_RADIUS_M)
        raise InputError(message, file=picture.name)
    image = reduced(picture.image, (left, top, right, bottom))
    corners = {"top_left_m": (left, top), "top_right_m": (right, top), "bottom_left_m": (left, bottom)}
    placed = {key: local.ground(*pixel) for key, pixel in corners.items()}
    return BackgroundPlan.checked({"image": _encoded(image), "source": picture.name[:200], **placed})


def reduced(image: Image.Image, box: tuple[int, int, int, int], longest_side: int = LONGEST_SIDE) -> Image.Image:
    """Returns a part of a picture in RGB on white, made no larger than that. It works in strips, to save memory."""
    left, top, right, bottom = box
    factor = max(max(right - left, bottom - top) / longest_side, 1)
    result = Image.new("RGB", (max(round((right - left) / factor), 1), max(round((bottom - top) / factor), 1)))
    per_row = (bottom - top) / result.height
    for row in range(0, result.height, _ROWS_AT_ONCE):
        rows = min(_ROWS_AT_ONCE, result.height - row)
        start, end = top + row * per_row, min(top + (row + rows) * per_row, bottom)
        first = max(top, floor(start - _LANCZOS_REACH * per_row))
        strip = _on_white(image.crop((left, first, right, min(bottom, ceil(end + _LANCZOS_REACH * per_row)))))
        shown = 0, start - first, strip.width, end - first
        result.paste(strip.resize((result.width, rows), Image.Resampling.LANCZOS, shown), (0, row))
    return result


@contextmanager
def _decoding(file: Path | str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Image.DecompressionBombError:
        raise InputError(_("the picture has too many pixels; crop it first"), file=file) from None
    except (OSError, ValueError, SyntaxError, LookupError, TypeError, EOFError, ZeroDivisionError):
        raise InputError(_("this is no PNG, JPEG or TIFF picture, or it is damaged"), file=file) from None


def _upright(image: Image.Image) -> Image.Image:
    """Turns a photo as its EXIF orientation says. Damaged EXIF data leave it as it is stored."""
    with suppress(struct.error, ValueError, SyntaxError, TypeError, AttributeError):
        ImageOps.exif_transpose(image, in_place=True)
    return image


def _on_white(image: Image.Image) -> Image.Image:
    if not image.has_transparency_data:
        return image.convert("RGB")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def _encoded(image: Image.Image) -> bytes:
    """Encodes the image as PNG, which keeps a plan's lines sharp, or as JPEG if that is far smaller, as for a photo."""
    png, jpeg = io.BytesIO(), io.BytesIO()
    image.save(png, "PNG", compress_level=3)
    image.save(jpeg, "JPEG", quality=_JPEG_QUALITY)
    return (png if png.tell() <= 2 * jpeg.tell() else jpeg).getvalue()
