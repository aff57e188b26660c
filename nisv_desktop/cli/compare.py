"""The differences between two projects, and whether they are a modification."""

import argparse
import json
from pathlib import Path

from nisv_desktop.cli.shared import DONE, AddCommand
from nisv_desktop.support.translation import _


def register(command: AddCommand) -> None:
    """Adds the command `compare`, which prints how two projects differ and whether that is a modification."""
    parser = command("compare", _run, _("print the differences, and whether they are a modification under Annex 1"))
    parser.add_argument("old", type=Path, metavar="OLD", help=_("the permitted state"))
    parser.add_argument("new", type=Path, metavar="NEW", help=_("the planned state"))
    parser.add_argument("--json", action="store_true")


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.files.project_file import load_project
    from nisv_desktop.ordinance.decision import decide
    from nisv_desktop.report.comparison.modification import modification_json, modification_text
    from nisv_desktop.studies.comparison.minor_change import minor_changes_between

    decision = decide(load_project(options.old), load_project(options.new))
    minor = minor_changes_between(decision.states)
    print(json.dumps(modification_json(decision, minor)) if options.json else modification_text(decision, minor))
    return DONE
