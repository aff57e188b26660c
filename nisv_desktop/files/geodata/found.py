"""The geodata that were read round a site."""

import math
from dataclasses import dataclass, field

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.geodata.features import Box
from nisv_desktop.files.geodata.grids import Grid
from nisv_desktop.files.geodata.ledger import Layer
from nisv_desktop.model.coordinates import Point
from nisv_desktop.model.credit import Credit
from nisv_desktop.model.surroundings import Building, Neighbour, Outline


@dataclass
class Found:
    """The geodata that were read round a site, before they are merged into a project.

    Outlines are in local metres. Terrain and sketch are still in LV95, and the levels of 3D models are altitudes.
    """

    origin_m: Point | None
    radius_m: float
    layers: list[Layer] = field(default_factory=list)
    buildings: list[Building] = field(default_factory=list)
    guesses: set[Building] = field(default_factory=set)
    """Those of the buildings that nothing shows to be one."""
    parcels: list[Outline] = field(default_factory=list)
    neighbours: list[Neighbour] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    unread_files: list[str] = field(default_factory=list)
    """The files in archives that hold no geodata which the program reads."""
    nearest_m: float = math.inf
    sketch: list[Floats] = field(default_factory=list)
    """Outlines and points from all over the files, for an overview."""
    sketched_grids: list[Grid] = field(default_factory=list)
    credits: dict[str, Credit] = field(default_factory=dict)
    """What names and attributes tell of each file of which something was kept."""
    boxed: bool = False

    @property
    def box_m(self) -> Box | None:
        """The square round the radius, or None without an origin."""
        if self.origin_m is None:
            return None
        (east, north), radius = self.origin_m, self.radius_m
        return east - radius, north - radius, east + radius, north + radius
