"""The window paints what the paper describes."""

import subprocess
import sys

import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QTransform

from nisv_desktop.model.pattern import Pattern
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.kinds.mobile.plan import masts_and_perimeters
from nisv_desktop.report.scene.painter import on_page
from nisv_desktop.report.scene.scene import LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Path, Style, Symbol
from nisv_desktop.studies.maps.section_line import SectionLine
from nisv_desktop.ui.kinds.mobile.plan_layer import PerimeterLayer
from nisv_desktop.ui.kinds.registry import ui_of
from nisv_desktop.ui.toolkit.inks import themed
from nisv_desktop.ui.toolkit.polar_plot import PolarPlot
from nisv_desktop.ui.toolkit.scene_view import PIXELS_PER_PT, captions_from_legend, frame_of, paint_shapes
from nisv_desktop.ui.toolkit.theme import DARK, apply_appearance
from tests import power_lines
from tests.builders import antenna, oka, omen, project
from tests.ui.driving import drag, settle

AREA = QRectF(0, 0, 200, 100)
STRETCHED = QTransform(2, 0, 0, -5, 40, 90)
"""2 pixels a metre across and 5 up, with the origin at pixel 40, 90."""


@pytest.fixture
def dark(qapp):
    apply_appearance("dark")
    yield
    apply_appearance("light")


def contrast(one, other):
    """The ratio that WCAG 2 defines."""

    def luminance(colour):
        linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in colour.getRgbF()]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    return max(luminance(one), luminance(other)) / min(luminance(one), luminance(other))


def test_a_sign_lies_at_its_metres_and_keeps_its_shape_in_a_stretched_view(qapp):
    frame, image = frame_of(STRETCHED, AREA), QImage(200, 100, QImage.Format.Format_RGB32)
    assert frame.box_m == pytest.approx((-20, -2, 80, 18))
    sign = pen.dot(8 / PIXELS_PER_PT, pen.RED)
    for appearance, colour in (("dark", DARK.bad), ("dark", DARK.bad), ("light", pen.RED)):  # Painted, then stamped.
        apply_appearance(appearance)
        image.fill(QColor("white"))
        with QPainter(image) as painter:
            paint_shapes(painter, [Symbol((30, 10), sign)], frame)
        red = [(x, y) for x in range(200) for y in range(100) if image.pixelColor(x, y).name() == colour]
        xs, ys = zip(*red, strict=True)
        assert (min(xs), max(xs), min(ys), max(ys)) == pytest.approx((92, 107, 32, 47), abs=1)


@pytest.mark.parametrize("ink", [pen.INK, pen.MUTED, pen.BLUE, pen.GREEN, pen.AMBER, pen.RED, "#000000", "#302060"])
def test_every_ink_stands_out_in_a_dark_window(dark, ink):
    assert contrast(themed(ink), QColor(DARK.paper)) >= 3


def test_pale_fills_turn_dark_and_keep_their_opacity(dark):
    assert contrast(themed("#fff3d0"), QColor(DARK.paper)) < 2
    assert themed("#ffffff80").getRgb() == (*QColor(DARK.paper).getRgb()[:3], 128)


def test_a_line_is_captioned_from_the_legend_where_it_is_in_view(qapp):
    seen, unseen = Style(pen.RED), Style(pen.BLUE)
    legend = [LegendEntry(pen.line_sign(seen), "Corridor"), LegendEntry(pen.line_sign(unseen), "Far")]
    scene = Scene([Path([[(-900, 5), (900, 5)]], seen), Path([[(0, 500), (9, 500)]], unseen)], legend=legend)
    (caption,) = captions_from_legend(scene, frame_of(STRETCHED, AREA)).captions
    assert (caption.lines, caption.anchor_m) == (["Corridor"], pytest.approx((10, 5)))


def test_the_plan_shows_the_printed_masts_also_after_a_drag(window):
    window.document.open(project([antenna()], [oka(), omen()]))
    settle()
    view = window.workspace.plan.view
    layer = next(layer for layer in view.layers if isinstance(layer, PerimeterLayer))
    frame = frame_of(view.view_box.childTransform(), view.area)

    def outlines(scene):
        return [[list(run) for run in shape.runs] for shape in on_page(scene.shapes, frame) if isinstance(shape, Path)]

    before = outlines(layer.scene(frame))
    drag(view, (0, 0), (-20, -10))
    assert (
        before
        != outlines(layer.scene(frame))
        == outlines(masts_and_perimeters(window.document.project, window.document.result).draw(frame))
    )


def test_a_line_has_its_tower_in_the_section(qapp):
    result = power_lines.result(power_lines.line(), places=[power_lines.place("1", 30, 1.5)])
    scene = ui_of("power_line").in_section(result.figures, SectionLine.towards(result, result.worst_place))
    assert "Tower, schematic" in [entry.meaning for entry in scene.legend]
    levels_m = [z_m for run in scene.shapes[0].runs for _x_m, z_m in run]
    assert min(levels_m) == pytest.approx(0)
    assert max(levels_m) >= max(up_m for part in result.installation.parts for _across_m, up_m in part.positions_m)


def test_the_pattern_plot_reads_out_with_the_signs_of_the_sheet(window):
    cut = [(0, 0), (90, 12), (180, 30), (270, 21)]
    plot = PolarPlot("vertical")
    plot.setParent(window)
    plot.resize(300, 300)
    plot.show()
    plot.show_pattern(Pattern(id="p", horizontal=cut, vertical=cut))
    settle()
    x, y = plot.dial.centre
    plot.scene().sigMouseMoved.emit(plot.view_box.mapToScene(QPointF(x * PIXELS_PER_PT, 50 - y * PIXELS_PER_PT)))
    assert plot.reading == "-90°: 12.0 dB"


def test_the_window_starts_without_the_libraries_of_the_sheet(pytestconfig, tmp_path):
    code = """
import sys
from tests.benchmarks.window import paint_all, shown_window

with shown_window(sys.argv[1]):
    paint_all()
    print(*{"reportlab", "shapely"} & sys.modules.keys())
"""
    command = [sys.executable, "-c", code, tmp_path]
    assert subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, check=True).stdout.split() == []
