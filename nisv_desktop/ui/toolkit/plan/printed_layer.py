"""The layer that shows what the printed site plan shows."""

from collections.abc import Iterable

from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Scene
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.plan.layer import Layer


class PrintedLayer(Layer):
    """The base of the layers that paint the paper's scenes, and add only selection and handles to them."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._made_for: tuple[object, Frame | None] = None, None
        self._printed = Scene()

    def printed(self, frame: Frame) -> Iterable[Scene]:
        """Yields the scenes of the site plan. They are kept until the assessment changes or the view moves."""
        raise NotImplementedError

    def additions(self, frame: Frame) -> Scene:
        """Returns what the window draws over them."""
        return Scene()

    def scene(self, frame: Frame) -> Scene:
        return self.printed_scene(frame) + self.additions(frame)

    def printed_scene(self, frame: Frame) -> Scene:
        """Returns all that `printed` yields as one scene."""
        assessment = self.document.assessment
        if assessment is not self._made_for[0] or frame != self._made_for[1]:
            self._made_for, self._printed = (assessment, frame), sum(self.printed(frame), Scene())
        return self._printed
