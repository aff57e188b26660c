"""The labels that filed sheets print, and what each of them announces.

The program's own labels are given in English, and the catalogues supply the other languages. Those of other authors
are given as printed. `{place}` stands for OKA and OMEN, and for what French and Italian call them.
"""

from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from nisv_desktop.files.filed.sheet import Key, Part


class Compound(Enum):
    """What a label announces that is not the value of one key."""

    POSITION = auto()
    COORDINATES = auto()
    ORIGIN = auto()  # Printed beside the coordinates if x and y do not count from those.
    SECTOR = auto()
    OPERATOR_AND_CODE = auto()
    RULES = auto()
    IGNORED = auto()  # Known, and not needed for the forecast.


Meaning = Key | Compound


class Wording(NamedTuple):
    """The labels of one meaning, each list divided by `|`."""

    own: str = ""
    filed: str = ""


Vocabulary = Mapping[Meaning, Wording]

OKA_WORDS = ("OKA", "LSM", "LSBD")
OMEN_WORDS = ("OMEN", "LUS", "LAUS")
PLACE_WORDS = (*OKA_WORDS, *OMEN_WORDS)

_NAMING: Vocabulary = {
    Key.NUMBER: Wording(
        "Running number n", "Laufnummer n (x/y/z)|Numéro d'ordre n (x/y/z)|Numero progressivo n (x/y/z)"
    ),
    Key.NAME: Wording("Antenna number", "N° de l'antenne|N. dell'antenna|Antennen-Nr."),
    Key.BANDS: Wording("Frequency band [MHz]", "Frequenz [MHz]|Fréquence [MHz]|Frequenza [MHz]|Bande de fréquence"),
    Key.SERVICE: Wording("", "Funkdienst|Service de radiocommunication|Servizio di radiocomunicazione"),
    Key.OPERATOR: Wording("Network operator", "Opérateur du réseau|Operatore di rete"),
    Key.ERP: Wording(
        "ERP: transmitting power [W]",
        "ERPn: Sendeleistung (in W)|ERPn: Puissance apparente rayonnée|ERPn: Potenza d'emissione",
    ),
    Compound.IGNORED: Wording(
        "Antenna id|Antenna pattern|Counts in the worst 90° sector|Planned against current state|Installation"
        "|Exempt under|Hours of operation per year|Inside a building, serving it alone"
    ),
}
_AZIMUTH = Wording(
    "Main direction: azimuth [° from north]",
    "Azimut [in Grad von N]|Hauptstrahlrichtung: Azimut [in Grad von N]|Azimut [en ° / N]|Azimut [in gradi da N]"
    "|Direction principale de propagation: azimut [en ° / N]"
    "|Direzione principale d'irradiazione: azimut [in gradi da N]",
)
_ANTENNA_ROWS: Vocabulary = {
    **_NAMING,
    Key.GROUP: Wording("Antenna group"),
    Key.ANTENNA_TYPE: Wording("Antenna type", "Type de l'antenne|Designazione del tipo d'antenna|Antennentyp"),
    Compound.POSITION: Wording("Position x / y [m]"),
    Key.HEIGHT: Wording(
        "z: lower edge above reference level 0 [m]",
        "Höhe der Antenne über Höhenkote 0|Niveau de l'antenne au-dessus du niveau de référence"
        "|Hauteur de l'antenne au-dessus du niveau de référence|Altezza dell'antenna sopra la quota di riferimento",
    ),
    Key.LENGTH: Wording("Length of the antenna [m]"),
    Key.ADAPTIVE: Wording("Adaptive operation", "Exploitation adaptative|Funzionamento adattivo"),
    Key.SUB_ARRAYS: Wording("Number of sub-arrays"),
    Key.POWER_LIMITER: Wording("Automatic power limitation"),
    Key.MAXIMUM_ERP: Wording("ERPmax: maximum transmitting power [W]"),
    Key.CORRECTION_FACTOR: Wording("Correction factor KAA"),
    Key.AZIMUTH: _AZIMUTH,
    Key.MECHANICAL_TILT: Wording(
        "Mechanical tilt [°]",
        "Mechanischer Neigungswinkel [down tilt, in Grad von der Horizontalen]"
        "|Angle d'inclinaison mécanique [down tilt, en ° par rapport à l'horizontale]|Angle d'inclinaison mécanique"
        "|Angolo d'inclinazione meccanico [down tilt, in gradi dall'orizzontale]|Angolo d'inclinazione meccanico",
    ),
    Key.ELECTRICAL_TILT: Wording(
        "Electrical tilt [°]",
        "Elektrischer Neigungswinkel (down tilt, in Grad)|Angle d'inclinaison électrique (down tilt, en °)"
        "|Angolo d'inclinazione elettrico (down tilt, in gradi)",
    ),
    Key.TOTAL_TILT: Wording(
        "Total tilt [°]",
        "Gesamter Neigungswinkel (down tilt, in Grad von der Horizontalen)"
        "|Angle d'inclinaison total (down tilt, en ° par rapport à l'horizontale)|Angle d'inclinaison total"
        "|Angolo d'inclinazione totale (down tilt, in gradi dall'orizzontale)|Angolo d'inclinazione totale",
    ),
}
_FORECAST_ROWS: Vocabulary = {
    **_NAMING,
    Key.HORIZONTAL_DISTANCE: Wording(
        "Horizontal distance [m]",
        "Horizontaler Abstand zwischen Antenne und {place}|Distance horizontale entre l'antenne et le {place}"
        "|Distanza orizzontale tra antenna e {place}",
    ),
    Key.HEIGHT_DIFFERENCE: Wording(
        "Difference in height [m]",
        "Höhenunterschied zwischen Antenne und {place}|Différence de niveau entre l'antenne et le {place}"
        "|Differenza d'altezza tra antenna e {place}",
    ),
    Key.DIRECT_DISTANCE: Wording(
        "d: direct distance [m]",
        "dn: direkter Abstand zwischen Antenne und {place}|dn: Distance directe entre l'antenne et le {place}"
        "|dn: Distanza diretta tra antenna e {place}",
    ),
    Key.PLACE_AZIMUTH: Wording(
        "Azimuth of the place from the antenna [°]",
        "Azimut des {place} gegenüber der Antenne [in Grad von N]|Azimut du {place} par rapport à l'antenne [en ° / N]"
        "|Azimut del {place} rispetto all'antenna [in gradi da N]",
    ),
    Key.PLACE_ELEVATION: Wording(
        "Elevation of the place from the antenna [°]",
        "Elevation des {place} gegenüber der Antenne [in Grad von der Horizontalen]"
        "|Elévation du {place} par rapport à l'antenne [en ° par rapport à l'horizontale]"
        "|Elevazione del {place} rispetto all'antenna [in gradi dall'orizzontale]",
    ),
    Key.CRITICAL_AZIMUTH: Wording(
        "Critical horizontal direction [°]",
        "Kritische horizontale Senderichtung der Antenne [in Grad von N]"
        "|Direction émettrice horizontale critique de l'antenne [en ° / N]"
        "|Direzione d'emissione orizzontale critica dell'antenna [in gradi da N]",
    ),
    Key.CRITICAL_TILT: Wording(
        "Critical vertical direction [°]",
        "Kritische vertikale Senderichtung der Antenne"
        "|Direction émettrice verticale critique de l'antenne [en ° par rapport à l'horizontale]"
        "|Direzione d'emissione verticale critica dell'antenna [in gradi dall'orizzontale]",
    ),
    Key.HORIZONTAL_ANGLE: Wording(
        "Angle to the critical direction, horizontal [°]",
        "Winkel des {place} zur kritischen Senderichtung, horizontal (in Grad)"
        "|Position angulaire horizontale du {place} par rapport à la direction émettrice critique"
        "|Angolo del {place} rispetto alla direzione d'emissione critica, orizzontale",
    ),
    Key.VERTICAL_ANGLE: Wording(
        "Angle to the critical direction, vertical [°]",
        "Winkel des {place} zur kritischen Senderichtung, vertikal (in Grad)"
        "|Position angulaire verticale du {place} par rapport à la direction émettrice critique"
        "|Angolo del {place} rispetto alla direzione d'emissione critica, verticale",
    ),
    Key.HORIZONTAL_ATTENUATION: Wording("Directional attenuation, horizontal [dB]"),
    Key.VERTICAL_ATTENUATION: Wording("Directional attenuation, vertical [dB]"),
    Key.TOTAL_ATTENUATION: Wording("Directional attenuation, total [dB]"),
    Key.ATTENUATION_FACTOR: Wording(
        "γ: directional attenuation as a factor",
        "Richtungsabschwächung total (als Faktor)|Atténuation directionnelle totale (comme coefficient)"
        "|Atténuation directionnelle totale (facteur)|Attenuazione direzionale totale (come fattore)"
        "|Attenuazione direzionale totale (fattore)",
    ),
    Key.MATERIAL: Wording("Construction of the building shell", "Tipo di costruzione dell'involucro dell'edificio"),
    Key.BUILDING_ATTENUATION: Wording("Building attenuation [dB]", "Effetto schermante dell'edificio [dB]"),
    Key.BUILDING_FACTOR: Wording(
        "δ: building attenuation as a factor",
        "Amortissement par le bâtiment (facteur)|Effetto schermante dell'edificio (come fattore)"
        "|Effetto schermante dell'edificio (fattore)|Amortissement par le bâtiment (comme coefficient)",
    ),
    Key.CONTRIBUTION: Wording(
        "Field contribution En = 7/d · √(ERP/γ) [V/m]",
        "Feldstärkebeitrag [V/m]|Contribution à l'intensité de champ électrique|Contributo dell'intensità di campo",
    ),
    Key.EXPOSURE_LIMIT: Wording("ELVn: exposure limit value [V/m]"),
}

