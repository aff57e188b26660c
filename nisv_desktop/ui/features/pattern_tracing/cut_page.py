"""The steps in which one cut is traced, beside its picture."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QCheckBox, QDoubleSpinBox, QRadioButton, QWidget

from nisv_desktop.files.tracing.dial import MARK_COUNT, Point
from nisv_desktop.files.tracing.scale import LEAST_RINGS
from nisv_desktop.files.tracing.tracing import Click, Markings, Tracing, traced
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.pattern_tracing.pictures import Picture
from nisv_desktop.ui.features.pattern_tracing.view import TracingView
from nisv_desktop.ui.toolkit.dialog_parts import button
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.widgets import box, configured, label

RINGS, CURVE, DRAWING = range(MARK_COUNT, MARK_COUNT + 3)
_SIDE_WIDTH = 330
_MOSTLY = 0.5


class CutPage(QWidget):
    """Leads through the marks on one diagram. Each click goes to the chosen step, and then chooses the next."""

    changed = Signal()

    def __init__(self, *, vertical: bool) -> None:
        super().__init__()
        self.picture: Picture | None = None
        self.tracing = Tracing()
        self._history: list[tuple[Markings, int]] = []
        self.view, self.job, self.steps = TracingView(), LatestJob(self), QButtonGroup(self)
        names = (
            _("Centre"),
            _("Outer ring: the horizon in front") if vertical else _("Outer ring: the main direction"),
            _("Outer ring: straight down") if vertical else _("Outer ring: 90° to the right"),
            _("Outer ring: behind"),
            _("Outer ring: straight up") if vertical else _("Outer ring: 90° to the left"),
            _("Inner ring at"),
            _("Curve"),
            _("Correct by hand"),
        )
        for step, name in enumerate(names):
            self.steps.addButton(QRadioButton(name), step)
        self.ring_db = QDoubleSpinBox(minimum=0.5, maximum=80, value=10, decimals=1, suffix=" dB")
        self.ring_db.setAccessibleName(_("Inner ring at"))
        self.unattenuated = QCheckBox(_("No diagram: 0 dB all round"))
        self.undo = button(_("Take back"), self._undo)
        self.hint, self.facts = label(wrap=True, muted=True), label(wrap=True)
        radios = self.steps.buttons()
        ring = box("row", radios[RINGS], self.ring_db, None)
        tools = box("row", self.undo, button(_("Whole picture"), self.view.show_all), None)
        side = configured(QWidget(), minimumWidth=_SIDE_WIDTH, maximumWidth=_SIDE_WIDTH)
        steps = box("column", *radios[:RINGS], ring, *radios[CURVE:], spacing=6)
        side.setLayout(box("column", steps, tools, self.hint, self.facts, None, self.unattenuated, spacing=6))
        self.setLayout(box("row", side, self.view, margin=8, spacing=10))
        self.view.clicked.connect(self._click)
        self.view.drawn.connect(self._draw)
        self.steps.idToggled.connect(self._show)
        self.unattenuated.toggled.connect(self._show)
        self.job.done.connect(self._show_tracing)
        self._choose(0)

    @property
    def markings(self) -> Markings | None:
        """Returns what has been marked so far, or None without a picture."""
        return self._history[-1][0] if self._history else None

    @property
    def is_ready(self) -> bool:
        """Tells whether the cut is settled."""
        return self.unattenuated.isChecked() or (self.tracing.cut is not None and not self.job.busy)

    def begin(self, picture: Picture) -> None:
        """Starts afresh on a picture."""
        self.picture, self._history, self.tracing = picture, [], Tracing()
        self._record(Markings(picture.pixels), 0)

    def _click(self, click: Click) -> None:
        markings, step = self.markings, self.steps.checkedId()
        if markings is None:
            return
        if step < RINGS:
            frame = (*markings.frame[:step], click, *markings.frame[step + 1 :])
            following = frame.index(None) if None in frame else RINGS if len(markings.rings) < LEAST_RINGS else step
            self._record(replace(markings, frame=frame), following)
        elif step == RINGS:
            loss = self.ring_db.value()
            rings = (*(ring for ring in markings.rings if ring[1] != loss), (click, loss))
            self._record(replace(markings, rings=rings), RINGS if len(rings) < LEAST_RINGS else CURVE)
            if len(rings) < LEAST_RINGS:
                self.ring_db.setFocus()
                self.ring_db.selectAll()
        elif step == CURVE:
            self._record(replace(markings, on_curve=click), CURVE)

    def _draw(self, stroke: tuple[Point, ...]) -> None:
        if markings := self.markings:
            self._record(replace(markings, strokes=(*markings.strokes, stroke)), DRAWING)

    def _record(self, markings: Markings, next_step: int) -> None:
        self._history.append((markings, self.steps.checkedId()))
        self._trace(markings, next_step)

    def _undo(self) -> None:
        _undone, step = self._history.pop()
        self._trace(self._history[-1][0], step)

    def _trace(self, markings: Markings, step: int) -> None:
        self.job.start(partial(traced, markings))
        self._choose(step)

    def _choose(self, step: int) -> None:
        self.steps.button(step).setChecked(True)
        self._show()

    def _show_tracing(self, tracing: Tracing) -> None:
        if tracing.dial is not None and self.tracing.dial is None:
            self.view.show_dial(tracing.dial)
        self.tracing = tracing
        self._show()

    def _show(self) -> None:
        step = self.steps.checkedId()
        hints = {
            RINGS: _("Enter a ring's dB below the outer ring, then click on it. Mark two rings that lie far apart."),
            CURVE: _("Click on the curve. The green line is what counts, and must not lie inside the printed one."),
            DRAWING: _("Drag along the outer edge of the curve, where the green line is wrong."),
        }
        usual = _("Zoom in with the wheel, and click on this point. The closer the view, the less attenuation is lost.")
        self.hint.setText(hints.get(step, usual))
        self.facts.setText("\n\n".join(_facts(self.tracing)))
        self.undo.setEnabled(len(self._history) > 1)
        self.view.drawing = step == DRAWING
        self.view.setEnabled(not self.unattenuated.isChecked())
        self.view.show_tracing(self.markings, self.tracing)
        self.changed.emit()


def _facts(tracing: Tracing) -> list[str]:
    facts = [_("Scale: {kind}").format(kind=tracing.scale.name())] if tracing.scale else []
    if outline := tracing.outline:
        if outline.missing_deg:
            message = _("No curve was found over {angle:.0f}° (orange). No attenuation counts there until you draw it.")
            facts.append(message.format(angle=outline.missing_deg))
        elif (tracing.radii >= 1).mean() > _MOSTLY:
            facts.append(_("The line runs along the outer ring. If that is the grid, draw the curve by hand."))
        elif outline.bridged.any():
            facts.append(_("Gaps in the line are bridged (orange). Check that no lobe lies outside."))
    if tracing.peak_db:
        message = _("The curve does not reach the outer ring, so {loss:.1f} dB are taken off every value.")
        facts.append(message.format(loss=tracing.peak_db))
    return facts
