"""The tables among the shared imports, through the command."""

import shutil

import pytest

from nisv_desktop.cli import main
from nisv_desktop.files.project_file import load_project


@pytest.fixture
def run(shared, tmp_path, capsys):
    def run(option, name, *more):
        target = shutil.copy(shared / "cases/imports/base.nisv", tmp_path / "p.nisv")
        status = main(["import", str(target), option, str(shared / "cases/imports" / name), *more])
        project = load_project(target)
        added = project.antennas[1:] if option == "--antennas" else project.locations[2:]
        assert status == (0 if added else 2)
        return added, "".join(capsys.readouterr())

    return run


def test_a_retyped_supplementary_sheet_2(run):
    antennas, said = run("--antennas", "zusatzblatt-2-retyped.tsv")
    assert [(each.x_m, each.y_m, each.z_m) for each in antennas] == [(5.2, -12.4, z) for z in (85.7, 88.5, 85.7)] * 2
    assert antennas[3].electrical_tilt_deg == (-12, -2)
    assert "+66 m" in said
    assert "not understood" not in said


def test_a_retyped_section_5(run):
    places, said = run("--locations", "section-5-retyped.tsv")
    assert [(place.id, place.kind, place.use) for place in places] == [(n, "omen", "Wohnen") for n in "2345"]
    assert (places[2].position_m, places[2].description) == ((-39.08, 68.55, 12.24), "Haus B, 1.OG")
    assert "not understood" not in said


def test_surveyors_axes_and_factors(run):
    assert [place.position_m for place in run("--locations", "surveyor-axes.csv")[0]] == [(25, 68, 20)]
    assert [place.building_attenuation_db for place in run("--locations", "attenuation-as-factor.csv")[0]] == [0, 15]


@pytest.mark.parametrize(
    ("name", "erp_w"),
    [("erp-in-db-w.csv", 5012), ("erp-in-kw.csv", 5000), ("x_units_above.xlsx", 1200), ("x_fmt_kw.xlsx", 1200)],
)
def test_powers(run, name, erp_w):
    assert [round(antenna.erp_w) for antenna in run("--antennas", name)[0]] == [erp_w]


@pytest.mark.parametrize("name", ["x_hidden_row.xlsx", "x_struck.xlsx"])
def test_a_hidden_or_struck_row_is_refused_until_answered(run, name):
    antennas, said = run("--antennas", name)
    assert not antennas
    assert "hidden or struck through: row 3" in said
    assert "--answer hidden-records=leave" in said
    assert [antenna.erp_w for antenna in run("--antennas", name, "--answer", "hidden-records=leave")[0]] == [100]


def test_a_divided_range_is_refused(run):
    antennas, said = run("--antennas", "x_formula_tilt3.xlsx")
    assert not antennas
    assert "“-2/-10”, which looks like a range" in said
