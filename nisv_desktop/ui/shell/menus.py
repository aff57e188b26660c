"""The menu bar and the tool bar."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox, QTabWidget, QToolButton

from nisv_desktop import __version__
from nisv_desktop.files.examples import examples
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.registry import KIND_NAMES, kind_name
from nisv_desktop.support.translation import _
from nisv_desktop.ui.shell.languages import language_menu
from nisv_desktop.ui.toolkit.mnemonics import keep_distinct
from nisv_desktop.ui.toolkit.settings import settings
from nisv_desktop.ui.toolkit.theme import apply_appearance, icon
from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME, action, ask, literal

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow

_KEY = QKeySequence.StandardKey

Section = Literal[
    "open",
    "save",
    "import",
    "geodata",
    "export",
    "add",
    "installations",
    "surroundings",
    "revisions",
    "variants",
    "permitted",
    "comparisons",
    "calculators",
    "libraries",
    "teaching",
    "pages",
    "tables",
    "help",
]


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document
        self._needing_a_project: list[QAction] = []
        self._sections: dict[Section, tuple[QMenu, QAction]] = {}
        self._file_menu()
        self._edit_menu()
        self._site_menu()
        self._menu(_("V&ariants"), "variants", "permitted", "comparisons")
        self._menu(_("&Tools"), "calculators", "libraries", "teaching")
        self._view_menu()
        self._menu(_("&Help"), "help", action(window, _("About NISV Desktop"), self._about))
        self._tool_bar()
        self._enable(False)
        self._document.replaced.connect(lambda: self._enable(True))

    def add(self, section: Section, *items: QAction | QMenu, needs_project: bool = True) -> None:
        """Appends commands to a section of a menu."""
        menu, end = self._sections[section]
        for each in (item.menuAction() if isinstance(item, QMenu) else item for item in items):
            menu.insertAction(end, each)
            if needs_project:
                each.setEnabled(False)
                self._needing_a_project.append(each)

    def complete(self) -> None:
        """Once every family of commands has added its items and its pages."""
        workspace = self._window.workspace
        self._list_tabs("pages", workspace.pages, [f"Ctrl+{number}" for number in range(1, 10)])
        sources, *_others = self._list_tabs("tables", workspace.tables, ["F5", "F6", "F7", "F8"])
        workspace.sources.title_changed.connect(sources.setText)
        keep_distinct(self._window.menuBar())

    def _list_tabs(self, section: Section, tabs: QTabWidget, keys: list[str]) -> list[QAction]:
        showing = [
            action(self._window, tabs.tabText(n), partial(self._window.workspace.focus_page, page), key)
            for n, key in zip_longest(range(tabs.count()), keys[: tabs.count()])
            if (page := tabs.widget(n)) is not None
        ]
        self.add(section, *showing)
        return showing

    def _enable(self, enabled: bool) -> None:
        for each in self._needing_a_project:
            each.setEnabled(enabled)

    def _menu(self, title: str, *items: QAction | QMenu | Section | None) -> QMenu:
        """None is a separator, and so is the end of a section."""
        menu = self._window.menuBar().addMenu(title)
        for item in items:
            if item is None:
                menu.addSeparator()
            elif isinstance(item, str):
                self._sections[item] = menu, menu.addSeparator()
            else:
                menu.addAction(item.menuAction() if isinstance(item, QMenu) else item)
        return menu

    def _on_project(
        self, text: str, run: Callable[[], object], shortcut: _KEY | str | None = None, icon_name: str = ""
    ) -> QAction:
        self._needing_a_project.append(action(self._window, text, run, shortcut, icon_name))
        return self._needing_a_project[-1]

    def _file_menu(self) -> None:
        window, files = self._window, self._window.files
        self.new = action(window, _("&New"), files.new, _KEY.New, "new")
        self.open = action(window, _("&Open…"), files.choose_and_open, _KEY.Open, "open")
        self.save = self._on_project(_("&Save"), files.save, _KEY.Save, "save")
        self.save_as = self._on_project(_("Save &as…"), files.save_as, "Ctrl+Shift+S")
        self.export = self._on_project(_("&Export data sheet…"), window.export, "Ctrl+E", "export")
        self.recent = QMenu(_("Open &recent"), window)
        samples = QMenu(_("Open e&xample"), window)
        samples.addActions([action(samples, each.title, partial(files.open_example, each)) for each in examples()])
        leave = action(window, _("&Quit"), window.close, "Ctrl+Q")
        opening = (self.new, self.open, self.recent, samples)
        saving = (self.save, self.save_as)
        menu = self._menu(
            _("&File"), *opening, "open", *saving, "save", "import", "geodata", self.export, "export", leave
        )
        menu.aboutToShow.connect(self._list_recent)

    def _list_recent(self) -> None:
        files = self._window.files
        self.recent.clear()
        self.recent.addActions(
            [action(self.recent, literal(str(path)), partial(files.open, path)) for path in files.recent()]
        )
        self.recent.setEnabled(not self.recent.isEmpty())

    def _edit_menu(self) -> None:
        stack = self._document.undo_stack
        self.undo, self.redo = stack.createUndoAction(self._window), stack.createRedoAction(self._window)
        self.undo.setShortcuts(_KEY.Undo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.undo.setIcon(icon("undo"))
        self.redo.setIcon(icon("redo"))
        menu = self._menu(_("&Edit"), self.undo, self.redo, None)
        fixed = menu.actions()

        def offer_table_actions() -> None:
            focused = self._window.focusWidget()
            for each in menu.actions()[len(fixed) :]:
                menu.removeAction(each)
            menu.addActions(focused.actions() if focused else [])

        menu.aboutToShow.connect(offer_table_actions)

    def _site_menu(self) -> None:
        workspace, document = self._window.workspace, self._document
        adding = (workspace.antennas.add_antenna, workspace.locations.add_omen, workspace.locations.add_oka)
        self._needing_a_project += adding
        remove = action(self._window, _("Remove installation"), self._remove_installation)
        kinds = QMenu(_("Add &installation"), self._window)
        kinds.addActions(
            [action(kinds, kind_name(kind), partial(self._window.add_installation, kind)) for kind in KIND_NAMES]
        )
        menu = self._menu(
            _("&Site"),
            *adding,
            "add",
            kinds,
            remove,
            "installations",
            "surroundings",
            "revisions",
        )

        def offer() -> None:
            result = document.result
            remove.setEnabled(result is not None)
            if result is not None:
                remove.setText(_("Remove installation {id}").format(id=literal(result.installation.id)))

        menu.aboutToShow.connect(offer)

    def _remove_installation(self) -> None:
        if result := self._document.result:
            id_ = result.installation.id
            self._document.edit(
                _("Remove installation"), lambda project: project_edits.remove_installation(project, id_)
            )

    def _view_menu(self) -> None:
        workspace = self._window.workspace
        appearance, choices = QMenu(_("Appearance"), self._window), QActionGroup(self._window)
        for name, text in (("system", _("As the system")), ("light", _("Light")), ("dark", _("Dark"))):
            choice = choices.addAction(action(choices, text, partial(_set_appearance, name)))
            choice.setCheckable(True)
            choice.setChecked(name == settings().value("appearance", "system"))
        appearance.addActions(choices.actions())
        reset = self._on_project(_("Reset the layout"), workspace.reset_layout)
        language = language_menu(self._window)
        self._menu(_("&View"), "pages", "tables", workspace.plan.fit, None, appearance, language, reset)

    def _tool_bar(self) -> None:
        bar = self.tool_bar = self._window.addToolBar(_("Tools"))
        bar.setMovable(False)
        bar.setIconSize(QSize(18, 18))
        bar.toggleViewAction().setVisible(False)
        for group in ((self.new, self.open, self.save), (self.undo, self.redo)):
            bar.addActions(group)
            bar.addSeparator()
        bar.addAction(self.export)
        if isinstance(button := bar.widgetForAction(self.export), QToolButton):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def _about(self) -> None:
        purpose = _(
            "Prepares the site data sheet of Art. 11 NISV, and works offline. The sheet follows the layout that "
            "operators file, but is no official form: whoever signs it answers for it."
        )
        ask(self._window, f"{APPLICATION_NAME} {__version__}\n\n{purpose}", kind=QMessageBox.Icon.Information)


def _set_appearance(name: str) -> None:
    settings().setValue("appearance", name)
    apply_appearance(name)
