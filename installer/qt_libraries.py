"""The system libraries that Qt needs on Linux, each with the Debian package that holds it."""

import ctypes
import shutil
import sys
from collections.abc import Mapping

OFFSCREEN = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libX11.so.6": "libx11-6",
}
XCB = {
    **OFFSCREEN,
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-glx.so.0": "libxcb-glx0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def for_window(variables: Mapping[str, str]) -> dict[str, str]:
    """Returns the libraries that the window needs on the display that the environment variables name.

    Without a display it needs none: the program then says what else can be run.
    """
    if platform := variables.get("QT_QPA_PLATFORM"):
        return XCB if platform.startswith("xcb") else OFFSCREEN
    if variables.get("WAYLAND_DISPLAY"):
        return OFFSCREEN
    return XCB if variables.get("DISPLAY") else {}


def missing(libraries: Mapping[str, str]) -> dict[str, str]:
    """Returns those of the libraries that cannot be loaded. Only Linux is checked."""
    if not sys.platform.startswith("linux"):
        return {}
    return {library: package for library, package in libraries.items() if not _loads(library)}


def advice(absent: Mapping[str, str]) -> str:
    """Returns a message that names the absent libraries and the command that installs them."""
    rpm_tool = None if shutil.which("apt-get") else next(filter(shutil.which, ("dnf", "zypper")), None)
    if rpm_tool:
        how = f"Install them with:\n    sudo {rpm_tool} install " + " ".join(f"'{name}()(64bit)'" for name in absent)
    else:
        how = "On Debian and Ubuntu, install them with:\n    sudo apt-get install " + " ".join(absent.values())
    return (
        f"Qt needs these system libraries: {', '.join(absent)}. {how}\n"
        "Commands that open no window work without them; --help lists those."
    )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
