"""The cross-section as a drawing whose wires can be dragged."""

from collections.abc import Sequence
from contextlib import suppress

import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseDragEvent
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QTransform

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.kinds.conductors.wire_rows import WireRow, WireRows
from nisv_desktop.ui.toolkit.canvas import Align, Canvas, draw_note, pen
from nisv_desktop.ui.toolkit.plan.layer import pixel
from nisv_desktop.ui.toolkit.theme import colours, faded

_PICK_PIXELS = 10


class CrossSectionView(Canvas):
    """A drawing of the wires as seen along the route, in which the user can drag them."""

    picked = Signal(int)
    """Emitted with the wire's row when a drag begins on it."""

    def __init__(self, rows: WireRows) -> None:
        super().__init__(_("Cross-section"), self._draw, _DraggingViewBox(self))
        self._rows, self._document = rows, rows.editor.document
        self._wires: Sequence[WireRow] = ()
        self._dragged: WireRow | None = None
        self.current = -1
        self.setAspectLocked()
        self.setToolTip(_("Drag a wire to move it. The wheel zooms."))
        self.view_box.sigResized.connect(self._fit)

    def refresh(self) -> None:
        """Reads the wires again, and zooms to them if they have changed other than by a drag in progress."""
        self.restyle()
        before, self._wires = self._wires, self._rows.records(self._document.project)
        if self._dragged is None and before != self._wires:
            self._fit()
        self.overlay.update()

    def _fit(self) -> None:
        """Zooms to the wires of an overhead line, or to trench and ground of a cable."""
        ups = [wire.up_m for wire in self._wires] or [0, 30]
        ups += [0] if min(ups) < 0 else []
        half_m = max((abs(wire.across_m) for wire in self._wires), default=10)
        margin_m = max(0.12 * max(max(ups) - min(ups), half_m), 0.2)
        across = 1.5 * half_m + margin_m
        self.view_box.setRange(xRange=(-across, across), yRange=(min(ups) - margin_m, max(ups) + margin_m), padding=0)

    def _draw(self, painter: QPainter, to_pixels: QTransform) -> None:
        scheme, area, foot = colours(), self.area, pixel(to_pixels, 0, 0)
        if foot.y() < area.bottom():
            painter.fillRect(QRectF(QPointF(area.left(), foot.y()), area.bottomRight()), faded(scheme.caution, 0.12))
            painter.setPen(pen(scheme.muted))
            painter.drawLine(QLineF(area.left(), foot.y(), area.right(), foot.y()))
        spots = [pixel(to_pixels, wire.across_m, wire.up_m) for wire in self._wires]
        painter.setPen(pen(faded(scheme.muted, 0.6), 2))
        for wire, at in zip(self._wires, spots, strict=True):
            if wire.up_m > 0 and wire.mast_m is not None:
                mast = pixel(to_pixels, wire.mast_m, 0)
                painter.drawPolyline([mast, QPointF(mast.x(), at.y()), at])
        for wire, at in zip(self._wires, spots, strict=True):
            if not wire.is_named:
                continue
            left = wire.across_m < 0
            beside = at + QPointF(-7 if left else 7, -painter.fontMetrics().height() / 2)
            neighbours = (other - at for other in spots)
            if any(0 < gap.x() * (-1 if left else 1) < 45 and abs(gap.y()) < 10 for gap in neighbours):
                below = at + QPointF(0, 6)
                draw_note(painter, below, wire.name.split()[-1], scheme.ink, area, Align.AlignHCenter)
            else:
                draw_note(painter, beside, wire.name, scheme.ink, area, Align.AlignRight if left else Align.AlignLeft)
        for row, (wire, at) in enumerate(zip(self._wires, spots, strict=True)):
            painter.setPen(pen(scheme.accent, 3) if row == self.current else pen(scheme.ink))
            painter.setBrush(QColor(wire.colour))
            painter.drawEllipse(at, 5, 5)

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
