"""What a header means, in German, French, Italian and English. The foreign terms are model-translated."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

from nisv_desktop.support.translation import LANGUAGE_NAMES, N_, _, language

TableKind = Literal["antennas", "locations"]
KIND_NAMES: dict[TableKind, str] = {"antennas": N_("Antennas"), "locations": N_("Locations")}
UNKNOWN, LEFT_OUT, RESULT = "", "left_out", "result"


@dataclass(frozen=True)
class Meaning:
    """Something that a column can hold, and the headers by which it is recognised."""

    key: str
    label: str
    """The program's own header for it, which is recognised in every language of the data sheet."""
    names: str = ""
    """Whole headers without their units, between commas."""
    words: str = ""
    """A pattern that is looked for within a header. The first meaning that fits has it."""

    @property
    def name(self) -> str:
        """Returns the translated label without its unit, as a table may use another."""
        return _(self.label).partition(" [")[0]


SEA_LEVEL = r"\b(?:mum|muem|ue? m|msm|m s m|s l m|s m|slm|a?msl|a s l|asl)\b"
STATED_DOWNTILT = re.compile(
    r"\b(negativ|positiv)[eo]? (is |nach |vers le |verso il )?(down|downwards|unten|bas|basso)\b"
)
LONGEST_HEADER = 200

