"""Autosave, and the offer to recover work after a crash."""

from contextlib import closing
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMessageBox

from nisv_desktop.files.disk import remove_quietly
from nisv_desktop.files.recovery_copy import RecoveryCopy, read_copy
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.features.command import Command, Context, Feature, always
from nisv_desktop.ui.features.recovery.autosave import Autosave, abandoned_copies
from nisv_desktop.ui.toolkit.widgets import Button, ask, choose, complain


class Recovery(QObject):
    """A window's autosave, and its offer to open the work that a crash left behind."""

    def __init__(self, context: Context) -> None:
        super().__init__(context.window)
        self._window, self._files = context.window, context.files
        self.autosave = Autosave(context.window, context.document, context.files)
        self.autosave.failed.connect(self._warn)
        context.closed.connect(self.autosave.close)

    def offer(self) -> bool:
        """Asks about each abandoned copy, until one is opened. Returns whether there was any."""
        found = False
        with closing(abandoned_copies()) as paths:
            for path in paths:
                found = True
                if self._recovers(path):
                    break
        return found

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
        if copy is None or answer != Button.Open or not self._files.may_close():
            return False
        self._files.resume(copy.project, copy.on_disk)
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


def _recover(context: Context) -> None:
    if not context.shared(Recovery).offer():
        ask(context.window, _("There is no unsaved work to recover."), kind=QMessageBox.Icon.Information)


FEATURE = Feature([Command(N_("Recover unsaved work…"), _recover, "open", enabled=always)], install=Recovery)
