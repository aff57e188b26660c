import numpy as np
import pytest
from PySide6.QtCore import QPointF
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.plans.picture import embedded_picture
from nisv_desktop.report.core.pdf_painter import drawing_pdf
from nisv_desktop.report.core.raster import render_page
from nisv_desktop.report.drawings.credits import credits
from nisv_desktop.report.drawings.site_plan import site_plan
from nisv_desktop.ui.features.background_plan.commands import load, reading_job
from nisv_desktop.ui.features.background_plan.dialog import PlacementDialog
from tests import builders
from tests.ui.driving import click, drag, on_plan, settle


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
    drawing = site_plan(assessment, assessment.installations[0], 780, 520)
    assert drawing.frame.scale == 1000
    pixels = np.asarray(render_page(drawing_pdf(drawing), 0, 4)).astype(int)
    rows, columns = np.nonzero((pixels[..., 0] - pixels[..., 1] > 100) & (pixels[..., 2] - pixels[..., 1] > 100))
    # The places, 120 m apart, fit the frame at 1:1000, where the square's 20 m are 20 mm.
    assert (np.ptp(columns), np.ptp(rows)) == pytest.approx([4 * 20 * mm] * 2, abs=2)
    frame_centre = 4 * drawing.frame.box_pt.centre[0], 4 * (520 - drawing.frame.box_pt.centre[1])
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


@pytest.fixture
def enlarged_pdf(tmp_path):
    """Lettered 1:1000, but copied at 200 %. On 200 × 100 mm, the origin lies 10 mm left of the centre."""
    page = Canvas(str(tmp_path / "scan.pdf"), pagesize=(200 * mm, 100 * mm))
    page.drawString(5 * mm, 5 * mm, "Amtliche Vermessung, Stand 01.03.2024, 1:1000")
    page.save()
    return tmp_path / "scan.pdf"


def pixel_at(dialog, x_mm, y_mm):
    """The pixel this far from the page's top left corner."""
    per_mm = dialog._picture.image.width / 200
    return x_mm * per_mm, y_mm * per_mm


def with_house(window):
    house = {"id": "H", "footprint_m": [[10, 0], [40, 0], [40, 20], [10, 20]], "floors_m": [0]}
    window.document.open(builders.project(buildings=[house]))


def test_the_ruler_shows_and_mends_a_plan_that_was_enlarged(window, monkeypatch, enlarged_pdf):
    def fill_in(dialog):
        dialog.tools["ruler"].trigger()
        settle()
        for x_mm in (20, 180):
            click(dialog.view.viewport(), on_plan(dialog.view, *pixel_at(dialog, x_mm, 80)))
        assert dialog.view.measured_m == pytest.approx(160, abs=0.5)
        dialog.true_length.setText("80")
        click(dialog.correct)
        assert "not 1:1000: it was copied at 200 %" in dialog.status.text()

    with_house(window)
    place(window, monkeypatch, enlarged_pdf, fill_in)
    project = window.document.project
    assert (*project.background.top_left_m, *project.background.top_right_m) == pytest.approx(
        (-50, 25, 50, 25), abs=0.2
    )
    assert credits(project) == ["Base map: Cadastral survey, as of 01.03.2024"]


def test_two_corners_dragged_onto_the_picture_fit_it_and_a_frame_crops_it(window, monkeypatch, enlarged_pdf):
    def fill_in(dialog):
        # On the page, the house's south side runs upwards, and its 30 m are 60 mm.
        for tool, corner_m, to_mm in (("move", (10, 0), (90, 80)), ("stretch", (40, 0), (90, 20))):
            dialog.tools[tool].trigger()
            settle()
            drag(dialog.view, dialog.view.reference.pixel(*corner_m), pixel_at(dialog, *to_mm))
        assert dialog.turn.value() == pytest.approx(90, abs=0.5)
        dialog.tools["crop"].trigger()
        settle()
        drag(dialog.view, pixel_at(dialog, 50, 10), pixel_at(dialog, 150, 90))
        dialog.credit.publisher.setCurrentText("Geometer <b>Muster</b>")

    with_house(window)
    place(window, monkeypatch, enlarged_pdf, fill_in)
    project = window.document.project
    assert (*project.background.top_left_m, *project.background.top_right_m) == pytest.approx(
        (45, 20, 45, -30), abs=0.5
    )
    assert credits(project) == ["Base map: Geometer <b>Muster</b>, as of 01.03.2024"]


def test_the_buildings_are_drawn_over_the_picture(window, monkeypatch, enlarged_pdf):
    def fill_in(dialog):
        shown = dialog.view.grab().toImage()
        inside, beside = (shown.pixelColor(on_plan(dialog.view, *pixel_at(dialog, x, 40))) for x in (125, 160))
        assert inside.green() < 230 < beside.green()

    with_house(window)
    place(window, monkeypatch, enlarged_pdf, fill_in)
    assert window.document.project.background is not None


def test_turning_a_placed_picture_keeps_the_origin_where_it_was(window, monkeypatch, enlarged_pdf):
    with_house(window)
    place(window, monkeypatch, enlarged_pdf, lambda dialog: dialog.positions[0].setText("10 / 0"))
    project = window.document.project
    dialog = PlacementDialog(window, project, *embedded_picture(project.background))
    dialog.turn.setValue(90)
    assert dialog.view.reference.ground(0, 0) == pytest.approx((50, 90), abs=0.1)
    dialog.reject()
