import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import example_named
from nisv_desktop.model.edits.origin import with_origin
from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.report.core.raster import page_sizes_pt, render_page
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.scene.painter import on_page
from nisv_desktop.report.scene.shapes import Text
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.ui.features.plan_composer.commands import COMPOSE
from nisv_desktop.ui.features.plan_composer.dialog import ComposerDialog
from nisv_desktop.ui.features.plan_composer.proof import proof_of
from tests import builders, stations
from tests.ui.driving import LEFT, click, click_action, searched, settle

Key, MM = Qt.Key, 72 / 25.4
PARCEL = {"id": "CH1", "footprint_m": [[-30, -30], [30, -30], [30, 30], [-30, 30]], "source": "export.dxf"}


def site(**more):
    places = [builders.omen(x_m=60, y_m=0), builders.omen("3", x_m=-60, y_m=20)]
    return builders.project(locations=places, parcels=[PARCEL], **more)


@pytest.fixture
def composer(window):
    window.document.open(site(sheet={"language": "fr"}))
    searched(window)
    dialog = ComposerDialog(window, window.document)
    dialog.resize(1336, 680)
    dialog.show()
    dialog.job.finish()
    settle()
    yield dialog
    dialog.done(0)


def redrawn(dialog):
    dialog.redraw()
    dialog.job.finish()
    settle()
    return dialog.view.proof.drawing


def texts(drawing):
    return " ".join(shape.text for shape in on_page(drawing.shapes) if isinstance(shape, Text))


