"""The menu of variants, their switcher in the tool bar, and the answer to whether the layout is a modification."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QInputDialog, QMenu, QToolButton

from nisv_desktop.model.edits import project_edits, variants
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialogs import open_dialog
from nisv_desktop.ui.toolkit.document import Edit
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.widgets import action, complain, configured, literal, tooltip

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    VariantCommands(window)


class VariantCommands(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.duplicate = action(
            self, _("&Duplicate variant…"), self._duplicate, None, "duplicate", _("Duplicate variant")
        )
        self.rename = action(self, _("&Rename variant…"), self._rename)
        self.delete = action(self, _("De&lete variant"), self._delete)
        self.switch_menu = QMenu(_("&Switch to"), window)
        self.compare = action(self, _("&Compare variants…"), self._compare, "Ctrl+Shift+C")
        self.compare.setIconText(_("Compare"))
        mark, forget = _("Mark as the permitted state"), _("Forget the permitted state")
        self.mark = action(self, mark, partial(self._edit, mark, project_edits.mark_as_permitted))
        self.forget = action(self, forget, partial(self._edit, forget, project_edits.forget_permitted_state))
        self.copy_permitted = action(
            self, _("Duplicate the &permitted state…"), partial(self._duplicate, permitted=True)
        )
        self.modification = action(
            self, _("Is it a &modification?…"), self._show_modification, tip=_("Against the permitted state")
        )
        window.menus.add("variants", self.duplicate, self.rename, self.delete, self.switch_menu)
        window.menus.add("permitted", self.mark, self.copy_permitted, self.forget)
        window.menus.add("comparisons", self.compare, self.modification)

        self.switcher = configured(QComboBox(), accessibleName=_("Variant"), enabled=False, minimumContentsLength=18)
        self.switcher.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.switcher.setToolTip(tooltip(_("The variant that is shown, edited and exported")))
        self.switcher.textActivated.connect(self._switch)
        bar = window.menus.tool_bar
        bar.addSeparator()
        bar.addWidget(self.switcher)
        bar.addActions([self.duplicate, self.compare])
        self.answer = QToolButton(autoRaise=True)
        self.answer.setDefaultAction(self.modification)
        self._answer_in_bar: QAction = bar.addWidget(self.answer)
        self._answer_in_bar.setVisible(False)
        self._names: list[str] = []
        self._document.settled.connect(self._refresh)
        self.switch_menu.aboutToShow.connect(self._list_variants)

    def _refresh(self) -> None:
        project = self._document.project
        permitted = project.permitted_variant
        names = variants.variant_names(project)[permitted is not None :]
        if names != self._names:
            self._names = names
            self.switcher.clear()
            self.switcher.addItems(names)
        self.switcher.setEnabled(True)
        self.switcher.setCurrentIndex(names.index(variants.active_name(project)))
        self.delete.setEnabled(len(names) > 1)
        for each in (self.forget, self.copy_permitted, self.modification):
            each.setEnabled(permitted is not None)
        self._answer_in_bar.setVisible(permitted is not None)
        if permitted is not None:
            from nisv_desktop.ordinance.modification.decision import decide

            answer = decide(variants.layout_of(project, permitted.name), project).answer
            self.modification.setIconText(_("Against the permitted state: {answer}").format(answer=answer.label))

    def _list_variants(self) -> None:
        self.switch_menu.clear()
        for name in self._names:
            choice = action(self.switch_menu, literal(name), partial(self._switch, name))
            self.switch_menu.addAction(configured(choice, checkable=True, checked=name == self.switcher.currentText()))

    def _edit(self, label: str, edit: Edit) -> bool:
        commit_typing(self._window)
        try:
            self._document.edit(label, edit)
        except InputError as error:
            complain(self._window, error)
            return False
        return True

    def _switch(self, name: str) -> None:
        self._edit(_("Switch variant"), lambda project: variants.switch_variant(project, name))

    def _duplicate(self, permitted: bool = False) -> None:
        project = self._document.project
        source = variants.variant_names(project)[0] if permitted else variants.active_name(project)
        self._name(_("Duplicate variant"), variants.proposed_name(project), variants.duplicate_variant, source)

    def _rename(self) -> None:
        name = variants.active_name(self._document.project)
        self._name(_("Rename variant"), name, variants.rename_variant, name)

    def _name(self, title: str, name: str, edit: Callable[[Project, str, str], Project], source: str) -> None:
        """Asks until the name is taken, or the user gives up."""
        while True:
            name, accepted = QInputDialog.getText(self._window, title, _("Name"), text=name)
            if not accepted or self._edit(title, lambda project: edit(project, source, name)):  # noqa: B023
                return

    def _delete(self) -> None:
        self._edit(_("Delete variant"), lambda project: variants.delete_variant(project, variants.active_name(project)))

    def _compare(self) -> None:
        from nisv_desktop.ui.features.variants.dialog import ComparisonDialog

        open_dialog(self._window, self._document, ComparisonDialog)

    def _show_modification(self) -> None:
        from nisv_desktop.ui.features.variants.modification_dialog import ModificationDialog

        open_dialog(self._window, self._document, ModificationDialog)
