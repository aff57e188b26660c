"""Files that once lost a building without a word. The results are those stated beside the shared files."""

import pytest
import shapely

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.geodata.reading import read_geodata
from nisv_desktop.files.project_file import load_project
from nisv_desktop.model.project import Project
from tests.files.geodata.loading import area, import_buildings


@pytest.fixture
def imported(shared):
    def imported_(*names):
        folder = shared / "cases" / "imports"
        project = load_project(folder / "base.nisv")
        for name in names:
            project, _notes = import_buildings(project, folder / name)
        return project

    return imported_


def tower(project):
    return next(house for house in project.buildings if area(house).contains(shapely.Point(60, 0)))


@pytest.mark.parametrize(
    ("names", "count", "floors", "verdict"),
    [
        (["tower_control.geojson"], 1, 16, "exceeds"),
        (["polyface_house_and_tower.dxf"], 2, None, "exceeds"),
        (["citygml_annex_part_first.gml"], 2, 13, "exceeds"),
        (["citygml_lod0_on_ground.gml"], 1, 13, "exceeds"),
        (["geobau_planned_building.dxf"], 2, 4, "incomplete"),
        (["view_layer.gpkg"], 2, None, "exceeds"),
        (["Gebaeude_um_Parzelle_7.geojson"], 1, 4, "incomplete"),
        (["osm_height_and_levels.geojson", "zoning_area.geojson"], 1, 10, "exceeds"),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_the_building_in_the_beam_arrives(imported, names, count, floors, verdict):
    project = imported(*names)
    assert (len(project.buildings), assess(project).verdict.value) == (count, verdict)
    assert floors in (None, len(tower(project).floors_m))


def test_a_multipatch_gives_what_the_control_gives(imported):
    control, multipatch = tower(imported("tower_control.geojson")), tower(imported("tower_multipatch.zip"))
    assert area(multipatch).equals(area(control))
    assert (multipatch.floors_m, multipatch.roof_z_m) == (control.floors_m, 40)


def test_lod0(imported):
    assert (tower(project := imported("citygml_lod0_on_ground.gml")).floors_m[0], tower(project).roof_z_m) == (0, 40)
    assert [area(house).area for house in imported("citygml_lod0_2d.gml").buildings] == [400]


@pytest.mark.parametrize("name", ["landcover_code_and_text.geojson", "utf8_without_cpg.zip"])
def test_land_cover_gives_only_its_building(imported, name):
    (house,) = imported(name).buildings
    assert area(house).area <= 400


def test_a_real_geobau_drawing(shared):
    found = read_geodata([shared / "samples/more/ch_254900_geobau_layers.dxf"], (2611692, 1233683), 5000)
    (planned,) = (house for house in found.buildings if house.planned)
    assert area(planned).area == pytest.approx(156, abs=0.5)
    assert area(planned).distance(shapely.Point(0, 0)) < 5
    assert len(found.buildings) == 35


@pytest.mark.parametrize("ending", [".geojson", "_polyface.dxf"])
def test_real_high_rises(shared, ending):
    site = Project.checked({"site": {"east_m": 2600350, "north_m": 1197770, "altitude_m": 500}})
    project, _notes = import_buildings(site, shared / f"samples/more/swissbuildings3d2_bern_1166-42{ending}")
    tops = sorted(500 + (house.ridge.z_m if house.ridge else house.roof_z_m) for house in project.buildings)
    assert tops == pytest.approx([553.70, 566.53, 566.65, 570.35, 572.80, 598.89, 599.84], abs=0.011)
