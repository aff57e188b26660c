"""The plan composer: the site plan as it will print, beside its settings."""

from functools import partial

from PySide6.QtCore import QMargins, QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QComboBox, QDialog, QMessageBox, QTabWidget, QWidget

from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.plan_composer.composition import Composition
from nisv_desktop.ui.features.plan_composer.page_view import PageView
from nisv_desktop.ui.features.plan_composer.proof import Proof, composed, proof_of
from nisv_desktop.ui.features.plan_composer.settings_form import SettingsForm
from nisv_desktop.ui.features.plan_composer.sources_form import SourcesForm
from nisv_desktop.ui.toolkit.dialog_parts import closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.forms.form import scrolling
from nisv_desktop.ui.toolkit.jobs import LatestJob
from nisv_desktop.ui.toolkit.theme import colours
from nisv_desktop.ui.toolkit.widgets import action, box, button_bar, choose, complaining, configured, label

_PAUSE_MS = 120
_SIDE_WIDTH = 320
_SCREEN_MARGINS = QMargins(15, 40, 15, 30)
_LARGEST = QSize(1600, 950)


class ComposerDialog(QDialog):
    """Lets the user compose the site plan, and enters the result into the project as one undo step."""

    help_page = "site-plan.md#the-composer"

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Compose site plan"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._document = document
        self.composition = Composition(self, document.project.sheet.plan)
        self.view, self.form = (
            PageView(self.composition),
            SettingsForm(self.composition, bool(document.project.antennas)),
        )
        self.sources = SourcesForm(document.project)
        self.sheet = configured(QComboBox(), accessibleName=_("Sheet"), minimumWidth=200, maximumWidth=200)
        self.status, self._hint = label(muted=True), label(muted=True, wrap=True)
        self.notices = label(wrap=True, bold=True)
        self.notices.setStyleSheet(f"color: {colours().bad}")
        self._build()
        self.resize(self.screen().availableSize().shrunkBy(_SCREEN_MARGINS).boundedTo(_LARGEST))

        self.job = LatestJob(self)
        self.job.done.connect(self._show)
        self.job.refused.connect(self._refuse)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.redraw)
        for signal in (self.composition.changed, self.sources.edited, self.sheet.activated):
            signal.connect(self._outdate)
        document.changed.connect(self._outdate)
        self.form.refused.connect(self._notify)
        for signal in (self.view.label_picked, self.composition.undo_stack.indexChanged):
            signal.connect(self._enable_actions)
        self.view.setFocus()
        self._enable_actions()
        self.redraw()

    def _build(self) -> None:
        keys, stack, view = QKeySequence.StandardKey, self.composition.undo_stack, self.view
        self.undo = action(self, _("Undo"), stack.undo, keys.Undo, "undo")
        self.redo = action(self, _("Redo"), stack.redo, keys.Redo, "redo")
        self.release = action(self, _("Reset label"), view.release_label)
        self.release_all = action(self, _("Reset all labels"), partial(self.composition.change, label_offsets_mm={}))
        self.automatic = action(self, _("Show all"), partial(self.composition.change, scale=None, centre_m=None))
        self.automatic.setToolTip(_("Leaves scale and centre to the program."))
        whole_page = action(self, _("Whole page"), view.fit, "Ctrl+0", "fit")
        bar = button_bar(self.undo, self.redo, whole_page, self.automatic, self.release, self.release_all)
        bar.insertSeparator(self.automatic)
        for key, steps in ((keys.ZoomIn, 1), (keys.ZoomOut, -1)):
            self.addAction(action(self, "", partial(view.zoom_by, steps), key))
        tabs = configured(QTabWidget(), minimumWidth=_SIDE_WIDTH, maximumWidth=_SIDE_WIDTH)
        tabs.addTab(scrolling(self.form), _("Page"))
        tabs.addTab(scrolling(self.sources), _("Sources"))
        left = box("column", box("row", self.sheet, bar), view, self._hint)
        left.setStretchFactor(view, 1)
        right = box("column", tabs, self.notices, box("row", self.status, None, closing_buttons(self, _("OK"))))
        layout = box("row", left, right, margin=8, spacing=8)
        layout.setStretchFactor(left, 1)
        self.notices.setMaximumWidth(_SIDE_WIDTH)
        self.setLayout(layout)

    def _composed(self, project: Project) -> Project:
        return composed(project, self.composition.settings, self.sources.changes)

    def _outdate(self) -> None:
        self.job.drop()
        self._pause.start()

    def redraw(self) -> None:
        """Starts drawing the chosen page off the window's thread, once the surroundings have been searched."""
        self._pause.stop()
        document = self._document
        self.status.setText(_("Waiting for the search…") if document.is_searching else _("Updating…"))
        if not document.is_searching:
            shown, project = document.result.installation.id if document.result else None, document.project
            self.job.start(
                partial(proof_of, document.assessment, shown, self._composed(project), self.sheet.currentText())
            )

    def _show(self, proof: Proof) -> None:
        self.status.clear()
        if proof.names != [self.sheet.itemText(index) for index in range(self.sheet.count())]:
            self.sheet.clear()
            self.sheet.addItems(proof.names)
            self.sheet.view().setMinimumWidth(self.sheet.view().sizeHintForColumn(0) + 20)
        self.sheet.setCurrentIndex(proof.index)
        self.view.show_proof(proof)
        if self.view.frame is not None:
            self.form.show_frame(self.view.frame)
        self._notify("\n".join(proof.drawing.notices))

    def _refuse(self, error: InputError) -> None:
        self.status.clear()
        self.view.show_proof(None)
        self._notify(_("No plan to show: {cause}").format(cause=error))

    def _notify(self, text: str) -> None:
        self.notices.setText(text)
        self.notices.setVisible(bool(text))

    def _enable_actions(self) -> None:
        settings, stack = self.composition.settings, self.composition.undo_stack
        self.undo.setEnabled(stack.canUndo())
        self.redo.setEnabled(stack.canRedo())
        self.release.setEnabled(self.view.picked in settings.label_offsets_mm)
        self.release_all.setEnabled(bool(settings.label_offsets_mm))
        self.automatic.setEnabled(bool(settings.scale or settings.centre_m))
        if self.view.picked:
            self._hint.setText(_("The arrow keys move the label, and Delete resets it. Page Down picks the next."))
        elif self.view.frame:
            self._hint.setText(_("Drag the map or a label, or pick a label with Page Down. The wheel magnifies."))
        else:
            self._hint.setText(_("This sheet lays itself out. The wheel magnifies.") if self.view.proof else "")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Return in a field enters its value, and the user then wants to see the page.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or self.view.hasFocus():
            super().keyPressEvent(event)

    def accept(self) -> None:
        if self.form.enter_typed():
            with complaining(self):
                self._document.edit(_("Compose site plan"), self._composed)
                super().accept()

    def reject(self) -> None:
        buttons, project = QMessageBox.StandardButton, self._document.project
        answers = {buttons.Cancel: _("Keep composing"), buttons.Discard: _("Discard")}
        is_unchanged = self.composition.settings == project.sheet.plan and not self.sources.changes
        if is_unchanged or choose(self, _("Discard the changes to the site plan?"), answers) == buttons.Discard:
            super().reject()

    def done(self, result: int) -> None:
        super().done(result)
        # Only now, as a field that loses the focus enters its value.
        self._pause.blockSignals(True)
        self.job.close()
