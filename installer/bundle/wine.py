"""A Windows Python on Linux: from conda-forge, under Wine."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer.bundle.tools import PINS, Tools, required

_EXPORTS = (
    "import pefile, sys; print(*(item.name.decode() for item in pefile.PE(sys.argv[1]).DIRECTORY_ENTRY_EXPORT.symbols))"
)


def prepare(folder: Path) -> Tools:
    """Returns the tools for building under Wine, set up afresh if the pins have changed or a set-up broke off."""
    required("wine", "Debian's packages wine and wine64")
    python, prefix, stamp = folder / "python", folder / "wine", folder / "pins.txt"
    variables = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "XDG_"))}
    variables |= {
        "WINEPREFIX": str(prefix),
        "WINEDEBUG": "-all",
        "WINEQT_QPA_PLATFORM": "offscreen",
        "LC_ALL": "C.UTF-8",
    }
    # Wine's C library lacks functions that numpy calls. Nothing is to be added to the Linux desktop's menus.
    variables["WINEDLLOVERRIDES"] = "ucrtbase=n,b;mscoree,mshtml,winemenubuilder.exe="
    tools = Tools(folder, python / "python.exe", variables, through_wine=True)
    pins = "".join(file.read_text("utf-8") for file in PINS)
    if not stamp.is_file() or stamp.read_text("utf-8") != pins:
        print(f"Setting up {folder}.", flush=True)
        stamp.unlink(missing_ok=True)
        _install_python(python)
        tools.run("winecfg", "-v", "win10")
        system = prefix / "drive_c" / "windows" / "system32"
        (system / "ucrtbase.dll").unlink()
        shutil.copy(python / "ucrtbase.dll", system)
        _provide_icu(tools, system)
        # Libraries written in Rust take their random numbers from there.
        _forward(system / "bcryptprimitives.dll", {"ProcessPrng": "advapi32.SystemFunction036"})
        stamp.write_text(pins, "utf-8")
    return tools


def _install_python(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    micromamba = required("micromamba", "conda-forge's package of that name")
    create = ["create", "--yes", "--quiet", "--platform=win-64", "--override-channels", "--channel=conda-forge"]
    subprocess.run([micromamba, *create, f"--prefix={folder}", "python=3.11", "icu"], check=True)
    # Every dependency is pinned. Pip would choose them for Linux.
    wheels = ["--platform=win_amd64", "--python-version=3.11", "--only-binary=:all:", "--no-deps", "--no-compile"]
    pins = [f"--requirement={file}" for file in PINS]
    target = f"--target={folder / 'Lib' / 'site-packages'}"
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--upgrade", *wheels, target, *pins], check=True)


def _provide_icu(tools: Tools, system: Path) -> None:
    """Gives Wine the ICU that Qt expects of Windows, by forwarding to conda's, whose function names carry a version."""
    libraries = tools.python.parent / "Library" / "bin"
    [common] = libraries.glob("icuuc[0-9]*.dll")
    suffix = "_" + common.stem.removeprefix("icuuc")
    names = [name for name in tools.run(tools.python, "-c", _EXPORTS, common).split() if name.endswith(suffix)]
    _forward(system / "icuuc.dll", {name.removesuffix(suffix): f"{common.stem}.{name}" for name in names})
    for pattern in ("icuuc[0-9]*.dll", "icudt[0-9]*.dll"):
        shutil.copy(next(libraries.glob(pattern)), system)
    for library in libraries.glob("icu*.dll"):
        library.unlink()


def _forward(library: Path, targets: dict[str, str]) -> None:
    """Makes a DLL that hands each of its functions on to another's."""
    linker = required("x86_64-w64-mingw32-ld", "Debian's package binutils-mingw-w64-x86-64")
    definition = library.with_suffix(".def")
    definition.write_text("\n".join(["EXPORTS", *(f"{name}={target}" for name, target in targets.items())]))
    subprocess.run([linker, "--shared", "--entry=0", "-o", library, definition], check=True)
