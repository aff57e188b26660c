"""Small files in the layout of the Swiss downloads, round one origin."""

import json
import zipfile

import shapely

EAST, NORTH = 2_600_500, 1_200_500
COLUMNS = {
    "gebaeude_batiment_edificio.csv": "EGID GGDENAME LPARZ GBEZ GKODE GKODN GSTAT GKAT GKLAS GAREA GASTW GEXPDAT",
    "wohnung_logement_abitazione.csv": "EGID EWID WSTWK WMEHRG WSTAT",
    "eingang_entree_entrata.csv": "EGID EDID DEINR STRNAME DPLZ4 DPLZNAME DKODE DKODN",
}


def house(egid, x, y, **cells):
    usual = {"GSTAT": 1004, "GKAT": 1020, "GKLAS": 1122, "GGDENAME": "Köniz", "GEXPDAT": "2025-05-16"}
    return {"EGID": egid, "GKODE": EAST + x, "GKODN": NORTH + y, **usual, **cells}


def entrance(egid, street, number, postcode=3098, town="Köniz"):
    return {"EGID": egid, "STRNAME": street, "DEINR": number, "DPLZ4": postcode, "DPLZNAME": town}


def register_zip(path, buildings, dwellings=(), entrances=()):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("kodes_codes_codici.csv", "CECODID\tCMERKM\n1004\tGSTAT\n")
        for (name, header), rows in zip(COLUMNS.items(), (buildings, dwellings, entrances), strict=True):
            lines = ("\t".join(str(row.get(column, "")) for column in header.split()) for row in rows)
            archive.writestr(name, "\n".join([header.replace(" ", "\t"), *lines, ""]))
    return path


def square(x, y, half=5):
    return shapely.box(EAST + x - half, NORTH + y - half, EAST + x + half, NORTH + y + half)


def geojson(path, layer, features):
    listed = [{"type": "Feature", "properties": told, "geometry": shape.__geo_interface__} for shape, told in features]
    path.write_text(json.dumps({"type": "FeatureCollection", "name": layer, "features": listed}), encoding="utf-8")
    return path
