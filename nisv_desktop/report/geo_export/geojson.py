"""GeoJSON after RFC 7946: WGS84 in the geometry, and the exact LV95 in the properties."""

import json

import numpy as np
from pyproj import Transformer, network

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.report.geo_export.content import MapContent


def geojson(content: MapContent) -> bytes:
    """Returns a GeoJSON file with a line for each isoline and a point for each place."""
    network.set_network_enabled(False)  # type: ignore[attr-defined]
    to_wgs84 = Transformer.from_crs("EPSG:2056", "EPSG:4326", always_xy=True)
    result, level = content.result, content.level

    def feature(shape: str, points_m: Floats, **properties: object) -> dict[str, object]:
        coordinates = np.round(np.array(to_wgs84.transform(*points_m.T.tolist())).T, 8).tolist()
        described = {**properties, "unit": result.unit, "installation": result.installation.id}
        return {"type": "Feature", "geometry": {"type": shape, "coordinates": coordinates}, "properties": described}

    features = [
        feature(
            "LineString",
            line,
            kind="isoline",
            field=field,
            limit=result.limit,
            percent_of_limit=percent,
            height_m=level.height_m,
            height_above="ground" if level.above_ground else "datum",
            lv95_m=line.tolist(),
        )
        for percent, field, line in content.isolines()
    ]
    for place in result.places:
        at = place.location
        position = content.lv95_m((at.x_m, at.y_m))
        features.append(
            feature(
                "Point",
                position,
                kind=at.kind,
                place=at.id,
                description=at.description,
                field=place.field,
                limit=place.limit,
                compliant=place.status.complies,
                height_m=at.z_m,
                height_above="datum",
                lv95_east_m=position.item(0),
                lv95_north_m=position.item(1),
            )
        )
    return json.dumps({"type": "FeatureCollection", "features": features}, allow_nan=False).encode()