_NUMBER = Wording(
    "Number in the site plan",
    "Nr. des {place} im Situationsplan|N° du {place} sur le plan de situation|N. del {place} nella planimetria"
    "|N. del {place} nel piano di situazione",
)
_PLACE: Vocabulary = {
    Key.NUMBER: _NUMBER,
    Key.DESCRIPTION: Wording(
        "Description and address",
        "Beschreibung und Adresse des {place}|Beschreibung des {place}|Description et adresse du {place}"
        "|Description du {place}|Descrizione e indirizzo del {place}|Descrizione del {place}",
    ),
    Key.USE: Wording("Use", "Nutzung des {place}|Utilisation du {place}|Utilizzazione del {place}"),
    Key.LIMIT: Wording("Installation limit value"),
    Key.EXHAUSTION: Wording(
        "Share of the exposure limit value",
        "Epuisement de la valeur limite d'immissions|Esaurimento del valore limite d'immissione",
    ),
    Key.COMPLIES: Wording(
        "Limit values complied with",
        "Anlagegrenzwert eingehalten|Valeur limite de l'installation respectée|Valore limite dell'impianto rispettato",
    ),
}
_RESULT_ROWS: Vocabulary = {
    **_PLACE,
    Compound.POSITION: Wording("Position x / y / z [m]"),
    Key.FIELD: Wording(
        "Field strength", "Elektrische Feldstärke|Intensité de champ électrique|Intensità del campo elettrico"
    ),
    Key.BARRIER: Wording("Barrier planned"),
    Compound.IGNORED: Wording(
        "Field strength by acceptance measurement|Part that is nearer to its own limit|Field of that part"
        "|Share of the exposure limit value, all installations of the project|Installation limit value of that part"
        "|Share of the exposure limit value, all installations and background"
    ),
}
_FORECAST_FACTS: Vocabulary = {
    **_PLACE,
    Compound.POSITION: Wording("Position x / y / z (z above reference level 0) [m]"),
    Key.HEIGHT_ABOVE_GROUND: Wording(
        "Height above ground",
        "Höhe des {place} über Boden|Niveau du {place} au-dessus du sol|Altezza del {place} dal suolo",
    ),
    Key.HEIGHT: Wording(
        "",
        "Höhe des {place} über Höhenkote 0|Niveau du {place} au-dessus du niveau de référence"
        "|Altezza del {place} sopra la quota di riferimento",
    ),
    Key.FIELD: Wording(
        "Electric field strength E = √Σ En²",
        "Elektrische Feldstärke der Anlage|Intensité de champ électrique due à l'installation"
        "|Intensità del campo elettrico dell'impianto",
    ),
    Compound.IGNORED: Wording("Operators' shares of Σ En² (and the field of each alone)"),
}
_OBJECTION = Wording(
    "Maximum objection distance|Maximum objection distance = 70/ILV · √ERP90",
    "Maximale Distanz, bis zu der die Berechtigung zur Einsprache gegeben ist",
)
_SUMMED_ERP = Wording(
    "ERP90: cumulative ERP in this sector",
    "Kumulierte Sendeleistung in diese Richtung|Summierte Sendeleistung der Antennen in diesem Sektor"
    "|Puissance d'émission cumulée|Potenza d'emissione cumulata",
)

