import pytest

from nisv_desktop.cli import main
from nisv_desktop.files.project_file import load_project

PHYSICAL = {"id", "band_mhz", "erp_w", "x_m", "y_m", "z_m", "azimuth_deg", "mechanical_tilt_deg", "electrical_tilt_deg"}


def run(*arguments):
    return main(["import", *map(str, arguments)])


def antennas(project):
    return [antenna.model_dump(include=PHYSICAL) for antenna in project.antennas]


def test_an_operators_tables_give_its_project(shared, tmp_path, capsys):
    tables, target = shared / "samples/tables", tmp_path / "p.nisv"
    pattern = shared / "samples/patterns/80010664_0821_x_co_m45_02t.msi"
    assert run(target, "--pattern", pattern, "--antennas", tables / "GE_0002A_Antennes.csv") == 0
    assert run(target, "--locations", tables / "GE_0002A_Omens.csv") == 0
    project, expected = load_project(target), load_project(shared / "cases/operator-rooftop.nisv")
    assert (antennas(project), project.locations) == (antennas(expected), expected.locations)
    assert {antenna.pattern for antenna in project.antennas} == {project.patterns[0].id}
    assert "Assumed: a negative tilt" in capsys.readouterr().out


def test_a_filed_form_gives_its_antennas(shared, tmp_path):
    assert run(tmp_path / "p.nisv", "--antennas", shared / "samples/tables/zusatzblatt-2.csv") == 0
    imported, filed = (load_project(path).antennas for path in (tmp_path / "p.nisv", shared / "cases/filed-2022.nisv"))
    assert [antenna.replace(panel="") for antenna in imported] == filed
    assert [antenna.panel for antenna in imported] == list("123123")


@pytest.mark.parametrize("places", ["x;y;z\n1;2;high", "Band;ERP;Azimuth;x;y;z\n800;5;0;0;0;9"])
def test_nothing_is_written_on_an_error(tmp_path, capsys, places):
    (tmp_path / "a.csv").write_text("Band;ERP;Azimuth;z\n800;5;0;9")
    (tmp_path / "l.csv").write_text(places)
    assert run(tmp_path / "p.nisv", "--antennas", tmp_path / "a.csv", "--locations", tmp_path / "l.csv") == 2
    assert not (tmp_path / "p.nisv").exists()
    assert "l.csv: " in capsys.readouterr().err
