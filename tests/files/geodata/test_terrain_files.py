import io
import struct
import zipfile
import zlib

import numpy as np
import pytest
from PIL import Image

from nisv_desktop.cli import main
from nisv_desktop.files import text
from nisv_desktop.files.geodata.formats import formats_in
from nisv_desktop.files.project_file import load_project
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from tests.files.geodata.loading import import_terrain, level

E, N = 2_600_000, 1_200_000
SITE = Project.checked({"site": {"east_m": E, "north_m": N, "altitude_m": 500}})
X, Y = np.meshgrid(np.arange(1, 80, 2), np.arange(59, 0, -2))
"""The centres of cells of 2 m, from the north-western one."""
SLOPE = 500 + X + 2 * Y
WORLD_FILE = f"2\n0\n0\n-2\n{E + 1}\n{N + 59}\n"


def predicted(block, predictor):
    """Returns a block's bytes as TIFF 6.0 (section 14) and Adobe's Technical Note 3 store them."""
    if predictor == 3:
        planes = block.astype(block.dtype.newbyteorder(">")).view("u1").reshape(len(block), -1, block.itemsize)
        rows = planes.transpose(0, 2, 1).reshape(len(block), -1)
        return np.diff(rows, prepend=np.uint8(0)).tobytes()
    whole = block.view(block.dtype.str.replace(block.dtype.kind, "u"))
    return (np.diff(whole, prepend=whole.dtype.type(0)).astype(whole.dtype) if predictor == 2 else whole).tobytes()


def tiff(levels, kind="<f8", predictor=1, tile=None, placed=True, compression=8):
    order, (height, width) = kind[0], levels.shape
    rows, columns = tile or (height, width)
    padded = np.pad(levels, [(0, -height % rows), (0, -width % columns)]).astype(kind)
    blocks = [
        zlib.compress(predicted(padded[top : top + rows, left : left + columns].copy(), predictor))
        for top in range(0, height, rows)
        for left in range(0, width, columns)
    ]
    sizes, body = list(map(len, blocks)), b"".join(blocks)
    starts = (8 + np.cumsum([0, *sizes[:-1]])).tolist()
    tags = {256: [width], 257: [height], 258: [8 * padded.itemsize], 259: [compression], 262: [1], 317: [predictor]}
    tags |= {322: [columns], 323: [rows], 324: starts, 325: sizes} if tile else {273: starts, 278: [rows], 279: sizes}
    tags |= {339: ["uif".index(kind[1]) + 1]}
    tags |= {33550: [2.0, 2.0, 0.0], 33922: [0.0, 0.0, 0.0, E + 0.0, N + 60.0, 0.0]} if placed else {}
    entries = b""
    for tag, values in sorted(tags.items()):
        code, letter = (12, "d") if isinstance(values[0], float) else (4, "I")
        packed = struct.pack(f"{order}{len(values)}{letter}", *values)
        entries += struct.pack(f"{order}HHI", tag, code, len(values))
        entries += packed if len(packed) == 4 else struct.pack(f"{order}I", 8 + len(body))
        body += packed
    header = (b"II" if order == "<" else b"MM") + struct.pack(f"{order}HI", 42, 8 + len(body))
    return header + body + struct.pack(f"{order}H", len(tags)) + entries + bytes(4)


@pytest.fixture
def load(tmp_path):
    def load_(content, name="tile.tif"):
        (tmp_path / name).write_bytes(content)
        return import_terrain(SITE, tmp_path / name)[0]

    return load_


@pytest.mark.parametrize("tile", [None, (16, 32)])
@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("kind", "predictor"), [("f8", 1), ("f8", 2), ("f8", 3), ("f4", 1), ("f4", 3), ("i2", 2), ("u2", 1), ("i4", 2)]
)
def test_every_sample_type_gives_the_same_slope(load, order, kind, predictor, tile):
    project = load(tiff(SLOPE, order + kind, predictor, tile))
    assert [level(project, *at) for at in ((12, 20), (77, 3))] == pytest.approx([52, 83])


