"""Finds the data that ship with the program."""

from pathlib import Path
from typing import Literal


def shipped(folder: Literal["resources", "forms", "docs"], *parts: str) -> Path:
    """Returns the path of shipped data below one of these folders: in the package in a wheel, else beside it."""
    package = Path(__file__).resolve().parent.parent
    root = package if (package / folder).is_dir() else package.parent
    return root.joinpath(folder, *parts)
