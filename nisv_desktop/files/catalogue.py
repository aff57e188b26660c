"""The office's catalogue of antenna types: a folder with one file for each type."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path

from nisv_desktop.files.disk import make_folder, read_bytes, remove, write_atomically
from nisv_desktop.model.antenna_type import AntennaType, type_key
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

SUFFIX = ".nisv-type"


@dataclass(frozen=True)
class Catalogue:
    """The types in a folder by their files, and a message for each file that gave none."""

    types: dict[Path, AntennaType]
    problems: tuple[str, ...] = ()

    def path_of(self, name: str) -> Path | None:
        """Returns the file of the type with this name, or None."""
        return next((path for path, type_ in self.types.items() if type_.is_named(name)), None)


def load_catalogue(folder: Path) -> Catalogue:
    """Reads the folder's types. One that does not exist yet is empty."""
    try:
        paths = sorted(path for path in folder.iterdir() if path.suffix.lower() == SUFFIX)
    except FileNotFoundError:
        return Catalogue({})
    except OSError as error:
        return Catalogue({}, (str(InputError(_("cannot be read: {cause}").format(cause=error.strerror), file=folder)),))
    found: dict[str, tuple[Path, AntennaType]] = {}
    problems = []
    for path in paths:
        try:
            type_ = read_type(path)
            if (first := found.setdefault(type_key(type_.id), (path, type_))[0]) != path:
                message = _("the type “{name}” is in {other} too, which is used instead")
                raise InputError(message.format(name=type_.id, other=first.name), file=path)
        except InputError as error:
            problems.append(str(error))
    return Catalogue(dict(found[key] for key in sorted(found)), tuple(problems))


def read_type(path: Path) -> AntennaType:
    """Reads one type's file. Raises `InputError`."""
    try:
        return _parsed(read_bytes(path))
    except (ValueError, RecursionError):
        raise InputError(_("the antenna type is damaged"), file=path) from None
    except InputError as error:
        raise error.located(file=path) from None


def save_type(type_: AntennaType, folder: Path, replacing: str = "") -> Path:
    """Writes the type, in place of the one named `replacing`. It never overwrites another. Raises `InputError`."""
    catalogue = load_catalogue(folder)
    if catalogue.path_of(type_.id) and not type_.is_named(replacing):
        raise InputError(_("The catalogue already has a type “{name}”.").format(name=type_.id))
    stem = re.sub(r"[^\w-]+", "_", type_.id)[:50]
    names = (folder / f"{stem}_{number}{SUFFIX}" for number in count(1))
    path = catalogue.path_of(replacing) or next(name for name in names if not name.exists())
    make_folder(folder)
    write_atomically(path, type_.model_dump_json().encode())
    return path


def delete_type(name: str, folder: Path) -> None:
    """Deletes the file of the type with this name, if there is one. Raises `InputError`."""
    if path := load_catalogue(folder).path_of(name):
        remove(path)


@lru_cache(maxsize=500)
def _parsed(content: bytes) -> AntennaType:
    """Is cached, as checking the patterns takes far longer than reading the file again."""
    return AntennaType.checked(json.loads(content))
