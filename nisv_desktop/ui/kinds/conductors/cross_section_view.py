"""The cross-section as a drawing whose wires can be dragged."""

from collections.abc import Sequence
from contextlib import suppress

import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseDragEvent
from PySide6.QtCore import QLineF, Qt, Signal
from PySide6.QtGui import QPainter, QTransform

from nisv_desktop.report.conductors.cross_section import cross_section_scene
from nisv_desktop.report.scene.geometry import ORIGIN
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.report.scene.shapes import Circle, Style
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.conductors.wire_rows import WireRow, WireRows
from nisv_desktop.ui.toolkit.canvas import Canvas
from nisv_desktop.ui.toolkit.captions import CaptionPainter
from nisv_desktop.ui.toolkit.inks import SELECTED
from nisv_desktop.ui.toolkit.plan.layer import pixel
from nisv_desktop.ui.toolkit.scene_view import frame_of, paint_shapes

_PICK_PIXELS = 10
_GRIP_PT = 3.2


class CrossSectionView(Canvas):
    """The sheet's cross-section, with a ring round each wire by which the user can drag it."""

    picked = Signal(int)
    """Emitted with the wire's row when a drag begins on it."""

    def __init__(self, rows: WireRows) -> None:
        super().__init__(_("Cross-section"), self._draw, _DraggingViewBox(self))
        self._rows, self._document = rows, rows.editor.document
        self._wires: Sequence[WireRow] = ()
        self._dragged: WireRow | None = None
        self.current = -1
        self.printed = Scene()
        self._captions = CaptionPainter(self)
        self.setAspectLocked()
        self.setToolTip(_("Drag a wire to move it. The wheel zooms."))
        self.view_box.sigResized.connect(self._fit)

    def refresh(self) -> None:
        """Reads the wires again, and zooms to them if they have changed other than by a drag in progress."""
        self.restyle()
        before, self._wires = self._wires, self._rows.records(self._document.project)
        drawn = self._rows.drawn(self._document.project)
        self.printed = cross_section_scene(drawn, with_positions=False) if drawn else Scene()
        if self._dragged is None and before != self._wires:
            self._fit()
        self.overlay.update()

    def _fit(self) -> None:
        """Zooms to the wires and the ground."""
        ups = [wire.up_m for wire in self._wires] or [30]
        ups.append(0)
        half_m = max((abs(wire.across_m) for wire in self._wires), default=10)
        margin_m = max(0.12 * max(max(ups) - min(ups), half_m), 0.2)
        across = 1.5 * half_m + margin_m
        self.view_box.setRange(xRange=(-across, across), yRange=(min(ups) - margin_m, max(ups) + margin_m), padding=0)

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        grips = Scene()
        for row, wire in enumerate(self._wires):
            style = Style(SELECTED, 1.8) if row == self.current else Style(wire.colour, 1.2)
            grips.mark((wire.across_m, wire.up_m), [Circle(ORIGIN, _GRIP_PT, style)], _GRIP_PT)
        scene = self.printed + grips
        paint_shapes(painter, scene.shapes, frame_of(to_pixels, self.area))
        self._captions.draw(painter, scene, to_pixels, self.area)

    def drag(self, event: MouseDragEvent) -> bool:
        """Moves a wire with the pointer, as one undo step. Returns False if the drag did not begin on one."""
        to_pixels = self.view_box.childTransform()
        if event.isStart() and event.button() == Qt.MouseButton.LeftButton:
            spots = (pixel(to_pixels, wire.across_m, wire.up_m) for wire in self._wires)
            gaps = [(QLineF(event.buttonDownPos(), at).length(), row) for row, at in enumerate(spots)]
            gap, row = min(gaps, default=(_PICK_PIXELS, 0))
            if gap < _PICK_PIXELS:
                self._dragged = self._wires[row]
                self.picked.emit(row)
        if (wire := self._dragged) is None:
            return False
        to = self.view_box.mapToView(pixel(to_pixels, wire.across_m, wire.up_m) + event.pos() - event.buttonDownPos())
        decimals = 2 if to_pixels.m11() > 30 else 1
        position = round(to.x(), decimals) + 0.0, round(to.y(), decimals) + 0.0
        if event.isFinish():
            self._dragged = None
        with suppress(InputError):  # Dragged onto another wire, it stays where it last was.
            self._document.edit(_("Move wire"), lambda project: self._rows.moved(project, {wire: position}), wire)
        return True


class _DraggingViewBox(pg.ViewBox):
    def __init__(self, view: CrossSectionView) -> None:
        super().__init__(enableMenu=False)
        self._view = view

    def mouseDragEvent(self, event: MouseDragEvent, axis: int | None = None) -> None:
        if self._view.drag(event):
            event.accept()
        else:
            super().mouseDragEvent(event, axis)
