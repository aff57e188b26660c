"""The tab that shows a station and its isolines from three sides."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QTransform
from PySide6.QtWidgets import QWidget

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.model.kinds.station import Station
from nisv_desktop.report.kinds.station.labels import outline_meanings
from nisv_desktop.report.kinds.station.view_scene import places_in_view, view_scene
from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.studies.station_views import VIEWS, Views, views_of
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note
from nisv_desktop.ui.toolkit.captions import CaptionPainter
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.scene_view import frame_of, paint_shapes
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import WhileVisible, box, label

_NEAR_M = 4
"""The worst OMEN are brought into view if they lie this near the zone, as the flat above a station does."""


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
        self._captions = [CaptionPainter(canvas) for canvas in self._canvases]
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
        project = self._document.project
        wanted = result.installation.id, result.joined.members, project.ordinance, project.buildings, project.terrain
        if wanted != self._shown:
            self._shown = wanted
            self.legend.setText(_("Calculating…"))
            self.job.start(partial(views_of, result.installation, project, result))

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
            view, result = self.views.views[index], self._document.result
            spots_m = [
                self.views.spot_m(view, place.location.position_m) for place in (result.worst_omen if result else ())
            ]
            zone_m = Box(*view.bounds_m)
            left, bottom, right, top = Box.holding([*zone_m.corners, *filter(zone_m.inset(-_NEAR_M).contains, spots_m)])
            self._canvases[index].view_box.setRange(xRange=(left, right), yRange=(bottom, top), padding=0.08)

    def _draw(self, index: int, painter: QPainter, to_pixels: QTransform) -> None:
        area, title = self._canvases[index].area, _(VIEWS[index][0])
        title_area = QRectF(area.topLeft(), painter.fontMetrics().size(0, title)).adjusted(0, 0, 6, 0)
        if self.views is not None and (result := self._document.result_with(LowFrequencyFigures)):
            frame = frame_of(to_pixels, area)
            scene = view_scene(self.views, self.views.views[index], frame, names_parts=False)
            painter.setOpacity(0.35 if self.job.busy else 1)
            paint_shapes(painter, scene.shapes, frame)
            painter.setOpacity(1)
            listed = places_in_view(result, self.views, self.views.views[index])
            paint_shapes(painter, listed.shapes, frame)
            # The views are so small that a place's bubble must do without its name.
            listed.captions = [replace(caption, lines=[""]) for caption in listed.captions]
            self._captions[index].draw(painter, listed + scene, to_pixels, area, [title_area])
        draw_note(painter, area.topLeft(), title, colours().muted, area, Align.AlignLeft)
