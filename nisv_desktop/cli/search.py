"""The worst point of each building and plot."""

import argparse
import json
from pathlib import Path

from nisv_desktop.cli.shared import DONE, AddCommand
from nisv_desktop.support.translation import _


def register(command: AddCommand) -> None:
    """Adds the command `search`, which prints the worst point of each building and plot."""
    parser = command("search", _run, _("print the worst point of each building and plot"))
    parser.add_argument("project", type=Path, metavar="PROJECT")
    parser.add_argument("--json", action="store_true", help=_("as one JSON object"))


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.assessment.assess import assess
    from nisv_desktop.files.project_file import load_project
    from nisv_desktop.report.search_listing import search_json, search_text

    assessment = assess(load_project(options.project))
    print(json.dumps(search_json(assessment), allow_nan=False) if options.json else search_text(assessment))
    return DONE
