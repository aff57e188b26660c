"""The checkout's virtual environment: made, brought up to the pins, or made again."""

import errno
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from installer import inventory

_LOCK = "setup.lock"
# These would mix other packages in, or send ours elsewhere.
_FOREIGN_VARIABLES = {"PYTHONPATH", "PYTHONHOME", "PIP_TARGET", "PIP_PREFIX", "__PYVENV_LAUNCHER__"}


class SetupError(Exception):
    """A failure to set up or build, whose text says what went wrong and what to do about it."""


class Environment:
    """A virtual environment in a folder, with its Python and the variables to run it with."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        self.variables = {name: value for name, value in os.environ.items() if name not in _FOREIGN_VARIABLES}

    def prepare(self, pins: list[Path]) -> None:
        """Makes, repairs or updates the environment until it holds the pins of the requirements files.

        It looks at what is installed each time, so that an interrupted set-up never counts as done.
        """
        if self._state(pins) == inventory.READY:
            return
        with self._locked():
            state = self._state(pins)
            if state == inventory.READY:
                return
            _say(f"Setting up {self.folder}. This is needed once, and takes a minute or two.")
            if state == inventory.DAMAGED or self._answer("-m", "pip", "--version") is None:
                self._create()
            self._install(pins)
            if self._state(pins) != inventory.READY:
                raise SetupError(f"The installed packages are incomplete. Delete {self.folder} and start again.")

    def _state(self, pins: list[Path]) -> str:
        answer = self._answer(inventory.__file__, *map(str, pins))
        return answer if answer in (inventory.READY, inventory.OUTDATED) else inventory.DAMAGED

    def _answer(self, *arguments: str) -> str | None:
        """Returns what the environment's Python prints, or None if it fails."""
        try:
            done = subprocess.run(
                [self.python, "-I", *arguments], env=self.variables, stdin=subprocess.DEVNULL, capture_output=True
            )
        except OSError:
            return None
        return done.stdout.decode(errors="replace").strip() if done.returncode == 0 else None

    def _create(self) -> None:
        if not (find_spec("venv") and find_spec("ensurepip")):
            raise SetupError(
                "This Python lacks the module venv or ensurepip. On Debian and Ubuntu, install them with:\n"
                f"    sudo apt-get install python{sys.version_info.major}.{sys.version_info.minor}-venv"
            )
        for entry in self.folder.iterdir():
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            elif entry.name != _LOCK:
                entry.unlink()
        # This very process may have been started from the environment that has just been emptied.
        python = getattr(sys, "_base_executable", sys.executable)
        if not self._run(python, "-I", "-m", "venv", self.folder):
            raise SetupError(f"Python could not make the environment {self.folder}; its reason is above.")

    def _install(self, pins: list[Path]) -> None:
        options = ["--disable-pip-version-check", "--no-input", "--no-user", "--only-binary=:all:"]
        if not self._run(self.python, "-I", "-m", "pip", "install", *options, *(f"--requirement={p}" for p in pins)):
            raise SetupError(
                "Its libraries could not be installed; pip's reason is above. Setting up needs a connection to your "
                "Python package index, 1 GB of free space, and a 64-bit Python for which the libraries are built "
                "(3.11 to 3.14 are). Start again once that is mended."
            )

    def _run(self, *command: str | Path) -> bool:
        """Tells whether a command succeeds.

        It prints to standard error, which keeps standard output for the program.
        """
        return subprocess.run(command, env=self.variables, stdin=subprocess.DEVNULL, stdout=2).returncode == 0

    @contextmanager
    def _locked(self) -> Iterator[None]:
        """Holds a lock, so that a second start waits for the first. The system frees it when its holder dies."""
        try:
            self.folder.mkdir(exist_ok=True)
            lock = (self.folder / _LOCK).open("ab")
        except OSError as error:
            raise SetupError(
                f"{self.folder} cannot be written ({error.strerror}). Move the checkout to a folder of your own."
            ) from None
        with lock:
            _wait_for(lock.fileno())
            yield


def _wait_for(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        while True:
            try:
                msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
                return
            except OSError as error:
                # It gives up after ten seconds.
                if error.errno != errno.EDEADLOCK:
                    raise
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX)


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
