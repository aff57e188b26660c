"""The data sheet as PDF and Excel."""

import argparse
from pathlib import Path

from nisv_desktop.cli.shared import DONE, AddCommand
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import LANGUAGE_NAMES, _


def register(command: AddCommand) -> None:
    """Adds the command `report`, which writes the data sheet and the reports that go with it."""
    parser = command("report", _run, _("write the data sheet, also for a site that fails"))
    parser.add_argument("project", type=Path, metavar="PROJECT")
    parser.add_argument("--pdf", type=Path, metavar="FILE", help=_("default: beside the project"))
    parser.add_argument("--xlsx", type=Path, metavar="FILE")
    parser.add_argument("--check-report", type=Path, metavar="FILE", help=_("the engineer's working notes, as PDF"))
    parser.add_argument("--comparison", type=Path, metavar="FILE", help=_("the comparison of all variants, as PDF"))
    parser.add_argument("--lang", choices=list(LANGUAGE_NAMES), help=_("default: the project's sheet language"))
    parser.add_argument("--installation", metavar="ID", help=_("default: all, one after the other"))


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.assessment.assess import assess
    from nisv_desktop.files.disk import write_together
    from nisv_desktop.files.project_file import load_project
    from nisv_desktop.report.documents import DATA_SHEET, DOCUMENTS, file_contents, require_own_files

    project = load_project(options.project)
    named = {document: getattr(options, document.option.replace("-", "_")) for document in DOCUMENTS}
    targets = {document: path for document, path in named.items() if path}
    targets = targets or {DATA_SHEET: options.project.with_suffix(DATA_SHEET.ending)}
    require_own_files((options.project, *targets.values()))
    assessment = assess(project)
    try:
        contents = file_contents(assessment, targets, options.installation, options.lang)
    except InputError as error:
        raise error.located(file=options.project) from None
    write_together(contents)
    for path in contents:
        print(f"{path}: {assessment.verdict.label}")
    return DONE
