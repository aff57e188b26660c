import numpy as np
import pytest
from PySide6.QtCore import QPointF
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.pdf_painter import drawing_pdf
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.drawings.site_plan import site_plan
from nisv_desktop.ui.features.background_plan.commands import load, reading_job
from nisv_desktop.ui.features.background_plan.dialog import PlacementDialog
from tests import builders
from tests.ui.driving import click, on_plan, settle


@pytest.fixture
def cadastral_pdf(tmp_path):
    """200 × 100 mm, with a magenta square of 10 mm whose centre lies 20 mm right of the page's and 10 mm above."""
    page = Canvas(str(tmp_path / "plan.pdf"), pagesize=(200 * mm, 100 * mm))
    page.setFillColorRGB(1, 0, 1)
    page.rect(115 * mm, 55 * mm, 10 * mm, 10 * mm, stroke=0, fill=1)
    page.save()
    return tmp_path / "plan.pdf"


def place(window, monkeypatch, path, fill_in):
    def run(dialog):
        dialog.show()
        settle()
        fill_in(dialog)
        dialog._buttons.accepted.emit()
        dialog.job.finish()
        return dialog.result()

    monkeypatch.setattr(PlacementDialog, "exec", run)
    load(window.context, path)
    window.context.shared(reading_job).finish()
    settle()


def test_a_pdf_placed_by_scale_is_shown_and_printed_true(window, monkeypatch, cadastral_pdf):
    window.document.open(builders.project(locations=[builders.omen(x_m=60, y_m=0), builders.omen("3", x_m=-60, y_m=0)]))
    place(window, monkeypatch, cadastral_pdf, lambda dialog: dialog.scale.setText("2000"))
    view = window.workspace.plan.view
    for layer in view.all_layers:
        layer.visible = layer.name == "Background plan"
    on_screen = view.grab().toImage().pixelColor(on_plan(view, 37, 23))
    assert on_screen.red() - on_screen.green() > 100

    assessment = assess(window.document.project)
    drawing = site_plan(assessment, assessment.installations[0], 480, 700)
    pixels = np.asarray(render_page(drawing_pdf(drawing), 0, 4)).astype(int)
    rows, columns = np.nonzero((pixels[..., 0] - pixels[..., 1] > 100) & (pixels[..., 2] - pixels[..., 1] > 100))
    # The places, 120 m apart, fit the frame at 1:1000, where the square's 20 m are 20 mm.
    assert (np.ptp(columns), np.ptp(rows)) == pytest.approx([4 * 20 * mm] * 2, abs=2)
    frame_centre = 4 * (10.5 + 479.5) / 2, 4 * (10.5 + 700 - 96.5) / 2
    assert (columns.mean() - frame_centre[0], frame_centre[1] - rows.mean()) == pytest.approx(
        (4 * 40 * mm, 4 * 20 * mm), abs=2
    )


def test_two_clicked_points_in_lv95_also_give_the_site_its_origin(window, monkeypatch, cadastral_pdf):
    def fill_in(dialog):
        dialog.method.setCurrentIndex(dialog.method.findData("points"))
        dialog.system.setCurrentIndex(1)
        width, height = dialog._picture.image.size
        for index, (share, text) in enumerate(((0.25, "2'600'000 / 1'200'000"), (0.75, "2600050 1200000"))):
            spot = dialog.view.view_box.mapViewToScene(QPointF(share * width, height / 2))
            click(dialog.view.viewport(), dialog.view.mapFromScene(spot))
            dialog.positions[index].setText(text)

    place(window, monkeypatch, cadastral_pdf, fill_in)
    project = window.document.project
    assert (project.site.east_m, project.site.north_m) == (2_600_000, 1_200_000)
    assert (*project.background.top_left_m, *project.background.top_right_m) == pytest.approx(
        (-25, 25, 75, 25), abs=0.4
    )
    assert window.document.undo_stack.count() == 1


def test_a_damaged_pdf_is_refused(window, monkeypatch, messages, tmp_path):
    (tmp_path / "plan.pdf").write_bytes(b"%PDF-1.7 and nothing else")
    place(window, monkeypatch, tmp_path / "plan.pdf", None)
    assert "plan.pdf: the PDF is damaged" in messages[0]
