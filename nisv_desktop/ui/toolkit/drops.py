"""Files that are dropped on the window."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QWidget

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.widgets import complain


@dataclass(frozen=True)
class DropTarget:
    """A receiver for one sort of dropped file."""

    recognises: Callable[[Path], bool]
    """Says whether a file is of this sort.

    It should be quick, and go by content where a suffix does not tell. May raise `InputError`.
    """
    take: Callable[[Sequence[Path]], object]


def local_files(data: QMimeData) -> list[Path]:
    """Returns the paths of the local files in a drag or drop, leaving out other URLs."""
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def deliver(window: QWidget, paths: Sequence[Path], targets: Sequence[DropTarget]) -> None:
    """Hands each file to the first target that recognises it.

    If a file has no target, the user is told and none is taken.
    """
    assigned: dict[DropTarget, list[Path]] = {target: [] for target in targets}
    try:
        for path in paths:
            target = next((target for target in targets if target.recognises(path)), None)
            if target is None:
                raise InputError(_("this is no kind of file that the program reads"), file=path)
            assigned[target].append(path)
    except InputError as error:
        complain(window, error)
        return
    for target, taken in assigned.items():
        if taken:
            target.take(taken)
