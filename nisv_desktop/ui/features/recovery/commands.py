"""Autosave, and the offer to recover work after a crash."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMessageBox

from nisv_desktop.files.disk import remove_quietly
from nisv_desktop.files.recovery_copy import RecoveryCopy, read_copy
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.features.recovery.autosave import Autosave, abandoned_copies
from nisv_desktop.ui.toolkit.questions import Button, choose
from nisv_desktop.ui.toolkit.widgets import action, ask, complain

if TYPE_CHECKING:
    from nisv_desktop.ui.shell.main_window import MainWindow


def install(window: "MainWindow") -> None:
    recovery = Recovery(window)
    window.menus.add("open", action(window, _("Recover unsaved work…"), recovery.offer_or_say), needs_project=False)


class Recovery(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self.autosave = Autosave(window, window.document, window.files)
        self.autosave.failed.connect(self._warn)
        window.closed.connect(self.autosave.close)

    def offer(self) -> bool:
        """Asks about each abandoned copy, until one is opened. Whether there was any."""
        found = False
        with closing(abandoned_copies()) as paths:
            for path in paths:
                found = True
                if self._recovers(path):
                    break
        return found

    def offer_or_say(self) -> None:
        if not self.offer():
            ask(self._window, _("There is no unsaved work to recover."), kind=QMessageBox.Icon.Information)

    def _recovers(self, path: Path) -> bool:
        copy, answers = None, {Button.Cancel: _("&Later"), Button.Discard: _("&Discard")}
        try:
            copy = read_copy(path)
            text, answers = _question(copy), {Button.Open: _("&Recover"), **answers}
        except InputError as error:
            text = _("Unsaved work was found, but cannot be opened.\n\n{error}").format(error=error)
        answer = choose(self._window, text, answers)
        if answer == Button.Discard:
            remove_quietly(path)
        if copy is None or answer != Button.Open or not self._window.files.may_close():
            return False
        self._window.files.resume(copy.project, copy.on_disk)
        if self.autosave.save_now():
            remove_quietly(path)
        return True

    def _warn(self, error: InputError) -> None:
        text = _("Autosave does not work, so a crash would lose all since you last saved.\n\n{error}")
        complain(self._window, text.format(error=error))


def _question(copy: RecoveryCopy) -> str:
    name = str(copy.on_disk.path) if copy.on_disk else copy.project.site.name or _("Untitled")
    text = _("The program did not close properly. Recover the unsaved work on “{name}” of {time}?")
    return text.format(name=name, time=f"{copy.written:%d.%m.%Y %H:%M}")
