"""Who published the geodata of a project and when, as far as that is entered or can be told from a file's name."""

import re
from datetime import date

from nisv_desktop.model.base import Label, Record
from nisv_desktop.support.translation import N_

SWISSTOPO = "© swisstopo"
CADASTRE = N_("Cadastral survey")
OPENSTREETMAP = N_("© OpenStreetMap contributors")
OFCOM = N_("OFCOM")
STATISTICAL_OFFICE = N_("Federal Statistical Office")
ZONING = N_("Cantonal building zones")
PUBLISHERS = (SWISSTOPO, CADASTRE, OPENSTREETMAP, OFCOM, STATISTICAL_OFFICE, ZONING)
"""The publishers that are recognised. They are kept in English, and printed in the sheet's language."""
STATION_LIST = "neighbours"
"""Stands for the file of the neighbouring stations, which do not record theirs."""

_SIGNS = {
    OPENSTREETMAP: r"openstreetmap|geofabrik|\bosm\b",
    OFCOM: r"\b(?:bakom|ofcom|ufcom)\b",
    CADASTRE: r"amtliche.? vermessung|mensuration officielle|misurazione ufficiale|grundbuchplan|katasterplan|cadastr"
    r"|\b(?:av(?! d(?:|e|u|es)\b)|dm01\w*|mopublic|geobau)\b",
    SWISSTOPO: r"swiss ?(?:topo|alti|buildings|surface|image|tlm|map)|landeskarte|carte nationale|\b(?:smr|dhm)\d+\b",
}
_ISO_DATE = re.compile(r"(?<!\d)(20\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)")
_SWISS_DATE = re.compile(r"(?<!\d)(\d\d?)\.(\d\d?)\.(20\d\d)(?!\d)")
# Neither 2000, which is a scale, nor 2056, which is the code of LV95.
_YEAR = re.compile(r"(?<![\da-z])20[1-4]\d(?![\da-z])", re.IGNORECASE)


class Credit(Record):
    """The publisher of a geodata file and the date of its data. What is empty is unknown."""

    publisher: Label = ""
    date: Label = ""
    """Any text. A day in ISO form is printed as 31.12.2024."""

    def completed_by(self, other: "Credit") -> "Credit":
        """Returns this credit with what it lacks taken from the other."""
        return Credit(publisher=self.publisher or other.publisher, date=self.date or other.date)


def publisher_in(text: str) -> str:
    """Returns the known publisher that a file's name or a plan's lettering points to, or an empty text."""
    words = re.sub(r"[\W_]+", " ", text.lower())
    return next((publisher for publisher, sign in _SIGNS.items() if re.search(sign, words)), "")


def day_in(text: str) -> str:
    """Returns the first real day that the text names, in ISO form, or an empty text."""
    named = [(year, month, day) for year, _separator, month, day in _ISO_DATE.findall(text)]
    for year, month, day in named + [swiss[::-1] for swiss in _SWISS_DATE.findall(text)]:
        try:
            return date(int(year), int(month), int(day)).isoformat()
        except ValueError:
            continue
    return ""


def year_in(text: str) -> str:
    """Returns the first number in the text that could be the year of geodata, or an empty text."""
    return year[0] if (year := _YEAR.search(text)) else ""


def credit_by_name(file: str) -> Credit:
    """Returns what a file's name tells. A bare year counts only for swisstopo: elsewhere it may be a parcel."""
    publisher = OFCOM if file == STATION_LIST else publisher_in(file)
    return Credit(publisher=publisher, date=day_in(file) or (year_in(file) if publisher == SWISSTOPO else ""))