ROWS: Mapping[Part, Vocabulary] = {
    Part.GROUP: {**_NAMING, Key.AZIMUTH: _AZIMUTH},
    Part.ANTENNAS: _ANTENNA_ROWS,
    Part.OKA: _FORECAST_ROWS,
    Part.OMEN: _FORECAST_ROWS,
    Part.OKA_RESULT: _RESULT_ROWS,
    Part.OMEN_RESULT: _RESULT_ROWS,
}
"""The labels of each part's table."""

FACTS: Mapping[Part, Vocabulary] = {
    Part.GROUP: {
        Key.DESCRIPTION: Wording(
            "Description",
            "Beschreibung der Antennengruppe|Description du groupe d'antennes|Descrizione del gruppo di antenne",
        ),
        Key.MASTS: Wording("Number of masts"),
        Key.DIRECTION: Wording(
            "Worst 90° sector",
            "Höchstbelastete Senderichtung: Azimut [in Grad von N]|Höchstbelastete Senderichtung"
            "|Direction d'émission la plus chargée|Direzione d'emissione più carica",
        ),
        Key.ERP_90: _SUMMED_ERP,
        Key.FREQUENCY_FACTOR: Wording("F: frequency factor"),
        Key.PERIMETER: Wording("Radius of the perimeter r = F · √ERP90"),
    },
    Part.ANTENNAS: {
        Key.LEVEL_ZERO: Wording("Reference level 0", "Niveau de référence|Quota di riferimento"),
        Compound.SECTOR: Wording(
            "Worst 90° sector",
            "Relevant für die Ermittlung des Einspracheperimeters|Sont pertinentes pour la détermination du périmètre"
            "|Rilevanti per la determinazione del perimetro",
        ),
        Key.SECTOR_ERP: _SUMMED_ERP,
        Key.LIMIT: Wording("Installation limit value"),
        Key.OBJECTION_DISTANCE: _OBJECTION,
    },
    Part.OKA: _FORECAST_FACTS,
    Part.OMEN: _FORECAST_FACTS,
    Part.OKA_RESULT: {},
    Part.OMEN_RESULT: {},
}
"""The labels of the single values around each part's table."""

