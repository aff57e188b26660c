"""Qt and the PDF paint one drawing alike."""

import io

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter

from nisv_desktop.report.core.pdf_painter import drawing_pdf
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.shapes import Circle, Drawing, Path, Raster, Style, Symbol, Text, Viewport
from nisv_desktop.ui.toolkit.scene_painter import paint_drawing

FRAME = Frame.filled_by(Box(0, 0, 10, 10), Box(20, 10, 70, 60))
"""Five points to the metre."""
BLACK = Style(None, fill="#000000")
ZOOM = 4


def by_pdf(drawing):
    return np.asarray(render_page(drawing_pdf(drawing), 0, ZOOM).convert("L"))


def by_qt(drawing):
    image = QImage(ZOOM * drawing.width, ZOOM * drawing.height, QImage.Format.Format_RGBX8888)
    image.fill("white")
    with QPainter(image) as painter:
        paint_drawing(painter, drawing, QPointF(), ZOOM)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., 0]


@pytest.fixture(params=[by_pdf, by_qt])
def painted(request, qapp):
    """Paints shapes in metres, and returns the grey levels with y running up."""
    return lambda *shapes: request.param(Drawing(100, 80, {"all": [Viewport(FRAME, shapes)]}))[::-1]


def inked_pt(pixels):
    rows, columns = np.nonzero(pixels < 128)
    return np.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]) / ZOOM


@pytest.mark.parametrize(
    ("shape", "expected_pt"),
    [
        (Circle((2, 4), 1, BLACK), (25, 25, 35, 35)),
        (Symbol((2, 4), [Circle((3, 0), 1, BLACK)]), (32, 29, 34, 31)),
        (Path([Box(-5, 6, 4, 99).corners], BLACK, closed=True), (20, 40, 40, 60)),
        (Circle((5, -1e6), 1e6 + 2, BLACK), (20, 10, 70, 20)),
        # A capital H of Arial is 0.722 em wide and 0.69 em high, with 0.08 em to each side.
        (Text((5, 2), "H", 20, colour="#000000", anchor="middle"), (39.4, 20, 50.6, 33.8)),
        (Text((5, 2), "H", 20, colour="#000000", angle_deg=90), (31.2, 21.6, 45, 32.8)),
    ],
)
def test_a_shape_lands_where_its_frame_puts_it(painted, shape, expected_pt):
    assert inked_pt(painted(shape)) == pytest.approx(expected_pt, abs=0.4)


def test_an_inner_ring_is_a_hole_and_opacity_comes_last(painted):
    rings = [Box(0, 0, 10, 10).corners, Box(4, 4, 6, 6).corners]
    pixels = painted(Path(rings, Style(None, fill="#00000080"), closed=True))
    assert [pixels[ZOOM * 35, ZOOM * x] for x in (25, 45)] == pytest.approx([127, 255], abs=2)


def test_a_dashed_line_of_many_kilometres_keeps_its_dashes(painted):
    row = painted(Path([[(-1e6, 5), (1e6, 5)]], Style("#000000", 2, dashes=(3, 2))))[ZOOM * 35, ZOOM * 20 : ZOOM * 70]
    assert (row < 128).mean() == pytest.approx(0.6, abs=0.03)


def test_a_picture_stands_upright(painted):
    picture, encoded = Image.new("RGB", (100, 100), "white"), io.BytesIO()
    picture.paste("black", (0, 0, 50, 20))
    picture.save(encoded, "PNG")
    assert inked_pt(painted(Raster(encoded.getvalue(), Box(0, 0, 10, 10)))) == pytest.approx((20, 50, 45, 60), abs=0.4)
