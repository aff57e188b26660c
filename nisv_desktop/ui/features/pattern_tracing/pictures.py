"""The pictures that diagrams are traced from: image files, pages of a PDF, and the clipboard."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from pypdfium2 import PdfiumError
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.plans.picture import read_picture
from nisv_desktop.files.tracing.ink import Pixels
from nisv_desktop.report.core.raster import page_sizes_pt, render_page
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_LONGEST_SIDE_PX = 5000
# A data sheet's diagrams are small, and its lines thin.
_PIXELS_PER_PT = 400 / 72


@dataclass(frozen=True, eq=False)
class Picture:
    """A picture with its origin. Only a PDF has more than one page."""

    pixels: Pixels
    source: str
    path: Path | None = None
    page: int = 1
    page_count: int = 1


def picture_in(path: Path, page: int = 1) -> Picture:
    """Returns the picture in an image file, or a page of a PDF. Raises `InputError`."""
    content, name = read_bytes(path), path.name.encode(errors="replace").decode()
    if b"%PDF-" not in content[:1024]:
        image = read_picture(path).image
        image.thumbnail((_LONGEST_SIDE_PX, _LONGEST_SIDE_PX))
        return Picture(np.asarray(image), name, path)
    try:
        sizes_pt = page_sizes_pt(content)
        image = render_page(content, page - 1, min(_PIXELS_PER_PT, _LONGEST_SIDE_PX / max(sizes_pt[page - 1])))
    except (PdfiumError, IndexError):
        raise InputError(_("the PDF is damaged or needs a password"), file=path) from None
    source = f"{name} ({page}/{len(sizes_pt)})" if len(sizes_pt) > 1 else name
    return Picture(np.asarray(image.convert("RGB")), source, path, page, len(sizes_pt))


def pasted_picture(image: QImage) -> Picture:
    """Returns the clipboard's image on white paper. Raises `InputError` if it is empty."""
    if image.isNull():
        raise InputError(_("The clipboard holds no picture."))
    paper = QImage(image.size(), QImage.Format.Format_RGBX8888)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as painter:
        painter.drawImage(paper.rect(), image)
    pixels = np.frombuffer(paper.constBits(), np.uint8).reshape(paper.height(), paper.width(), 4)
    return Picture(pixels[..., :3].copy(), "")
