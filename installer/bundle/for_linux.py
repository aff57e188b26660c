"""The bundle for Linux: an archive that runs where it is unpacked, and can install itself for one user."""

import platform
import shutil
import sys
import tarfile
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from installer.bundle.tools import HERE, PROGRAM, Tools, required
from installer.bundle.trial import expect, use
from installer.environment import SetupError
from installer.launch import CHECKOUT
from installer.qt_libraries import XCB, advice, missing
from nisv_desktop import __version__


def prepare(folder: Path) -> Tools:
    """Checks that this system can build the bundle, and sets up the Python that freezes it in the folder."""
    if sys.platform != "linux":
        raise SetupError("The Linux bundle can only be built on Linux.")
    required("objdump", "Debian's package binutils")
    if absent := missing(XCB):
        raise SetupError(advice(absent))
    return Tools.native(folder)


def build(tools: Tools) -> Path:
    """Freezes the program, packs it with its install script, and returns the path of the archive."""
    package = tools.folder / f"{PROGRAM}-{__version__}-linux-{platform.machine()}.tar.gz"
    with tools.frozen() as bundle:
        shutil.copytree(HERE / "linux", bundle, dirs_exist_ok=True)
        shutil.copy(CHECKOUT / "resources" / "icons" / "app.svg", bundle / f"{PROGRAM}.svg")
        with tarfile.open(package, "w:gz", compresslevel=6) as archive:
            archive.add(bundle, PROGRAM)
    return package


def try_out(tools: Tools, package: Path) -> None:
    """Installs, uses and uninstalls the archive, in a home folder of its own with a space in its name."""
    with TemporaryDirectory(dir=tools.folder) as name:
        scratch, home = Path(name), Path(name, "a user")
        home.mkdir()
        kept = {key: value for key, value in tools.variables.items() if key in ("DISPLAY", "XAUTHORITY")}
        variables = {"HOME": str(home), "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8", **kept}
        user = replace(tools, variables={**variables, "QT_QPA_PLATFORM": "xcb" if "DISPLAY" in kept else "offscreen"})
        user.run("tar", "-xzf", package, cwd=scratch)
        user.run(scratch / PROGRAM / "install.sh")
        shutil.rmtree(scratch / PROGRAM)
        program, installed = home / ".local" / "bin" / PROGRAM, home / ".local" / "lib" / PROGRAM
        entry = home / ".local" / "share" / "applications" / f"{PROGRAM}.desktop"
        expect(f'Exec="{installed / PROGRAM}" %f' in entry.read_text("utf-8"), "the desktop entry starts the program")
        if shutil.which("desktop-file-validate"):
            expect(not user.run("desktop-file-validate", entry), "the desktop entry is valid")
        use(user, program, program, scratch)
        user.run(installed / "install.sh", "--uninstall")
        left = [path for path in (home / ".local").rglob(f"*{PROGRAM}*") if not path.is_dir()]
        expect(not left and not installed.exists(), "uninstalling removes the program and its desktop entry")
