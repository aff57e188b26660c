import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.pattern_repair import source_texts
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import language
from nisv_desktop.ui.features.pattern_tracing.cut_page import DRAWING
from nisv_desktop.ui.features.pattern_tracing.dialog import TracingDialog
from nisv_desktop.ui.features.pattern_tracing.pictures import pasted_picture, picture_in
from nisv_desktop.ui.features.patterns.parts import Destination
from tests.files.tracing.diagrams import ANGLES, Diagram, array_db, panel_db

HORIZONTAL, VERTICAL = Diagram(panel_db, zero_deg=-90), Diagram(array_db, colour="#2040c0")


@pytest.fixture
def dialog(rooftop, qtbot):
    dialog = TracingDialog(rooftop, Destination(rooftop.document, [rooftop.document.project.antennas[0].id]))
    dialog.show()
    qtbot.waitExposed(dialog)
    yield dialog
    dialog.reject()


def on_screen(page, point):
    return page.view.mapFromScene(page.view.view_box.mapViewToScene(QPointF(*point)))


def mark(qtbot, page, diagram):
    """Clicks on the centre, the outer ring, two inner rings and the curve."""

    def click(point):
        qtbot.wait(1)
        qtbot.mouseClick(page.view.viewport(), Qt.MouseButton.LeftButton, pos=on_screen(page, point))
        page.job.finish()

    for angle, radius in ((0, 0), (0, 1), (90, 1), (180, 1), (270, 1)):
        click(diagram.place(angle, radius))
    for loss in (10, 30):
        page.ring_db.setValue(loss)
        click(diagram.place(200, 1 - loss / 40))
    click(diagram.curve(10))


def test_both_cuts_are_traced_and_assigned_in_one_undo_step(dialog, rooftop, qtbot, tmp_path):
    before = rooftop.document.project
    for index, (page, diagram) in enumerate(((dialog.horizontal, HORIZONTAL), (dialog.vertical, VERTICAL))):
        assert not dialog.ok.isEnabled()
        diagram.image().save(tmp_path / f"{index}.png")
        dialog.tabs.setCurrentIndex(index)
        dialog.load(tmp_path / f"{index}.png")
        dialog.job.finish()
        mark(qtbot, page, diagram)
    assert float(dialog.tilt.text().replace("−", "-")) == -6
    dialog.tilt.selectAll()
    qtbot.keyClicks(dialog.tilt, "6")
    assert not dialog.ok.isEnabled()
    dialog.tilt.selectAll()
    qtbot.keyClicks(dialog.tilt, "-6")
    dialog.destination.click()
    dialog.ok.click()
    project = rooftop.document.project
    pattern = project.patterns_by_id[project.antennas[0].pattern]
    for cut, truth in ((pattern.horizontal, panel_db), (pattern.vertical, array_db)):
        spare_db = truth(ANGLES) - loss_db(cut, ANGLES)
        assert spare_db.min() > -1e-6
        assert np.median(spare_db) < 3
    assert pattern.sources[:2] == ("0.png", "1.png")
    with language("de"):
        assert "gedruckten Diagramm" in source_texts(pattern)[2]
    assert project.patterns[:-1] == before.patterns


def test_a_stroke_corrects_a_pasted_diagram_and_can_be_undone(dialog, qtbot, tmp_path):
    HORIZONTAL.image().save(tmp_path / "a.png")
    QGuiApplication.clipboard().setImage(QImage(str(tmp_path / "a.png")))
    dialog.paste()
    QGuiApplication.clipboard().clear()
    page = dialog.horizontal
    mark(qtbot, page, HORIZONTAL)
    page.steps.button(DRAWING).click()
    points = [on_screen(page, HORIZONTAL.place(angle, 0.75)) for angle in range(100, 141, 10)]
    qtbot.mousePress(page.view.viewport(), Qt.MouseButton.LeftButton, pos=points[0])
    for point in points[1:]:
        qtbot.wait(20)
        qtbot.mouseMove(page.view.viewport(), point)
    qtbot.mouseRelease(page.view.viewport(), Qt.MouseButton.LeftButton, pos=points[-1])
    page.job.finish()
    assert 8 < loss_db(page.tracing.cut, 115) < 10
    page.undo.click()
    page.job.finish()
    assert loss_db(page.tracing.cut, 115) > 25


def test_any_page_of_a_pdf_can_be_traced(tmp_path):
    from reportlab.pdfgen.canvas import Canvas

    pdf = Canvas(str(tmp_path / "sheet.pdf"), pagesize=(72, 72))
    for colour in ("red", "blue"):
        pdf.setFillColor(colour)
        pdf.rect(0, 0, 72, 72, fill=1)
        pdf.showPage()
    pdf.save()
    picture = picture_in(tmp_path / "sheet.pdf", 2)
    assert (picture.source, picture.pixels[200, 200].tolist()) == ("sheet.pdf (2/2)", [0, 0, 255])
    (tmp_path / "sheet.pdf").write_bytes(b"%PDF-1.4")
    with pytest.raises(InputError, match="damaged"):
        picture_in(tmp_path / "sheet.pdf")
    with pytest.raises(InputError, match="no picture"):
        pasted_picture(QImage())
