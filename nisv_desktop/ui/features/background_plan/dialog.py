"""The dialog that places a background plan: as its file says, by scale and one point, or by two points."""

import re
from functools import partial

import numpy as np
import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QTransform
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QRadioButton, QWidget

from nisv_desktop.files.coordinates import read_coordinates
from nisv_desktop.files.plans.georeference import Georeference, Point
from nisv_desktop.files.plans.picture import PlanPicture, as_background
from nisv_desktop.files.values import read_number
from nisv_desktop.model.background_plan import BackgroundPlan
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note, pen
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import LIGHT, colours
from nisv_desktop.ui.toolkit.widgets import box, configured, label

_AS_GIVEN, _BY_SCALE, _BY_POINTS = "given", "scale", "points"
_ARM = 9


class PlacementDialog(QDialog):
    """Asks where a picture lies on the ground.

    Once accepted, `background` is the placed picture, and `origin` the site's coordinates if it had none.
    """

    help_page = "background-plan.md"

    def __init__(
        self, parent: QWidget, project: Project, picture: PlanPicture, present: Georeference | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Place the background plan: {name}").format(name=picture.name))
        self._site, self._picture, self._present = project.site, picture, present
        self.background: BackgroundPlan | None = None
        self.origin: Point | None = None
        self._reference: Georeference | None = None
        self._notes: list[str] = []
        width, height = picture.image.size
        self.pixels: list[Point | None] = [(width / 2, height / 2), None]

        self.method = QComboBox()
        if present or picture.lv95:
            self.method.addItem(_("As it is now") if present else _("As its file says"), _AS_GIVEN)
        self.method.addItem(_("By scale and one point"), _BY_SCALE)
        self.method.addItem(_("By two points"), _BY_POINTS)
        self.system = QComboBox()
        self.system.addItems([_("Local x / y"), _("LV95, LV03 or WGS84")])
        self.scale = QLineEdit("1000" if picture.paper_m_per_pixel else "")
        self.choices = [QRadioButton(_("Point {number}").format(number=number)) for number in (1, 2)]
        self.choices[0].setChecked(True)
        defaults = zip(("0 / 0", ""), self.choices, strict=True)
        self.positions = [configured(QLineEdit(text), accessibleName=choice.text()) for text, choice in defaults]
        self._hint, self.status = label(wrap=True, muted=True), label(wrap=True)
        self._form = QFormLayout()
        self._form.addRow(_("Place it"), self.method)
        self._form.addRow(_("Scale 1 :") if picture.paper_m_per_pixel else _("Width [m]"), self.scale)
        self._form.addRow(_("Coordinates"), self.system)
        for choice, position in zip(self.choices, self.positions, strict=True):
            self._form.addRow(choice, position)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        side = configured(QWidget(), minimumWidth=310, maximumWidth=310)
        side.setLayout(box("column", self._form, self._hint, self.status, None, self._buttons, spacing=10))
        self.view = self._picture_view()
        self.setLayout(box("row", self.view, side, margin=10, spacing=12))
        self.resize(1050, 640)

        self.job = LatestJob(self)
        self.job.done.connect(self._embedded)
        self.job.refused.connect(self._refused)
        self._buttons.accepted.connect(self._embed)
        self._buttons.rejected.connect(self.reject)
        typing = [edit.textChanged for edit in (self.scale, *self.positions)]
        for signal in (self.method.activated, self.system.activated, *typing):
            signal.connect(self.refresh)
        self.refresh()

    def _picture_view(self) -> Canvas:
        view = Canvas(_("Picture"), self._draw)
        view.restyle()
        for side in ("left", "bottom"):
            view.hideAxis(side)
        view.setAspectLocked()
        view.invertY()
        pixels = np.asarray(self._picture.image)
        view.addItem(pg.ImageItem(pixels, axisOrder="row-major", levels=(0, 255), autoDownsample=True))
        view.view_box.enableAutoRange()
        view.viewport().setCursor(Qt.CursorShape.CrossCursor)
        view.scene().sigMouseClicked.connect(self._clicked)
        return view

    def _clicked(self, event: MouseClickEvent) -> None:
        point, method = self.view.view_box.mapSceneToView(event.scenePos()), self.method.currentData()
        if method != _AS_GIVEN and event.button() == Qt.MouseButton.LeftButton:
            index = int(method == _BY_POINTS and self.choices[1].isChecked())
            self.pixels[index] = point.x(), point.y()
            if method == _BY_POINTS and self.pixels[1] is None:
                self.choices[1].setChecked(True)
            self.positions[index].setFocus(Qt.FocusReason.TabFocusReason)
            self.refresh()

    def refresh(self) -> None:
        """Places the picture from what is entered, and shows what it covers or why it cannot be placed."""
        method = self.method.currentData()
        shown: dict[QWidget, tuple[str, ...]] = {self.scale: (_BY_SCALE,), self.positions[1]: (_BY_POINTS,)}
        for widget in (self.scale, self.system, *self.positions):
            self._form.setRowVisible(widget, method in shown.get(widget, (_BY_SCALE, _BY_POINTS)))
        hints = {
            _BY_SCALE: _(
                "North must be at the top. Point 1 is the picture's centre until you click another, such as the mast."
            ),
            _BY_POINTS: _("Click each point and give its coordinates. The farther apart, the better. The wheel zooms."),
        }
        self._hint.setText(hints.get(method, ""))
        self.job.drop()
        self.origin, self._notes = None, [self._picture.note]
        try:
            reference = self._reference = self._placed(method)
        except InputError as error:
            self._refused(error)
        else:
            width, height = self._picture.image.size
            covers = _("It covers {width:.1f} × {height:.1f} m, and its top points {turn:.1f}° from north.").format(
                width=width * abs(reference.per_column), height=height * abs(reference.per_row), turn=reference.turn_deg
            )
            self.status.setText("\n\n".join(filter(None, dict.fromkeys([covers, *self._notes]))))
            self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(True)
        self.view.overlay.update()

    def _placed(self, method: str) -> Georeference:
        picture, (first, second) = self._picture, self.pixels
        assert first is not None
        if method == _AS_GIVEN and self._present:
            return self._present
        if method == _AS_GIVEN and picture.lv95:
            centre_m = picture.lv95.ground(picture.image.width / 2, picture.image.height / 2)
            east_m, north_m = self._origin(*map(round, centre_m))
            return picture.lv95.shifted(-east_m, -north_m)
        if method == _BY_SCALE:
            if not self.scale.text().strip():
                hint = _("give the scale") if picture.paper_m_per_pixel else _("give the picture's width on the ground")
                raise InputError(hint)
            per_unit = picture.paper_m_per_pixel or 1 / picture.image.width
            return Georeference.by_scale(first, self._local(0), read_number(self.scale.text()) * per_unit)
        if second is None:
            raise InputError(_("click both points"))
        return Georeference.by_two_points((first, second), (self._local(0), self._local(1)))

    def _local(self, index: int) -> Point:
        text = self.positions[index].text()
        if self.system.currentIndex():
            position = read_coordinates(text)
            self._notes.append(position.note)
            east_m, north_m = self._origin(position.east_m, position.north_m)
            return position.east_m - east_m, position.north_m - north_m
        parts = re.split("[/;]", text)
        if len(parts) != 2:
            raise InputError(_("give point {number} as x / y, such as 12.5 / -40").format(number=index + 1))
        return read_number(parts[0]), read_number(parts[1])

    def _origin(self, east_m: float, north_m: float) -> Point:
        """Returns the site's origin. A site without one takes the first point that is passed here."""
        if self._site.east_m is not None and self._site.north_m is not None:
            return self._site.east_m, self._site.north_m
        if self.origin is None:
            self.origin = east_m, north_m
            note = _("The site has no coordinates yet. Its origin becomes {east:.1f} / {north:.1f}.")
            self._notes.append(note.format(east=east_m, north=north_m))
        return self.origin

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        count = {_BY_SCALE: 1, _BY_POINTS: 2}.get(self.method.currentData(), 0)
        numbered = enumerate(self.pixels[:count], start=1)
        marks = [(pixel, str(number), LIGHT.bad, Align.AlignBottom) for number, pixel in numbered if pixel]
        if self._reference is not None:
            marks.insert(0, (self._reference.pixel(0, 0), _("origin"), LIGHT.accent, Align.AlignTop))
        for pixel, text, colour, align in marks:
            at = to_pixels.map(QPointF(*pixel))
            painter.setPen(pen(colour, 2))
            painter.drawLines([QLineF(at - arm, at + arm) for arm in (QPointF(_ARM, 0), QPointF(0, _ARM))])
            draw_note(painter, at + QPointF(_ARM, 0), text, colours().ink, self.view.area, align)

    def _embed(self) -> None:
        if self._reference is not None:
            self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(False)
            self.status.setText(_("Embedding…"))
            self.job.start(partial(as_background, self._picture, self._reference))

    def _embedded(self, background: BackgroundPlan) -> None:
        self.background = background
        self.accept()

    def _refused(self, error: InputError) -> None:
        self._reference = None
        self.status.setText(_("Not placed yet: {cause}.").format(cause=error.cause))
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(False)

    def done(self, result: int) -> None:
        self.job.close()
        super().done(result)
