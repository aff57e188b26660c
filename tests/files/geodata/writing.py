"""A site, and geodata files round it."""

import io
import json
import zipfile

import numpy as np
import pyogrio
import shapely

from nisv_desktop.model.project import Project

E, N = 2_600_000, 1_200_000
SITE = Project.checked({"site": {"east_m": E, "north_m": N, "altitude_m": 500}})


def box(x, y, east=E, north=N):
    """Returns a footprint of 20 x 10 m whose south-western corner lies at x / y from the origin."""
    return shapely.box(east + x, north + y, east + x + 20, north + y + 10)


def geojson(*features, crs="EPSG:2056"):
    entries = [{"type": "Feature", "geometry": shape.__geo_interface__, "properties": keys} for shape, keys in features]
    return json.dumps({"type": "FeatureCollection", "crs": {"properties": {"name": crs}}, "features": entries})


def dxf(*entities):
    words = f"0 SECTION 2 ENTITIES {' '.join(entities)} 0 ENDSEC 0 EOF".split()
    return "\n".join(words) + "\n"


def write_layer(path, shapes, layer=None, **columns):
    values = [np.array(column, dtype=object) for column in columns.values()]
    pyogrio.raw.write(
        path, shapely.to_wkb(shapes), values, list(columns), layer=layer, geometry_type="Polygon", crs="EPSG:2056"
    )


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()
