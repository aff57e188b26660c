"""The words that may stand in the header of each value. Any other word could change what its figures mean.

A word is listed only if it is harmless, or if the reader of that value acts on it. The foreign words are
model-translated.
"""

import difflib
import re
from functools import cache

from nisv_desktop.files.tables.headers import (
    LONGEST_HEADER,
    MEANINGS,
    SEA_LEVEL,
    STATED_DOWNTILT,
    TableKind,
    in_every_language,
    meaning_of,
)
from nisv_desktop.files.tables.units import UNITS, words_of

TEXT_KEYS = frozenset(
    [
        "id",
        "running",
        "number",
        "installation",
        "installation_kind",
        "group",
        "mast",
        "panel",
        "operator",
        "antenna_type",
        "pattern",
        "description",
        "use",
        "remark",
        "building_attenuation_reason",
        "kind",
        "per_antenna",
    ]
)
"""The meanings whose cells are taken as they stand, whatever else the header says."""
FACTOR = "faktor factor facteur fattore linear lineaire lineare dampfungsfaktor"
MIDDLE = "mitte antennenmitte mittelpunkt panelmitte center centre centro middle mid milieu"
TOP = "oberkante antennenoberkante ok top upper superieur superiore sommet"

_HARMLESS = (
    "in en der des die dem im de du d l la le di del dell della dello of the for fur als as comme come "
    "antenne antennen antennes antenna sendeantenne omen oka lus lsm laus lsbd wert value valeur valore "
    "beantragt beantragte geplant geplante planned einheit unit unite unita"
)
_ANGLE = "winkel angle angolo bereich winkelbereich range plage domaine intervallo min max from to von bis"
_TILT = (
    f"{_ANGLE} tilt tilit downtilt down neigung neigungswinkel inclinaison inclinazione absenkung "
    "horizontalen horizontale horizontal orizzontale par rapport a rispetto all dall"
)
_NORTH = (
    f"{_ANGLE} azimut azimuth n nord norden north ab depuis par rapport au a da rispetto al clockwise uhrzeigersinn "
    "hauptstrahlrichtung horizontal horizontale"
)
_POWER = (
    "erp erpn eirp eirpn pire n max maximal maximale maximum massima power leistung sendeleistung strahlungsleistung "
    "puissance potenza emission emissione transmitting radiated effective equivalent equivalente aquivalente "
    "apparente rayonnee irradiata massgebende total totale gesamt"
)
_HEIGHT = (
    f"{MIDDLE} {TOP} z h hohe hoehe antennenhohe antennenhoehe height hight hauteur altezza quota unterkante uk "
    "antennenunterkante lower bottom edge bord inferieur inferiore bordo panel panels uber ueber u above au dessus "
    "sur sopra il sul dal rispetto al par rapport"
)
_DATUM = "hohenkote hoehenkote kote 0 reference level niveau cote quota livello riferimento"
_SEA = "meer sea level mer mare niveau livello sul dessus au ln02 lhn95 absolut absolute"
_AXES = "x y koordinate koordinaten coordinate coordinates coordonnee coordinata lv95 lv03 mn95 mn03 wgs84 ch1903 "
_AXES += "lokal local locale relativ relative position achse axis"
_FURTHER = {
    "position": f"{_AXES} z e n h ost nord east north uber above au dessus sopra il {_DATUM}",
    "x_m": _AXES,
    "y_m": _AXES,
    "latitude": "wgs84 wgs 84 n nord north dezimal decimal deg grad",
    "longitude": "wgs84 wgs 84 e ost east est dezimal decimal deg grad",
    "distance": "horizontal direct direkt directe diretta slant",
    "bearing": _NORTH,
    "azimuth_deg": _NORTH,
    "z_m": f"{_HEIGHT} {_DATUM}",
    "above_ground": f"{_HEIGHT} ab boden grund terrain ground level agl sol suolo da terra",
    "altitude": f"{_HEIGHT} {_SEA}",
    "ground_z_m": f"uber ueber hohe height {_DATUM} {_SEA}",
    "band_mhz": "min max from to von bis funkdienst downlink dl",
    "erp_w": _POWER,
    "max_erp": f"{_POWER} erpmax eirpmax",
    "feed_power": "power leistung sendeleistung senderleistung eingangsleistung puissance potenza tx transmitter "
    "sender eingang input emetteur output max total",
    "gain": "max",
    "scan_period_s": "min",
    "correction_factor": "korrekturfaktor facteur correction fattore correzione",
    "mechanical_tilt_deg": f"{_TILT} mec meca mecanique mechanisch mechanische mechanischer meccanica meccanico",
    "electrical_tilt_deg": f"{_TILT} el elek elektr elektrisch elektrische elektrischer electr electric electrique "
    "elettr elettrica elettrico",
    "total_tilt": f"{_TILT} total totale gesamt gesamte gesamter gesamtneigung complessivo complessiva",
    "sub_arrays": "sub array arrays subarray subarrays anzahl nombre numero",
    "adaptive": "ja nein yes no oui non si",
    "power_limiter": "automatische leistungsbegrenzung limit limitation limitazione puissance potenza ja nein yes no",
    "building_attenuation_db": f"{FACTOR} db",
}
_WITHOUT_UNITS = ("latitude", "longitude", "hours_per_year", "sub_arrays")
_NEARLY = 0.8


def strange_words(header: str, key: str, kind: TableKind) -> list[str]:
    """Returns the words of a header with this meaning that nothing accounts for."""
    words = " ".join(words_of(header))
    if key in ("altitude", "ground_z_m"):
        words = re.sub(SEA_LEVEL, " ", words)
    elif "tilt" in key:
        words = STATED_DOWNTILT.sub(" ", words)
    known = _known_words(key, kind)
    strange = [word for word in words.split() if word not in known]
    if not meaning_of(header, kind):  # It was recognised although it is misspelt.
        strange = [word for word in strange if len(word) < 5 or not difflib.get_close_matches(word, known, 1, _NEARLY)]
    return [*dict.fromkeys(strange), *(["…"] if len(header) > LONGEST_HEADER else [])]


@cache
def _known_words(key: str, kind: TableKind) -> frozenset[str]:
    meaning = MEANINGS[kind][key]
    own = (word for text in (*meaning.names.split(", "), *in_every_language(meaning.label)) for word in words_of(text))
    # A unit that does not suit the value is refused where the figure is read. "min" is mostly no unit.
    units = frozenset() if key in _WITHOUT_UNITS else UNITS - {"min"}
    return units.union(own, _HARMLESS.split(), _FURTHER.get(key, "").split())
