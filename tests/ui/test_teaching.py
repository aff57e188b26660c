import pytest
from PySide6.QtGui import QGuiApplication, QImage

from nisv_desktop.files.examples import example_named
from nisv_desktop.files.lessons import load_lesson, shipped_lesson, shipped_titles
from nisv_desktop.ui.features.teaching import save_dialog
from nisv_desktop.ui.features.teaching.explorer import LimitExplorer
from nisv_desktop.ui.features.teaching.lesson_window import LessonWindow
from nisv_desktop.ui.toolkit import canvas


def opened(window, lesson):
    shown = LessonWindow(window, lesson)
    shown.show()
    shown.job.finish()
    return shown


@pytest.mark.parametrize("path", shipped_titles(), ids=lambda path: path.stem)
def test_a_lesson_follows_its_sliders_resets_and_leaves_the_project_alone(window, path):
    window.files.new()
    project, shown = window.document.project, opened(window, shipped_lesson(path))
    start, ghost = shown.reading.text(), shown.plots[0].ghost
    assert not shown.answer.isVisible()
    for slider in shown.sliders:
        slider.setValue(slider.maximum() if slider.value() < slider.maximum() / 2 else 0)
    shown.reveal.trigger()
    shown.job.finish()
    shown.grab()
    assert shown.reading.text() != start
    assert shown.answer.isVisible()
    assert shown.plots[0].ghost is ghost
    shown.reset.trigger()
    shown.job.finish()
    assert (shown.reading.text(), shown.answer.isVisible()) == (start, False)
    assert window.document.project is project
    shown.close()


@pytest.mark.parametrize(
    "name", ["rural-mast", "power-line", "transformer-station", "substation", "railway", "broadcast", "radar"]
)
def test_a_project_becomes_a_lesson(window, name, tmp_path, monkeypatch, messages):
    path, project = tmp_path / "own.nisvlesson", example_named(name).load()
    monkeypatch.setattr(save_dialog, "choose_target", lambda *_: path)
    dialog = save_dialog.SaveLessonDialog(window, project, project.installations[0].id, None)
    dialog.title.setText("<b>Ü</b>")
    dialog.rows[0].value.setCurrentIndex(dialog.rows[0].value.findData("locations.0.x_m"))
    dialog._save()
    assert not messages
    lesson = load_lesson(path)
    assert (lesson.title, lesson.project.installations) == ("<b>Ü</b>", project.installations)
    shown = opened(window, lesson.replace(sliders=[lesson.sliders[0].replace(steps=2)]))
    assert len(set(shown.plots[0].chart.curves[0].y)) > 1
    shown.close()


@pytest.mark.parametrize("name", ["rural-mast", "power-line", "transformer-station", "railway", "radar"])
def test_each_proposed_slider_has_its_own_name_and_a_span_that_is_taken(window, name):
    project = example_named(name).load()
    dialog = save_dialog.SaveLessonDialog(window, project, project.installations[0].id, None)
    dialog.title.setText("Title")
    offered, labels = dialog.rows[0].value, set()
    for index in range(1, offered.count()):
        offered.setCurrentIndex(index)
        (slider,) = dialog.lesson().sliders
        assert slider.span[0] < slider.span[1]
        labels.add(slider.label)
    assert len(labels) == offered.count() - 1 > 3


def test_the_explorer_reads_out_fills_the_sums_and_gives_pictures(window, tmp_path, monkeypatch):
    explorer = LimitExplorer(window)
    explorer.show()
    assert "41.25 V/m\nE = 1.375·√f" in explorer.reading.text()
    explorer.move_to(3.6e9)
    for _source in range(4):
        explorer.add_source.trigger()
    assert explorer.panel.evaluation.ratio == pytest.approx(1)
    explorer.move_to(0)
    assert not explorer.add_source.isEnabled()
    monkeypatch.setattr(canvas, "choose_target", lambda *_: tmp_path / "plot.png")
    for each in explorer.plot.picture_actions:
        each.trigger()
    assert QImage(str(tmp_path / "plot.png")).size() == explorer.plot.size() * 2
    assert QGuiApplication.clipboard().image().size() == explorer.plot.size() * 2
    QGuiApplication.clipboard().clear()
    usual = explorer.reading.font().pointSizeF()
    explorer.present.trigger()
    assert explorer.reading.font().pointSizeF() > 1.5 * usual
    explorer.reject()
    assert explorer.reading.font().pointSizeF() == usual
    explorer.close()
