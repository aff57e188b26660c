"""What is read from a pattern file."""

import argparse
import json
from pathlib import Path

from nisv_desktop.cli.shared import DONE, AddCommand
from nisv_desktop.support.translation import _


def register(command: AddCommand) -> None:
    """Adds the command `pattern`, which prints a file's patterns and the warnings about them."""
    parser = command("pattern", _run, _("show what is read from an antenna pattern file"))
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true")


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.files.patterns import read_pattern_file
    from nisv_desktop.report.text.pattern_text import pattern_text

    reading = read_pattern_file(options.file)
    if options.json:
        patterns = [pattern.model_dump(mode="json") for pattern in reading.patterns]
        print(json.dumps({"patterns": patterns, "warnings": list(reading.warnings)}))
    else:
        print("\n".join(map(pattern_text, reading.patterns)))
        for warning in reading.warnings:
            print(_("Warning: {warning}").format(warning=warning))
    return DONE
