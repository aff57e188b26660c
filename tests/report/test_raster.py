from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.report.core.raster import page_sizes_pt, render_page

COLOURS = [(255, 0, 0), (0, 0, 255)]


@pytest.fixture(scope="module")
def pdf():
    stream = BytesIO()
    canvas = Canvas(stream)
    for size, colour in zip([(100, 200), (300, 150)], COLOURS, strict=True):
        canvas.setPageSize(size)
        canvas.setFillColorRGB(*(part / 255 for part in colour))
        canvas.rect(0, 0, 50, 50, stroke=0, fill=1)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def test_pages_are_counted_and_measured(pdf):
    assert page_sizes_pt(pdf) == [(100, 200), (300, 150)]


def test_a_page_is_rendered_at_the_scale_asked_for(pdf):
    image = render_page(pdf, 1, 2)
    assert (image.mode, image.size) == ("RGB", (600, 300))
    assert image.getpixel((95, 205)) == COLOURS[1]
    assert image.getpixel((105, 205)) == (255, 255, 255)


def test_several_threads_can_render_at_once(pdf):
    with ThreadPoolExecutor(4) as pool:
        images = list(pool.map(lambda turn: render_page(pdf, turn % 2, 1), range(40)))
    assert [image.getpixel((5, image.height - 5)) for image in images] == COLOURS * 20
