"""Where the frozen program starts."""

import multiprocessing
import os
import sys


def _restore_environment() -> None:
    """Takes the bundle's library paths out of the environment, so that a PDF viewer started from here loads its own."""
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ.pop("QT_PLUGIN_PATH", None)
    # So a further process of the program sets them up again.
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


if __name__ == "__main__":
    multiprocessing.freeze_support()
    if sys.platform == "linux":
        _restore_environment()
    if sys.argv[1:2] == ["--self-test"]:
        from installer.bundle.self_test import self_test

        self_test(*sys.argv[2:])
    else:
        from nisv_desktop.cli import main

        sys.exit(main())
