"""Where a record lies: in whichever way the table gives it, brought to the site's origin and reference level."""

import math
import re

from nisv_desktop.files.coordinates import Position, is_national, position_of, read_coordinate, read_coordinates
from nisv_desktop.files.tables.cells import DIGITS, Cells, Columns
from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.grid import Exact, Quotient
from nisv_desktop.files.tables.headers import SEA_LEVEL, plain_words
from nisv_desktop.files.tables.quantities import DEGREES, METRES, without_unit
from nisv_desktop.files.tables.questions import answer_to
from nisv_desktop.files.tables.titles import stated_level_m, stated_origin, without_level
from nisv_desktop.files.tables.vocabulary import MIDDLE, TOP
from nisv_desktop.model.form import Site
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

HORIZONTAL_KEYS = ("x_m", "y_m", "position", "latitude", "longitude", "distance", "bearing")
HEIGHT_KEYS = ("z_m", "above_ground", "altitude", "position")

_FARTHEST_M = 50_000
_AGREEMENT_M = 0.051
_PAIR_AGREEMENT_M = 5
_LOWEST_ALTITUDE_M = 190  # Lake Maggiore lies at 193 m.
_MIDDLE = re.compile(rf"mitte|\b({MIDDLE.replace(' ', '|')})\b")
_TOP = re.compile(rf"oberkante|\b({TOP.replace(' ', '|')})\b")
_FLOOR = re.compile(r"\b(floor|plancher|fussboden)\b|niveau des")
_NORTH_FIRST = re.compile(r"\b(y x|n e|nord ost|north east)\b")
_SAYS_DATUM = re.compile(r"kote|reference|riferimento")
_SLANT = re.compile(r"dire[ckt]t|3 ?d\b|schrag|slant")


