"""A lesson in a window of its own. It knows no document, so it cannot touch the open project."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QGridLayout, QSlider, QWidget

from nisv_desktop.model.lesson import Lesson
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.report.text.exposure_text import percent_text
from nisv_desktop.studies.lessons.chart import Chart
from nisv_desktop.studies.lessons.lesson_run import LessonRun, Moment
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.teaching.chart_plot import ChartPlot
from nisv_desktop.ui.features.teaching.stage import Stage
from nisv_desktop.ui.toolkit.forms.form import scrolling
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import action, box, button_bar, label


class LessonWindow(Stage):
    """A lesson's question, hidden answer and sliders, with charts that follow the sliders."""

    def __init__(self, parent: QWidget, lesson: Lesson) -> None:
        super().__init__(parent, lesson.title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.lesson, self._run = lesson, LessonRun(lesson)
        self._stops = [slider.stops(lesson.project) for slider in lesson.sliders]
        self._ghosts: list[Chart] = []
        self.job = LatestJob(self)
        self.job.done.connect(self._show)
        self.job.refused.connect(self._refuse)
        self.finished.connect(self.job.close)
        self.plots = [ChartPlot(lesson.title) for _name in lesson.charts]
        self.reading, self.answer = label(bold=True, wrap=True, scale=1.1), label(lesson.answer, wrap=True)
        # The plots stay put when the answer appears.
        policy = self.answer.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.answer.setSizePolicy(policy)
        self.answer.hide()
        self.reveal = action(self, _("Show answer (F2)"), self._reveal, "F2", "advice")
        self.reveal.setCheckable(True)
        self.reveal.setEnabled(bool(lesson.answer))
        self.reset = action(self, _("Reset"), self._reset, "Ctrl+R", "undo")
        self.sliders: list[QSlider] = []
        self._values = [label(bold=True) for _slider in lesson.sliders]
        grid = QGridLayout()
        for row, (setting, stops) in enumerate(zip(lesson.sliders, self._stops, strict=True)):
            slider = QSlider(Qt.Orientation.Horizontal)
            slider.setAccessibleName(setting.label)
            slider.setMaximum(len(stops) - 1)
            slider.setPageStep(max(1, len(stops) // 10))
            slider.valueChanged.connect(self._calculate)
            self.sliders.append(slider)
            if setting.choices:
                slider.setTickPosition(QSlider.TickPosition.TicksBelow)
            for column, part in enumerate((label(setting.label), slider, self._values[row])):
                grid.addWidget(part, row, column)
        grid.setColumnStretch(1, 4)
        grid.setColumnStretch(2, 1)
        self._texts = QWidget()
        self._texts.setLayout(box("column", label(lesson.question, wrap=True, bold=True), self.answer, None, margin=4))
        title = label(lesson.title, bold=True, scale=1.3, wrap=True)
        heading = box("row", title, button_bar(self.reveal, self.reset, self.present))
        heading.setStretch(0, 1)
        plots = box("row", *self.plots, spacing=8)
        self._text_area = scrolling(self._texts)
        self._texts.installEventFilter(self)
        layout = box("column", heading, self._text_area, plots, self.reading, grid, margin=12, spacing=6)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self._reset()
        self.sliders[0].setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Gives question and answer the height they need, up to a third of the window."""
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            needed = self._texts.heightForWidth(self._text_area.width())
            self._text_area.setFixedHeight(min(needed, self.height() // 3))
        return super().eventFilter(watched, event)

    def _reveal(self) -> None:
        self.answer.setVisible(self.reveal.isChecked())

    def _reset(self) -> None:
        for slider, stops, start in zip(self.sliders, self._stops, self.lesson.start, strict=True):
            slider.setValue(stops.index(start))
        self.reveal.setChecked(False)
        self._reveal()
        self._calculate()

    def _calculate(self) -> None:
        positions = tuple(stops[widget.value()] for widget, stops in zip(self.sliders, self._stops, strict=True))
        for shown, slider, position in zip(self._values, self.lesson.sliders, positions, strict=True):
            shown.setText(slider.text(position))
        run, known = self._run, self._ghosts

        def job(cancelled: Callable[[], bool]) -> tuple[Moment, list[Chart], list[Chart]]:
            ghosts = known or run.charts(run.moment(run.lesson.start), cancelled)
            moment = run.moment(positions)
            return moment, run.charts(moment, cancelled), ghosts

        self.job.start_cancellable(job)

    def _show(self, outcome: tuple[Moment, list[Chart], list[Chart]]) -> None:
        moment, charts, self._ghosts = outcome
        for plot, chart, ghost in zip(self.plots, charts, self._ghosts, strict=True):
            plot.show_chart(chart, ghost)
        faults = [f"{fault.severity.label}: {fault.message}" for fault in moment.faults[:1]]
        over = moment.place is not None and not moment.place.compliant
        self._show_reading("\n".join([_reading(moment), *faults]), alarming=over or bool(faults))

    def _show_reading(self, text: str, alarming: bool) -> None:
        palette = self.palette()
        if alarming:
            palette.setColor(self.reading.foregroundRole(), QColor(colours().bad))
        self.reading.setPalette(palette)
        self.reading.setText(text)

    def _refuse(self, error: InputError) -> None:
        for plot in self.plots:
            plot.show_chart(Chart("", ""))
        self._show_reading(str(error), alarming=True)


def _reading(moment: Moment) -> str:
    place, unit = moment.place, moment.result.unit
    if place is None:
        return ""
    if place.limit is None:
        text = _("{field} at the place. No installation limit applies. {exposure} of the exposure limit.")
    elif exceeds(place.field, place.limit):
        text = _("{field} at the place: OVER the installation limit of {limit}. {exposure} of the exposure limit.")
    else:
        text = _("{field} at the place: within the installation limit of {limit}. {exposure} of the exposure limit.")
    limit = f"{place.limit or 0:g} {unit}"
    return text.format(field=moment.field_text, limit=limit, exposure=percent_text(moment.exposure_ratio))
