"""A project's inputs on their way into the history and back, and the step to the next revision."""

import json
import re
from collections.abc import Collection, Iterator

from nisv_desktop.model.history import Revision, StoredFile
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_EMBEDDED_FILE = re.compile(rb'("[A-Za-z0-9+/=]{2000,}+")')
_LAST_NUMBER = re.compile(r"[0-9]+(?=[^0-9]*$)")
_LAST_LETTER = re.compile(r"\b[A-Ya-y]$")


def input_pieces(project: Project) -> Iterator[bytes]:
    """Yields the project file without the history, cut at each top-level key and round each embedded file."""
    opening = "{"
    for key, value in project.model_dump(mode="json", exclude={"history"}).items():
        yield from _EMBEDDED_FILE.split(f'{opening}"{key}":{json.dumps(value)}'.encode())
        opening = ","
    yield b"}"


def frozen_file(project: Project, revision: Revision, file: StoredFile) -> bytes:
    """Returns the bytes of one of a revision's files. Raises `InputError`, naming the revision, if it is damaged."""
    try:
        return project.history.read(file)
    except InputError as error:
        raise error.located(place=_place(revision)) from None


def inputs_of(project: Project, revision: Revision) -> Project:
    """Returns the project as it was issued in that revision, without a history."""
    content = frozen_file(project, revision, revision.inputs)
    try:
        return Project.checked(json.loads(content))
    except (ValueError, RecursionError):
        raise InputError(_("its inputs are no project"), place=_place(revision)) from None
    except InputError as error:
        raise error.located(place=_place(revision)) from None


def _place(revision: Revision) -> str:
    return _('revision "{label}"').format(label=revision.label)


def free_label(label: str, taken: Collection[str]) -> str:
    """Returns the label, or the first after it that is not taken: 1.9 is followed by 1.10, and B by C."""
    label = label.strip() or "1"
    while label in taken:
        if number := _LAST_NUMBER.search(label):
            label = label[: number.start()] + str(int(number[0]) + 1).zfill(len(number[0])) + label[number.end() :]
        elif _LAST_LETTER.search(label):
            label = label[:-1] + chr(ord(label[-1]) + 1)
        else:
            label += " 2"
    return label


def proposed_label(project: Project) -> str:
    """Returns a free label for the next revision, counting on from the sheet's, or else from the last issued one."""
    labels = [revision.label for revision in project.history.revisions]
    return free_label(project.sheet.revision.strip() or (labels[-1] if labels else ""), labels)


def ready_after(project: Project, revision: Revision) -> Project:
    """Prepares the sheet for the revision after this one: a new label, and the date of the sheet that it replaces.

    Its own date is emptied, so that the next sheet cannot go out under that of the last.
    """
    sheet = project.sheet.replace(revision=proposed_label(project), replaces_sheet_of=revision.date, date=None)
    return project.replace(sheet=sheet)
