"""What the attributes of a feature say, under the names that the usual sources give them."""

import re
from collections.abc import Mapping

from nisv_desktop.files.geodata.features import LayerKind
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError

_OSM_TAG = re.compile(r'"([^"]{1,80})"=>"((?:[^"\\]|\\.){0,200})"')
_BUILDING = re.compile(r"geb(?:ä|ae|a)ude|b[aâ]timent|building|edific|^0?1211", re.IGNORECASE)
_PARCEL = re.compile(r"parcel|parzell|particell|liegenschaft|grundst|bien.?fonds|^resf$|^0?1611", re.IGNORECASE)
_LAND_COVER = re.compile(r"bodenbedeckung|bo_?flaeche|couverture|copertura|land.?cover|^lcsf(?:proj)?$", re.IGNORECASE)
_LAND_COVER_KEYS = ("art", "arttxt", "genre", "genere")
_PAVED_OR_GREEN = re.compile(r"strasse|garten|befestigt|humusiert|acker|trottoir|wald|route|jardin|rev[eê]tement", re.I)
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


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


class Attributes:
    def __init__(self, given: Mapping[str, object]) -> None:
        tags = _OSM_TAG.findall(str(given.get("other_tags") or ""))
        self._texts: dict[str, str] = {}
        for key, value in (*given.items(), *tags):
            if isinstance(value, str | int | float) and value == value and str(value).strip():
                text = str(value).removesuffix(".0") if isinstance(value, float) else str(value).strip()
                self._texts[_plain(key.rpartition(".")[2])] = text.encode(errors="replace").decode()[:500]

    def text(self, *keys: str) -> str:
        return next((self._texts[key] for key in keys if key in self._texts), "")

    def number(self, keys: tuple[str, ...], least: float, most: float) -> float | None:
        for key in filter(self._texts.__contains__, keys):
            try:
                if least <= (value := read_number(self._texts[key].removesuffix("m"))) <= most:
                    return value
            except InputError:
                continue
        return None

    @property
    def building_id(self) -> str:
        keys = ("egid", "gwregid", "regblegid", "osmwayid", "osmid", "uuid", "buildingid", "gmlid", "id")
        return next((text[:150] for key in keys if (text := self.text(key)).strip("0")), "")

    @property
    def parcel_id(self) -> str:
        return self.text("egrid", "egrisegrid", "parcelid")[:150]

    @property
    def parcel_number(self) -> str:
        return self.text("nummer", "numero", "number", "plotnumber", "parzelle", "parznr", "name")

    @property
    def description(self) -> str:
        street = self.text("addrstreet", "streetname", "strname", "strasse", "street", "thoroughfarename")
        number = self.text("addrhousenumber", "housenumber", "deinr", "hausnummer", "thoroughfarenumber")
        address = f"{street} {number}".strip() if street else self.text("adresse", "address")
        return ", ".join(filter(None, (self.text("name", "namekomplett", "gbez"), address)))

    @property
    def use(self) -> str:
        keys = ("nutzung", "use", "usage", "building", "primarytypeofbuilding", "function", "objektart", "amenity")
        return next((text[:200] for key in keys if (text := self.text(key)) not in ("", "yes")), "")

    @property
    def sensitive(self) -> bool | None:
        """None where the data do not tell."""
        if self.text("gkat") in _WITH_DWELLINGS or _SENSITIVE.search(self.use):
            return True
        return False if _plain(self.use) in _NOT_SENSITIVE else None

    @property
    def storeys(self) -> int | None:
        keys = ("buildinglevels", "gastw", "storeysaboveground", "numberoffloors", "geschosse", "stockwerke")
        count = self.number((*keys, "storeys", "floors", "levels", "etages", "piani"), 1, 150)
        return None if count is None else -int(-count // 1)

    @property
    def attic_storeys(self) -> int:
        """OpenStreetMap leaves them out of its count, and seldom states them: then one is assumed."""
        stated = self.number(("rooflevels",), 0, 10)
        assumed = bool(self.text("buildinglevels")) and self.text("roofshape") != "flat"
        return int(assumed) if stated is None else round(stated)

    @property
    def height_m(self) -> float | None:
        # A larger number is an altitude.
        keys = ("height", "buildingheight", "measuredheight", "gesamthoehe", "hoehe", "höhe", "hauteur", "altezza")
        return self.number(keys, 2, 190)

    @property
    def station(self) -> str:
        """The lines of OFCOM's list, as one."""
        lines = (
            self.text(f"{key}en", f"{key}de") for key in ("typ", "power", "techno", "adaptiv", "bewilligung", "agw")
        )
        return "; ".join(filter(None, lines))

    def kind(self, layer: str, file: str, is_point: bool) -> LayerKind | None:
        """What the layer holds, judged by its name and by this feature. None where nothing tells."""
        if is_point:
            return "neighbours" if self.text("station") else "skipped"
        for name in (layer, file):
            if _PARCEL.search(name):
                return "parcels"
            if _BUILDING.search(name) or _LAND_COVER.search(name):
                return "buildings"
        if self.text("building", "egid", "gwregid") or self._covered_by(_BUILDING) or self._covered_by(_PAVED_OR_GREEN):
            return "buildings"
        return "parcels" if self.parcel_id else None

    def is_other_land_cover(self, layer: str) -> bool:
        """The cadastral survey keeps buildings in one layer with roads and gardens."""
        if self._covered_by(_BUILDING) or not self._covered_by(re.compile(r"\D")):
            return False
        return bool(_LAND_COVER.search(layer)) or (not _BUILDING.search(layer) and self._covered_by(_PAVED_OR_GREEN))

    def _covered_by(self, kinds: re.Pattern[str]) -> bool:
        return bool(kinds.search(self.text(*_LAND_COVER_KEYS)))
