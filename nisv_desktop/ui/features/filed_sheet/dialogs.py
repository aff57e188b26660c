"""The dialogs that take a filed sheet into the project, and that finish its review later."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QPlainTextEdit, QProgressBar, QWidget

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.filed.importing.opening import open_filed, rules_joined, taken
from nisv_desktop.files.filed.importing.placing import Choices, is_blank
from nisv_desktop.files.filed.importing.resuming import resumed
from nisv_desktop.files.filed.importing.review import Review
from nisv_desktop.model.edits.takeover import operator_key, operators_of, shift_between
from nisv_desktop.model.filed_review import FiledReview
from nisv_desktop.model.project import Project
from nisv_desktop.report.core.raster import page_sizes_pt
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.filed_sheet.review_panel import ReviewPanel
from nisv_desktop.ui.toolkit.dialog_parts import closing_buttons
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import box, configured, label

_SIZE = QSize(1320, 900)
_NOTE_LINES = 4


class _Opened(NamedTuple):
    source: Project | Review
    pdf: bytes
    sizes_pt: Sequence[tuple[float, float]]


class ReviewDialog(QDialog):
    """Reads a sheet off the window's thread and shows its review. `outcome` is the project that accepting gives."""

    help_page = "filed-sheets.md"

    def __init__(self, parent: QWidget, name: str, read: Callable[[], _Opened], accept_text: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Filed sheet “{name}”").format(name=name))
        self.outcome: Project | None = None
        self.refusal: InputError | None = None
        """Why the file could not be read. The dialog then closes by itself."""
        self.source: Project | Review | None = None
        self.panel, self.summary = ReviewPanel(), label(_("Reading the sheet…"), bold=True, wrap=True)
        self.progress = configured(QProgressBar(), maximum=0, textVisible=False, accessibleName=_("Reading the sheet…"))
        self.notes = configured(QPlainTextEdit(), readOnly=True, tabChangesFocus=True, accessibleName=_("Notes"))
        self.notes.setFixedHeight(_NOTE_LINES * self.fontMetrics().lineSpacing() + 12)
        self.notes.hide()
        self.buttons = closing_buttons(self, accept_text)
        self.accept_button = self.buttons.button(self.buttons.StandardButton.Ok)
        self.accept_button.setEnabled(False)
        self.foot = box("row", self.buttons, spacing=10)
        layout = box("column", self.summary, self.progress, self.panel, self.notes, self.foot, margin=10, spacing=8)
        layout.setStretchFactor(self.panel, 1)
        self.setLayout(layout)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(30, 60)))
        self.panel.setEnabled(False)
        self.panel.changed.connect(self._refresh)
        self.panel.finished.connect(self.accept_button.setFocus)
        self.job = LatestJob(self)
        self.job.done.connect(self._show)
        self.job.refused.connect(self._give_up)
        self.job.start(read)

    def dispose(self) -> None:
        """Ends the dialog's threads, and has it deleted."""
        for job in self.findChildren(LatestJob):
            job.close()
        self.deleteLater()

    def _worked_out(self, source: Project | Review) -> tuple[Project, Sequence[str]]:
        """Returns the project that accepting would give, with notes. Raises `InputError`."""
        raise NotImplementedError

    def _give_up(self, error: InputError) -> None:
        self.refusal = error
        self.reject()

    def _show(self, opened: _Opened) -> None:
        self.source = opened.source
        self.progress.hide()
        self.panel.setEnabled(True)
        if isinstance(opened.source, Review):
            self.panel.show_review(opened.source, opened.sizes_pt)
        else:
            self.panel.pages.show_pdf(opened.pdf, opened.sizes_pt)
            self.panel.side.hide()
        self._refresh()
        (self.panel.value if self.panel.review and self.panel.review.open_items else self.accept_button).setFocus()

    def _refresh(self) -> None:
        self.outcome, source = None, self.panel.review or self.source
        if source is not None and not self.panel.job.busy:
            self.summary.setText(_summary(source))
            notes: Sequence[str] = []
            try:
                if isinstance(source, Project) or source.project is not None:
                    self.outcome, notes = self._worked_out(source)
            except InputError as error:
                notes = [str(error)]
            self.notes.setPlainText("\n".join(notes))
            self.notes.setStyleSheet("" if self.outcome else f"QPlainTextEdit {{ color: {colours().bad} }}")
            self.notes.setVisible(bool(notes))
        self.accept_button.setEnabled(self.outcome is not None)


