"""Real files. Counts and levels are those that their publishers' tools report."""

import numpy as np
import pytest
import shapely

from nisv_desktop.fields.geometry.ground import ground_m, terrain_levels_m
from nisv_desktop.files.geodata.formats import formats_in
from nisv_desktop.files.geodata.reading import read_geodata
from nisv_desktop.model.project import Project
from tests.files.geodata.loading import area, import_buildings, import_terrain, level

XYZ = "SWISSALTI3D_10_XYZ_CHLV95_LN02_2600_1196.xyz"
LAAX = "osm_buildings_laax_2056.gpkg"


@pytest.fixture
def geo(shared):
    return shared / "samples" / "geo"


def site(east, north, altitude=None):
    return Project.checked({"site": {"east_m": east, "north_m": north, "altitude_m": altitude}})


@pytest.mark.parametrize(
    ("name", "kind", "system", "total"),
    [
        ("swissBUILDINGS3D_3-0_first3_roofs.gml", "buildings", "LV95", 3),
        ("zurich_subset_lod2.city.json", "buildings", "LV95", 49),
        ("av_bern_buildings_wgs84.geojson", "buildings", "WGS84", 132),
        ("av_bern_parcels_wgs84.geojson", "parcels", "WGS84", 71),
        (LAAX, "buildings", "LV95", 3790),
        (XYZ, "terrain", "LV95", 10_000),
        ("swissALTI3D_10m_LV03.tif", "terrain", "LV03", 40_000),
        ("swiss_1047_2_asc.zip", "terrain", "LV95", 787),
        ("bakom_standorte-mobilfunkanlagen_2056_sample.json", "neighbours", "LV95", 9),
    ],
)
def test_kind_system_and_count(geo, name, kind, system, total):
    (layer,) = read_geodata([geo / name], None, 300).layers
    assert (layer.kind, list(layer.systems), layer.total, layer.unusable) == (kind, [system], total, 0)
    assert formats_in(geo / name) == {layer.format}


def test_no_other_sample_is_claimed(shared, geo):
    others = [path for folder in ("patterns", "sheets", "tables") for path in (shared / "samples" / folder).iterdir()]
    others += [*geo.glob("*.tsv"), *geo.glob("*.tfw")]
    assert len(others) > 10
    assert not [path for path in others if formats_in(path)]


def test_roofs_without_walls(geo):
    project, _notes = import_buildings(site(2760600, 1241600, 400), geo / "swissBUILDINGS3D_3-0_first3_roofs.gml", 2000)
    tops = [house.ridge.z_m if house.ridge else house.roof_z_m for house in project.buildings]
    assert tops == pytest.approx([153.38, 25.8, 29.05], abs=0.011)
    assert sum(area(house).area for house in project.buildings) == pytest.approx(150.39, abs=0.05)
    assert area(project.buildings[0]).contains(shapely.Point(2760090 - 2760600, 1241922.7 - 1241600))


def test_city_model_with_parts(geo):
    project, _notes = import_buildings(site(2683000, 1248000, 400), geo / "zurich_subset_lod2.city.json", 10_000)
    assert len(project.buildings) == 49
    house = next(other for other in project.buildings if other.id == "UUID_583c776f-5b0c-4d42-9c37-5b94e0c21a30")
    # The extent that the file states for it.
    assert area(house).bounds == pytest.approx((2094.36, -480.11, 2115.971, -458.191), abs=0.01)
    assert house.ground_z_m == 101
    assert (house.ridge.z_m if house.ridge else house.roof_z_m) == pytest.approx(115.969, abs=0.01)
    assert any(building.ridge for building in project.buildings)


def test_bern_from_wgs84(geo):
    # swisstopo's approximate formulas put the first parcel's first corner, 7.4381762 / 46.9468415, here.
    project, notes = import_buildings(site(2599965.3, 1199528.6), geo / "av_bern_parcels_wgs84.geojson", 20_000)
    assert len(project.parcels) == 71
    assert min(np.hypot(*corner) for corner in project.parcels[0].footprint_m) < 1
    assert any("WGS84 and converted" in note for note in notes)
    project, notes = import_buildings(project, geo / "av_bern_buildings_wgs84.geojson", 20_000)
    assert "132 of 132 buildings" in notes[0]
    assert len(project.parcels) == 71


def test_laax_is_cropped_as_gdal_would_and_twice_makes_no_twins(geo):
    import pyogrio

    shapes = shapely.from_wkb(pyogrio.raw.read(geo / LAAX)[2])
    near = shapes[shapely.dwithin(shapes, shapely.Point(2738800, 1185400), 300)]
    project, _notes = import_buildings(site(2738800, 1185400), geo / LAAX)
    assert len(project.buildings) == len(near) > 50
    assert sum(area(house).area for house in project.buildings) == pytest.approx(shapely.area(near).sum(), rel=1e-3)
    assert any("Via " in house.description for house in project.buildings)
    assert import_buildings(project, geo / LAAX)[0] == project


def test_xyz_and_lv03_geotiff_agree(geo):
    start = site(2600505, 1196495, 600)
    xyz, tiff = (import_terrain(start, geo / name, 500)[0] for name in (XYZ, "swissALTI3D_10m_LV03.tif"))
    assert (level(xyz, -500, 500), level(tiff, -500, 500)) == pytest.approx((73.64, 73.53), abs=0.006)
    levels = terrain_levels_m(xyz.terrain)
    assert (levels.size, levels.min(), levels.max()) == pytest.approx((10_000, 23.38, 258.27), abs=0.001)
    x, y = np.meshgrid(np.arange(-500.0, 500, 10), np.arange(-490.0, 510, 10))
    differences = ground_m(xyz.terrain, x, y) - ground_m(tiff.terrain, x, y)
    assert np.median(abs(differences)) == pytest.approx(0.16, abs=0.01)


def test_zipped_grid_that_is_nearly_empty(geo):
    (grid,) = read_geodata([geo / "swiss_1047_2_asc.zip"], None, 300).sketched_grids
    row, column = np.argwhere(np.isfinite(grid.levels_m))[0]
    start = site(float(grid.easts_m[column]), float(grid.norths_m[row]), 400)
    terrain = import_terrain(start, geo / "swiss_1047_2_asc.zip", 3000)[0].terrain
    levels = terrain_levels_m(terrain)
    assert (np.isfinite(levels).sum(), np.nanmin(levels), np.nanmax(levels)) == pytest.approx((787, 57.417, 74.715))
    assert (start.site.east_m + terrain.x_m) % 10 == 5


def test_ofcom_list(geo):
    path = geo / "bakom_standorte-mobilfunkanlagen_2056_sample.json"
    project, _notes = import_buildings(site(2676800, 1246000), path)
    (station,) = import_buildings(project, path)[0].neighbours
    assert (station.name, station.x_m, station.y_m) == ("Swisscom BIFO", 78, 69)
    assert "Partially adaptive" in station.description
    assert "5.0 V/m" in station.description