def test_a_big_tiff_is_read(load):
    tags = {33550: (2.0, 2.0, 0.0), 33922: (0.0, 0.0, 0.0, E + 0.0, N + 60.0, 0.0)}
    Image.fromarray(SLOPE.astype("f4")).save(stream := io.BytesIO(), "TIFF", tiffinfo=tags, big_tiff=True)
    assert level(load(stream.getvalue()), 12, 20) == pytest.approx(52)


def test_a_world_file_places_the_tile_loose_or_zipped(load, tmp_path):
    content = tiff(SLOPE, placed=False)
    with pytest.raises(InputError, match="no world file"):
        load(content)
    (tmp_path / "tile.tfw").write_text(WORLD_FILE[:-9])
    with pytest.raises(InputError, match=r"tile\.tfw.*this has 5"):
        load(content)
    (tmp_path / "tile.tfw").write_text(WORLD_FILE)
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("a/TILE.TIF", content)
        archive.writestr("a/TILE.TFW", WORLD_FILE)
    assert [level(one, 12, 20) for one in (load(content), load(packed.getvalue(), "a.zip"))] == pytest.approx([52, 52])
    assert formats_in(tmp_path / "tile.tif") == {"GeoTIFF"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (tiff(SLOPE, compression=34887), "LERC"),
        (tiff(SLOPE, compression=777), "unknown way"),
        (tiff(SLOPE)[:99], "cut"),
    ],
    ids=range(3),
)
def test_a_refusal_names_its_cause(load, content, cause):
    with pytest.raises(InputError, match=cause):
        load(content)


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("cp1252", "\r")])
def test_text_grids_are_read_across_blocks(load, monkeypatch, encoding, line_end):
    monkeypatch.setattr(text, "_BLOCK", 500)
    points = ["Ost Nord Höhe", *(f"{E + x} {N + y} {z}" for x, y, z in zip(X.flat, Y.flat, SLOPE.flat, strict=True))]
    grid = ["ncols 40", "nrows 30", f"xllcorner {E}", f"yllcorner {N}", "cellsize 2"]
    grid += [" ".join(map(str, row)) for row in SLOPE]
    for lines in (points, grid):
        assert level(load(line_end.join(lines).encode(encoding), "tile"), 77, 3) == pytest.approx(83)
    with pytest.raises(InputError, match="line 901"):
        load(line_end.join([*points[:900], "n/a", *points[900:]]).encode(encoding), "tile")


HOUSE = (abs(X - 30) < 6) & (abs(Y - 30) < 5)


@pytest.mark.parametrize("roof_m", [4, 20, 9 - 0.8 * abs(Y - 30)], ids=["shed", "block", "gable"])
def test_a_surface_model_is_told_by_its_walls_whatever_its_name(tmp_path, roof_m):
    (tile := tmp_path / "swissalti3d.tif").write_bytes(tiff(500 + 0.2 * X + HOUSE * roof_m))
    assert any("surface model" in note for note in import_terrain(SITE, tile)[1])
    with pytest.raises(InputError, match=r"surface model.*at 26000\d\d / 12000\d\d"):
        import_terrain(Project.checked({"site": {"east_m": E + 30, "north_m": N + 30}}), tile)


@pytest.mark.parametrize(
    "heights_m",
    [30 * (X > 40), 5 * (abs(X - 40) < 8), -8 * HOUSE, np.maximum(60 - np.hypot(X - 40, Y - 30), 35)],
    ids=["cliff", "dam", "pit", "peak"],
)
def test_rough_terrain_is_no_surface_model(tmp_path, heights_m):
    (tile := tmp_path / "tile.tif").write_bytes(tiff(500 + heights_m))
    assert not any("surface model" in note for note in import_terrain(SITE, tile)[1])


def test_the_shared_tiles(shared, tmp_path, capsys):
    cases, site = shared / "cases" / "imports", tmp_path / "site.nisv"
    start = ["import", str(site), "--origin", f"{E}/{N}", "--terrain"]
    assert main([*start, str(next(cases.glob("swisssurface3d*.tif")))]) == 2
    assert "is a surface model" in capsys.readouterr().err
    assert not site.exists()
    assert main([*start, str(cases / "terrain_float64.tif"), "--altitude", "500"]) == 0
    assert [level(load_project(site), *at) for at in ((100, 100), (0, 0))] == pytest.approx([0, 20])
