"""Every layer and feature is taken or named, in every format, and poorer data never push out better."""

import json
import math
import random
import sqlite3
import struct
from contextlib import closing

import numpy as np
import pyogrio
import pytest
import shapely

from nisv_desktop.cli import main
from nisv_desktop.files.geodata import formats
from nisv_desktop.files.geodata.reading import read_geodata
from nisv_desktop.files.project_file import load_project, save_project
from nisv_desktop.support.errors import InputError
from tests.files.geodata.loading import area, import_buildings
from tests.files.geodata.writing import SITE, E, N, box, dxf, geojson, write_layer, zipped


@pytest.fixture
def load(tmp_path):
    def load_(content, name="data", project=SITE):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return import_buildings(project, tmp_path / name)

    return load_


def fates(path, **options):
    return {layer.name: dict(+layer.fates) for layer in read_geodata([path], (E, N), 300, **options).layers}


def prism(x, top, ground=500, east=E, north=N):
    """Returns floor, roof and four walls of a block of 20 x 10 m."""
    low, high = (
        [(east + x + dx, north + dy, z) for dx, dy in ((0, 0), (20, 0), (20, 10), (0, 10))] for z in (ground, top)
    )
    return [low, high, *([low[n - 1], low[n], high[n], high[n - 1]] for n in range(4))]


def surface(faces):
    return shapely.MultiPolygon([shapely.Polygon(face) for face in faces])


def outline(layer, x=0, east=E, north=N, more="70 1"):
    corners = " ".join(f"10 {a} 20 {b}" for a, b in box(x, 0, east, north).exterior.coords[:-1])
    return f"0 LWPOLYLINE 8 {layer} {more} {corners}"


def with_blocks(blocks, *entities):
    words = " ".join(f"0 BLOCK 2 {name} {content} 0 ENDBLK" for name, content in blocks.items())
    return "\n".join(f"0 SECTION 2 BLOCKS {words} 0 ENDSEC".split()) + "\n" + dxf(*entities)


MIXED = [
    (box(0, 0), {"EGRID": "CH1"}, "parcels"),
    (box(30, 0), {"building": "yes", "EGRID": "CH1"}, "buildings"),
    (box(60, 0), {"art": 17, "art_txt": "geschlossener_Wald"}, "cover"),
    (box(90, 0), {"hauptnutzung_code": 11, "geschosse": 3}, "zone"),
    (box(120, 0), {"Art": "Gebaeude", "Gueltigkeit": "projektiert"}, "planned"),
    (box(150, 0), {"Art": "Kindergarten"}, "guessed"),
    (box(180, 0), {"Art": "unterirdisches_Gebaeude"}, "other"),
    (box(900, 0), {"EGID": 5}, "beyond"),
    (box(0, 0, 0, 0), {"EGID": 6}, "unplaced"),
    (shapely.Point(E, N), {}, "no_area"),
    (shapely.Point(E, N), {"station": "A"}, "neighbours"),
    (shapely.Polygon(), {"EGID": 7}, "unreadable"),
]


@pytest.mark.parametrize("name", ["Parzelle_7", "Gebaeude_und_Parzellen", "Wald_ZH", "export"])
def test_each_feature_is_judged_whatever_the_order_and_the_name(tmp_path, load, name):
    features = random.Random(name).sample(MIXED, len(MIXED))
    project, notes = load(geojson(*(feature[:2] for feature in features)), f"{name}.json")
    assert fates(tmp_path / f"{name}.json") == {name: {fate: 1 for _shape, _keys, fate in MIXED}}
    assert sorted(area(house).bounds[0] for house in project.buildings) == [30, 120, 150]
    assert any("12 = 1 (taken as buildings) + " in note and note.count("+") == 11 for note in notes)


def test_an_unexplained_layer_is_taken_until_the_user_says_otherwise(tmp_path, capsys):
    (tmp_path / "a.dxf").write_text(dxf(outline("01211"), outline("Neubau", 50), outline("01221", 100)))
    save_project(SITE, tmp_path / "a.nisv")
    assert fates(tmp_path / "a.dxf") == {"01211": {"buildings": 1}, "Neubau": {"guessed": 1}, "01221": {"other": 1}}
    command = ["import", str(tmp_path / "a.nisv"), "--buildings", str(tmp_path / "a.dxf")]
    assert [main([*command, "--layer", wrong]) for wrong in ("Altbau=skip", "Neubau=houses")] == [2, 2]
    assert "only: 01211, Neubau, 01221" in capsys.readouterr().err
    assert main([*command, "--layer", "Neubau=skip", "--layer", "01221=buildings"]) == 0
    assert [area(house).bounds[0] for house in load_project(tmp_path / "a.nisv").buildings] == [0, 100]