def drag_by(view, start, across, down):
    QTest.mousePress(view, LEFT, pos=start)
    for step in (1, 2):
        QTest.mouseMove(view, start + QPoint(across * step // 2, down * step // 2))
    QTest.mouseRelease(view, LEFT, pos=start + QPoint(across, down))


def enter(editor, text):
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Key.Key_Return)


def test_a_dragged_label_stays_put_through_other_edits_until_it_is_reset(composer, window):
    view = composer.view
    key, before = next(iter(view.labels.items()))
    start = view.pixels(before.box).center().toPoint()
    drag_by(view, start, -40, 60)
    redrawn(composer)
    assert (view.pixels(view.labels[key].box).center().toPoint() - start - QPoint(-40, 60)).manhattanLength() <= 2
    assert composer.composition.undo_stack.count() == 1
    offset = np.subtract(view.labels[key].box.centre, view.labels[key].anchor)

    composer.composition.change(paper="A3", scale=1000)
    redrawn(composer)
    assert np.subtract(view.labels[key].box.centre, view.labels[key].anchor) == pytest.approx(offset)
    composer.release.trigger()
    assert composer.composition.settings.label_offsets_mm == {}
    composer.undo.trigger()
    assert np.multiply(composer.composition.settings.label_offsets_mm[key], MM) == pytest.approx(offset)


def test_the_keyboard_picks_moves_and_resets_a_label_without_waiting_for_the_page(composer):
    view = composer.view
    QTest.keyClick(view, Key.Key_PageDown)
    x, y = view.labels[view.picked].box.centre
    for _press in range(3):
        QTest.keyClick(view, Key.Key_Left)
    QTest.keyClick(view, Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    redrawn(composer)
    assert view.labels[view.picked].box.centre == pytest.approx((x - 3 * MM, y - 10 * MM), abs=0.2)
    QTest.keyClick(view, Key.Key_Delete)
    redrawn(composer)
    assert view.labels[view.picked].box.centre == (x, y)


def test_the_ground_follows_the_pointer_at_the_same_scale_even_when_magnified(composer):
    view = composer.view
    view.zoom_by(1)
    before = view.frame
    start = view.to_pixels.map(QPointF(*before.point(-45, -40))).toPoint()
    drag_by(view, start, 50, -30)
    redrawn(composer)
    assert view.frame.scale == before.scale
    end = view.to_pixels.map(QPointF(*view.frame.point(-45, -40))).toPoint()
    assert (end - start - QPoint(50, -30)).manhattanLength() <= 2
    composer.automatic.trigger()
    assert redrawn(composer).frame == before


def test_the_page_shown_is_the_page_printed_and_is_one_undo_step(composer, window):
    form = composer.form
    form.paper.textActivated.emit("A3")
    form.orientation.activated.emit(1)
    enter(form.scale.lineEdit(), "1:750")
    enter(form.centre, "5 / -10")
    click(form.layers["grid"], QPoint(8, 8))
    click(form.sheets["elevation"], QPoint(8, 8))
    assert composer.isVisible()
    assert "Plan de situation" in texts(redrawn(composer))
    view = composer.view
    shown = view.grab(view.pixels(view.frame.box_pt).toRect()).toImage()
    box, page = view.frame.box_pt, view.proof.page
    composer.accept()

    wanted = {"scale": 750, "centre_m": (5, -10), "hidden_layers": ("grid",), "elevation": False}
    assert window.document.project.sheet.plan == PlanSettings(paper="A3", orientation="portrait", **wanted)
    pdf = render_pdf(build_sheets(searched(window)))
    index = [(round(width / MM), round(height / MM)) for width, height in page_sizes_pt(pdf)].index((297, 420))
    top = page.size_pt[1] - page.bottom_pt
    frame = (page.side_pt + box.x_min, top - box.y_max, page.side_pt + box.x_max, top - box.y_min)
    printed = render_page(pdf, index, 2).convert("L").resize((40, 40), box=[2 * side for side in frame])
    small = shown.scaled(40, 40, mode=Qt.TransformationMode.SmoothTransformation)
    grey = small.convertToFormat(QImage.Format.Format_Grayscale8)
    on_screen = np.frombuffer(grey.constBits(), np.uint8).reshape(40, 40)
    assert np.corrcoef(on_screen[1:-1, 1:-1].ravel(), np.asarray(printed)[1:-1, 1:-1].ravel())[0, 1] > 0.9

    window.document.undo_stack.undo()
    assert window.document.project.sheet.plan == PlanSettings()


def test_a_place_that_is_cut_off_is_named(composer):
    assert not composer.notices.isVisible()
    enter(composer.form.scale.lineEdit(), "200")
    redrawn(composer)
    assert "LUS 3" in composer.notices.text()


@pytest.mark.parametrize(("field", "text"), [("scale", "1:0"), ("scale", "big"), ("centre", "2600000 / 1200000")])
def test_a_bad_value_is_refused_with_the_reason(composer, field, text):
    enter(composer.form.centre if field == "centre" else composer.form.scale.lineEdit(), text)
    assert composer.notices.text().startswith(f"Give {'the centre' if field == 'centre' else 'a scale'}")
    assert composer.composition.settings == PlanSettings()


def test_an_entered_source_is_printed_in_the_sheets_language(composer, window):
    assert "export.dxf" not in texts(composer.view.proof.drawing)
    fields = composer.sources.fields["export.dxf"]
    fields.publisher.setCurrentText("Cadastral survey")
    fields.date.setText("2024")
    assert "Mensuration officielle, état 2024" in texts(redrawn(composer))
    composer.accept()
    assert window.document.project.credits["export.dxf"].publisher == "Cadastral survey"


def test_escape_asks_before_it_discards(composer, window, messages):
    composer.composition.change(paper="A2")
    messages.answers += [QMessageBox.StandardButton.Cancel, QMessageBox.StandardButton.Discard]
    for stays in (True, False):
        QTest.keyClick(composer.view, Key.Key_Escape)
        assert composer.isVisible() == stays
    assert window.document.project.sheet.plan.paper == "A4"


def test_it_opens_from_the_plan_and_the_preview_and_waits_for_the_search(window, monkeypatch, qtbot):
    pages = []

    def run(dialog):
        dialog.show()
        qtbot.waitUntil(lambda: dialog.view.proof is not None, timeout=60_000)
        assert dialog.minimumSizeHint().width() <= 1366
        assert dialog.minimumSizeHint().height() <= 680
        pages.append(dialog.view.proof.names[0])
        dialog.reject()

    monkeypatch.setattr(ComposerDialog, "exec", run)
    window.document.open(site(sheet={"language": "de"}))
    for page in (window.workspace.plan, window.workspace.preview):
        window.workspace.show_page(page)
        settle()
        click_action(page, window.context.action(COMPOSE))
    assert pages == ["Situationsplan"] * 2


def test_the_centre_stays_on_its_ground_when_the_origin_moves():
    project = site(site={"east_m": 2_600_000, "north_m": 1_200_000}, sheet={"plan": {"centre_m": [10, 20]}})
    assert with_origin(project, 2_600_100, 1_200_000).sheet.plan.centre_m == (-90, 20)


def test_every_label_of_a_station_can_be_moved_whatever_the_language():
    project = stations.project(stations.station(), (3, 0, 4))
    assessment = assess(project)
    labels = proof_of(assessment, None, project).drawing.labels
    assert len({label.key for label in labels if label.key}) == len(labels) > 1
    plan = PlanSettings(label_offsets_mm={label.key: (-20, 5 * row) for row, label in enumerate(labels)})
    moved = project.replace(sheet=project.sheet.replace(plan=plan, language="it"))
    for label in proof_of(assessment, None, moved).drawing.labels:
        assert np.subtract(label.box.centre, label.anchor) / MM == pytest.approx(plan.label_offsets_mm[label.key])


def test_a_sheet_without_a_plan_says_so(window):
    window.files.open_example(example_named("house-installation"))
    searched(window)
    dialog = ComposerDialog(window, window.document)
    dialog.job.finish()
    assert "has no site plan" in dialog.notices.text()
    dialog.reject()


def test_a_further_sheet_is_shown_until_it_is_switched_off(composer):
    composer.sheet.setCurrentIndex(composer.sheet.count() - 1)
    name = composer.sheet.currentText()
    assert name in texts(redrawn(composer))
    assert not composer.view.labels
    composer.composition.change(roof_detail=False, elevation=False, objection_map=False)
    redrawn(composer)
    assert (composer.sheet.count(), composer.view.proof.is_site_plan) == (1, True)
