"""The site plan's settings while they are being composed, with their own undo."""

from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from nisv_desktop.model.plan_settings import PlanSettings
from nisv_desktop.report.scene.geometry import Point


class Composition(QObject):
    """A draft of the settings. Editing the project itself would start a new search with every nudge of a label."""

    changed = Signal()

    def __init__(self, parent: QObject, settings: PlanSettings) -> None:
        super().__init__(parent)
        self.settings = settings
        self.undo_stack = QUndoStack(self)

    def change(self, gesture: object = None, **changes: Any) -> None:
        """Changes settings as one undo step, which changes with the same `gesture` share. Raises `InputError`."""
        if (changed := self.settings.replace(**changes)) != self.settings:
            self.undo_stack.push(_Change(self, changed, gesture))

    def move_label(self, key: str, offset_mm: Point | None, gesture: object = None) -> None:
        """Fixes a label this far from its point. None leaves it to the program again."""
        offsets = {other: kept for other, kept in self.settings.label_offsets_mm.items() if other != key}
        if offset_mm is not None:
            offsets[key] = round(offset_mm[0], 1), round(offset_mm[1], 1)
        self.change(gesture, label_offsets_mm=offsets)

    def show_layer(self, name: str, is_shown: bool) -> None:
        """Shows or hides a layer of the plan."""
        others = [other for other in self.settings.hidden_layers if other != name]
        self.change(hidden_layers=others if is_shown else [*others, name])

    def restore(self, settings: PlanSettings) -> None:
        """Makes a snapshot the present settings. For undo steps alone."""
        self.settings = settings
        self.changed.emit()


class _Change(QUndoCommand):
    def __init__(self, composition: Composition, after: PlanSettings, gesture: object) -> None:
        super().__init__()
        self._composition, self._before, self.after, self.gesture = composition, composition.settings, after, gesture

    def redo(self) -> None:
        self._composition.restore(self.after)

    def undo(self) -> None:
        self._composition.restore(self._before)

    def id(self) -> int:
        return -1 if self.gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, _Change) and other.gesture == self.gesture:
            self.after = other.after
            return True
        return False
