"""What the program remembers between runs."""

from pathlib import Path

from PySide6.QtCore import QSettings


def settings() -> QSettings:
    """Returns the user's preferences, which are kept in an INI file on every system."""
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "nisv-desktop", "settings")


def user_folder(name: str) -> Path:
    """Returns a folder of the user's own beside the settings, such as `templates`. It may not exist yet."""
    return Path(settings().fileName()).parent / name
