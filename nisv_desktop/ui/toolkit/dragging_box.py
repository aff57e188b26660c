"""A view box whose drags can go to a tool."""

from collections.abc import Callable

import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseDragEvent
from PySide6.QtCore import Qt


class DraggingBox(pg.ViewBox):
    """A view box that offers each drag with the left button to a tool before it pans."""

    def __init__(self, offer: Callable[[MouseDragEvent], bool]) -> None:
        super().__init__(enableMenu=False)
        self._offer = offer

    def mouseDragEvent(self, event: MouseDragEvent, axis: int | None = None) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._offer(event):
            event.accept()
        else:
            super().mouseDragEvent(event, axis)
