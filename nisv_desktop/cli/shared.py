"""What all commands share."""

import argparse
import sys
from collections.abc import Callable
from contextlib import suppress

PROGRAM = "nisv-desktop"
DONE, NOT_COMPLIANT, UNUSABLE_INPUT = 0, 1, 2

Run = Callable[[argparse.Namespace], int]
AddCommand = Callable[[str, Run, str], argparse.ArgumentParser]
"""Takes name, function and purpose, and gives the parser for the command's arguments."""


def complain(message: object) -> None:
    """Prints the message to standard error, after the program's name."""
    with suppress(OSError):  # There is nowhere left to say that this failed.
        print(f"{PROGRAM}: {message}", file=sys.stderr)