class ImportDialog(ReviewDialog):
    """Takes a filed sheet as a new project, or into the open one."""

    def __init__(self, parent: QWidget, path: Path, own: Project) -> None:
        super().__init__(parent, path.name, partial(_open, path, own), _("Take the sheet"))
        self._own = own
        self.use = configured(QComboBox(), accessibleName=_("Use of the sheet"), enabled=False)
        self.use.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.same_origin = QCheckBox(_("Both use the same origin and Höhenkote 0"))
        self.foot.insertWidget(0, self.use)
        self.foot.insertWidget(1, self.same_origin)
        self.same_origin.hide()
        self._uses: list[tuple[bool, Choices]] = []
        self.use.currentIndexChanged.connect(self._follow_use)
        self.same_origin.toggled.connect(self._refresh)

    @property
    def is_new_project(self) -> bool:
        """Returns whether the outcome takes the open project's place, rather than extending it."""
        return self._uses[self.use.currentIndex()][0]

    def _show(self, opened: _Opened) -> None:
        other = opened.source if isinstance(opened.source, Project) else opened.source.project
        uses = {}
        if not is_blank(self._own):
            uses[_("Add its antennas and places to the open project")] = False, Choices()
            here, there = ({*map(operator_key, operators_of(one))} for one in (self._own, other or self._own))
            if here & there:
                uses[_("Add it, and replace the antennas of the same operator")] = False, Choices(replace=True)
            uses[_("Make it the permitted state of the open project")] = False, Choices(permitted=True)
        uses[_("Open it as a new project")] = True, Choices()
        uses[_("Open it as a new project, and record it as permitted")] = True, Choices(permitted=True)
        self._uses = list(uses.values())
        self.use.addItems(list(uses))
        if other is not None and _is_elsewhere(self._own, other):
            self.use.setCurrentIndex(len(uses) - 2)
        self.use.setEnabled(True)
        super()._show(opened)
        self._follow_use()

    def _follow_use(self) -> None:
        self.panel.join(None if self.is_new_project else rules_joined(self._own))
        self._refresh()

    def _worked_out(self, source: Project | Review) -> tuple[Project, Sequence[str]]:
        is_new, choices = self._uses[self.use.currentIndex()]
        other = source if isinstance(source, Project) else source.required_project()
        figures = [getattr(one.site, key) for one in (self._own, other) for key in ("east_m", "north_m", "altitude_m")]
        self.same_origin.setVisible(not is_new and None in figures)
        result = taken(
            Project() if is_new else self._own, source, replace(choices, same_origin=self.same_origin.isChecked())
        )
        return result.project, result.notes


class ResumeDialog(ReviewDialog):
    """Goes on with the review of a sheet that is in the project already."""

    def __init__(self, parent: QWidget, project: Project, record: FiledReview) -> None:
        super().__init__(parent, record.name, partial(_reopen, record, project), _("Apply"))
        self._project, self._record = project, record

    def _worked_out(self, source: Project | Review) -> tuple[Project, Sequence[str]]:
        assert isinstance(self.source, Review)
        assert isinstance(source, Review)
        return resumed(self._project, self._record, self.source, source)


def _open(path: Path, own: Project) -> _Opened:
    source = open_filed(path, own)
    pdf = source.pdf if isinstance(source, Review) else read_bytes(path)
    return _Opened(source, pdf, page_sizes_pt(pdf))


def _reopen(record: FiledReview, project: Project) -> _Opened:
    joins = None if record.placement.use == "project" else project.forecast
    review = Review.of(record.name, record.pdf, record.answers, joins)
    resumed(project, record, review, review)  # Refuses at once if no answer could ever be applied.
    return _Opened(review, record.pdf, page_sizes_pt(record.pdf))


def _is_elsewhere(own: Project, other: Project) -> bool:
    try:
        shift_between(own.site, other.site, same_origin=True, same_datum=True)
    except InputError:
        return True
    return False


def _summary(source: Project | Review) -> str:
    project = source if isinstance(source, Project) else source.project
    if project is None:
        return _("Some values could not be read. Type them from the page.")
    text = _("{name}: antennas: {antennas}, places: {places}")
    parts = [text.format(name=project.site.name, antennas=len(project.antennas), places=len(project.locations)) + "."]
    parts.append(_("Forecast rules of {year}.").format(year=project.forecast))
    if isinstance(source, Project):
        parts.append(_("The PDF carries its project, which is taken as it is."))
    elif source.open_items:
        parts.append(_("The site cannot comply until the doubtful values are confirmed, now or later."))
    return " ".join(parts)