_AXIS = r"^(?=(\w+ ){0,2}[xy]\b).*"
_OF_A_PLACE = r" (des|du|del|of the) (omen|oka|lus|lsm|laus|lsbd)\b"
_HEIGHT = r"(?=.*\b(z|h|\w*hoe?he|hauteur|altezza|height|hight|\w*(unter|ober)kante|antennenmitte)\b)"
_TILT = r"(?=.*(tilt|tilit|neigung|inclina))"
_POWER = r"(?=.*(\b(ei?rp|pire)(n|max)?\b|power|leistung|puissance|potenza))"
_RESULT = Meaning(
    RESULT,
    N_("A result, calculated afresh"),
    "perimeter, perimetre, perimetro, efield, e field, field, field strength, feldstarke, champ, intensite de champ, "
    "intensita del campo, campo, limit, of limit, agw, anlagegrenzwert, approved, complies, limits met, "
    "elektrische feldstarke, electric field strength, intensite de champ electrique, intensita del campo elettrico, "
    "valeur limite de l installation, valore limite dell impianto, installation limit, anlagegrenzwert eingehalten, "
    "mean erp, mittlere erp, average erp",
    r"^result\b|\berp ?90|kumuliert|cumul|90 (sektor|sector)|einsprache|^agw\b|^ilv\b",
)
_PLACE = (
    Meaning(
        "position",
        N_("Position x / y [m]"),
        "position, lage, coordinates, koordinaten, coordonnees, coordinate, posizione, lv95, wgs84, e n",
        r"\b(x y|y x)\b|^(position|lage|koordinaten|coordinates) (e n|n e|ost nord|nord ost)\b",
    ),
    Meaning(
        "x_m",
        N_("East x"),
        "x, e, east, easting, ost, est, rechtswert, x ost, x east, dx, x koordinate, "
        "e koordinate, koordinate x, koordinate e, koordinate ost, coordonnee x, coordinata x, x coordinate",
        _AXIS + r"\b(e|ost|east|easting|est|rechtswert)\b",
    ),
    Meaning(
        "y_m",
        N_("North y"),
        "y, n, north, northing, nord, hochwert, y nord, y north, dy, y koordinate, "
        "n koordinate, koordinate y, koordinate n, koordinate nord, coordonnee y, coordinata y, y coordinate",
        _AXIS + r"\b(n|nord|north|northing|hochwert)\b",
    ),
    Meaning("latitude", N_("Latitude"), "lat, breite, breitengrad, latitudine"),
    Meaning("longitude", N_("Longitude"), "lon, lng, long, langengrad, longitudine"),
    Meaning(
        "distance",
        N_("Horizontal distance [m]"),
        "distance, distanz, abstand, entfernung, distanza, "
        "horizontaler abstand, horizontaldistanz, distance horizontale, distanza orizzontale",
    ),
    Meaning(
        "altitude",
        N_("Height above sea level"),
        "altitude, altitudine, meereshohe",
        r"^(?!.*(ground|terrain|boden|sol\b|suolo|terreno|kote)).*"
        rf"({SEA_LEVEL}|ue?ber meer|sea level|la mer\b|\bmare\b)",
    ),
    Meaning(
        "above_ground",
        N_("Height above ground"),
        "agl",
        _HEIGHT + r".*(\b(ue?ber|u|ab) (dem )?(boden|grund|terrain)|above ground|\bagl\b|\bsol\b|\bsuolo|da terra)",
    ),
    Meaning(
        "ground_z_m",
        N_("Ground above reference level 0"),
        "ground, ground z, ground level, terrain, boden, bodenhohe, terrainhohe, sol, niveau du sol, suolo, terreno",
        r"^(ground|terrain|boden)(hohe)? (z|m|ue?ber|above)\b",
    ),
    Meaning(
        "z_m",
        N_("Height above reference level 0"),
        "z, h, height, hight, hohe, hoehe, hauteur, altezza, quota, "
        "antenna height, antennenhohe, hohe der antenne, hauteur de l antenne, altezza dell antenna, lower edge, "
        "antenna centre height, centre height, center height, hohe antennenmitte, "
        "lower edge z, height z, hohe z, unterkante, antennenunterkante, hohe unterkante, oberkante, "
        "antennenoberkante, hohe oberkante, top edge, upper edge, top height, antenna top height, bord superieur, "
        "bordo superiore, antennenmitte, hohe mitte, bord inferieur, bordo inferiore",
        _HEIGHT + r".*(hoe?henkote|reference level|(niveau|cote) de reference|(quota|livello) di riferimento|"
        r"(unter|ober)kante|mitte\b|\b(uk|ok|top|bottom|edge|bord|bordo|cent(er|re|ro)|milieu)\b)",
    ),
)
_ID_NAMES = "id, no, nr, number, nummer, numero, num"
_ANTENNAS = (
    _RESULT,
    Meaning("id", N_("Antenna id"), "id, antennen id, id antenne, id antenna"),
    Meaning("running", N_("Running number n"), "no, nr, laufnummer, laufnummer n, running number, numero d ordre, "
            "numero d ordre n, no d ordre, numero progressivo, numero progressivo n, numero d ordine, sector number"),
    Meaning("number", N_("Antenna number"), "number, nummer, numero, name, nom, nome, sector, sektor, secteur, "
            "settore, sector name, cell, cell name, zelle, transmitter, nr der antenne, antennen nr, no de l antenne, "
            "n de l antenne, numero de l antenne, no dell antenna, numero dell antenna"),
    Meaning("installation", N_("Installation"), "inst, anlage, impianto"),
    Meaning("installation_kind", N_("Kind of installation"), "anlagetyp, anlagenart"),
    Meaning("pulse_width_us", N_("Pulse width [µs]"), "pulse length, pulse duration, pulsdauer, pulsbreite, pulslange"),
    Meaning("pulse_rate_hz", N_("Pulse rate [Hz]"), "prf, pulse repetition frequency, pulsrate, pulsfrequenz, "
            "pulswiederholfrequenz"),
    Meaning("scan_sector_deg", N_("Scan sector, centred on the azimuth [°]"), "scan, scan sector, abtastsektor"),
    Meaning("scan_period_s", N_("Duration of a scan [s]"), "scan period, scan duration, abtastdauer"),
    Meaning("aperture_m", N_("Aperture [m]"), "apertur, diameter, durchmesser"),
    Meaning("group", N_("Antenna group"), "group, gruppe, groupe, gruppo, groupe d antennes, gruppo di antenne"),
    Meaning("mast", N_("Mast"), "mat, traliccio, palo"),
    Meaning("panel", N_("Panel"), "panneau, pannello"),
    Meaning("operator", N_("Network operator"), "operator, betreiber, betreiberin, operateur, operateur de reseau, "
            "operateur du reseau, exploitant, gestore, gestore di rete, operatore, operatore di rete"),
    Meaning("antenna_type", N_("Antenna type"), "antenna, antenne, type, typ, tipo, model, antenna model, "
            "antennentyp, typenbezeichnung, typenbezeichnung der antenne, "
            "type d antenne, type de l antenne, tipo di antenna, tipo d antenna"),
    Meaning("pattern", N_("Antenna pattern"), "pattern, diagramm, diagramme, diagramma, diagramme d antenne, "
            "diagramma d antenna, pattern file, msi"),
    Meaning("band_mhz", N_("Frequency band [MHz]"), "band, bande, banda, f, freq, frequency, frequenz, frequence, "
            "frequenza, frequenzbereich, frequency range, bande de frequence, gamme de frequence, banda di frequenza"),
    Meaning("power_limiter", N_("Automatic power limitation"), "power limiter, power lock",
            r"leistungsbegrenzung|power limit|limitation.* puissance|limitazione.* potenza"),
    Meaning("erp_bounds_w", N_("Bounds for the optimiser [W]")),
    Meaning("max_erp", N_("ERPmax: maximum transmitting power [W]"), "", r"\bei?rp ?max|\bmax\w* ei?rp"),
    Meaning("correction_factor", N_("Correction factor KAA"), "kaa, k aa, correction factor",
            r"^(korrekturfaktor|facteur de correction|fattore di correzione)"),
    Meaning("erp_w", N_("ERP: transmitting power [W]"), "power, leistung, sendeleistung, transmitting power, "
            "par, puissance, puissance d emission, potenza, potenza d emissione, "
            "potenza di trasmissione, puissance apparente rayonnee, "
            "aquivalente strahlungsleistung, potenza equivalente irradiata", r"\b(ei?rp|pire)n?\b"),
    Meaning("feed_power", N_("Transmitter power"), "",
            _POWER + r".*(\btx\b|transmitter|sender|eingang|input|emetteur)"),
    Meaning("gain", N_("Antenna gain"), "gain, gewinn, antennengewinn, gain de l antenne, guadagno"),
    Meaning("loss", N_("Cable loss"), "loss, losses, feeder loss, verlust, verluste, kabelverlust, kabeldampfung, "
            "pertes, perdite"),
    Meaning("mechanical_tilt_deg", N_("Mechanical tilt [°]"), "mech, mtilt, m tilt, mdt", _TILT + r".*\bmec"),
    Meaning("electrical_tilt_deg", N_("Electrical tilt [°]"), "elec, etilt, e tilt, edt, ret",
            _TILT + r".*\bel(\b|e[ckt])"),
    Meaning("total_tilt", N_("Total tilt [°]"), "tilt, downtilt, down tilt, neigung, neigungswinkel, inclinaison, "
            "inclinazione", _TILT + r".*(total|gesamt|complessiv)"),
    Meaning("bearing", N_("Direction from the origin")),
    Meaning("azimuth_deg", N_("Main direction: azimuth [° from north]"), "az, azi, direction, richtung, direzione, "
            "hauptstrahlrichtung, senderichtung", r"\bazimuth?\b"),
    Meaning("length_m", N_("Length of the antenna [m]"), "length, lange, antennenlange, antenna length, longueur, "
            "lunghezza"),
    Meaning("adaptive", N_("Adaptive operation"), "adaptive, adaptiv, adaptatif, adaptative, adattativa, adattivo, "
            "mode adaptatif, exploitation adaptative, fonctionnement adaptatif, esercizio adattativo"),
    Meaning("sub_arrays", N_("Number of sub-arrays"), "", r"\bsub ?arrays?\b"),
    Meaning("hours_per_year", N_("Hours of operation per year"), "hours a year, betriebsstunden"),
    Meaning("indoor", N_("Inside a building, serving it alone"), "indoor, indoor only"),
    *_PLACE,
)  # fmt: skip
_LOCATIONS = (
    _RESULT,
    Meaning("id", N_("Number"), _ID_NAMES + ", punkt, point, punto, nr im situationsplan",
            r"^((id|no|nr|n) )?(des |du |del )?(omen|oka|lus|lsm|laus|lsbd)( (id|no|nr|number|nummer))?"
            r"( im situationsplan| sur le plan de situation| nella planimetria| on the site plan)?$"),
    Meaning("kind", N_("Kind"), "type, typ, art, tipo, genre, kategorie, omen oka, oka omen, lus lsm"),
    Meaning("description", N_("Description and address"), "description, beschreibung, descrizione, address, adresse, "
            "indirizzo, name, nom, nome, bezeichnung, ort, lieu, luogo, place, location",
            r"^(beschreibung|description|descrizione)( und adresse| et adresse| e indirizzo)?" + _OF_A_PLACE),
    Meaning("use", N_("Use"), "nutzung, utilisation, affectation, utilizzazione, uso",
            r"^(nutzung|utilisation|utilizzazione|use)" + _OF_A_PLACE),
    Meaning("bearing", N_("Direction from the origin"), "azimuth, azimut, bearing, direction, richtung, direzione"),
    Meaning("building_materials", N_("Construction of the building shell"), "building shell, material, bauweise, "
            "gebaudehulle, materiau, enveloppe du batiment, materiale, involucro"),
    Meaning("building_attenuation_db", N_("Building attenuation [dB]"), "own value, gebaudedampfung, "
            "gebaeudedaempfung, amortissement par le batiment, attenuation du batiment, attenuazione dell edificio",
            r"^(gebae?udedae?mpfung|building attenuation|amortissement par le batiment|attenuation du batiment|"
            r"attenuazione dell edificio|effetto schermante dell edificio)(?!.*(begrund|reason|justif|motiv))"),
    Meaning("building_attenuation_reason", N_("Reason"), "begrundung, justification, motivazione"),
    Meaning("barrier", N_("Barrier planned"), "barrier, absperrung, barriere, sbarramento"),
    Meaning("remark", N_("Remark"), "remarks, comment, bemerkung, bemerkungen, remarque, remarques, osservazioni"),
    Meaning("per_antenna", N_("Attenuations by antenna")),
    *_PLACE,
)  # fmt: skip
MEANINGS: dict[TableKind, dict[str, Meaning]] = {
    "antennas": {meaning.key: meaning for meaning in _ANTENNAS},
    "locations": {meaning.key: meaning for meaning in _LOCATIONS},
}

