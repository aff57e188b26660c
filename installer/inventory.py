"""Run by an environment's own Python: prints whether it holds the pins of the given requirements files."""

import os
import re
import sys
import sysconfig
from pathlib import Path

READY, OUTDATED, DAMAGED = "ready", "outdated", "damaged"


def read_pins(files: list[Path]) -> dict[str, str]:
    """Returns the pinned version of each package in the requirements files, by its normalised name."""
    lines = (line.partition("#")[0].strip() for file in files for line in file.read_text("utf-8").splitlines())
    return {_normalised(name): version for name, _, version in (line.partition("==") for line in lines if line)}


def state(packages: Path, pins: dict[str, str]) -> str:
    """Returns DAMAGED if a pinned package in the folder lacks files, READY if all pins are met, else OUTDATED."""
    installed = {}
    for folder in packages.glob("*.dist-info"):
        name, _, version = folder.stem.rpartition("-")
        installed[_normalised(name)] = version
        if _normalised(name) in pins and not _whole(folder):
            return DAMAGED
    return READY if pins.items() <= installed.items() else OUTDATED


def _whole(dist_info: Path) -> bool:
    """Tells whether all code files of a package are there. Pip writes their list last."""
    try:
        record = (dist_info / "RECORD").read_text("utf-8")
    except (OSError, ValueError):
        return False
    code = re.findall(r'^([^,"\n]+\.(?:py|pyd|so|dll|dylib)),', record, re.MULTILINE)
    return bool(record) and all(os.access(f"{dist_info.parent}/{file}", os.F_OK) for file in code)


def _normalised(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


if __name__ == "__main__":
    usable = sys.version_info[:2] >= (3, 11) and sys.prefix != sys.base_prefix
    print(state(Path(sysconfig.get_path("purelib")), read_pins(list(map(Path, sys.argv[1:])))) if usable else DAMAGED)
