"""What all commands share."""

import argparse
import sys
from collections.abc import Callable

PROGRAM = "nisv-desktop"
DONE, NOT_COMPLIANT, UNUSABLE_INPUT = 0, 1, 2

Run = Callable[[argparse.Namespace], int]
AddCommand = Callable[[str, Run, str], argparse.ArgumentParser]
"""Takes name, function and purpose, and gives the parser for the command's arguments."""


def complain(message: object) -> None:
    """Prints the message to standard error, after the program's name."""
    print(f"{PROGRAM}: {message}", file=sys.stderr)