@pytest.mark.parametrize("known", [{"building": "yes", "height": 32, "floors": 10}, {"EGID": 1, "floors": 10}])
@pytest.mark.parametrize("keys", [{}, {"building": "yes"}, {"building": "construction", "height": 6}])
@pytest.mark.parametrize("shape", [box(0, 0), box(0, 0).buffer(40)], ids=["same", "larger"])
def test_poorer_data_never_lower_a_building(load, known, keys, shape):
    before = load(geojson((box(0, 0), known)), "first")[0]
    after = load(geojson((shape, keys)), "second", before)[0]
    assert after.buildings[0].floors_m == before.buildings[0].floors_m
    assert area(after.buildings[0]).equals(area(before.buildings[0]))


def test_a_model_of_the_old_house_keeps_the_planned_one_and_yields_to_a_stated_tower(load):
    planned = load(dxf(outline("01911")))[0]
    both = load(geojson((surface(prism(0, 506)), {})), "model", planned)[0]
    assert [(house.planned, len(house.floors_m)) for house in both.buildings] == [(True, 4), (False, 2)]
    assert len(load(geojson((box(0, 0), {"floors": 12})), "new", both)[0].buildings[1].floors_m) == 12


def test_nested_scaled_and_rotated_blocks(load):
    blocks = {"House": f"10 5 20 0 {outline('0', 5, 0, 0)}", "Row": "10 0 20 0 0 INSERT 8 0 2 HOUSE 10 10 20 0 41 2"}
    insert = f"0 INSERT 8 01211 2 Row 10 {E} 20 {N} 50 90 71 2 45 30"
    bounds = sorted(area(house).bounds for house in load(with_blocks(blocks, insert))[0].buildings)
    assert bounds == [(-40, 10, -30, 50), (-10, 10, 0, 50)]
    with pytest.raises(InputError, match="contain themselves"):
        load(with_blocks({"A": "0 INSERT 2 A 10 0 20 0"}, "0 INSERT 2 A 10 0 20 0"))


def dxf_faces(faces, layer="X"):
    for face in faces:
        yield f"0 3DFACE 8 {layer} " + " ".join(f"1{n} {x} 2{n} {y} 3{n} {z}" for n, (x, y, z) in enumerate(face))


def dxf_mesh(faces):
    corners = " ".join(f"10 {x} 20 {y} 30 {z}" for face in faces for x, y, z in face)
    lists = " ".join(f"90 {index}" for n in range(6) for index in (4, *range(4 * n, 4 * n + 4)))
    return f"0 MESH 8 X 92 24 {corners} 93 30 {lists} 94 0 90 0"


