"""Where a record lies: in whichever way the table gives it, brought to the site's origin and reference level."""

import math
import re

from nisv_desktop.files.coordinates import Position, is_national, position_of, read_coordinate, read_coordinates
from nisv_desktop.files.tables.cells import DIGITS, Cells, Columns
from nisv_desktop.files.tables.grid import Exact
from nisv_desktop.files.tables.headers import plain_words
from nisv_desktop.files.tables.quantities import DEGREES, METRES
from nisv_desktop.model.form import Site
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

HORIZONTAL_KEYS = ("x_m", "y_m", "position", "latitude", "longitude", "distance", "bearing")
HEIGHT_KEYS = ("z_m", "above_ground", "altitude", "position")

_FARTHEST_M = 50_000
_AGREEMENT_M = 0.051
_PAIR_AGREEMENT_M = 5
_LOWEST_ALTITUDE_M = 190  # Lake Maggiore lies at 193 m.
_MIDDLE = re.compile(r"mitte|\b(cent(er|re|ro)|middle|milieu)\b")
_OTHER_LEVEL = re.compile(r"oberkante|\b(top|upper|superieur|superiore|floor|plancher|fussboden)\b|niveau des")
_SAYS_DATUM = re.compile(r"kote|reference|riferimento")
_SLANT = re.compile(r"dire[ckt]t|3 ?d\b|schrag|slant")


