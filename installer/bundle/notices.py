"""The licences of all that the frozen program holds. Run by the Python that freezes it."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from importlib.metadata import distribution
from pathlib import Path

from installer.bundle.contents import is_from_system
from installer.bundle.tools import HERE, PINS
from installer.environment import SetupError
from installer.inventory import read_pins
from installer.launch import CHECKOUT

Notice = tuple[str, list[Path]]

_LICENCE_FILE = re.compile(r"(^|/)(licen[cs]es/|(licen[cs]e|copying|notice)[^/]*$)", re.IGNORECASE)
# Their wheels name the LGPL, but do not hold its text.
_QT = ("pyside6-essentials", "shiboken6")
_PREFACE = """\
NISV Desktop holds the following works of others, unchanged.

Qt, PySide6 and GEOS are used under the GNU Lesser General Public License. They are separate files in the folder
_internal, which you may replace with other builds. The Qt Company and the GEOS project publish their source code.
"""


def write(target: Path, binaries: Sequence[Path]) -> None:
    """Writes the licences of Python, the font, the pinned packages and the binaries into one text file.

    Raises `SetupError` if one of them has no licence text.
    """
    notices = [
        (f"Python {sys.version.split()[0]}", _python_licence()),
        ("Liberation Sans", [CHECKOUT / "resources" / "fonts" / "LICENSE.txt"]),
        *map(_package, [*read_pins(PINS[:1]), "pyinstaller"]),
        *_conda_packages(binaries),
        *_debian_packages(binaries),
    ]
    if lacking := [title for title, files in notices if not files]:
        raise SetupError(f"No licence text was found for {', '.join(lacking)}.")
    parts, first_under = [_PREFACE, *(f"  {title}" for title, _files in notices)], dict[str, str]()
    for title, files in notices:
        parts.append(f"\n{'=' * 78}\n{title}\n{'=' * 78}")
        for file in files:
            text = file.read_text("utf-8", errors="replace")
            parts.append(f"\n--- {file.name}\n")
            parts.append(f"As under {first_under[text]}." if text in first_under else text)
            first_under.setdefault(text, title)
    target.write_text("\n".join(parts) + "\n", "utf-8")


def _python_licence() -> list[Path]:
    folders = Path(sys.base_prefix), Path(sysconfig.get_path("stdlib"))
    return [file for folder in folders for file in folder.glob("LICENSE*.txt")]


def _package(name: str) -> Notice:
    found = distribution(name)
    files = [
        Path(str(file.locate()))
        for file in found.files or ()
        if _LICENCE_FILE.search(file.as_posix()) and file.suffix not in (".py", ".pyc")
    ]
    return f"{found.name} {found.version}", sorted((HERE / "licences").iterdir()) if name in _QT else files


def _conda_packages(binaries: Sequence[Path]) -> Iterator[Notice]:
    """Yields the licences of a conda Python's bundled libraries. A Python from python.org has one licence for all."""
    prefix, bundled = Path(sys.base_prefix), set(binaries)
    for record in sorted(prefix.glob("conda-meta/*.json")):
        package = json.loads(record.read_text("utf-8"))
        # SQLite is in the public domain, and has a blessing in place of a licence.
        if package["license"] != "blessing" and any(prefix / file in bundled for file in package["files"]):
            texts = Path(package["extracted_package_dir"], "info", "licenses").rglob("*")
            yield f"{package['name']} {package['version']}", sorted(filter(Path.is_file, texts))


def _debian_packages(binaries: Sequence[Path]) -> Iterator[Notice]:
    patterns = [f"*/{file.parent.name}/{file.name}" for file in binaries if is_from_system(file)]
    if not patterns:
        return
    if shutil.which("dpkg-query") is None:
        raise SetupError("The licences of the system's libraries are found with dpkg: build on Debian or Ubuntu.")
    owners = subprocess.run(["dpkg-query", "--search", *patterns], check=True, capture_output=True, text=True).stdout
    for name in sorted({line.partition(":")[0] for line in owners.splitlines()}):
        notice = Path("/usr/share/doc", name, "copyright")
        cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text("utf-8"))
        yield name, [notice, *filter(Path.is_file, map(Path, sorted(set(cited))))]
