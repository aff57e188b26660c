"""Holds the figures claimed on a sheet against the recalculation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult, has_figures
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.model.claims import Address, Figure
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.comparison import exceeds

OF_AN_ANTENNA: tuple[Figure, ...] = (
    "distance_m",
    "horizontal_db",
    "vertical_db",
    "directional_db",
    "building_db",
    "field",
)
# Two attenuations printed to 0.1 dB can be 0.1 dB off together, which is 1.2 % of a field.
_FIELD_SHARE = 0.012
_ROUNDING: Mapping[Figure, tuple[float, float]] = {
    "limit": (0, 0),
    "objection_distance_m": (0.5, 0),
    "erp90_w": (0.5, 0),
    "perimeter_m": (0.5, 0),
    "field": (0.005, _FIELD_SHARE),
    "exposure_percent": (0.05, _FIELD_SHARE),
    "distance_m": (0.1, 0),
    "horizontal_db": (0.1, 0),
    "vertical_db": (0.1, 0),
    "directional_db": (0.1, 0),
    "building_db": (0.05, 0),
}
"""What the rounding on a sheet explains: an amount, and a share of the figure."""


def agrees(figure: Figure, claimed: float, recalculated: float) -> bool:
    """Tells whether the rounding on a sheet explains the difference between a claim and the recalculation."""
    amount, share = _ROUNDING[figure]
    return not exceeds(abs(claimed - recalculated), amount + share * recalculated + 1e-9)


@dataclass(frozen=True)
class Checked:
    """One figure of a sheet, as claimed and as recalculated."""

    address: Address
    claimed: float | None
    recalculated: float | None
    """None if the project has no such figure."""
    limit: float | None = None

    @property
    def hides_exceedance(self) -> bool:
        """Tells whether the claim keeps a limit that the recalculation exceeds."""
        if self.claimed is None or self.recalculated is None or self.limit is None:
            return False
        return exceeds(self.recalculated, self.limit) and not exceeds(self.claimed, self.limit)

    @property
    def differs(self) -> bool:
        """Tells whether the claim is off by more than rounding, hides an exceedance, or has no counterpart."""
        if self.claimed is None:
            return False
        figure = self.address.figure
        return self.recalculated is None or self.hides_exceedance or not agrees(figure, self.claimed, self.recalculated)

    @property
    def flatters(self) -> bool:
        """Tells whether the claim differs in the owner's favour."""
        if not self.differs or self.claimed is None or self.recalculated is None:
            return False
        more_is_better = self.address.figure in ("limit", "distance_m") or self.address.figure.endswith("_db")
        return (self.claimed > self.recalculated) == more_is_better


def listed_places(result: InstallationResult) -> list[PlaceResult]:
    """Returns the places that a claim can be about. A found one is not on the sheet, and its number does not last."""
    return [place for place in result.places if not place.found]


def main_figures(result: InstallationResult, claimed: Mapping[Address, float]) -> Iterator[Checked]:
    """Yields every figure that can be claimed of the installation, its groups and its listed places."""

    def checked(
        figure: Figure, value: float | None, limit: float | None = None, group: str = "", location: str = ""
    ) -> Checked:
        address = Address(result.installation.id, figure, group, location)
        return Checked(address, claimed.get(address), value, limit)

    yield checked("limit", result.limit)
    for group in result.figures.groups if has_figures(result, MobileFigures) else ():
        if group.installation.id == result.installation.id:
            yield checked("erp90_w", group.sector.erp_w, group=group.id)
            yield checked("perimeter_m", group.perimeter_m, group=group.id)
    yield checked("objection_distance_m", result.figures.objection_distance_m)
    for place in listed_places(result):
        yield checked("field", place.field, place.limit, location=place.location.id)
        if place.location.kind == "oka":
            yield checked("exposure_percent", 100 * place.exposure_ratio, 100, location=place.location.id)


def antenna_figures(
    result: InstallationResult, locations: Sequence[Location], claimed: Mapping[Address, float]
) -> Iterator[Checked]:
    """Yields every figure that can be claimed in the columns of Zusatzblatt 3a and 4a."""
    if has_figures(result, AntennaFigures) and locations:
        for location, working in zip(locations, result.figures.workings(locations), strict=True):
            for column in working:
                for figure in OF_AN_ANTENNA:
                    address = Address(result.installation.id, figure, "", location.id, column.antenna.id)
                    yield Checked(address, claimed.get(address), getattr(column, figure))


def checked_claims(result: InstallationResult, claimed: Mapping[Address, float], known: Sequence[str]) -> list[Checked]:
    """Returns the claims about one installation, each with its recalculation.

    Last come those whose object is gone, or whose installation is not `known`.
    """
    detailed = {at.location for at in claimed if at.antenna}
    locations = [place.location for place in listed_places(result) if place.location.id in detailed]
    figures = (*main_figures(result, claimed), *antenna_figures(result, locations, claimed))
    found = {figure.address: figure for figure in figures if figure.claimed is not None}
    own = (at for at in claimed if at.installation == result.installation.id or at.installation not in known)
    return [*found.values(), *(Checked(at, claimed[at], None) for at in own if at not in found)]
