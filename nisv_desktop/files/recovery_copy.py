"""A copy of unsaved work: one line that says where it belongs, then the project."""

import datetime
import json
from dataclasses import dataclass
from pathlib import Path

from nisv_desktop.files.disk import make_folder, read_bytes, write_project
from nisv_desktop.files.project_file import FileState, parse_project
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

SUFFIX = ".autosave"


@dataclass(frozen=True)
class RecoveryCopy:
    """An unsaved project, with the state of its own file, if it has one, and the time of the copy."""

    project: Project
    on_disk: FileState | None
    written: datetime.datetime


def write_copy(path: Path, project: Project, on_disk: FileState | None) -> None:
    """Writes a recovery copy of the project with the present time, and creates its folder if need be."""
    make_folder(path.parent)
    heading = {"written": datetime.datetime.now().isoformat()}
    if on_disk:
        heading |= {"file": str(on_disk.path), "sha256": on_disk.sha256}
    # Not the indented form: this is many times quicker, and the window waits while Python code runs.
    write_project(path, f"{json.dumps(heading)}\n{project.model_dump_json()}".encode(), is_own=True)


def read_copy(path: Path) -> RecoveryCopy:
    """Reads a recovery copy, and raises `InputError` if it is damaged."""
    first_line, _break, content = read_bytes(path).partition(b"\n")
    try:
        heading = json.loads(first_line)
        written = datetime.datetime.fromisoformat(heading["written"])
        on_disk = FileState(Path(heading["file"]), heading["sha256"]) if "file" in heading else None
        return RecoveryCopy(parse_project(content), on_disk, written)
    except InputError as error:
        raise error.located(file=path) from None
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError(_("the recovery copy is damaged"), file=path) from None
