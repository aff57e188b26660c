import json

import pytest

from nisv_desktop.files.geodata.importing import import_geodata
from nisv_desktop.model.credit import Credit, credit_by_name
from nisv_desktop.model.edits.credit_edits import with_credits
from nisv_desktop.model.project import Project
from nisv_desktop.report.drawings.credits import credits

SQUARE = [[0, 0], [10, 0], [10, 10], [0, 10]]


def project_from(building_file, parcel_file=""):
    return Project.checked(
        {
            "buildings": [{"id": "1", "footprint_m": SQUARE, "floors_m": [0], "source": building_file}],
            "parcels": [{"id": "2", "footprint_m": SQUARE, "source": parcel_file}],
        }
    )


def imported(folder, name, properties, project=None):
    ring = [[2_600_000 + x, 1_200_000 + y] for x, y in [*SQUARE, SQUARE[0]]]
    feature = {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    (folder / name).write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
    project = project or Project.checked({"site": {"east_m": 2_600_000, "north_m": 1_200_000}})
    return import_geodata(project, [folder / name], radius_m=100)[0]


@pytest.mark.parametrize(
    ("name", "publisher", "date"),
    [
        ("swissalti3d_2019_2600-1196_2_2056_5728.tif", "© swisstopo", "2019"),
        ("SWISSALTI3D_10_XYZ_CHLV95_LN02_2600_1196.xyz", "© swisstopo", ""),
        ("av_bern_20240301.gpkg", "Cadastral survey", "2024-03-01"),
        ("gis_osm_buildings_a_free_1.shp", "© OpenStreetMap contributors", ""),
        ("Parzelle_2019_1_2000.pdf", "", ""),
        ("Lavaux cosmos 31.02.2024.dxf", "", ""),
    ],
)
def test_a_name_tells_publisher_and_date_or_nothing(name, publisher, date):
    assert credit_by_name(name) == Credit(publisher=publisher, date=date)


def test_layers_of_one_source_share_a_line_and_no_file_is_named():
    project = project_from("av_2024-03-01.gpkg: lcsf", "av_2024-03-01.gpkg: resf")
    assert credits(project) == ["Buildings, Parcels: Cadastral survey, as of 01.03.2024"]
    assert credits(project, without=["parcels"]) == ["Buildings: Cadastral survey, as of 01.03.2024"]
    assert credits(project_from("export (3).dxf")) == ["Buildings: source and date not stated"]
    assert credits(project_from("")) == []


def test_what_the_user_enters_outranks_the_name_and_unused_credits_go():
    entered = {"osm.dxf": Credit(publisher="Geometer Muster", date="spring 2023"), "gone.dxf": Credit(date="2020")}
    project = with_credits(project_from("osm.dxf"), entered)
    assert credits(project) == ["Buildings: Geometer Muster, as of spring 2023"]
    assert list(project.credits) == ["osm.dxf"]


def test_the_import_reads_the_attributes_and_keeps_a_corrected_publisher(tmp_path):
    project = imported(tmp_path, "x.geojson", {"osm_id": 7, "building": "house", "timestamp": "2023-05-04T10:00:00Z"})
    assert credits(project) == ["Buildings: © OpenStreetMap contributors, as of 04.05.2023"]
    corrected = with_credits(project, {"x.geojson": Credit(publisher="Town", date="2023-05-04")})
    again = imported(tmp_path, "x.geojson", {"osm_id": 7, "building": "house", "timestamp": "2025-01-02"}, corrected)
    assert credits(again) == ["Buildings: Town, as of 02.01.2025"]