class Locator:
    """A reader of the positions in a table, in metres from the site's origin and above Höhenkote 0.

    A table that `is_first` in its project gives its Höhenkote 0 to a `site` that has none and, if it `may_set_origin`,
    its first national coordinates too.
    """

    def __init__(self, columns: Columns, site: Site, choices: Choices, *, is_first: bool, may_set_origin: bool) -> None:
        self.site, self._may_set_origin, self._notes = site, is_first and may_set_origin, columns.notes
        self._columns, self._answers = columns, choices.answers
        self._lift_m = self._level_difference_m(is_first)
        self._origin = stated_origin(columns.table.titles)
        self._has_local = False
        for pair in (("x_m", "y_m"), ("latitude", "longitude"), ("distance", "bearing")):
            if not any(key in columns for key in ("x_m", "position") if key not in pair):
                for key, other in (pair, pair[::-1]):
                    if key in columns:
                        columns.require(other)

    def _level_difference_m(self, is_first: bool) -> float:
        """Returns how far the Höhenkote 0 that the table states lies above the site's."""
        table = self._columns.table
        if (level_m := stated_level_m((*table.titles, *table.headers), self._answers)) is None:
            return 0
        if self.site.altitude_m is None:
            if not is_first:
                message = _("the table's Höhenkote 0 lies at {level:g} m; enter the altitude of the site's own first")
                raise InputError(message.format(level=level_m))
            self.site = self.site.replace(altitude_m=level_m)
            self._notes.assume(_("the site's Höhenkote 0 is the table's, at {level:g} m").format(level=level_m))
            return 0
        if lift_m := round(level_m - self.site.altitude_m, DIGITS):
            message = _(
                "the table's Höhenkote 0 lies at {level:g} m and the site's at {own:g} m: heights change by {lift:+g} m"
            )
            self._notes.warn(message.format(level=level_m, own=self.site.altitude_m, lift=lift_m))
        return lift_m

    def _from_site_origin(self, x_m: float, y_m: float) -> tuple[float, float]:
        """Returns local coordinates from the site's origin, and asks if a title names another point."""
        if self._origin is None or self.site.east_m is None or self.site.north_m is None:
            return x_m, y_m
        east_m, north_m = self._origin.east_m - self.site.east_m, self._origin.north_m - self.site.north_m
        if (distance_m := math.hypot(east_m, north_m)) <= _AGREEMENT_M:
            return x_m, y_m
        text = _("a note gives coordinates {distance:.1f} m from the site's origin. From where do the positions count?")
        answers = {"table": _("From the note's point"), "site": _("From the site's origin")}
        if answer_to(self._answers, "origin", text.format(distance=distance_m), answers) == "site":
            return x_m, y_m
        self._notes.assume(_("the positions count from the note's point, as chosen"))
        return round(x_m + east_m, 6), round(y_m + north_m, 6)

    def _has_north_first(self, key: str) -> bool:
        """Tells whether the first of two local coordinates is north. Swiss surveyors call east Y, and put it first."""
        columns = self._columns
        words = plain_words(columns.header(key))
        if key == "position":
            if not (order := _NORTH_FIRST.search(words)):
                return False
            if order[0] != "y x":
                return True
        elif columns.of["y_m"][0] > columns.of["x_m"][0] or set(words.split()) - {"koordinate", *METRES} != {"x"}:
            return False
        text = _("Y stands before X, as surveyors write it, whose Y points east. Where does Y point here?")
        is_east = (
            answer_to(self._answers, "y-axis", text, {"east": _("Y points east"), "north": _("Y points north")})
            == "east"
        )
        return is_east != (key == "position")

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
            return self._from_site_origin(*self._polar(cells))
        if any(math.dist(found[0], other) > _PAIR_AGREEMENT_M for other in found[1:]):
            raise InputError(_("the columns give two different positions; keep one"), place=cells.place)
        return found[0]

    def heights(self, cells: Cells, length_m: float | None = None) -> tuple[float, float | None]:
        """Returns the z of a place or of an antenna's lower edge, and that of the ground if known.

        Only antennas have a length.
        """
        z_m, above_m, altitude_m = (self._height(cells, key, length_m) for key in HEIGHT_KEYS[:3])
        ground_m = self._ground(cells)
        found = []
        if z_m is not None:
            self._check_datum(cells, "z_m", z_m)
            found.append(round(z_m + self._lift_m, DIGITS))
        if len(parts := self._parts(cells)) == 3:
            if z_m is None:
                self._check_datum(cells, "position", parts[2])
            found.append(round(self._lower_edge(cells, "position", parts[2], length_m) + self._lift_m, DIGITS))
        if altitude_m is not None and not (found and self.site.altitude_m is None):
            found.append(self._above_datum(cells, "altitude", altitude_m))
        if found and max(found) - min(found) > _AGREEMENT_M:
            raise InputError(_("the columns give two different heights; keep one"), place=cells.place)
        z_m = next(iter(found), None)
        level_m = self._lift_m or None
        if z_m is None:
            key = next(key for key in HEIGHT_KEYS if key in cells.columns)
            if ground_m is None:
                self._notes.assume(_("the ground lies at Höhenkote 0, as the table gives heights above ground only"))
                ground_m = level_m
            return round(cells.needed(key, above_m) + (ground_m or 0), DIGITS), ground_m
        if above_m is not None and ground_m is not None and abs(ground_m + above_m - z_m) > _AGREEMENT_M:
            raise cells.refusal("above_ground", _("added to the ground, it is not the height above Höhenkote 0"))
        if ground_m is None:
            ground_m = level_m if above_m is None else round(z_m - above_m, DIGITS)
        return z_m, ground_m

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
        if re.search(rf"{SEA_LEVEL}|\b(meer|sea|mer|mare|absolute?|ln02|lhn95)\b", words):
            altitude_m = cells.number("ground_z_m", METRES)
            return None if altitude_m is None else self._above_datum(cells, "ground_z_m", altitude_m)
        ground_m = cells.number("ground_z_m", METRES)
        if ground_m is not None and ground_m >= _LOWEST_ALTITUDE_M and not _SAYS_DATUM.search(words):
            cause = _("this could be an altitude; head it “Ground above sea level” or “Ground above reference level 0”")
            raise cells.refusal("ground_z_m", cause)
        return None if ground_m is None else round(ground_m + self._lift_m, DIGITS)

    def _above_datum(self, cells: Cells, key: str, altitude_m: float) -> float:
        if altitude_m < _LOWEST_ALTITUDE_M:
            raise cells.refusal(key, _("no place in Switzerland lies so little above the sea"))
        if self.site.altitude_m is None:
            raise cells.refusal(key, _("enter the altitude of Höhenkote 0 for the site first"))
        return round(altitude_m - self.site.altitude_m, DIGITS)

    def _height(self, cells: Cells, key: str, length_m: float | None) -> float | None:
        def read(text: str, header: str) -> float:
            bare, scale = without_unit(text, without_level(header), METRES)
            return round(cells.figure(text, bare) * (scale or 1), DIGITS)

        return None if (height_m := cells.read(key, read)) is None else self._lower_edge(cells, key, height_m, length_m)

    @staticmethod
    def _lower_edge(cells: Cells, key: str, height_m: float, length_m: float | None) -> float:
        """Returns the height of an antenna's lower edge from that of the point which the header names."""
        words = plain_words(cells.columns.header(key))
        is_top = bool(_TOP.search(words))
        if _FLOOR.search(words) or (is_top and length_m is None):
            raise cells.refusal(key, _("give an antenna's lower edge, and a place 1.50 m above its floor"))
        if length_m is None or not (is_top or _MIDDLE.search(words)):
            return height_m
        if not length_m:
            top = _("the height of the antenna's top edge needs its length, to find the lower edge")
            centre = _("the height of the antenna's centre needs its length, to find the lower edge")
            raise cells.refusal(key, top if is_top else centre)
        return round(height_m - length_m / (1 if is_top else 2), DIGITS)

    def _parts(self, cells: Cells) -> list[float]:
        """Returns the numbers of a position written as `x / y` or `x / y / z`, and none for any other."""

        def read(text: str, header: str) -> list[float]:
            if isinstance(text, Quotient):
                raise InputError(text.objection_to(text.formula))
            parts = text.strip("()").split("/")
            if len(parts) not in (2, 3) or re.search(r"[°a-df-zA-Z]", text):
                return []
            scale = 1 if "wgs" in header.casefold() else without_unit("", header, METRES)[1] or 1
            figures = (cells.figure(Exact(text) if "." in text else text, part.strip()) for part in parts)
            return [round(figure * scale, DIGITS) for figure in figures]

        return cells.read("position", read) or []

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
        return self._from_site_origin(*((second, first) if self._has_north_first(key) else (first, second)))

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
