import datetime
import io
import random
import zipfile

import pytest
from openpyxl import Workbook

from nisv_desktop.assessment.antennas.stated import with_stated_angles
from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import example_named
from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.exporting import antennas_csv, locations_csv
from nisv_desktop.files.tables.importing import understand
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.model.project import Project
from nisv_desktop.report.excel import render_excel
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.support.errors import InputError
from tests import builders

HEADER = ["Band", "ERP [W]", "Azimuth", "z", "Elec. tilt"]


def xlsx(*rows, merged=(), cells=()):
    workbook, stream = Workbook(), io.BytesIO()
    workbook.active.append(["Only a cover"])
    sheet = workbook.create_sheet("Data")
    for row in rows:
        sheet.append(row)
    for cell_range in merged:
        sheet.merge_cells(cell_range)
    for address in cells:
        sheet[address] = 1
    workbook.save(stream)
    return stream.getvalue()


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def ods(repeats):
    def row(cells, count):
        texts = (f'<table:table-cell office:value-type="string"><text:p>{c}</text:p></table:table-cell>' for c in cells)
        return f'<table:table-row table:number-rows-repeated="{count}">{"".join(texts)}</table:table-row>'

    spaces = (f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = (
        f'<office:document-content {" ".join(spaces)}><office:body><office:spreadsheet><table:table table:name="T">'
        f"{row('xyz', 1)}{row('123', repeats)}"
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def read(content, project=None, **choices):
    return understand(parse_table(content, "t"), project or Project(), Choices(**choices))


def imported(antennas, locations, base):
    for kind, content in (("antennas", antennas), ("locations", locations)):
        result = read(content, base, kind=kind)
        assert result.error is None
        assert "not understood" not in "".join(result.notes.texts())
        base = result.project
    return base


def test_merged_cells_and_a_header_of_two_rows():
    rows = [[*HEADER[:4], "Tilt", None], [None] * 4 + ["mech.", "elec."], [800, 1.125, 0, 20, -1, -2], [900, "7", 120]]
    merged = ["A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:F1", "D3:D4", "E3:E4", "F3:F4"]
    found = [(a.erp_w, a.z_m, a.total_tilt_deg) for a in read(xlsx(*rows, merged=merged)).records]
    assert found == [(1.125, 20, (-3, -3)), (7, 20, (-3, -3))]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("=A2/400", "no stored value"), (datetime.date(2025, 12, 2), "made the date"), ("#REF!", "holds an error")],
)
def test_a_cell_without_a_usable_value_is_not_taken_for_empty(cell, cause):
    error = str(read(xlsx(HEADER, [800, 100, 0, 20, cell])).error)
    assert "Data, row 2, “Elec. tilt”" in error
    assert cause in error


def test_ods():
    assert [place.position_m for place in read(ods(2)).records] == [(1, 2, 3)] * 2


def test_small_files_that_unfold_hugely_are_refused(monkeypatch):
    for content in (xlsx(HEADER, cells=["XFD1048576"]), ods(10**9)):
        with pytest.raises(InputError, match="too large"):
            read(content)
    monkeypatch.setattr("nisv_desktop.files.tables.archive.MAX_FILE_BYTES", 1_000_000)
    with pytest.raises(InputError, match="once unpacked"):
        read(zipped({"xl/workbook.xml": " " * 1_000_001}))


def test_mutated_workbooks_give_a_result_or_an_input_error():
    rng, refused = random.Random(5), 0
    for content in (xlsx(HEADER, [800, 100, 0, 20, -2], merged=["A4:B5"]), ods(2)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist() if "theme" not in name}
        for _run in range(150):
            name = rng.choice([part for part in parts if "sheet2" in part or "workbook" in part or "content" in part])
            at = rng.randrange(len(parts[name]))
            try:
                read(zipped({**parts, name: parts[name][:at] + rng.choice([b"", b"9", b"Z"]) + parts[name][at + 1 :]}))
            except InputError:
                refused += 1
        with pytest.raises(InputError, match="damaged"):
            read(content[:-40])
    assert 0 < refused < 300


def awkward_project():
    antennas = [
        builders.antenna(f"S{n}", erp_w=100.125 + n, x_m=-n, azimuth_deg=[350, 10], mechanical_tilt_deg=[0, 2])
        for n in range(12)
    ]
    antennas[0] |= {"adaptive": True, "sub_arrays": 16, "correction_factor": 0.2, "number": "=1+1", "operator": "007"}
    antennas[1] |= {"operator": "Other"}  # An only operator would fill itself into the other antennas.
    places = [
        builders.oka(description='-a;"b"\nc', stated_attenuation_db={"S11": [3, 4.5]}, ground_z_m=-1.125),
        builders.omen(building_materials=["brick", "wood"], shielding_by_antenna={"S1": {"materials": ["metal"]}}),
        builders.omen("3", 9, building_attenuation_db=7, building_attenuation_reason="measured", remark="'twas"),
    ]
    return with_stated_angles(builders.project(antennas, places))


def project_named(name):
    return awkward_project() if name == "awkward" else example_named(name).load()


def fields(project):
    return [place.field for result in assess(project).installations for place in result.places]


@pytest.mark.parametrize("name", ["awkward", "rooftop", "shared-roofs"])
def test_exported_csv_imports_without_loss(name):
    project = project_named(name)
    assessment = assess(project)
    again = imported(antennas_csv(assessment), locations_csv(assessment), Project(patterns=project.patterns))
    assert (again.antennas, again.locations) == (project.antennas, project.locations)
    assert [copy.id for copy in again.installations] == [original.id for original in project.installations]


def test_found_places_follow_the_listed_ones_and_are_marked():
    lines = locations_csv(assess(builders.project(locations=[builders.omen()]))).decode("utf-8-sig").splitlines()
    header, *rows = (line.split(";") for line in lines)
    assert header[-1] == "Result: found by the search"
    assert [(row[1], row[-1]) for row in rows] == [("OMEN", "no"), ("OKA", "yes")]


def test_a_formula_stays_text_in_csv():
    content = antennas_csv(assess(awkward_project()))
    assert content.startswith(b"\xef\xbb\xbfInstallation;")
    assert b";'=1+1;'007;" in content


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("name", ["awkward", "rooftop", "shared-roofs"])
def test_the_data_sheets_workbook_imports_again(name, language):
    project = project_named(name)
    content = render_excel(build_sheets(assess(project), None, language))
    again = imported(content, content, Project())
    assert fields(again) == pytest.approx(fields(project), rel=1e-9)
    unprinted = {"mast", "panel", "erp_bounds_w"}
    assert [antenna.model_dump(exclude=unprinted) for antenna in again.antennas_of_all_variants] == [
        antenna.model_dump(exclude=unprinted) for antenna in project.antennas_of_all_variants
    ]


def test_an_error_cell_of_an_xls_file_is_not_taken_for_an_empty_one(libreoffice):
    tilts = {"sound": -2, "broken": "=1/0"}
    books = libreoffice({name: xlsx(HEADER, [900, 100, 0, 10, tilt]) for name, tilt in tilts.items()}, "xls")
    assert [antenna.electrical_tilt_deg for antenna in read(books["sound"]).records] == [(-2, -2)]
    assert "holds an error" in str(read(books["broken"]).error)
