"""Builds a data sheet, and reads its blocks and its printed text."""

import pypdfium2

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.blocks import ColumnTable, Facts, Text
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets


def sheet_of(site, code="en"):
    (sheet,) = build_sheets(assess(site), language=code)
    return sheet


def blocks(sheet, part_name, kind):
    (part,) = (part for part in sheet.parts if part.name == part_name)
    return [block for block in part.blocks if isinstance(block, kind)]


def columns(sheet, part_name, index=0):
    table = blocks(sheet, part_name, ColumnTable)[index]
    return {row.label: [cell.text for cell in row.cells] for row in table.rows}


def facts(sheet, part_name):
    return {label: cell.text for block in blocks(sheet, part_name, Facts) for label, cell in block.rows}


def texts(sheet, part_name):
    return "\n".join(block.text for block in blocks(sheet, part_name, Text))


def text_of(sheet):
    with pypdfium2.PdfDocument(render_pdf([sheet])) as pdf:
        return " ".join(" ".join(page.get_textpage().get_text_range() for page in pdf).split())
