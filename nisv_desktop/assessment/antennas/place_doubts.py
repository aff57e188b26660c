"""Doubts about what was entered for a listed place: its stated attenuations, its building shell and its floor."""

from collections.abc import Callable, Collection, Iterator

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Forecast
from nisv_desktop.assessment.antennas.shell_checks import SHELL_FACTS
from nisv_desktop.assessment.core.declaring import declared_fact
from nisv_desktop.assessment.core.figures import over_limit
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.placing import searched_area
from nisv_desktop.assessment.core.shell_claims import is_unfounded
from nisv_desktop.fields.arrays import Floats, Mask
from nisv_desktop.model.location import Location
from nisv_desktop.model.surroundings import STOREY_M
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, SHEET_PLACES
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.support.translation import N_

MAIN_BEAM_DEG = 1
MAIN_BEAM_DB = 3
STRAIGHT_BELOW_DEG = 80
"""From this elevation on, a few decimetres on the plan turn the azimuth too far for it to prove anything."""
# A sheet rounds its angles to whole degrees, and each of the two cuts to 0.1 dB.
_ROUNDING_DEG = 0.5
_ROUNDING_DB = 0.1 + 1e-9
_MOST_FLOORS = 200

_STATED_FACTS = (N_("The attenuations are read off the manufacturer's diagram, over all permitted directions."),)
STATED_OVER_PATTERN = FindingType(
    "stated_attenuation_over_pattern",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "{kind} {ids}: more attenuation is stated than the antennas' patterns give. "
        "By the patterns the field would reach {percent} % of the limit."
    ),
    facts=_STATED_FACTS,
    on_sheet=True,
)
STATED_IN_MAIN_BEAM = FindingType(
    "stated_attenuation_in_main_beam",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "{kind} {ids}: more than 3 dB is stated in a cut in which an antenna may point at the place. "
        "Without that the field would reach {percent} % of the limit."
    ),
    facts=_STATED_FACTS,
    on_sheet=True,
)
RESTS_ON_SHELL = FindingType(
    "compliance_rests_on_attenuation",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "OMEN {ids}: more building attenuation is claimed than its materials give. "
        "By the materials the field would reach {percent} % of the limit."
    ),
    facts=SHELL_FACTS,
    on_sheet=True,
)
LOWER_FLOOR = FindingType(
    "lower_floor_worse",
    Severity.WARNING,
    SHEET_PLACES,
    N_("OMEN {ids}: on a lower floor, the field would reach {percent} % of the limit."),
    facts=(
        N_("There is no room with sensitive use below this place."),
        N_("The floors below are listed as places of their own."),
    ),
    on_sheet=True,
)
_KEYS = {
    STATED_OVER_PATTERN: "stated_attenuation_db",
    STATED_IN_MAIN_BEAM: "stated_attenuation_db",
    RESTS_ON_SHELL: "building_attenuation_db",
    LOWER_FLOOR: "z_m",
}

Shares = Callable[[Floats, slice], Floats]
"""Turns fields shaped (cases, antennas, some locations) into the largest share of a limit, per case and location."""


class PlaceDoubts:
    """The doubts about the places of one forecast, which may break a limit alone or only together."""

    def __init__(self, forecast: Forecast, peak_loss_db: Floats, shares: Shares) -> None:
        self._forecast, self._shares = forecast, shares
        doubted_db = {RESTS_ON_SHELL: _unfounded_db(forecast)}
        if forecast.stated.any():
            doubted_db[STATED_OVER_PATTERN] = _over_pattern_db(forecast, peak_loss_db)
            doubted_db[STATED_IN_MAIN_BEAM] = _in_main_beam_db(forecast)
        self._factors = {doubt: 10 ** (db / 20) for doubt, db in doubted_db.items() if db.any()}
        self._floors = _fields_by_floor(forecast)

    def findings(self, passes: Mask, installation: str) -> Iterator[Finding]:
        """Yields the doubts that would put one of the passing places over a limit, settled ones too."""
        worst = self._worst([*self._factors, LOWER_FLOOR], slice(None))
        for column in np.flatnonzero(passes & over_limit(worst, 1)).tolist():
            yield from self._at(column, installation)

    def _at(self, column: int, installation: str) -> Iterator[Finding]:
        location, project = self._forecast.locations[column], self._forecast.transmitters.project

        def share(doubts: Collection[FindingType]) -> Floats:
            return self._worst(doubts, slice(column, column + 1))

        def finding(doubt: FindingType, reached: Floats) -> Finding:
            subject = Subject("location", (location.id,), _KEYS[doubt], installation)
            kind, percent = PLACE_KIND_NAMES[location.kind], shown(100 * reached.item(), 100, 0)
            return doubt.doubt(subject, self._basis(doubt, location), kind=kind, percent=percent)

        raised = [doubt for doubt, factors in self._factors.items() if (factors[:, column] > 1).any()]
        if share([*raised, LOWER_FLOOR]) > share(raised) and not searched_area(project, location):
            raised.append(LOWER_FLOOR)
        if not over_limit(together := share(raised), 1):
            return
        alone = {doubt: reached for doubt in raised if over_limit(reached := share([doubt]), 1)}
        found = {doubt: finding(doubt, alone.get(doubt, together)) for doubt in raised}
        unsettled = [doubt for doubt in raised if not declared_fact(found[doubt], project)]
        deciding = [doubt for doubt in unsettled if doubt in alone]
        if not deciding and over_limit(share(unsettled), 1):
            deciding = unsettled
        yield from (found[doubt] for doubt in raised if doubt in deciding or doubt not in unsettled)

    def _worst(self, doubts: Collection[FindingType], columns: slice) -> Floats:
        """Returns the share of a limit that each of these places reaches if all these doubts are justified."""
        fields = self._floors[: None if LOWER_FLOOR in doubts else 1, :, columns]
        for doubt in self._factors.keys() & doubts:
            fields = fields * self._factors[doubt][:, columns]
        return np.asarray(self._shares(fields, columns).max(axis=0))

    def _basis(self, doubt: FindingType, location: Location) -> object:
        if doubt is LOWER_FLOOR:
            return location.position_m, location.ground_z_m
        if doubt is RESTS_ON_SHELL:
            return location.position_m, location.shielding, location.shielding_by_antenna
        stated = location.stated_attenuation_db
        return location.position_m, [
            (stated[a.id], a.x_m, a.y_m, a.z_m, a.azimuth_deg, a.mechanical_tilt_deg, a.electrical_tilt_deg, a.pattern)
            for a in self._forecast.transmitters.antennas
            if a.id in stated
        ]


