import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.blocks import ColumnTable, Facts, Heading, Notice, Table, Text, Title
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from tests.builders import project


def wording(block):
    match block:
        case Title() | Heading() | Text() | Notice():
            return [block.text]
        case Facts():
            return [label for label, _cell in block.rows]
        case ColumnTable():
            return [row.label for row in block.rows]
        case Table():
            return [*block.header, *(row[0].text for row in block.rows)]
    return []


@pytest.mark.usefixtures("pseudo_french")
def test_every_word_of_the_sheet_is_translatable():
    sheets = build_sheets(assess(project()), language="fr")
    texts = [text for part in sheets[0].parts for block in part.blocks for text in wording(block)]
    assert len(texts) > 100
    assert [text for text in texts if "«" not in text] == []
    assert render_pdf(sheets).startswith(b"%PDF")
