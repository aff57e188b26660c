"""Builds the Windows installer or the Linux bundle, and can try it as a user would.

python installer/build.py windows --try    on Windows, or on Linux through Wine
python installer/build.py linux --try
"""

import argparse
import subprocess
import sys
from pathlib import Path


def main() -> int:
    """Builds the package that the command line asks for, and returns the exit status."""
    from installer.bundle import for_linux, for_windows
    from installer.environment import SetupError
    from installer.launch import CHECKOUT

    systems = {"linux": for_linux, "windows": for_windows}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("system", choices=systems)
    parser.add_argument("--folder", type=Path, default=CHECKOUT / "build", help="for tools and result; default: build")
    parser.add_argument("--try", dest="trial", action="store_true", help="then install, use and uninstall it")
    options = parser.parse_args()
    system, folder = systems[options.system], options.folder.resolve() / options.system
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tools = system.prepare(folder)
        package = system.build(tools)
        if options.trial:
            system.try_out(tools, package)
    except (SetupError, OSError, subprocess.SubprocessError) as error:
        print(f"Failed: {error}", file=sys.stderr)
        return 1
    print(f"{package}: {package.stat().st_size / 1e6:.0f} MB")
    return 0


if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    sys.exit(main())
