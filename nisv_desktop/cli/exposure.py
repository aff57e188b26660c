"""The sums of Annex 2 for a table of fields and currents."""

import argparse
import json
from pathlib import Path

from nisv_desktop.cli.shared import DONE, NOT_COMPLIANT, AddCommand
from nisv_desktop.support.translation import _


def register(command: AddCommand) -> None:
    """Adds the command `exposure`, which holds a table of readings against the limits of Annex 2."""
    parser = command("exposure", _run, _("hold a table of fields and currents against the exposure limits"))
    parser.add_argument("table", type=Path, metavar="TABLE")
    parser.add_argument("--json", action="store_true")


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.assessment.core.readings import evaluate
    from nisv_desktop.files.tables.exposure import read_exposure_table
    from nisv_desktop.files.tables.source import read_table_file
    from nisv_desktop.report.text.exposure_text import evaluation_json, evaluation_text

    evaluation = evaluate(read_exposure_table(read_table_file(options.table)))
    print(json.dumps(evaluation_json(evaluation), allow_nan=False) if options.json else evaluation_text(evaluation))
    return DONE if evaluation.compliant else NOT_COMPLIANT
