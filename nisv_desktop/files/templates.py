"""The company profile and the templates, in the user's own folders."""

import json
from pathlib import Path

from nisv_desktop.files.disk import make_folder, read_bytes, write_atomically, write_project
from nisv_desktop.files.project_file import SUFFIX, serialise_project
from nisv_desktop.model.project import Project
from nisv_desktop.model.templates.company import CompanyProfile
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


def load_profile(path: Path) -> CompanyProfile | None:
    """Reads the company profile, or returns None if none has been saved."""
    if not path.exists():
        return None
    content = read_bytes(path)
    try:
        return CompanyProfile.checked(json.loads(content))
    except (ValueError, RecursionError):
        raise InputError(_("the company profile is damaged"), file=path) from None
    except InputError as error:
        raise error.located(file=path) from None


def save_profile(profile: CompanyProfile, path: Path) -> None:
    """Writes the company profile as JSON, and creates its folder if need be."""
    make_folder(path.parent)
    write_atomically(path, profile.model_dump_json(indent=1).encode())


def templates_in(folder: Path) -> list[Path]:
    """Returns the project files in the folder, sorted by name."""
    found = (path for path in folder.glob(f"*{SUFFIX}") if path.is_file())
    return sorted(found, key=lambda path: path.stem.casefold())


def save_template(template: Project, path: Path) -> None:
    """Writes the template as a project file, and creates its folder if need be."""
    make_folder(path.parent)
    write_project(path, serialise_project(template))


def delete_template(path: Path) -> None:
    """Deletes the template's file if it exists, and raises `InputError` if that fails."""
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(_("cannot be deleted: {cause}").format(cause=error.strerror), file=path) from None
