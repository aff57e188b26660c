"""The project file: one self-contained UTF-8 JSON document."""

import hashlib
import json
import os
import re
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from nisv_desktop.assessment.antennas.stated import with_stated_angles
from nisv_desktop.files import disk
from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.embedded_project import embedded_project
from nisv_desktop.model.base import require_unique
from nisv_desktop.model.project import FORMAT, MAX_ANTENNAS, Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

SUFFIX = disk.PROJECT_SUFFIX
_TOO_DEEP = N_("lists or objects are nested too deeply")

# A line break cannot stand inside a JSON string, so this matches lists of numbers and never a user's text.
_NUMBER_LIST = re.compile(r"\[\n(?: *[-+.\de]+,?\n)+ *\]")


@dataclass(frozen=True)
class FileState:
    """A fingerprint of a file when it was opened or saved. It goes by content, as shared drives keep poor time."""

    path: Path
    sha256: str

    @classmethod
    def of(cls, path: str | PathLike[str], content: bytes) -> "FileState":
        """Returns the state of the file at this path, links resolved, when it holds this content."""
        return cls(Path(os.path.realpath(path)), hashlib.sha256(content).hexdigest())

    def is_outdated(self, target: Path) -> bool:
        """Tells whether saving to the target would overwrite what someone else has since written to this file."""
        if Path(os.path.realpath(target)) != self.path or not os.path.isfile(target):  # noqa: PTH113, never raises
            return False
        return FileState.of(target, read_bytes(target)) != self


def load_project(path: str | PathLike[str]) -> Project:
    """Reads and checks a project file, or the project in a PDF. Raises `InputError` with file, place and cause."""
    return load_with_state(path)[0]


def load_with_state(path: str | PathLike[str]) -> tuple[Project, FileState]:
    """Reads a project like `load_project`, and also returns the state by which to notice later changes to its file."""
    content = read_bytes(Path(path))
    try:
        is_pdf = content.startswith(disk.PDF_SIGNATURE)
        return parse_project(embedded_project(content) if is_pdf else content), FileState.of(path, content)
    except InputError as error:
        raise error.located(file=path) from None


def save_project(project: Project, path: str | PathLike[str]) -> FileState:
    """Writes the project over its own file, and returns the new state. A failure leaves the old file."""
    content = _openable(project, path)
    disk.write_project(Path(path), content, is_own=True)
    return FileState.of(path, content)


def save_project_as(project: Project, path: Path) -> tuple[FileState, Path | None]:
    """Writes the project to a file that may hold other work. Returns its state, and where that work is kept."""
    content = _openable(project, path)
    backup = disk.write_project(path, content)
    return FileState.of(path, content), backup


def backup_note(backup: Path) -> str:
    """Returns the sentence that tells the user where a replaced file is."""
    return _("The file that was there is kept as {path}.").format(path=backup)


def _openable(project: Project, path: str | PathLike[str]) -> bytes:
    content = serialise_project(project)
    if len(content) > disk.MAX_FILE_BYTES:
        message = _(
            "not saved: at more than {most} MB it could not be opened again; "
            "remove enclosures, old revisions or unused patterns"
        )
        raise InputError(message.format(most=disk.MAX_FILE_BYTES // 1_000_000), file=path)
    return content


def parse_project(content: bytes) -> Project:
    """Returns the checked project in a project file's content. Raises `InputError` with place and cause."""
    document = parse_json(content)
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(_('this is no project file: it has no "format" key'))
    require_known_format(document, "format", FORMAT)
    _require_few_antennas(document)
    try:
        return with_stated_angles(Project.checked(document))
    except RecursionError:
        raise InputError(_(_TOO_DEEP)) from None


def require_known_format(document: dict[str, Any], key: str, known: int) -> None:
    """Raises `InputError` if the format number under `key` is higher than the `known` one."""
    if isinstance(version := document[key], int) and version > known:
        message = _("it is in format {version}, saved by a newer program; this one reads up to format {known}")
        raise InputError(message.format(version=version, known=known), place=key)


def serialise_project(project: Project) -> bytes:
    """Returns the project file's content. It holds every value, so that it keeps its meaning if a default changes."""
    text = json.dumps(project.model_dump(mode="json"), ensure_ascii=False, indent=1)
    return (_NUMBER_LIST.sub(lambda found: f"[{' '.join(found[0][1:-1].split())}]", text) + "\n").encode()


def parse_json(content: bytes) -> Any:
    """Parses JSON and refuses repeated keys. Any failure is an `InputError`, with the line where that is known."""
    if not content.strip():
        raise InputError(_("the file is empty"))
    try:
        return json.loads(content, object_pairs_hook=_without_repeated_keys)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(_("the text is not UTF-8"), place=_("line {line}").format(line=line)) from None
    except json.JSONDecodeError as error:
        cut_off = error.pos >= len(error.doc.rstrip()) or not error.doc.rstrip().endswith("}")
        cause = _("the file is cut off, or is no JSON ({detail})") if cut_off else _("this is no JSON ({detail})")
        place = _("line {line}, column {column}").format(line=error.lineno, column=error.colno)
        raise InputError(cause.format(detail=error.msg), place=place) from None
    except RecursionError:
        raise InputError(_(_TOO_DEEP)) from None
    except ValueError as error:
        raise InputError(str(error)) from None


def _require_few_antennas(document: dict[str, Any]) -> None:
    """Refuses too many antennas early. The model counts them too, but only after it has checked every one."""
    installations = document.get("installations")
    if isinstance(installations, list):
        lists = (installation.get("antennas") for installation in installations if isinstance(installation, dict))
        if sum(len(antennas) for antennas in lists if isinstance(antennas, list)) > MAX_ANTENNAS:
            message = _("a project may have at most {most} antennas")
            raise InputError(message.format(most=MAX_ANTENNAS), place="installations")


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    merged = dict(pairs)
    if len(merged) < len(pairs):
        require_unique((key for key, _value in pairs), _('the key "{id}" stands twice in one object'))
    return merged
