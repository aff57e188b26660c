"""The Python that freezes the program, and running things beside it."""

import shutil
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from installer.environment import Environment, SetupError
from installer.launch import CHECKOUT

HERE = Path(__file__).resolve().parent
PINS = [CHECKOUT / "installer" / f"requirements{part}.txt" for part in ("", "-build")]
PROGRAM = "nisv-desktop"
_LONGEST_RUN_S = 1800


@dataclass(frozen=True)
class Tools:
    """A build folder, the Python that freezes the program, and the environment variables for running it."""

    folder: Path
    python: Path
    variables: Mapping[str, str] = field(repr=False)
    through_wine: bool = False

    @classmethod
    def native(cls, folder: Path) -> "Tools":
        """Returns the tools for this very system, after installing the pinned packages below the folder."""
        environment = Environment(folder / "python")
        environment.prepare(PINS)
        return cls(folder, environment.python, environment.variables)

    def run(self, *command: str | Path, cwd: Path | None = None, statuses: tuple[int, ...] = (0,)) -> str:
        """Runs a program of the target system, and returns what it prints."""
        words = [self._word(word) for word in command]
        done = subprocess.run(
            ["wine", *words] if self.through_wine else words,
            cwd=cwd,
            env=self.variables,
            input=b"",
            capture_output=True,
            timeout=_LONGEST_RUN_S,
        )
        printed = done.stdout.decode(errors="replace")
        if done.returncode not in statuses:
            said = (printed + done.stderr.decode(errors="replace"))[-4000:]
            raise SetupError(f"{' '.join(words)} ended with status {done.returncode}:\n{said}")
        return printed

    @contextmanager
    def frozen(self) -> Iterator[Path]:
        """Freezes the program and yields its folder, which is removed afterwards."""
        print("Freezing the program.", flush=True)
        with TemporaryDirectory(dir=self.folder) as name:
            scratch = Path(name)
            places: list[str | Path] = ["--workpath", scratch / "work", "--distpath", scratch]
            self.run(self.python, "-I", "-m", "PyInstaller", "--log-level=WARN", *places, HERE / f"{PROGRAM}.spec")
            size = sum(path.lstat().st_size for path in (scratch / PROGRAM).rglob("*"))
            print(f"Packing {size / 1e6:.0f} MB.", flush=True)
            yield scratch / PROGRAM

    def _word(self, word: str | Path) -> str:
        return "Z:" + str(word).replace("/", "\\") if self.through_wine and isinstance(word, Path) else str(word)


def required(program: str, source: str, *also_in: str) -> str:
    """Returns the path of a program on PATH or in further folders, or raises `SetupError` naming its source."""
    for folder in (None, *also_in):
        if found := shutil.which(program, path=folder):
            return found
    raise SetupError(f"The program {program} is needed. It comes with {source}.")
