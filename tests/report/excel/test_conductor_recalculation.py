from io import BytesIO

import pytest
from openpyxl import load_workbook

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.sheets import build_sheets
from tests.assessment.conductors.builders import conductor, project, three_phases


def _row(tab, label):
    return next([each for each in row if each.value is not None] for row in tab.iter_rows() if row[0].value == label)


def test_the_formulas_give_the_programs_field_and_follow_their_inputs(libreoffice):
    over_several_pages_m = [[30 + step % 3, step, 2 + step / 4] for step in range(80)]
    bent = conductor("U", frequency_hz=16.7, phase_deg=25, path_m=over_several_pages_m)
    mixed = assess(project([*three_phases(), bent], kind="substation"))
    moved = load_workbook(BytesIO(render_excel(build_sheets(assess(project(kind="railway")), language="en"))))
    _row(moved["Recalculation"], "x / y / z [m]")[1].value = 10
    moved.save(stream := BytesIO())
    workbooks = {"mixed": render_excel(build_sheets(mixed, language="en")), "moved": stream.getvalue()}
    found = {
        name: _row(load_workbook(BytesIO(content), data_only=True)["Recalculation"], "B by formula [µT]")[1].value
        for name, content in libreoffice(workbooks, "xlsx").items()
    }
    assert found == pytest.approx({"mixed": mixed.installations[0].worst_omen[0].field, "moved": 2}, rel=1e-6)
