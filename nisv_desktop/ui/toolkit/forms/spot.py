"""Entries that give a position in other ways than x and y, and stay in step with those."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nisv_desktop.files.coordinates import Position, read_coordinates
from nisv_desktop.model import coordinates
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.form import Site
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.entries import NUMBER, Codec, Entry, optional, show_number

COORDINATES = replace(
    optional(Codec(lambda point: " / ".join(map(show_number, point)), read_coordinates)),
    shown_whole="2600000.0 / 1200000.0",
)
COORDINATES_TIP = N_("Type or paste LV95, LV03 or WGS84, such as 2'600'000 / 1'200'000 or 46.9511, 7.4386.")


class Caveat:
    """The warning that came with the coordinates typed last, shown for as long as the position stays there."""

    def __init__(self) -> None:
        self.typed: Position | None = None

    def lines(self, national: Point | None) -> list[str]:
        """Returns the warning as a list of one line, or of none unless `national` (LV95) is the typed position."""
        typed = self.typed
        stands = typed and national and math.dist(national, (typed.east_m, typed.north_m)) < 0.001
        return [typed.note] if typed and typed.note and stands else []


class Spot:
    """The entries for a record's position as LV95 coordinates, and as distance and azimuth from the site's origin."""

    def __init__(self, document: Document, local: Callable[[Any], Point]) -> None:
        """Builds the entries. `local` gives a record's x and y, in metres."""
        self._document, self._local, self._caveat = document, local, Caveat()
        self.entries = (
            Entry("national", N_("LV95"), COORDINATES, tip=COORDINATES_TIP, get=self._national),
            Entry(
                "distance_m",
                N_("Distance"),
                NUMBER,
                "m",
                tip=N_("Horizontally, from the site's origin."),
                get=lambda record: round(math.hypot(*local(record)), 2),
            ),
            Entry(
                "bearing_deg",
                N_("At azimuth"),
                NUMBER,
                "°",
                tip=N_("Seen from the site's origin, clockwise from north."),
                get=lambda record: round(coordinates.azimuth_deg(local(record)), 2) % 360,
            ),
        )
        self.keys = {entry.key for entry in self.entries}

    def moved(self, site: Site, record: Any, key: str, value: Any) -> Point:
        """Returns the record's x and y, in metres, once the entry `key` is set to the value."""
        local = self._local(record)
        if key == "distance_m":
            return coordinates.from_polar_m(value, coordinates.azimuth_deg(local))
        if key == "bearing_deg":
            if not any(local):
                raise InputError(_("enter the distance first"))
            if abs(value) > 360:
                raise InputError(_("must lie between -360° and 360°"))
            return coordinates.from_polar_m(math.hypot(*local), value)
        if value is None:
            raise InputError(_("must not be empty"))
        self._caveat.typed = value
        return coordinates.local_m(site, (value.east_m, value.north_m))

    def caveats(self, record: Any) -> list[str]:
        """Returns the warning about the coordinates typed last, if there is one and the record is still there."""
        return self._caveat.lines(self._national(record))

    def _national(self, record: Any) -> Point | None:
        return coordinates.national_m(self._document.project.site, self._local(record))
