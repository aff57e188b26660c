"""The tab that shows a station and its isolines from three sides."""

from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QTransform
from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.report.kinds.station.labels import outline_meanings
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.studies.station_views import VIEWS, View, Views, views_of
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.station.plan_layer import draw_transformer
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note, pen
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.plan.layer import pixel
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, label


class ViewsTab(QWidget):
    """Three drawings of a station with the isolines of its limits, which are calculated off the window's thread."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self.views: Views | None = None
        self.job = LatestJob(self)
        self.legend = label(muted=True, wrap=True)
        self._canvases = [Canvas(_(title), partial(self._draw, index)) for index, (title, _axes) in enumerate(VIEWS)]
        for index, canvas in enumerate(self._canvases):
            canvas.setAspectLocked()
            canvas.getAxis("left").setWidth(24)
            canvas.view_box.sigResized.connect(partial(self._fit, index))
        self.setLayout(box("column", box("row", *self._canvases, spacing=2), self.legend, margin=2, spacing=0))
        self.job.done.connect(self._show)
        WhileVisible(self, self._start, document.settled)

    def _start(self) -> None:
        result = self._document.result_with(LowFrequencyFigures)
        for canvas in self._canvases:
            canvas.restyle()
            canvas.overlay.update()
        if result is None or not isinstance(result.installation, Station):
            return
        if (wanted := (result.installation.id, result.joined.members, self._document.project.ordinance)) != self._shown:
            self._shown = wanted
            self.legend.setText(_("Calculating…"))
            self.job.start(partial(views_of, result.installation, result.figures.emission))

    def _show(self, views: Views | None) -> None:
        self.views = views
        if views is None:
            self.legend.setText(_("Choose a template, or add a transformer."))
        else:
            outer, inner = outline_meanings(views.exposure_limit_ut)
            self.legend.setText(f"━ {outer}   ┅ {inner}")
        for index, canvas in enumerate(self._canvases):
            self._fit(index)
            canvas.overlay.update()

    def _fit(self, index: int, *_ignored: object) -> None:
        if self.views is not None:
            left, bottom, right, top = self.views.views[index].bounds_m
            self._canvases[index].view_box.setRange(xRange=(left, right), yRange=(bottom, top), padding=0.06)

    def _draw(self, index: int, painter: QPainter, to_pixels: QTransform) -> None:
        area = self._canvases[index].area
        if self.views is not None:
            painter.setOpacity(0.35 if self.job.busy else 1)
            _draw_lines(painter, to_pixels, view := self.views.views[index])
            painter.setOpacity(1)
            for place in self._document.result.worst_omen if self._document.result else ():
                local_m = self.views.station.in_own_frame(*place.location.position_m)
                if area.contains(at := pixel(to_pixels, *(local_m[axis] for axis in view.axes))):
                    colour, name = colours().of_status(place.status), place_name(place.location) + place.warning_mark
                    draw_note(painter, at + QPointF(4, -6), name, colour, area, Align.AlignLeft)
                    painter.setBrush(QColor(colour))
                    painter.drawEllipse(at, 2.5, 2.5)
        draw_note(painter, area.topLeft(), _(VIEWS[index][0]), colours().muted, area, Align.AlignLeft)


def _draw_lines(painter: QPainter, to_pixels: QTransform, view: View) -> None:
    scheme, dashed = colours(), Qt.PenStyle.DashLine
    for style, paths_m in (
        (pen(scheme.accent), view.wires_m),
        (pen(scheme.ink, 1.5), view.room_m),
        (pen(scheme.good, 1, dashed), view.shielded_m),
        (pen(scheme.bad, 2), view.installation_limit_m),
        (pen(scheme.bad, 1, dashed), view.exposure_limit_m),
    ):
        painter.setPen(style)
        for path_m in paths_m:
            painter.drawPolyline(to_pixels.map(pg.functions.arrayToQPolygonF(*path_m.T)))
    for middle_m in view.transformers_m.values():
        draw_transformer(painter, pixel(to_pixels, *middle_m[0].tolist()), scheme.ink)