RANGE_END = re.compile(r"\b(min|max|from|to|von|bis)\b")
_BRACKETS = re.compile(r"\[[^\]]*\]|\([^)]*\)")
_UNITS = re.compile(
    r"(?<=.) (in |en )?(m|cm|mm|km|ft|[km]?w|(kilo)?watt|meter|db[mwid]?|[kmg]hz|deg|grad|gon|lv95|lv03|mn95|wgs84)\b"
    r"|^(cm|kw|db[mw]|[mg]hz|gon) "
)
# In capitals, PAR is the French for ERP.
_FRENCH_ERP = re.compile(r"\bPAR(?=(n|max)?(\b|_))(?! (RAPPORT|LE)\b)")
_SHORTEST_MISSPELT = 6


@lru_cache(maxsize=4096)
def plain_words(text: str) -> str:
    """Returns the text's words in lower case, without accents and punctuation. `MechTilt` is two words."""
    spelt = _FRENCH_ERP.sub("ERP", re.sub(r"\b[Nn]°", "no ", text[:LONGEST_HEADER]))
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", spelt)
    letters = (char for char in unicodedata.normalize("NFKD", spaced.casefold()) if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters)))


def in_every_language(label: str) -> set[str]:
    """Returns the label's translations into all languages of the data sheet, English included."""
    found = set()
    for code in LANGUAGE_NAMES:
        with language(code):
            found.add(_(label))
    return found


