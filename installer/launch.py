"""Decides what a start needs, has it set up, and hands over to the program or to pytest."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from installer.environment import Environment, SetupError
from installer.qt_libraries import OFFSCREEN, advice, for_window, missing

CHECKOUT = Path(__file__).resolve().parent.parent
# Not 1, which scripts read as "the site does not comply".
SETUP_FAILED = 2
# Work stealing keeps neighbouring tests, which share fixtures, in one process, and leaves none idle at the end.
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal"]


def main(arguments: list[str]) -> int:
    """Sets up the environment, runs the program or the tests in it, and returns the exit status."""
    environment = Environment(CHECKOUT / ".venv")
    pins = [CHECKOUT / "installer" / "requirements.txt"]
    if arguments[:1] == ["--test"]:
        pins.append(CHECKOUT / "installer" / "requirements-test.txt")
        command, libraries = ["pytest", *IN_PARALLEL, *pytest_arguments(arguments[1:])], OFFSCREEN
    else:
        command, libraries = ["nisv_desktop", *arguments], for_window(os.environ) if opens_window(arguments) else {}
    try:
        if absent := missing(libraries):
            raise SetupError(advice(absent))
        environment.prepare(pins)
        # -P keeps a file in the caller's folder from being imported in place of a library.
        return _hand_over(
            [str(environment.python), "-P", "-m", *command], {**environment.variables, "PYTHONPATH": str(CHECKOUT)}
        )
    except (SetupError, OSError) as error:
        print(f"NISV Desktop cannot start. {error}", file=sys.stderr)
        return SETUP_FAILED
    except KeyboardInterrupt:
        return 130


def opens_window(arguments: list[str]) -> bool:
    """Tells whether the arguments open the window: there are none, or only the path of a file."""
    return not arguments or (len(arguments) == 1 and Path(arguments[0]).is_file())


def pytest_arguments(arguments: list[str]) -> list[str]:
    """Returns the arguments, led by the tests' folder where pytest would otherwise collect the caller's folder."""
    tests = CHECKOUT / "tests"
    named = [Path(argument.partition("::")[0]).resolve() for argument in arguments if argument]
    if Path.cwd().resolve() == CHECKOUT or any(path.is_relative_to(tests) and path.exists() for path in named):
        return arguments
    return [str(tests), *arguments]


def _hand_over(command: list[str], variables: dict[str, str]) -> int:
    if os.name == "posix":
        os.execve(command[0], command, variables)
    # Windows cannot replace a process. Ctrl-C reaches the child too, which decides what it means.
    with subprocess.Popen(command, env=variables) as child:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return child.wait()
