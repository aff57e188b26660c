"""The verdict of projects."""

import argparse
import json
import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from glob import glob
from pathlib import Path

from nisv_desktop.cli.pool import in_order
from nisv_desktop.cli.shared import DONE, NOT_COMPLIANT, UNUSABLE_INPUT, AddCommand, complain
from nisv_desktop.files.disk import plain_failure
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.fault_log import log_fault
from nisv_desktop.support.translation import _, current_language, language

_PROJECTS_PER_LOG_LINE = 100


def register(command: AddCommand) -> None:
    """Adds the command `check`, which prints the verdict of each project."""
    parser = command("check", _run, _("print verdict, worst places and findings"))
    parser.add_argument("projects", nargs="+", type=Path, metavar="PROJECT", help=_("a file, or a folder of them"))
    parser.add_argument("--json", action="store_true", help=_("one JSON object a line per project"))


def _run(options: argparse.Namespace) -> int:
    paths = [path for argument in options.projects for path in _projects(argument)]
    statuses: Counter[int] = Counter()
    with closing(in_order(partial(_check, as_json=options.json, code=current_language()), paths)) as outcomes:
        for status, text in outcomes:
            (complain if status == UNUSABLE_INPUT else print)(text)
            statuses[status] += 1
            if len(paths) > 1:
                _show_progress(statuses, len(paths))
    return max(statuses)


def _projects(argument: Path) -> Iterator[Path]:
    """Yields the projects that a folder or wildcard names, or else the argument itself, to be read or reported."""
    from nisv_desktop.files.project_file import SUFFIX

    if os.path.isdir(argument):  # noqa: PTH112, never raises
        found = [path for path in argument.rglob("*") if path.suffix.lower() == SUFFIX]
    else:
        # The shells of Windows leave wildcards to the program.
        found = [] if os.path.lexists(argument) else list(map(Path, glob(str(argument))))  # noqa: PTH207
    yield from sorted(found) or [argument]


def _check(path: Path, as_json: bool, code: str) -> tuple[int, str]:
    """Returns a project's status, with its results or the reason why it has none, in the language of this code."""
    with language(code):
        try:
            return _results(path, as_json)
        except InputError as error:
            return UNUSABLE_INPUT, str(error.located(file=path))
        except Exception as fault:
            return UNUSABLE_INPUT, f"{path}: {plain_failure(fault) or log_fault(fault)}"


def _results(path: Path, as_json: bool) -> tuple[int, str]:
    from nisv_desktop.assessment.assess import assess
    from nisv_desktop.files.project_file import load_project
    from nisv_desktop.report.results_json import assessment_json
    from nisv_desktop.report.text.results_text import assessment_text

    assessment = assess(load_project(path))
    if as_json:
        text = json.dumps({"file": str(path), **assessment_json(assessment)}, allow_nan=False)
    else:
        text = f"{path}: {assessment_text(assessment)}"
    return DONE if assessment.compliant else NOT_COMPLIANT, text


def _show_progress(statuses: Counter[int], count: int) -> None:
    """Prints the counts: as a running line on a terminal that shows no results, else now and then."""
    done = statuses.total()
    text = _("Checked {done} of {count}. Complying: {good}, not complying: {bad}, unusable: {unusable}.").format(
        done=done, count=count, good=statuses[DONE], bad=statuses[NOT_COMPLIANT], unusable=statuses[UNUSABLE_INPUT]
    )
    if done < count and sys.stderr.isatty() and not sys.stdout.isatty():
        print(text, end="\r", file=sys.stderr, flush=True)
    elif done == count or done % _PROJECTS_PER_LOG_LINE == 0:
        print(text, file=sys.stderr, flush=True)
