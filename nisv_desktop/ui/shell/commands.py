"""The window's own commands in the File, Edit, Site, View and Help menus."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from pathlib import Path

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMessageBox, QTabWidget, QWidget

from nisv_desktop import __version__
from nisv_desktop.files.embedded_project import carries_project
from nisv_desktop.files.examples import examples
from nisv_desktop.files.project_file import SUFFIX
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.registry import KINDS, kind_name
from nisv_desktop.support.translation import LANGUAGE_NAMES, N_, _
from nisv_desktop.ui.features.command import (
    Command,
    Context,
    Drop,
    Feature,
    Listed,
    Submenu,
    always,
    choices,
    has_project,
    verbatim,
)
from nisv_desktop.ui.kinds.registry import ui_of
from nisv_desktop.ui.shell.languages import choose_language, window_language
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.settings import settings
from nisv_desktop.ui.toolkit.theme import apply_appearance, icon
from nisv_desktop.ui.toolkit.widgets import APPLICATION_NAME, ask, literal

_KEY = QKeySequence.StandardKey


def undo_and_redo(context: Context) -> Sequence[QAction]:
    """Returns Qt's own two actions, which name the step that they would undo or redo."""
    stack = context.document.undo_stack
    undo, redo = stack.createUndoAction(context.window), stack.createRedoAction(context.window)
    undo.setShortcuts(_KEY.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    undo.setIcon(icon("undo"))
    redo.setIcon(icon("redo"))
    return undo, redo


def add_installation(context: Context, kind: str) -> None:
    """Adds an installation of the kind, to a new site if none is open, and puts the cursor in its name."""
    context.ensure_project()
    document = context.document
    document.edit(_("Add installation"), ui_of(kind).add)
    document.show_field(Selection("installation", document.project.installations[-1].id), "name")
    context.workspace.plan.view.fit()


def chosen_appearance() -> str:
    """Returns "system", "light" or "dark", as kept in the settings."""
    return str(settings().value("appearance", "system"))


def _recent_files(context: Context) -> list[Command]:
    return choices({path: str(path) for path in context.files.recent()}, lambda context, path: context.files.open(path))


def _has_recent(context: Context) -> bool:
    return bool(context.files.recent())


def _examples(_context: Context) -> list[Command]:
    titles = {example: example.title for example in examples()}
    return choices(titles, lambda context, example: context.files.open_example(example))


def _focused_actions(context: Context) -> list[QAction]:
    focused = context.window.focusWidget()
    return focused.actions() if focused else []


def _adding_actions(context: Context) -> list[QAction]:
    workspace = context.workspace
    return [workspace.antennas.add_antenna, workspace.locations.add_omen, workspace.locations.add_oka]


def _kinds(_context: Context) -> list[Command]:
    return choices({kind: kind_name(kind) for kind in KINDS}, add_installation)


def _has_installation(context: Context) -> bool:
    return context.document.result is not None


def _removal_text(context: Context) -> str:
    if result := context.document.result:
        return _("Remove installation {id}").format(id=literal(result.installation.id))
    return _("Remove installation")


def _remove_installation(context: Context) -> None:
    if result := context.document.result:
        id_ = result.installation.id
        context.document.edit(_("Remove installation"), lambda project: project_edits.remove_installation(project, id_))


def _tab_commands(context: Context, tabs: QTabWidget, keys: Iterable[str]) -> list[Command]:
    def command(page: QWidget, key: str | None) -> Command:
        title = tabs.tabText(index := tabs.indexOf(page))
        # The table of sources is named after the kind of installation. The count of findings is left out.
        text = (lambda _context: tabs.tabText(index)) if page is context.workspace.sources else verbatim(title)
        return Command(text, lambda context: context.workspace.focus_page(page), shortcut=key)

    return [command(page, key) for page, key in zip_longest(map(tabs.widget, range(tabs.count())), keys) if page]


def _pages(context: Context) -> list[Command]:
    return _tab_commands(context, context.workspace.pages, [f"Ctrl+{number}" for number in range(1, 10)])


def _tables(context: Context) -> list[Command]:
    return _tab_commands(context, context.workspace.tables, ["F5", "F6", "F7", "F8"])


def _appearances(_context: Context) -> list[Command]:
    def choose(_context: Context, name: str) -> None:
        settings().setValue("appearance", name)
        apply_appearance(name)

    return choices({"system": _("As the system"), "light": _("Light"), "dark": _("Dark")}, choose, chosen_appearance())


def _languages(_context: Context) -> list[Command]:
    return choices(LANGUAGE_NAMES, lambda context, code: choose_language(context.window, code), window_language())


def _about(context: Context) -> None:
    purpose = _(
        "Prepares the site data sheet of Art. 11 NISV, and works offline. The sheet follows the layout that "
        "operators file, but is no official form: whoever signs it answers for it."
    )
    ask(context.window, f"{APPLICATION_NAME} {__version__}\n\n{purpose}", kind=QMessageBox.Icon.Information)


NEW = Command(N_("&New"), lambda context: context.files.new(), "open", _KEY.New, "new", enabled=always)
OPEN = Command(N_("&Open…"), lambda context: context.files.choose_and_open(), "open", _KEY.Open, "open", enabled=always)
SAVE = Command(N_("&Save"), lambda context: context.files.save(), "save", _KEY.Save, "save")


def _is_project(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX or carries_project(path)


FEATURE = Feature(
    [
        NEW,
        OPEN,
        Submenu(N_("Open &recent"), [Listed(_recent_files, live=True)], "open", enabled=_has_recent),
        Submenu(N_("Open e&xample"), [Listed(_examples)], "open", enabled=always),
        SAVE,
        Command(N_("Save &as…"), lambda context: context.files.save_as(), "save", "Ctrl+Shift+S"),
        Command(N_("&Quit"), lambda context: context.window.close(), "quit", "Ctrl+Q", enabled=always),
        Listed(lambda context: context.shared(undo_and_redo), "undo"),
        Listed(_focused_actions, "focused", live=True),
        Listed(_adding_actions, "add", enabled=has_project),
        Submenu(N_("Add &installation"), [Listed(_kinds)], "installations", enabled=always),
        Command(_removal_text, _remove_installation, "installations", enabled=_has_installation),
        Listed(_pages, "pages"),
        Listed(_tables, "tables"),
        Listed(lambda context: [context.workspace.plan.fit], "plan"),
        Submenu(N_("Appearance"), [Listed(_appearances, live=True)], "settings", enabled=always, exclusive=True),
        Submenu(N_("Language"), [Listed(_languages, live=True)], "settings", enabled=always, exclusive=True),
        Command(N_("Reset the layout"), lambda context: context.workspace.reset_layout(), "settings"),
        Command(N_("About NISV Desktop"), _about, "about", enabled=always),
    ],
    [Drop(_is_project, lambda context, paths: context.files.open(paths[0]))],
)
