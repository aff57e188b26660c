"""Settling doubts with a fact that the owner declares."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QWidget

from nisv_desktop.assessment.core.declaring import declare, lapsed_fact
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _, language
from nisv_desktop.ui.toolkit.dialog_parts import closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.widgets import box, complain, configured, label

_MOST_QUOTED = 3


class SettleDialog(QDialog):
    """Asks for the fact that settles one or more doubts of one code, and declares or withdraws it as one undo step."""

    help_page = "surroundings.md#settling-a-doubt"

    def __init__(self, parent: QWidget, document: Document, doubts: Sequence[Finding]) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Settle the doubt"), minimumWidth=560)
        self._document, self._doubts, project = document, doubts, document.project
        messages = [doubt.message for doubt in doubts[:_MOST_QUOTED]]
        if len(doubts) > _MOST_QUOTED:
            messages.append(_("More doubts of this kind: {count}").format(count=len(doubts) - _MOST_QUOTED))
        facts = doubts[0].type.facts
        with language(project.sheet.language):
            self._printed = [_(fact) for fact in facts]
        self.usual = configured(QListWidget(), accessibleName=_("Usual facts"), wordWrap=True)
        self.usual.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.usual.addItems([_(fact) for fact in facts])
        self.usual.setSpacing(2)
        self.usual.setFixedHeight((self.fontMetrics().height() + 6) * (len(facts) + 2))
        earlier = next(filter(None, (doubt.fact or lapsed_fact(doubt, project) for doubt in doubts)), "")
        self.fact = configured(QLineEdit(earlier), accessibleName=_("Declaration"))
        self.fact.setCursorPosition(0)
        is_settled = any(doubt.fact for doubt in doubts)
        note = _("The sheet prints this as the owner's declaration. It lapses when what it concerns changes.")
        if earlier and not is_settled:
            note = (
                _("This was declared before, but what it concerns has changed. Check that it still holds.") + f" {note}"
            )
        buttons = closing_buttons(self, _("Declare"))
        self.declare = buttons.button(buttons.StandardButton.Ok)
        self.withdraw = buttons.addButton(_("Withdraw"), buttons.ButtonRole.ResetRole)
        configured(self.withdraw, visible=is_settled, autoDefault=False)
        quoted, prompt = label("\n\n".join(messages), wrap=True), _("Pick the fact that is true, or write your own:")
        parts = quoted, label(prompt, bold=True), self.usual, self.fact, label(note, wrap=True, muted=True)
        self.setLayout(box("column", *parts, None, buttons, margin=12, spacing=8))
        self.resize(self.minimumWidth(), self.heightForWidth(self.minimumWidth()))
        # Not by the current row, which the focus alone sets: nothing is declared that the user has not picked.
        self.usual.itemSelectionChanged.connect(self._pick)
        self.usual.itemClicked.connect(self._pick)
        self.usual.itemDoubleClicked.connect(self.accept)
        self.fact.textChanged.connect(self._enable)
        self.withdraw.clicked.connect(lambda: self._finish(_("Withdraw the declaration"), ""))
        self._enable()
        self.fact.setFocus()

    def _pick(self) -> None:
        for item in self.usual.selectedItems():
            self.fact.setText(self._printed[self.usual.row(item)])
            self.fact.setCursorPosition(0)

    def _enable(self) -> None:
        self.declare.setEnabled(bool(self.fact.text().strip()))

    def accept(self) -> None:
        if fact := self.fact.text().strip():
            self._finish(_("Settle the doubt"), fact)

    def _finish(self, step: str, fact: str) -> None:
        def declared(project: Project) -> Project:
            for doubt in self._doubts:
                project = declare(project, doubt, fact)
            return project

        try:
            self._document.edit(step, declared)
        except InputError as error:
            complain(self, error.cause)
        else:
            super().accept()
