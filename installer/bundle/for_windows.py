"""The per-user installer for Windows."""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from installer.bundle import wine
from installer.bundle.tools import HERE, PROGRAM, Tools, required
from installer.bundle.trial import expect, use
from nisv_desktop import __version__

_UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\nisv-desktop"
_TYPE_KEY = r"HKCU\Software\Classes\nisv-desktop.project"
_SUFFIX_KEY = r"HKCU\Software\Classes\.nisv"
_SHORTCUT = r"Microsoft\Windows\Start Menu\Programs\NISV Desktop.lnk"
_UNINSTALL_S = 120


def prepare(folder: Path) -> Tools:
    """Checks for NSIS, and sets up a Windows Python in the folder, under Wine unless this is Windows."""
    _makensis()
    return Tools.native(folder) if sys.platform == "win32" else wine.prepare(folder)


def build(tools: Tools) -> Path:
    """Freezes the program, wraps it with NSIS, and returns the path of the installer."""
    package = tools.folder / f"{PROGRAM}-{__version__}-setup.exe"
    with tools.frozen() as bundle:
        values = {"VERSION": __version__, "BUNDLE": bundle, "ICON": bundle.parent / "app.ico", "OUTPUT": package}
        # Wine runs only 64-bit programs here, and NSIS for Windows makes only 32-bit installers.
        values["TARGET"] = "amd64-unicode" if tools.through_wine else "x86-unicode"
        defines = [f"-D{name}={value}" for name, value in values.items()]
        script = HERE / "windows" / "setup.nsi"
        subprocess.run([_makensis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, script], check=True)
    return package


def try_out(tools: Tools, package: Path) -> None:
    """Installs, updates, uses and uninstalls the program in this account. Refuses if it is installed already."""

    def traces() -> list[bool]:
        keys = [tools.run("reg", "query", key, statuses=(0, 1)) for key in (_UNINSTALL_KEY, _TYPE_KEY, _SUFFIX_KEY)]
        return [*(PROGRAM in key and "REG_SZ" in key for key in keys), shortcut.is_file()]

    shortcut = _user_folder(tools, "APPDATA").joinpath(*_SHORTCUT.split("\\"))
    installed = _user_folder(tools, "LOCALAPPDATA") / "Programs" / "NISV Desktop"
    expect(not any(traces()), "NISV Desktop is not installed yet, so the trial replaces nothing")
    try:
        tools.run(package, "/S")
        (stale := installed / "_internal" / "stale.dll").touch()
        tools.run(package, "/S")
        expect(not stale.exists(), "installing again removes the files of the earlier version")
        expect(all(traces()), "start menu, list of apps and .nisv files know the program")
        with TemporaryDirectory(dir=tools.folder) as scratch:
            use(tools, installed / f"{PROGRAM}.exe", installed / "NISV Desktop.exe", Path(scratch))
        (own := installed / "own.nisv").touch()
    finally:
        if (installed / "uninstall.exe").is_file():
            tools.run(installed / "uninstall.exe", "/S")
    # The uninstaller goes on in a copy of itself.
    deadline = time.monotonic() + _UNINSTALL_S
    while any(traces()) and time.monotonic() < deadline:
        time.sleep(1)
    expect(not any(traces()) and list(installed.iterdir()) == [own], "uninstalling leaves only the user's own files")
    own.unlink()
    installed.rmdir()


def _user_folder(tools: Tools, variable: str) -> Path:
    if not tools.through_wine:
        return Path(os.environ[variable])
    return Path(tools.run("winepath", "-u", tools.run("cmd", "/c", f"echo %{variable}%").strip()).strip()).resolve()


def _makensis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    return required("makensis", "NSIS 3, on Debian as the package nsis", str(usual))
