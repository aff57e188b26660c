"""Findings about limits that antennas keep at a place, but might not."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from nisv_desktop.assessment.antennas.forecast import Forecast, Transmitters
from nisv_desktop.assessment.antennas.pattern_checks import peak_loss_db
from nisv_desktop.assessment.antennas.place_doubts import PlaceDoubts
from nisv_desktop.assessment.core.figures import over_limit, own_workplaces
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.placing import searched_area
from nisv_desktop.fields.arrays import Floats, Mask
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location
from nisv_desktop.model.surroundings import STOREY_M
from nisv_desktop.ordinance.clauses import RECOMMENDED_METHOD, SHEET_PLACES, annex_1, article
from nisv_desktop.ordinance.comparison import highest_complying, shown
from nisv_desktop.ordinance.forecast_rules import MEASUREMENT_FROM_SHARE
from nisv_desktop.support.translation import N_

BUILDING_TOLERANCE_M = 0.5
BUILDING_TOLERANCE_DEG = 1.0

DECLARED_SUM_OVER_LIMIT = FindingType(
    "declared_installation_over_limit",
    Severity.ERROR,
    annex_1(62, 3),
    N_(
        "OMEN {ids}: the groups declared as installation {installation} cause {field} V/m together, more than "
        "{limit:.1f} V/m. They are too far apart to be one installation."
    ),
    remedy=N_("Declare them separately."),
)
THIN_MARGIN = FindingType(
    "thin_margin",
    Severity.WARNING,
    annex_1(65),
    N_("{kind} {ids}: if the antennas are built 0.5 m or 1° off, the field can reach {percent} % of the limit."),
    on_sheet=False,
)
REAR_LOBE = FindingType(
    "rear_lobe",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_(
        "{kind} {ids} lies behind an antenna. The forecast reads the front half of the vertical diagram; "
        "by its rear half the field would reach {percent} % of the limit."
    ),
    on_sheet=False,
)
RESTS_ON_PEAK_LOSS = FindingType(
    "compliance_rests_on_peak_loss",
    Severity.ERROR,
    article(3, 9),
    N_(
        "{kind} {ids} complies only because a pattern attenuates even in its main direction. "
        "Without that loss the field would reach {percent} % of the limit."
    ),
)
HIGHER_FLOOR = FindingType(
    "higher_floor_worse",
    Severity.ADVICE,
    SHEET_PLACES,
    N_("OMEN {ids}: one floor higher (2.8 m), the field would reach {percent} % of the limit. Is this the top floor?"),
)
MEASUREMENT_LIKELY = FindingType(
    "acceptance_measurement",
    Severity.ADVICE,
    RECOMMENDED_METHOD,
    N_("OMEN {ids}: from 80 % of the installation limit, an acceptance measurement is normally ordered."),
)


Bound = tuple[Sequence[Antenna], float | None]
"""Antennas, and the installation limit that they must keep together, if any."""


class _Limits:
    """Sets of antennas, each of which must keep an installation limit together."""

    def __init__(self, transmitters: Transmitters, by_name: Mapping[str, Bound]) -> None:
        limited = [(name, antennas, limit) for name, (antennas, limit) in by_name.items() if limit is not None]
        self._names = [name for name, _antennas, _limit in limited]
        self._limits = np.array([limit for _name, _antennas, limit in limited], dtype=float)[:, None]
        self._members = np.zeros((len(limited), len(transmitters.antennas)))
        for index, (_name, antennas, _limit) in enumerate(limited):
            self._members[index, [transmitters.row_of[antenna.id] for antenna in antennas]] = 1

    def shares(self, fields: Floats, is_protected: Mask) -> Floats:
        """Returns each set's share of its limit, with sets in place of antennas as the last axis but one.

        It is 0 where the limit does not apply.
        """
        return np.asarray(np.sqrt(self._members @ np.square(fields)) / self._limits * is_protected)

    def exceedances(self, type_: FindingType, shares: Floats, locations: Sequence[Location]) -> Iterator[Finding]:
        for index, column in np.argwhere(over_limit(shares, 1)).tolist():
            limit = float(self._limits[index, 0])
            field = shown(float(shares[index, column]) * limit, limit)
            yield type_(_at(locations[column], self._names[index]), field=field, limit=limit)


class LimitChecks:
    """The checks whether a place that complies would still do so if an assumption of the forecast were wrong."""

    def __init__(
        self,
        name: str,
        transmitters: Transmitters,
        declared: Mapping[str, Bound],
        parts: Mapping[str, Bound] | None = None,
    ) -> None:
        """Takes as `parts` the installations that the ordinance sees in the `declared` antennas, if it sees several."""
        self.name = name
        self._transmitters = transmitters
        self._peak_loss_db = np.array(
            [peak_loss_db(antenna, transmitters.patterns) for antenna in transmitters.antennas]
        )[:, None]
        self._owners = [
            installation.id
            for installation in transmitters.project.installations
            if any(antenna.id in transmitters.row_of for antenna in installation.antennas)
        ]
        self._declared = _Limits(transmitters, declared)
        self._lawful = self._declared if parts is None else _Limits(transmitters, parts)
        self._near_limit: list[str] = []

    def findings(self, forecast: Forecast) -> Iterator[Finding]:
        """Yields a finding for each assumption that keeps a complying place from being over a limit.

        It also reports an OMEN where the declared whole exceeds its limit although no part does.
        """
        locations = forecast.locations
        is_protected = forecast.is_omen & ~own_workplaces(self._owners, locations)
        largest = self._lawful.shares(forecast.fields, is_protected).max(axis=0, initial=0)
        if self._lawful is not self._declared:
            declared = self._declared.shares(forecast.fields, is_protected & ~over_limit(largest, 1))
            yield from self._declared.exceedances(DECLARED_SUM_OVER_LIMIT, declared, locations)

        def shares_of(fields: Floats, columns: slice) -> Floats:
            return self._shares(fields, is_protected[columns])

        others = self._other_fields(forecast)
        shares, *otherwise = self._shares(np.array([forecast.fields, *others.values()]), is_protected)
        passes = ~over_limit(shares, 1)
        for type_, worse in zip(others, otherwise, strict=True):
            for column in np.flatnonzero(passes & over_limit(worse, 1)).tolist():
                location, percent = locations[column], shown(100 * float(worse[column]), 100, 0)
                if type_ is not HIGHER_FLOOR or not searched_area(self._transmitters.project, location):
                    yield type_(_at(location, self.name), kind=PLACE_KIND_NAMES[location.kind], percent=percent)
        yield from PlaceDoubts(forecast, self._peak_loss_db, shares_of).findings(passes, self.name)
        near_limit = passes & (largest * highest_complying(1) >= MEASUREMENT_FROM_SHARE)
        self._near_limit += [locations[column].id for column in np.flatnonzero(near_limit).tolist()]

    def closing_findings(self) -> Iterator[Finding]:
        """Yields the advice to expect a measurement, for the OMEN of all forecasts that `findings` has seen."""
        if self._near_limit:
            yield MEASUREMENT_LIKELY(Subject("location", tuple(self._near_limit), installation=self.name))

    def _other_fields(self, forecast: Forecast) -> dict[FindingType, Floats]:
        """Returns the fields under each assumption that no declared fact can settle."""
        others = {
            THIN_MARGIN: forecast.fields_if_built_off(BUILDING_TOLERANCE_M, BUILDING_TOLERANCE_DEG),
            REAR_LOBE: forecast.fields_by_rear_lobe(),
            HIGHER_FLOOR: forecast.fields_if_raised(STOREY_M)[0] * forecast.is_omen,
        }
        if self._peak_loss_db.any():
            others[RESTS_ON_PEAK_LOSS] = forecast.fields_if_relieved(self._peak_loss_db)
        return others

    def _shares(self, fields: Floats, is_protected: Mask) -> Floats:
        """Returns the largest share of any limit that applies at each place, for several cases at once."""
        exposure = np.sqrt(np.square(fields / self._transmitters.exposure_limits).sum(axis=1))
        return np.asarray(np.maximum(exposure, self._lawful.shares(fields, is_protected).max(axis=1, initial=0)))


def _at(location: Location, installation: str) -> Subject:
    return Subject("location", (location.id,), installation=installation)