COVER: Vocabulary = {
    Key.MUNICIPALITY: Wording("Municipality of the site", "Commune d'implantation|Comune di ubicazione"),
    Key.SITE_NAME: Wording("Name of the site"),
    Compound.OPERATOR_AND_CODE: Wording(
        "Companies involved: network operator / station code",
        "Netzbetreiber / Stationscode|Netzbetreiber 1 / Stationscode|Opérateur de réseau / code de la station"
        "|Gestore di rete / codice stazione",
    ),
    Key.PROJECT_TYPE: Wording("Type of project"),
    Key.REPLACES: Wording("Replaces the site data sheet of"),
    Key.COMPANY: Wording("Company responsible for the installation"),
    Key.AUTHOR: Wording("", "Ausgefüllt durch|Rempli par|Compilato da"),
    Key.DATE: Wording("Date"),
    Key.REVISION: Wording("Revision"),
    Compound.RULES: Wording("Forecast rules"),
    Compound.IGNORED: Wording("Installation|Edition of the ordinance|Reference operating mode|Calculated with"),
}
_ADDRESS = Wording("Address")
_TOWN = Wording("", "PLZ, Ort|NPA, lieu|NPA, localité|NPA, località")
_PHONE = Wording("Telephone", "Tel.")
_EMAIL = Wording("E-mail")
_FAX = Wording("", "Fax")
SECTIONS: Mapping[str, Vocabulary] = {
    "1": {
        Key.ADDRESS: _ADDRESS,
        Key.TOWN: _TOWN,
        Key.MUNICIPALITY: COVER[Key.MUNICIPALITY],
        Compound.COORDINATES: Wording("LV95 coordinates, east / north [m]", "Koordinaten|Coordonnées|Coordinate"),
        Compound.ORIGIN: Wording("Origin of x and y, in LV95 [m]"),
        Key.ALTITUDE: Wording("Altitude above sea level"),
        Key.PARCEL: Wording("Parcel", "Parz.-Nr/Baurecht Nr.|Parzellen-Nr.|N° de parcelle|N. di parcella"),
        Key.DESCRIPTION: Wording("Description"),
    },
    "2": {
        Key.COMPANY: Wording("Company"),
        Key.COMPANY_ADDRESS: _ADDRESS,
        Key.COMPANY_TOWN: _TOWN,
        Key.CONTACT: Wording("Contact person"),
        Key.PHONE: _PHONE,
        Key.EMAIL: _EMAIL,
        Compound.IGNORED: _FAX,
    },
    "3": {
        Key.ACCESS_COMPANY: Wording("Company"),
        Key.ACCESS_CONTACT: Wording("Contact person|Name"),
        Key.ACCESS_ADDRESS: _ADDRESS,
        Key.ACCESS_TOWN: _TOWN,
        Key.ACCESS_PHONE: _PHONE,
        Key.ACCESS_EMAIL: _EMAIL,
        Compound.IGNORED: _FAX,
    },
    "6": {Key.STATED_OBJECTION_DISTANCE: _OBJECTION},
}
"""The labels in the main form's numbered sections."""

