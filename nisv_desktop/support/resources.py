"""Finds the data that ship with the program."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent.parent


def shipped(folder: Literal["resources", "forms", "docs"], *parts: str) -> Path:
    """Returns the path of shipped data below one of these folders: in the package in a wheel, else beside it."""
    root = _PACKAGE if (_PACKAGE / folder).is_dir() else _PACKAGE.parent
    return root.joinpath(folder, *parts)