def _fields_by_floor(forecast: Forecast) -> Floats:
    """Returns the fields at each place and on every floor below it, shaped (floors, antennas, locations).

    Where a place has no such floor, they are 0.
    """
    heights_m = np.array([location.height_above_ground_m for location in forecast.locations], dtype=float)
    below = np.floor((heights_m - HEIGHT_ABOVE_FLOOR_M) / STOREY_M + 1e-9) * forecast.is_omen
    floors = np.arange(1, min(below.max(initial=0), _MOST_FLOORS) + 1)
    if not floors.size or forecast.stated.all():
        return forecast.fields[None]
    lower = forecast.fields_if_raised(*-STOREY_M * floors) * (floors[:, None, None] <= below)
    return np.concatenate([forecast.fields[None], lower])


def _over_pattern_db(forecast: Forecast, peak_loss_db: Floats) -> Floats:
    """Returns by how much each stated attenuation exceeds the pattern's, where rounding cannot explain it."""
    comparable = forecast.stated & forecast.transmitters.array.has_pattern
    excess_db = _credit_db(forecast, forecast.pattern_db - peak_loss_db) * comparable
    doubted = excess_db > _ROUNDING_DB
    if doubted.any():
        doubted &= _credit_db(forecast, forecast.most_pattern_db(_ROUNDING_DEG) - peak_loss_db) > _ROUNDING_DB
    return np.where(doubted, excess_db, 0)


def _in_main_beam_db(forecast: Forecast) -> Floats:
    """Returns what is stated for cuts in which an antenna without a pattern may point at the place."""
    stated_db = np.array([forecast.horizontal_db, forecast.vertical_db])
    doubted = (np.abs(forecast.aim.nearest_deg()) <= MAIN_BEAM_DEG) & (stated_db > MAIN_BEAM_DB)
    doubted[0] &= np.abs(forecast.lines.elevation_deg) < STRAIGHT_BELOW_DEG
    doubted &= forecast.stated & ~forecast.transmitters.array.has_pattern
    return _credit_db(forecast, np.where(doubted, 0, stated_db).sum(axis=0))


def _credit_db(forecast: Forecast, other_db: Floats) -> Floats:
    """Returns how much more directional attenuation the forecast counts than `other_db`, after the cap."""
    counted_db = np.minimum(
        forecast.horizontal_db + forecast.vertical_db, forecast.transmitters.rules.directional_cap_db
    )
    return np.asarray(np.maximum(counted_db - other_db, 0))


def _unfounded_db(forecast: Forecast) -> Floats:
    """Returns the building attenuation that is claimed beyond the named materials, without a reason."""
    rules, row_of = forecast.transmitters.rules, forecast.transmitters.row_of
    founded_db = forecast.building_db.copy()
    for column, location in enumerate(forecast.locations):
        if location.building or location.kind == "oka":
            continue
        if location.building_attenuation_db and location.building_materials and is_unfounded(location.shielding, rules):
            rows = [row for id_, row in row_of.items() if id_ not in location.shielding_by_antenna]
            founded_db[rows, column] = rules.materials_db(location.building_materials)
        for id_, shell in location.shielding_by_antenna.items():
            if shell.attenuation_db and id_ in row_of and is_unfounded(shell, rules):
                founded_db[row_of[id_], column] = rules.materials_db(shell.materials)
    return np.asarray(forecast.building_db - founded_db)
