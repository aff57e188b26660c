"""The examples."""

import argparse
from pathlib import Path

from nisv_desktop.cli.shared import DONE, AddCommand, complain
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


def register(command: AddCommand) -> None:
    """Adds the command `example`, which lists the examples or writes one to a file."""
    parser = command("example", _run, _("list the examples, or write one out"))
    parser.add_argument("name", nargs="?", metavar="NAME")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE")


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.files.examples import example_named, examples
    from nisv_desktop.files.project_file import backup_note, save_project_as

    if options.name is None:
        for example in examples():
            print(f"{example.name:<20} {example.summary}")
    elif options.file is None:
        raise InputError(_("name the file to write: example NAME FILE"))
    else:
        _state, backup = save_project_as(example_named(options.name).load(), options.file)
        if backup:
            complain(backup_note(backup))
    return DONE