class Locator:
    """A reader of the positions in a table, in metres from the site's origin and above Höhenkote 0.

    If it `may_set_origin`, the first national coordinates become the origin of a `site` that has none.
    """

    def __init__(self, columns: Columns, site: Site, *, may_set_origin: bool) -> None:
        self.site, self._may_set_origin, self._notes = site, may_set_origin, columns.notes
        self._has_local = False
        for pair in (("x_m", "y_m"), ("latitude", "longitude"), ("distance", "bearing")):
            if not any(key in columns for key in ("x_m", "position") if key not in pair):
                for key, other in (pair, pair[::-1]):
                    if key in columns:
                        columns.require(other)

    def horizontal(self, cells: Cells) -> tuple[float, float]:
        """Returns the record's x and y.

        If it gives them in several ways, the first counts and the others must agree.
        """
        found = []
        if cells.filled("x_m") or cells.filled("y_m"):
            x_m, y_m = (cells.needed(key, cells.number(key, METRES)) for key in ("x_m", "y_m"))
            found.append(self._local(cells, "x_m", x_m, y_m))
        if parts := self._parts(cells):
            found.append(self._local(cells, "position", *parts[:2]))
        elif position := cells.plain("position", read_coordinates):
            found.append(self._national(cells, "position", position))
        if cells.filled("latitude") and (not found or self.site.east_m is not None):
            pair = [cells.needed(key, cells.plain(key, read_coordinate)) for key in ("latitude", "longitude")]
            found.append(self._national(cells, "latitude", self._position(cells, "latitude", *pair)))
        if found and cells.filled("distance"):
            self._notes.assume(_("the coordinates count, and not the distance"))
        elif not found:
            return self._polar(cells)
        if any(math.dist(found[0], other) > _PAIR_AGREEMENT_M for other in found[1:]):
            raise InputError(_("the columns give two different positions; keep one"), place=cells.place)
        return found[0]

    def heights(self, cells: Cells, length_m: float | None = None) -> tuple[float, float | None]:
        """Returns the z of a place or of an antenna's lower edge, and that of the ground if known.

        Only antennas have a length.
        """
        z_m, above_m, altitude_m = (self._height(cells, key, length_m) for key in HEIGHT_KEYS[:3])
        ground_m = self._ground(cells)
        if z_m is None and len(parts := self._parts(cells)) == 3:
            z_m = parts[2]
            self._check_datum(cells, "position", z_m)
        elif z_m is not None:
            self._check_datum(cells, "z_m", z_m)
        if z_m is None and altitude_m is not None:
            z_m = self._above_datum(cells, "altitude", altitude_m)
        if z_m is None:
            key = next(key for key in HEIGHT_KEYS if key in cells.columns)
            if ground_m is None:
                self._notes.assume(_("the ground lies at Höhenkote 0, as the table gives heights above ground only"))
            return round(cells.needed(key, above_m) + (ground_m or 0), DIGITS), ground_m
        if above_m is not None and ground_m is not None and abs(ground_m + above_m - z_m) > _AGREEMENT_M:
            raise cells.refusal("above_ground", _("added to the ground, it is not the height above Höhenkote 0"))
        return z_m, round(z_m - above_m, DIGITS) if ground_m is None and above_m is not None else ground_m

    def _check_datum(self, cells: Cells, key: str, z_m: float) -> None:
        """Refuses a height that could be an altitude, which would lift the place far above the beam."""
        header = cells.columns.header(key)
        if _SAYS_DATUM.search(words := plain_words(header)):
            return
        if z_m >= _LOWEST_ALTITUDE_M:
            cause = _("this could be an altitude; head it “Height above sea level” or “Height above reference level 0”")
            raise cells.refusal(key, cause)
        if "z" not in words.split():
            message = _("“{header}” is the height above Höhenkote 0, of an antenna's lower edge or of the place itself")
            self._notes.assume(message.format(header=header))

    def _ground(self, cells: Cells) -> float | None:
        words = plain_words(cells.columns.header("ground_z_m")) if "ground_z_m" in cells.columns else ""
        if re.search(r"\b(mum|u m|msm|m s m|s l m|slm|a?msl|asl|meer|sea|mer|mare)\b", words):
            altitude_m = cells.number("ground_z_m", METRES)
            return None if altitude_m is None else self._above_datum(cells, "ground_z_m", altitude_m)
        ground_m = cells.number("ground_z_m", METRES)
        if ground_m is not None and ground_m >= _LOWEST_ALTITUDE_M and not _SAYS_DATUM.search(words):
            cause = _("this could be an altitude; head it “Ground above sea level” or “Ground above reference level 0”")
            raise cells.refusal("ground_z_m", cause)
        return ground_m

    def _above_datum(self, cells: Cells, key: str, altitude_m: float) -> float:
        if self.site.altitude_m is None:
            raise cells.refusal(key, _("enter the altitude of Höhenkote 0 for the site first"))
        return round(altitude_m - self.site.altitude_m, DIGITS)

    def _height(self, cells: Cells, key: str, length_m: float | None) -> float | None:
        if (height_m := cells.number(key, METRES)) is None:
            return None
        words = plain_words(cells.columns.header(key))
        if _OTHER_LEVEL.search(words):
            raise cells.refusal(key, _("give an antenna's lower edge, and a place 1.50 m above its floor"))
        if length_m is None or not _MIDDLE.search(words):
            return height_m
        if not length_m:
            raise cells.refusal(key, _("the height of the antenna's centre needs its length, to find the lower edge"))
        return round(height_m - length_m / 2, DIGITS)

    def _parts(self, cells: Cells) -> list[float]:
        """Returns the numbers of a position written as `x / y` or `x / y / z`, and none for any other."""

        def read(text: str) -> list[float]:
            parts = text.split("/")
            if len(parts) not in (2, 3) or re.search(r"[°a-df-zA-Z]", text):
                return []
            return [cells.figure(Exact(text) if "." in text else text, part.strip()) for part in parts]

        return cells.plain("position", read) or []

    def _polar(self, cells: Cells) -> tuple[float, float]:
        given = next((key for key in HORIZONTAL_KEYS if key in cells.columns), None)
        if given is None:
            self._notes.assume(_("the antennas stand at the site's origin, as the table gives no position"))
            return 0, 0
        distance_m = cells.needed(given, cells.number("distance", METRES))
        angle = math.radians(cells.needed("bearing", cells.number("bearing", DEGREES)) % 360)
        if distance_m < 0:
            raise cells.refusal("distance", _("must not be negative"))
        if _SLANT.search(plain_words(cells.columns.header("distance"))):
            raise cells.refusal("distance", _("give the horizontal distance"))
        self._notes.assume(_("distances are horizontal, and with the azimuths start at the site's origin"))
        return round(distance_m * math.sin(angle), 6) + 0.0, round(distance_m * math.cos(angle), 6) + 0.0

    def _local(self, cells: Cells, key: str, first: float, second: float) -> tuple[float, float]:
        in_degrees = "wgs" in cells.columns.header(key).casefold()
        if in_degrees or is_national(first, second) or max(abs(first), abs(second)) > _FARTHEST_M:
            return self._national(cells, key, self._position(cells, key, first, second))
        low, high = sorted((first, second))
        # Only the first record is doubted: one place among others may well lie at 7.4386 / 46.9511 m.
        if not self._has_local and 5.5 < low < 10.8 and 45.6 < high < 47.9 and round(high, 3) != high:
            cause = _("these could be metres or WGS84 degrees; head degrees with Latitude and Longitude")
            raise cells.refusal(key, cause)
        self._has_local = True
        return first, second

    @staticmethod
    def _position(cells: Cells, key: str, first: float, second: float) -> Position:
        try:
            return position_of(first, second)
        except InputError as error:
            raise cells.refusal(key, error.cause) from None

    def _national(self, cells: Cells, key: str, position: Position) -> tuple[float, float]:
        if position.note:
            self._notes.warn(position.note)
        if self.site.east_m is None or self.site.north_m is None:
            if not self._may_set_origin or self._has_local:
                raise cells.refusal(key, _("national coordinates need the site's origin: enter its coordinates first"))
            self.site = self.site.replace(east_m=position.east_m, north_m=position.north_m)
            message = _("the site's origin is the first antenna, at {east:.10g} / {north:.10g}")
            self._notes.assume(message.format(east=position.east_m, north=position.north_m))
            return 0, 0
        return round(position.east_m - self.site.east_m, 6), round(position.north_m - self.site.north_m, 6)
