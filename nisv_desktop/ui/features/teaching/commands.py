"""The lessons and the limit explorer."""

from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QMenu

from nisv_desktop.files.lessons import LESSON_SUFFIX, load_lesson, shipped_lesson, shipped_titles
from nisv_desktop.model.lesson import Lesson
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.drops import DropTarget
from nisv_desktop.ui.toolkit.file_dialogs import choose_file
from nisv_desktop.ui.toolkit.forms.editors import commit_typing
from nisv_desktop.ui.toolkit.widgets import action, complain, literal

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def teach(lesson: Lesson) -> None:
        from nisv_desktop.ui.features.teaching.lesson_window import LessonWindow

        LessonWindow(window, lesson).show()

    def open_shipped(path: Path) -> None:
        teach(shipped_lesson(path))

    def open_own(path: Path | None) -> None:
        try:
            if path:
                teach(load_lesson(path))
        except InputError as error:
            complain(window, error)

    def choose() -> None:
        open_own(choose_file(window, _("Open a lesson"), f"{_('Lessons')} (*{LESSON_SUFFIX})", "lessons"))

    def save() -> None:
        from nisv_desktop.ui.features.teaching.save_dialog import SaveLessonDialog

        commit_typing(window)
        if (result := window.document.result) is None:
            complain(window, _("A lesson needs an installation."))
            return
        worst = next((each.location.id for each in result.worst_omen), None)
        dialog = SaveLessonDialog(window, window.document.project, result.installation.id, worst)
        dialog.propose_strongest_antenna(result)
        dialog.exec()
        if dialog.saved:
            teach(dialog.saved)
        dialog.deleteLater()

    @cache
    def explorer() -> QDialog:
        from nisv_desktop.ui.features.teaching.explorer import LimitExplorer

        return LimitExplorer(window)

    def explore() -> None:
        explorer().show()
        explorer().activateWindow()

    lessons = [
        action(window, literal(title), partial(open_shipped, path), icon_name="lesson")
        for path, title in shipped_titles().items()
    ]
    limits = action(window, _("Limit explorer…"), explore, icon_name="curve")
    own = action(window, _("Open a lesson…"), choose, icon_name="open")
    menu = QMenu(_("&Lessons"), window)
    menu.addActions(lessons)
    window.menus.add("teaching", limits, menu, own, needs_project=False)
    window.menus.add("teaching", action(window, _("Save project as a lesson…"), save))
    window.start_page.offer_teaching([limits, *lessons, own])
    window.drop_targets.append(
        DropTarget(lambda path: path.suffix.lower() == LESSON_SUFFIX, lambda paths: open_own(paths[0]))
    )
