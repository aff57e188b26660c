from dataclasses import replace
from io import BytesIO
from math import hypot

import pytest
from openpyxl import load_workbook

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import examples
from nisv_desktop.report.antennas import recalculation as antenna_recalculation
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.sheets import build_sheets
from tests.builders import antenna, fm, oka, omen, project, radar, radio_project

PROJECTS = {
    **{example.name: site for example in examples() if (site := example.load()).antennas},
    "forty": project([antenna(str(n), x_m=n / 9, erp_w=50 + n) for n in range(40)]),
    "exempt": project([antenna("small", erp_w=5, indoor=True, y_m=98), antenna("large")]),
    "only-exempt": project([antenna(erp_w=5, indoor=True)]),
    "medium-wave": radio_project("broadcast", fm(band_mhz=[0.5, 0.5]), fm("2", band_mhz=[1.4, 1.4]), fm("3", erp_w=1)),
    "pulse-over": radio_project("radar", radar(erp_w=1e8, pulse_rate_hz=10), radar("2")),
    "empty": project([]),
    "edges": project(locations=[omen("at", y_m=17.5), omen("over", y_m=17.499999), oka("on", y_m=0, z_m=10)]),
    "capped": project(
        locations=[omen(y_m=10, stated_attenuation_db={"1": [12, 8]}, building_attenuation_db=5)], forecast="2002"
    ),
}
# A changed input of "capped", which gives 7/10 · √(100 W / 10^((15 + 5)/10)) = 0.7 V/m, and the field that follows.
CHANGES = {
    "erp": ("ERP [W]", 3600, 4.2),
    "level": ("Horizontal distance [m]", 20, 0.35),
    "rise": ("Difference in height [m]", 24, 7 / 26),
    "h": ("H: horizontal [dB]", 2, 0.7 * 10**0.25),
    "v": ("V: vertical [dB]", 0, 0.7 * 10**0.15),
    "building": ("Building [dB]", 25, 0.07),
    "cap": ("Cap on the directional attenuation [dB]", 30, 0.7 / 10**0.25),
}


def recalculation(site):
    return render_excel([replace(sheet, parts=()) for sheet in build_sheets(assess(site), None, "en")])


def tab_of(content, **options):
    return load_workbook(BytesIO(content), **options)["Recalculation"]


def records(tab, first_heading, with_heading):
    """The rows under every such header, by heading."""
    found, header = [], None
    for row in tab.iter_rows(values_only=True):
        if row[0] == first_heading and with_heading in row:
            header = row
        elif not any(value is not None for value in row[1:]):
            header = None
        elif header:
            found.append(dict(zip(header, row, strict=True)))
    return found


def results(tab):
    return records(tab, "Place", "E by formula [V/m]")


def changed(content, heading, value):
    tab = tab_of(content)
    label = next(cell for row in tab.iter_rows() for cell in row if cell.value == heading)
    target = label.offset(row=1) if label.column > 1 else next(c for c in tab[label.row][1:] if c.value is not None)
    assert target.data_type == "n"
    target.value = value
    stream = BytesIO()
    tab.parent.save(stream)
    return stream.getvalue()


@pytest.fixture(scope="module")
def calculated(libreoffice):
    workbooks = {name: recalculation(site) for name, site in PROJECTS.items()}
    workbooks |= {name: changed(workbooks["capped"], *change[:2]) for name, change in CHANGES.items()}
    return {name: tab_of(content, data_only=True) for name, content in libreoffice(workbooks, "xlsx").items()}


@pytest.mark.parametrize("name", PROJECTS)
def test_the_formulas_give_the_results_of_the_program(calculated, name):
    result = assess(PROJECTS[name]).installations[0]
    for row, place in zip(results(calculated[name]), result.places, strict=True):
        assert row["E by formula [V/m]"] == pytest.approx(place.field, rel=1e-11)
        assert row["Exposure by formula [%]"] == pytest.approx(100 * place.exposure_ratio, rel=1e-11)
        is_within = place.exposure_ratio <= 1 and (place.limit is None or round(place.field, 11) <= place.limit)
        assert row["Limits met, by program"] == place.status.answer
        assert row["Limits met, by formula"] == ("yes" if is_within else "no")
        assert row["Formula and program agree"] == "yes"
    contributions = records(calculated[name], "Running number n", "En by formula [V/m]")
    assert len(contributions) == len(result.places) * sum(len(each.antennas) for each in result.figures.sums.values())
    for row in contributions:
        assert row["En by formula [V/m]"] == pytest.approx(row["En by program [V/m]"], rel=1e-11)


def test_the_limit_itself_complies_and_a_hair_more_does_not(calculated):
    assert [row["Limits met, by formula"] for row in results(calculated["edges"])] == ["yes", "no", "no"]


def test_an_exempt_antenna_counts_at_an_omen_for_the_exposure_only(calculated):
    row = results(calculated["exempt"])[1]
    assert row["E by formula [V/m]"] == pytest.approx(0.7)
    assert row["Exposure by formula [%]"] == pytest.approx(100 * hypot(0.7, 3.5 * 5**0.5) / (1.375 * 738**0.5))


@pytest.mark.parametrize("name", CHANGES)
def test_a_changed_input_reaches_total_and_verdict_but_not_the_programs_value(calculated, name):
    (row,), expected = results(calculated[name]), CHANGES[name][2]
    assert row["E by formula [V/m]"] == pytest.approx(expected)
    assert row["Limits met, by formula"] == ("yes" if expected <= 4 else "no")
    assert (row["E by program [V/m]"], row["Formula and program agree"]) == (pytest.approx(0.7), "no")


def test_the_programs_values_show_without_calculating_and_the_rest_calculates_on_opening():
    tab = tab_of(recalculation(PROJECTS["capped"]), data_only=True)
    (row,) = results(tab)
    assert (row["E by program [V/m]"], row["Limits met, by program"]) == (pytest.approx(0.7), "yes")
    assert tab.parent.calculation.fullCalcOnLoad


def test_of_too_many_places_the_most_exposed_are_kept_and_the_tab_says_so(monkeypatch):
    monkeypatch.setattr(antenna_recalculation, "MOST_CONTRIBUTIONS", 3)
    tab = tab_of(recalculation(project(locations=[oka(y_m=90), *(omen(str(y), y_m=y) for y in (50, 20, 70, 30))])))
    assert [row["Place"] for row in results(tab)] == ["OMEN 20", "OMEN 30", "OKA 71, Open ground"]
    assert "Only the 3 most exposed of 6 places are recalculated." in [cell.value for cell in tab["A"]]
