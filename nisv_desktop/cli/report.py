"""The data sheet as PDF and Excel."""

import argparse
from pathlib import Path

from nisv_desktop.cli.shared import DONE, AddCommand
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import LANGUAGE_NAMES, _


def register(command: AddCommand) -> None:
    """Adds the command `report`, which writes the data sheet as PDF, as a workbook or as both."""
    parser = command("report", _run, _("write the data sheet, also for a site that fails"))
    parser.add_argument("project", type=Path, metavar="PROJECT")
    parser.add_argument("--pdf", type=Path, metavar="FILE", help=_("default: beside the project"))
    parser.add_argument("--xlsx", type=Path, metavar="FILE")
    parser.add_argument("--lang", choices=list(LANGUAGE_NAMES), help=_("default: the project's sheet language"))
    parser.add_argument("--installation", metavar="ID", help=_("default: all, one after the other"))


def _run(options: argparse.Namespace) -> int:
    from nisv_desktop.assessment.assess import assess
    from nisv_desktop.files.disk import write_together
    from nisv_desktop.files.project_file import load_project
    from nisv_desktop.report.excel import render_excel
    from nisv_desktop.report.pdf import render_pdf
    from nisv_desktop.report.sheets import build_sheets

    assessment = assess(load_project(options.project))
    try:
        sheets = build_sheets(assessment, options.installation, options.lang)
    except InputError as error:
        raise error.located(file=options.project) from None
    pdf = options.pdf or (None if options.xlsx else options.project.with_suffix(".pdf"))
    targets = [(path, render) for path, render in ((pdf, render_pdf), (options.xlsx, render_excel)) if path]
    taken = {options.project.resolve()}
    for path, _render in targets:
        if path.resolve() in taken:
            raise InputError(_("the project, the PDF and the workbook each need a file of their own"), file=path)
        taken.add(path.resolve())
    write_together({path: render(sheets) for path, render in targets})
    for path, _render in targets:
        print(f"{path}: {assessment.verdict.label}")
    return DONE
