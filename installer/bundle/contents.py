"""What goes into the frozen program, and what is left out."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path, PurePath

from installer.launch import CHECKOUT

Entry = tuple[str, str, str]
"""PyInstaller's name in the bundle, source and type."""

UNUSED_MODULES = [
    *("pip", "setuptools", "pkg_resources", "readline", "curses", "tkinter", "PIL.AvifImagePlugin", "PIL._avif"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "PySide6.QtNetwork"),
]
_UNUSED_FILES = re.compile(
    r"""
      babel/locale-data/(?!(root|de|fr|it|en)(_CH|_US)?\.dat)
    | PySide6/(Qt/)?translations/(?!qtbase_(de|fr|it|en)\.qm)
    | PySide6/(Qt/)?plugins/(egldeviceintegrations|generic|networkinformation|tls)/
    | PySide6/.*(eglfs|linuxfb|qminimal|qvnc|vkkhr|qgtk3|virtualkeyboard|qpdf|opengl32sw|qdirect2d)
    | (.*/)?(lib)?Qt6(Network|Qml|Quick)
    | (.*/)?(ucrtbase|bcryptprimitives|api-ms-win-[^/]*|icu[^/]*)\.dll  # Parts of Windows.
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Linux desktops bring all other libraries, and their graphics drivers and fonts need their own versions.
_SYSTEM_LIBRARIES = re.compile(r"lib(python|ffi|ssl|crypto|bz2|lzma|sqlite|expat|mpdec|uuid|xkbcommon|xcb-(?!glx))")


def own_modules() -> list[str]:
    """Returns the names of the program's modules, found by their files so that late imports are not missed."""
    files = (file.relative_to(CHECKOUT) for file in (CHECKOUT / "nisv_desktop").rglob("*.py"))
    return sorted(".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in files)


def own_data() -> list[tuple[str, str]]:
    """Returns the data folders that the wheel holds too, each as its source and its place in the bundle."""
    pyproject = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))
    wheel = pyproject["tool"]["hatch"]["build"]["targets"]["wheel"]
    return [(str(CHECKOUT / source), target) for source, target in wheel["force-include"].items()]


def needed(entries: Iterable[Entry]) -> list[Entry]:
    """Returns the entries that the program uses and that the target system does not bring itself."""

    def is_needed(name: str, source: str, type_: str) -> bool:
        if any(_UNUSED_FILES.match(PurePath(path).as_posix()) for path in (name, source if type_ == "SYMLINK" else "")):
            return False
        return type_ != "BINARY" or not is_from_system(Path(source)) or bool(_SYSTEM_LIBRARIES.match(name))

    return [entry for entry in entries if is_needed(*entry)]


def is_from_system(file: Path) -> bool:
    """Tells whether a file lies in the library folders of the Linux that builds the bundle."""
    return file.as_posix().startswith(("/lib", "/usr/lib"))
