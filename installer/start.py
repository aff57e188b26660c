"""Starts NISV Desktop from this checkout, in an environment of its own.

    python installer/start.py [ARGUMENTS]           the window, or a command such as `check site.nisv`
    python installer/start.py --test [ARGUMENTS]    the tests, in parallel unless -n0; the arguments go to pytest

This file must stay readable to every old Python, so that it can say which one is needed.
"""

import sys

OLDEST_PYTHON = (3, 11)

if __name__ == "__main__":
    if sys.version_info < OLDEST_PYTHON:
        sys.stderr.write("NISV Desktop needs Python 3.11 or newer, but this is Python " + sys.version.split()[0])
        sys.stderr.write(".\nInstall a newer one from python.org or your system's packages, and start it with that.\n")
        sys.exit(2)

    from pathlib import Path

    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    from installer.launch import main

    sys.exit(main(sys.argv[1:]))
