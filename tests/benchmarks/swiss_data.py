"""Indexing a synthetic canton as large as Bern, and taking a site from it."""

import os
import sys
from functools import partial

import numpy as np
import pyogrio
import shapely

from nisv_desktop.files.data_folder.gathering import gather
from nisv_desktop.files.data_folder.indexing import update_index
from nisv_desktop.files.data_folder.store import index_path, opened_index
from nisv_desktop.files.register.addresses import find_addresses
from nisv_desktop.model.project import Project
from tests.benchmarks.measuring import Figure, seconds
from tests.swiss_data import EAST, NORTH, entrance, geojson, house, register_zip, square

SIDE, STEP_M, SURVEYED_M = 648, 30, 1_500
SYLLABLES = ("al", "ber", "dorf", "eich", "feld", "gar", "hof", "kirch", "lin", "matt", "neu", "ober", "ried", "see")


def spots():
    offsets = [(step - SIDE // 2) * STEP_M for step in range(SIDE)]
    return ((1 + row * SIDE + column, x, y) for row, y in enumerate(offsets) for column, x in enumerate(offsets))


def street(number):
    return "".join(SYLLABLES[number // len(SYLLABLES) ** power % len(SYLLABLES)] for power in range(4)).title() + "weg"


def write_canton(folder):
    buildings = (house(egid, x, y, GASTW=2 + egid % 5, GAREA=144) for egid, x, y in spots())
    dwellings = ({"EGID": 1 + number * 2 // 3, "WSTWK": 3100 + number % 3} for number in range(SIDE**2 * 3 // 2))
    doors = (entrance(egid, street(egid // 20), egid % 20, 3000 + egid // 900) for egid, _x, _y in spots())
    register_zip(folder / "be.zip", buildings, dwellings, doors)
    near = [spot for spot in spots() if max(map(abs, spot[1:])) <= SURVEYED_M]
    numbers = [np.array([egid for egid, _x, _y in near])]
    for layer, half, key in (("buildings", 6, "GWR_EGID"), ("parcels", STEP_M / 2, "Nummer")):
        shapes = shapely.to_wkb([square(x, y, half) for _egid, x, y in near])
        options = {"layer": layer, "geometry_type": "Polygon", "crs": "EPSG:2056"}
        pyogrio.raw.write(folder / "av.gpkg", shapes, numbers, [key], **options)
    geojson(folder / "zones.geojson", "zones", [(square(0, 0, SURVEYED_M), {"ch_code_hn": 11})])
    east, north = np.meshgrid(np.arange(-499, 500, 2), np.arange(-499, 500, 2))
    points = np.column_stack([EAST + east.ravel(), NORTH + north.ravel(), 550 + east.ravel() / 50])
    np.savetxt(folder / "swissalti3d_2021_2600-1200_2_2056_5728.xyz", points, "%.2f")


def search(text):
    with opened_index() as database:
        assert find_addresses(database, text)


def take_site():
    assert len(gather(Project(), (EAST, NORTH), 300).project.buildings) > 300


def figures(folder):
    os.environ["XDG_STATE_HOME"] = str(folder / "state")
    (data := folder / "data").mkdir()
    write_canton(data)
    yield Figure(f"Indexing a register of {SIDE**2:,} buildings", seconds(partial(update_index, data)), "s")
    if sys.platform == "linux":
        import resource

        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
        yield Figure("… memory of the whole process", peak_mb, "MB", at_most=500)
    yield Figure("… size of the index", index_path().stat().st_size / 1e6, "MB")
    yield Figure("Completing an address", seconds(partial(search, "Seedorf")), "s")
    yield Figure("… a misspelt one", seconds(partial(search, "Sedorfhofalwek 7 Köniz")), "s")
    yield Figure(
        "A site with its surroundings, 300 m", seconds(lambda: (update_index(data), take_site())), "s", at_most=5
    )