SECTION_TITLES = {
    "1": Wording("Site of the installation", "Ubicazione dell'impianto"),
    "2": Wording("Company responsible for the installation"),
    "3": Wording("Contact for access"),
    "4": Wording("Radiation at the most exposed place of short-term stay (OKA)"),
    "5": Wording("Radiation at the most exposed places of sensitive use (OMEN)"),
    "6": Wording("Right to object"),
    "7": Wording("Declaration"),
}
SUPPLEMENT_WORDS = {
    "Zusatzblatt": "de",
    "Fiche complémentaire": "fr",
    "Scheda complementare": "it",
    "Scheda supplementare": "it",
    "Foglio supplementare": "it",
    "Supplementary sheet": "en",
}
"""How the heading of a supplementary sheet begins, with the language that this shows."""

REMARKS = Wording("Remarks")
NO_REMARKS = Wording("None.")
ENCLOSURES = Wording("Enclosures")
PERMITTED_STATE = Wording("Supplementary sheet 2: Current data, as permitted")
GROUP_HEADING = Wording("Antenna group {group}|Groups {groups} together, as one group under {clause}")
CONTINUED = Wording("{heading} (continued)")
MOBILE_TITLE = Wording(
    "Site data sheet for mobile and WLL base stations",
    "Fiche de données spécifique au site concernant les stations de base pour téléphonie mobile",
)
OTHER_TITLES = Wording(
    "Site data sheet for broadcast and other radio transmitters|Site data sheet for radar installations"
    "|Site data sheet for power lines|Site data sheet for railways|Site data sheet for substations and switchgear"
    "|Site data sheet for transformer stations"
)
