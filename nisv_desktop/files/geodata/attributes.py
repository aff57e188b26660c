"""What the attributes of a feature say, under the names that the usual sources give them."""

import re
from collections.abc import Mapping
from functools import lru_cache

from nisv_desktop.files.values import read_number
from nisv_desktop.model.credit import CADASTRE, OPENSTREETMAP, SWISSTOPO, day_in, year_in
from nisv_desktop.support.errors import InputError

_OSM_TAG = re.compile(r'"([^"]{1,80})"=>"((?:[^"\\]|\\.){0,200})"')
_HIGHEST_M = 300
# Only uses that leave no doubt. Barns, huts and workshops are often lived or worked in.
_NOT_SENSITIVE = frozenset(
    {"garage", "garages", "carport", "roof", "parking", "silo", "storagetank", "offenesgebaeude", "flugdach"}
    | {"lagertank", "hochkamin", "kuehlturm", "mauergross", "mauergrossgedeckt"}
)
_SENSITIVE = re.compile(
    r"resid|^house$|apartment|detached|terrace|dormitory|hotel|school|kindergarten|hospital|office|wohn|schul|spital|"
    r"b(?:ü|ue)ro|habitation|[eé]cole|abitazion|scuola",
    re.IGNORECASE,
)
# The categories (GKAT) of the federal register of buildings that have dwellings.
_WITH_DWELLINGS = ("1020", "1021", "1025", "1030", "1040")


@lru_cache(maxsize=1_000)
def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


class Attributes:
    """The attributes of one feature, OpenStreetMap tags included, by keys in lower case without punctuation."""

    def __init__(self, given: Mapping[str, object]) -> None:
        tags = _OSM_TAG.findall(str(given.get("other_tags") or ""))
        self._texts: dict[str, str] = {}
        for key, value in (*given.items(), *tags):
            if isinstance(value, str | int | float) and value == value and str(value).strip():
                text = str(value).removesuffix(".0") if isinstance(value, float) else str(value).strip()
                self._texts[_plain(key.rpartition(".")[2])] = text.encode(errors="replace").decode()[:500]

    def text(self, *keys: str) -> str:
        """Returns the value of the first of these keys that the feature has, or an empty text."""
        return next((self._texts[key] for key in keys if key in self._texts), "")

    def texts(self, *keys: str) -> list[str]:
        """Returns the values of all of these keys that the feature has."""
        return [self._texts[key] for key in keys if key in self._texts]

    def has_key_like(self, beginnings: tuple[str, ...]) -> bool:
        """Tells whether it has a value under a key that begins so. A Shapefile cuts its keys off at ten letters."""
        cut_off = tuple(beginning[:9] for beginning in beginnings)
        return any(key.startswith(cut_off) for key in self._texts)

    def number(self, keys: tuple[str, ...], least: float, most: float) -> float | None:
        """Returns the first value under these keys that is a number from `least` to `most`, or None."""
        for key in filter(self._texts.__contains__, keys):
            try:
                if least <= (value := read_number(self._texts[key].removesuffix("m"))) <= most:
                    return value
            except InputError:
                continue
        return None

    @property
    def egid(self) -> str:
        """Returns the number in the federal register of buildings, or an empty text."""
        stated = (self.text(key).lstrip("0") for key in ("egid", "gwregid", "regblegid", "reaegid", "refegid"))
        return next((text for text in stated if re.fullmatch("[0-9]{1,9}", text)), "")

    @property
    def building_id(self) -> str:
        """Returns the federal building number (EGID), else another id from the source, else an empty text."""
        keys = ("egid", "gwregid", "regblegid", "osmwayid", "osmid", "uuid", "buildingid", "gmlid", "id")
        return next((text[:150] for key in keys if (text := self.text(key)).strip("0")), "")

    @property
    def parcel_id(self) -> str:
        """Returns the federal parcel id (EGRID) or the source's own, else an empty text."""
        return self.text("egrid", "egrisegrid", "parcelid")[:150]

    @property
    def parcel_number(self) -> str:
        """Returns the number or name by which people know the parcel, or an empty text."""
        return self.text("nummer", "numero", "number", "plotnumber", "parzelle", "parznr", "name")

    @property
    def description(self) -> str:
        """Returns the building's name and address, as far as they are given."""
        street = self.text("addrstreet", "streetname", "strname", "strasse", "street", "thoroughfarename")
        number = self.text("addrhousenumber", "housenumber", "deinr", "hausnummer", "thoroughfarenumber")
        address = f"{street} {number}".strip() if street else self.text("adresse", "address")
        return ", ".join(filter(None, (self.text("name", "namekomplett", "gbez"), address)))

    @property
    def use(self) -> str:
        """Returns the building's use in the source's own words, or an empty text."""
        keys = ("nutzung", "use", "usage", "building", "primarytypeofbuilding", "function", "objektart", "amenity")
        return next((text[:200] for key in keys if (text := self.text(key)) not in ("", "yes")), "")

    @property
    def sensitive(self) -> bool | None:
        """Tells whether the building is of sensitive use. None where the data do not tell."""
        if self.text("gkat") in _WITH_DWELLINGS or _SENSITIVE.search(self.use):
            return True
        return False if _plain(self.use) in _NOT_SENSITIVE else None

    @property
    def storeys(self) -> int | None:
        """Returns the stated number of storeys above ground, rounded up, or None."""
        keys = ("buildinglevels", "gastw", "storeysaboveground", "numberoffloors", "geschosse", "stockwerke")
        count = self.number((*keys, "storeys", "floors", "levels", "etages", "piani"), 1, 150)
        return None if count is None else -int(-count // 1)

    @property
    def attic_storeys(self) -> int:
        """Returns the number of storeys in the roof, which come on top of `storeys`.

        OpenStreetMap leaves them out of its count and seldom states them. Then one is assumed, unless the roof is flat.
        """
        stated = self.number(("rooflevels",), 0, 10)
        assumed = bool(self.text("buildinglevels")) and self.text("roofshape") != "flat"
        return int(assumed) if stated is None else round(stated)

    @property
    def height_m(self) -> float | None:
        """Returns the building's stated height above the ground, or None if there is no plausible one."""
        # Under a key that may also mean an altitude, a number above the lowest ground in the country is one.
        keys = ("height", "buildingheight", "measuredheight", "gesamthoehe", "hoehe", "höhe", "hauteur", "altezza")
        return self.number(keys[1:4], 2, _HIGHEST_M) or self.number(keys, 2, 190)

    @property
    def station(self) -> str:
        """Returns what OFCOM's list says about a station (type, power, technology, permit), joined into one line."""
        keys = ("typ", "power", "techno", "adaptiv", "bewilligung", "agw")
        lines = (self.text(f"{key}en", f"{key}de") for key in keys)
        return "; ".join(filter(None, lines))

    @property
    def publisher(self) -> str:
        """Returns the known publisher whose data model has these attributes, or an empty text."""
        if self.text("osmid", "osmwayid", "osmtype") or self.text("id").startswith(("way/", "relation/")):
            return OPENSTREETMAP
        if self.text("objektart") and self.text("uuid", "herkunft", "datumaenderung"):
            return SWISSTOPO
        return CADASTRE if self.text("nbident", "egrisegrid", "identdn", "gwregid", "regblegid") else ""

    @property
    def revised(self) -> str:
        """Returns the day or year on which the feature was last revised, or an empty text."""
        stated = self.text("datenstand", "stand", "revisionjahr", "datumaenderung", "osmtimestamp", "timestamp")
        return day_in(stated) or year_in(stated)