TOWER = prism(0, 540)
DRAWINGS = {
    "faces": dxf(*dxf_faces(TOWER)),
    "no roof": dxf(*dxf_faces([TOWER[0], *TOWER[2:]])),
    "layers": dxf(*dxf_faces(TOWER[:1], "Floor"), *dxf_faces(TOWER[1:2], "Roof"), *dxf_faces(TOWER[2:], "Wall")),
    "mesh": dxf(dxf_mesh(TOWER)),
    "block": with_blocks({"T": dxf_mesh(prism(0, 20, 0, 0, 0))}, f"0 INSERT 2 T 10 {E} 20 {N} 30 500 43 2"),
    "extruded": dxf(outline("X", more="70 1 39 40")),
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_a_tower_however_it_is_drawn(load, name):
    (tower,) = load(DRAWINGS[name])[0].buildings
    assert (area(tower).bounds, tower.floors_m[0], tower.roof_z_m, tower.non_sensitive_floors) == (
        (0, 0, 20, 10),
        0,
        40,
        (),
    )


def test_hatches_ellipses_and_an_outline_with_a_gap(load):
    corners = f"10 {E} 20 {N} 10 {E + 20} 20 {N} 10 {E + 20} 20 {N + 10}"
    hatch = f"0 HATCH 8 01211 10 0 20 0 91 1 92 2 72 0 73 1 93 3 {corners} 97 0 75 0 98 1 10 0 20 0"
    ellipse = f"0 ELLIPSE 8 01211 10 {E - 50} 20 {N} 11 10 21 0 40 0.5 41 0 42 {math.tau}"
    project, _notes = load(dxf(hatch, ellipse, outline("01211", 50, more="70 0")))
    assert sorted(area(house).area for house in project.buildings) == pytest.approx([100, math.pi * 50, 200], abs=0.3)


def write_3d(path, layer, bodies, driver, **options):
    ids = [np.array(list(bodies), dtype=object)]
    shapes = shapely.to_wkb([surface(faces) for faces in bodies.values()])
    given = {"layer": layer, "driver": driver, "geometry_type": "MultiPolygon Z", "crs": "EPSG:2056"}
    pyogrio.raw.write(path, shapes, ids, ["UUID"], **given, layer_options=options)


def test_a_geodatabase_with_solids_and_separate_surfaces(tmp_path, load):
    path, other = tmp_path / "tile.gdb", prism(50, 512)
    layers = {
        "Building_solid": {"a": TOWER},
        "Floor": {"a": TOWER[:1], "b": other[:1]},
        "Roof": {"a": TOWER[1:2], "b": other[1:2]},
        "Wall": {"a": TOWER[2:], "b": other[2:]},
    }
    for layer, bodies in layers.items():
        write_3d(path, layer, bodies, "OpenFileGDB", CREATE_MULTIPATCH="YES")
    project, _notes = import_buildings(SITE, path)
    assert [(house.id, house.ground_z_m, house.roof_z_m) for house in project.buildings] == [("a", 0, 40), ("b", 0, 12)]
    assert [sum(counts.values()) for counts in fates(path).values()] == [1, 2, 2, 2]
    assert import_buildings(SITE, path / "a00000001.gdbtable")[0] == project
    packed, notes = load(zipped({"read.me": "x"} | {f"tile.gdb/{f.name}": f.read_bytes() for f in path.iterdir()}))
    assert packed == project
    assert "Files in the archive that were not read: read.me." in notes
    assert formats.formats_in(path) == formats.formats_in(tmp_path / "data") == {"FileGDB"}


def test_a_multipatch_of_triangle_strips(tmp_path):
    write_layer(tmp_path / "a.shp", [box(0, 0)], EGID=["9"])
    low, high = TOWER[:2]
    points = np.array([corner for n in (0, 1, 2, 3, 0) for corner in (low[n], high[n])] + high, dtype="<f8")
    bounds = struct.pack("<4d", E, N, E + 20, N + 10)
    # A strip for the walls and a fan for the roof, as ESRI's description of the format lays them out.
    record = struct.pack("<i", 31) + bounds + struct.pack("<6i", 2, 14, 0, 10, 0, 1) + points[:, :2].tobytes()
    record += struct.pack("<2d", 500, 540) + points[:, 2].tobytes()
    for suffix, body in (
        (".shp", struct.pack(">2i", 1, len(record) // 2) + record),
        (".shx", struct.pack(">2i", 50, len(record) // 2)),
    ):
        head = struct.pack(">7i", 9994, 0, 0, 0, 0, 0, 50 + len(body) // 2) + struct.pack("<2i", 1000, 31) + bounds
        (tmp_path / f"a{suffix}").write_bytes(head + bytes(32) + body)
    (tower,) = import_buildings(SITE, tmp_path / "a.shp")[0].buildings
    assert (tower.egid, area(tower).area, tower.ground_z_m, tower.roof_z_m) == ("9", 200, 0, 40)


def test_a_large_file_is_read_in_place_by_its_box(tmp_path, monkeypatch):
    write_layer(path := tmp_path / "a.gpkg", [box(900, 0), box(0, 0), box(295, 295)], "buildings")
    whole = import_buildings(SITE, path)
    monkeypatch.setattr(formats, "MAX_FILE_BYTES", 1_000)
    assert next(formats.sources_in(path)).in_place == path
    assert import_buildings(SITE, path) == whole
    assert fates(path) == {"buildings": {"buildings": 1, "beyond": 2}}


def test_a_view_that_needs_more_than_plain_sql_is_refused_by_name(tmp_path):
    write_layer(path := tmp_path / "a.gpkg", [box(0, 0)], "buildings")
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("CREATE VIEW wider AS SELECT fid, ST_Buffer(geom, 1) AS geom FROM buildings")
        database.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('wider', 'features')")
    with pytest.raises(InputError, match=r"wider.*ST_Buffer"):
        import_buildings(SITE, path)


@pytest.mark.parametrize(
    ("mode", "z", "roof_m"), [("clampToGround", 0, None), ("relativeToGround", 40, 40), ("absolute", 540, 40)]
)
def test_kml_and_kmz(tmp_path, load, mode, z, roof_m):
    # The old observatory in Bern is the origin. A ten-thousandth of a degree is 7.61 m east and 11.12 m north.
    ring = " ".join(
        f"{7.438632 + x / 1e4},{46.951083 + y / 1e4},{z}" for x, y in ((0, 0), (2, 0), (2, 1), (0, 1), (0, 0))
    )
    kml = (
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><NetworkLink/><Folder><name>Site</name><Placemark>'
        '<ExtendedData><Data name="EGID"><value>12</value></Data></ExtendedData><Polygon><extrude>1</extrude>'
        f"<altitudeMode>{mode}</altitudeMode><outerBoundaryIs><LinearRing><coordinates>{ring}</coordinates>"
        "</LinearRing></outerBoundaryIs></Polygon></Placemark></Folder></Document></kml>"
    )
    for content in (kml, zipped({"doc.kml": kml})):
        (house,) = load(content)[0].buildings
        assert (house.egid, house.roof_z_m) == ("12", roof_m)
        assert area(house).bounds == pytest.approx((0, 0, 15.2, 11.1), abs=0.5)
        assert fates(tmp_path / "data") == {"": {"unreadable": 1}, "Site": {"buildings": 1}}


def test_cityjson_parts_lod0_and_other_objects(tmp_path, load):
    def shape(first, count, lod):
        return [
            {
                "type": "MultiSurface",
                "lod": lod,
                "boundaries": np.arange(first, first + 4 * count).reshape(-1, 1, 4).tolist(),
            }
        ]

    objects = {
        "h": {"type": "Building", "children": ["annex", "tower"], "attributes": {"storeysAboveGround": 13}},
        "annex": {"type": "BuildingPart", "geometry": shape(0, 6, 2), "attributes": {"storeysAboveGround": 1}},
        "tower": {"type": "BuildingPart", "geometry": shape(24, 6, 2)},
        "flat": {"type": "Building", "geometry": shape(48, 1, 0), "attributes": {"measuredHeight": 10}},
        "bridge": {"type": "Bridge"},
    }
    corners = [corner for face in (*prism(-20, 503), *TOWER, *prism(50, 520, 505)) for corner in face]
    project, _notes = load(json.dumps({"type": "CityJSON", "CityObjects": objects, "vertices": corners}))
    levels = [(house.floors_m[0], len(house.floors_m), house.roof_z_m) for house in project.buildings]
    assert levels == [(0, 1, 3), (0, 13, 40), (5, 4, 15)]
    assert fates(tmp_path / "data") == {"Building": {"buildings": 2}, "Bridge": {"other": 1}}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (dxf(outline("01211", 0, 1000, 2000)), r"such as 10\d\d.0 / 20\d\d.0, do not lie in Switzerland"),
        (geojson((box(0, 0), {"Art": "Gartenanlage"})), r"1 \(land cover other than buildings\)"),
        (dxf("0 3DSOLID 8 Turm"), r"Turm: .*1 \(shapes that are missing or cannot be read\)"),
        (geojson(), "empty"),
        (b"AC1032\0\0\0", "DWG"),
        (zipped({"a.itf": "SCNT\n"}), "INTERLIS"),
        (zipped({"a.json": geojson((box(0, 0), {})), "more.zip": "PK"}), "more.zip.*within an archive"),
    ],
    ids=range(7),
)
def test_a_refusal_names_the_true_cause(load, content, cause):
    with pytest.raises(InputError, match=cause):
        load(content)


@pytest.mark.parametrize("name", ["Umgebung_Parzelle", "Parzellen 7 und 8", "Liegenschaft Muster", "parcelle_12"])
def test_a_name_that_tells_the_site_hides_no_building(load, name):
    assert len(load(geojson((box(0, 0), {})), f"{name}.json")[0].buildings) == 1


def test_parcels_by_their_name_alone_are_pointed_out(load):
    project, notes = load(geojson((box(0, 0), {})), "liegenschaften_2024.json")
    assert (len(project.parcels), len(project.buildings)) == (1, 0)
    assert any("by that name alone: 1" in note for note in notes)
