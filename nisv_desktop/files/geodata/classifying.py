"""Tells what one feature is: by its attributes, then by its shape, and only then by the name of its layer.

An area that nothing explains is guessed to be a building, as leaving one out would understate the exposure.
"""

import re
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from nisv_desktop.files.geodata.attributes import Attributes
from nisv_desktop.files.geodata.features import Fate, Feature, LayerKind
from nisv_desktop.files.geodata.solids import has_walls, polygons_in


def _words(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


_BUILDING = _words(r"geb(?:ä|ae|a)ude|b[aâ]timent|building|edific|hochhaus|wohnhaus|h(?:ä|ae)user|^0?1[29]11(?!\d)")
_PLANNED = _words(
    r"projektiert|geplant|planned|proposed|projet[eé]|progettat|(?:^|[\W_]|lcsf)proj(?:$|[\W_]|bo)|^0?1911(?!\d)",
    r"^construction$|^100[123]$",
)
_PARCEL = _words(r"parcel|parzell|particell|liegenschaft|grundst|biens?.?fonds|^(?:resf|dprsf)(?:proj)?$|^0?1611(?!\d)")
# "Parzelle 7" and "Umgebung Parzelle" name the site, not the content.
_ALL_PARCELS = _words(
    r"(?:parcel(?:le)?s|parzellen|particelle|liegenschaften|grundst(?:ü|ue)cke|biens?.?fonds)(?![\W_]*\d{1,3}(?!\d))",
    r"^(?:\w{1,4}[_.])?(?:parcel(?:le)?|parzelle|particella|liegenschaft|grundst(?:ü|ue)ck|(?:resf|dprsf)(?:proj)?)$",
    r"^0?1611(?!\d)|grenze|boundar|limite",
)
_ZONES = _words(
    r"grundnutzung|nutzungs(?:plan|zone)|bauzonen|zonenplan|zoning|building.?zone|affectation|zones?.[aà].b[aâ]tir|^zon[ei][ns]?$"
)
_LAND_COVER = _words(r"bodenbedeckung|bo_?flaeche|couverture|copertura|land.?cover|^lcsf(?:proj)?$")
_OTHER_COVER = _words(
    r"strasse|garten|befestigt|humusiert|acker|wiese|trottoir|wald|bestockt|gew(?:ä|ae)sser|reben|verkehrsinsel",
    r"wasserbecken|vegetationslos|route|jardin|rev[eê]tement|for[eê]t|bois[eé]e|vigne|giardino|bosco|strada|rivestimento",
)
# The terms of the federal data model, which leave no doubt even in a layer named for buildings.
_OFFICIAL_COVER = _words(
    r"(?:^|\.)(?:strasse.weg|trottoir|gartenanlage|acker.wiese.weide|geschlossener.wald|(?:ue|ü)brige.(?:befestigte|humusierte|bestockte)|jardin)$",
    r"^(?:route.chemin|champ.pr[eé].p[aâ]turage|for[eê]t.dense|giardino|strada.sentiero|bosco.fitto)$",
)
_UNDERGROUND = _words(r"unterirdisch|souterrain|sotterrane")
_BUILDING_DETAIL = _words(r"geb(?:ä|ae)udeteil|autre.corps|altra.parte")
# The other layers of the cadastral survey. Everyday words count only as a whole name: Wald is a village too.
_OTHER_LAYER = _words(
    r"flurname|nomenklatur|nomenclatur|(?:gemeinde|hoheits|kantons|bezirks|landes)grenz|einzelobjekt|objets.divers",
    r"plz.?ortschaft|planeinteilung|toleranzstufe|rohrleitung|h(?:ö|oe)hen(?:kurve|linie)|^so(?:sf|li|pt)$|^01\d{3}(?!\d)",
    r"^(?:strassen?|wege?|roads?|routes?|strade|wald|forest|b(?:ä|ae|a)ume?|trees?|arbres?|gew(?:ä|ae)sser|water)$",
    r"^(?:gel(?:ä|ae)nde|terrain|terreno|d[gt]m|tin|texte?|bemassung|rahmen|plankopf|legende|defpoints|landuse)$",
)
_SURFACES = _words(r"^(?:roof|wall|floor|ground|dach|wand|fassade|boden|toit|fa[cç]ade)(?:s|[ _]?(?:solid|surface))?$")
_COVER_KEYS = ("art", "arttxt", "arttext", "artbez", "artname", "bbart", "bbarttxt", "genre", "genretxt", "genere")
_TYPE_KEYS = ("typ", "type", "tipo", "objektart", "objectval", "kategorie", "category", "klasse", "class", "layer")
_ZONE_KEYS = ("hauptnutzung", "chcodehn", "chbez", "typkommunal", "typkantonal", "affectationprincipale")
_OPEN_LAND_KEYS = ("landuse", "natural", "highway", "waterway", "boundary")


def classify(feature: Feature, attributes: Attributes, chosen: LayerKind | None = None) -> Fate:
    """Returns what the feature is, wherever it lies. `chosen` is what the user says that its layer holds."""
    if chosen == "skipped":
        return "unwanted"
    if chosen == "neighbours":
        return "neighbours"
    shape = feature.shape
    if shape is not None and shape.geom_type in ("Point", "MultiPoint"):
        return "neighbours" if attributes.text("station") and chosen is None else "no_area"
    if chosen == "parcels":
        return "parcels"
    told = _by_attributes(attributes, feature.layer) or _by_shape(feature) or _by_name(feature.layer, attributes)
    if chosen == "buildings" and told != "cover":
        told = "buildings"
    if told == "buildings" and _is_planned(feature.layer, attributes):
        return "planned"
    if told not in ("buildings", "parcels") and shape is not None and not _has_area(shape):
        return "no_area"
    return told


def holds_surfaces(layer: str) -> bool:
    """Tells whether the layer holds only the roofs, the walls or the floors of 3D buildings."""
    return bool(_SURFACES.match(layer))


def _has_area(shape: BaseGeometry) -> bool:
    """Tells whether the shape is an area, or a line that closes round one."""
    return bool(polygons_in(shape)) or any(line.is_closed for line in shapely.get_parts(shape))


def _is_planned(layer: str, attributes: Attributes) -> bool:
    states = attributes.texts("status", "gueltigkeit", "validite", "validita", "gstat", "building", *_COVER_KEYS)
    return any(map(_says_planned, (layer, *states)))


@lru_cache(maxsize=1_000)
def _says_planned(text: str) -> bool:
    return bool(_PLANNED.search(text))


def _by_attributes(attributes: Attributes, layer: str) -> Fate | None:
    if attributes.text("building", "buildingpart") not in ("", "no"):
        return "buildings"
    if cover := _by_cover(attributes, layer):
        return cover
    if attributes.parcel_id and _named(layer) == "parcels":
        return "parcels"
    if attributes.egid:
        return "buildings"
    types = attributes.texts(*_TYPE_KEYS)
    if any(_BUILDING.search(text) and not _ZONES.search(text) for text in types):
        return "buildings"
    # Before the height, as a zone may state the permitted one.
    if attributes.has_key_like(_ZONE_KEYS) or any(re.search(r"zone\b", text, re.IGNORECASE) for text in types):
        return "guessed" if _named(layer) == "buildings" else "zone"
    if any(map(_PARCEL.search, types)):
        return "parcels"
    if attributes.storeys or attributes.height_m:
        return "guessed" if _named(layer) in ("zone", "other", "parcels") else "buildings"
    return "cover" if attributes.text(*_OPEN_LAND_KEYS) and _named(layer) != "buildings" else None


def _by_cover(attributes: Attributes, layer: str) -> Fate | None:
    """Judges by the cadastre's kind of land cover, which comes as a text, a code or both."""
    kinds = attributes.texts(*_COVER_KEYS)
    texts = [kind for kind in kinds if not kind.isdecimal()]
    if any(map(_UNDERGROUND.search, texts)):
        return "other"
    if any(map(_BUILDING_DETAIL.search, texts)):
        return "guessed"
    if any(map(_BUILDING.search, texts)):
        return "buildings"
    if any(map(_OFFICIAL_COVER.search, texts)) and not attributes.egid:
        return "cover"
    # "Kindergarten" and "Gartenhaus" are kinds of buildings.
    if (
        attributes.egid
        or _named(layer) == "buildings"
        or any(re.search("haus|kinder|enfant", text, re.I) for text in texts)
    ):
        return None
    if _LAND_COVER.search(layer) and not texts:
        # The federal model's code for a building is 0. Cantons number the rest in their own ways.
        return "buildings" if "0" in kinds else None
    return "cover" if texts and (_LAND_COVER.search(layer) or any(map(_OTHER_COVER.search, texts))) else None


def _by_shape(feature: Feature) -> Fate | None:
    is_body = feature.is_model or (feature.shape is not None and has_walls(feature.shape))
    return "buildings" if is_body and _named(feature.layer) != "other" else None


def _by_name(layer: str, attributes: Attributes) -> Fate:
    named = _named(layer)
    if named is None and (attributes.parcel_id or (_PARCEL.search(layer) and attributes.text("nummer", "numero"))):
        return "parcels"
    return named or "guessed"


@lru_cache(maxsize=1_000)
def _named(layer: str) -> Fate | None:
    """Returns what a layer of this name holds, or None if the name says nothing or two things."""
    if _BUILDING.search(layer):
        return None if _PARCEL.search(layer) or _ZONES.search(layer) else "buildings"
    if _PARCEL.search(layer):
        return "parcels" if _ALL_PARCELS.search(layer) else None
    if _ZONES.search(layer):
        return "zone"
    return "other" if _OTHER_LAYER.search(layer) else None