@lru_cache(maxsize=4096)
def meaning_of(header: str, kind: TableKind) -> str:
    """Returns the key of what the header means in this kind of table, or `UNKNOWN`."""
    if not any(map(str.isalpha, header[:LONGEST_HEADER])):
        return UNKNOWN
    names, whole, bare = _names(kind), plain_words(header), _bare(header)
    if whole in names:
        return names[whole]
    worded = (entry.key for entry in MEANINGS[kind].values() if entry.words and re.search(entry.words, whole))
    return next(worded, None) or names.get(bare) or names.get(RANGE_END.sub("", bare).strip(), UNKNOWN)


def misspelt_meaning(header: str, kind: TableKind) -> str:
    """Returns the key of the meaning with a name spelt nearly like the header, or `UNKNOWN`."""
    bare = _bare(header)
    close = difflib.get_close_matches(bare, _names(kind), 1, 0.87) if len(bare) >= _SHORTEST_MISSPELT else []
    return _names(kind)[close[0]] if close else UNKNOWN


def _bare(header: str) -> str:
    return _UNITS.sub("", plain_words(_BRACKETS.sub(" ", header[:LONGEST_HEADER])))


@cache
def _names(kind: TableKind) -> dict[str, str]:
    names = {}
    for meaning in MEANINGS[kind].values():
        labels = in_every_language(meaning.label)
        for name in (*meaning.names.split(", "), *map(_bare, labels), *map(plain_words, labels)):
            names[name] = meaning.key
    names.pop("", None)
    return names
