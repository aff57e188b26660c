"""Each place's share of a limit if one assumption of the forecast were different. Nothing here is judged."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from math import inf

import numpy as np

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.antennas.forecast import PULSES, Forecast, frequencies_hz
from nisv_desktop.assessment.antennas.limit_checks import BUILDING_TOLERANCE_DEG, BUILDING_TOLERANCE_M
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult
from nisv_desktop.fields.antennas.far_field import total_field
from nisv_desktop.fields.arrays import Floats

SMALL_SHIFT_M = 0.1
"""What matters in a station, where the field changes within a hand's breadth."""
SHIFT_DIRECTIONS = 100


class WhatIf(Enum):
    """One assumption that is changed while all others stay."""

    BUILT_OFF = auto()
    """Every antenna is off by the building tolerances in position and angle, each in its worst way."""
    REAR_LOBE = auto()
    NO_SHELL = auto()
    """No roof or facade attenuates."""
    NO_CAP = auto()
    """The directional attenuation counts in full."""
    SHIFTED_A_LITTLE = auto()
    """The place lies `SMALL_SHIFT_M` off, in the worst of the sampled directions."""
    SHIFTED = auto()
    """The place lies off by the building tolerance, in the worst of the sampled directions."""


@dataclass(frozen=True)
class Sensitivity:
    """One place's share of one limit, where 1 is the limit."""

    place: PlaceResult
    of_exposure_limit: bool
    """The share is the installation's own of the exposure limit, rather than of the installation limit."""
    planned: float
    otherwise: Mapping[WhatIf, float]

    @property
    def highest(self) -> float:
        """Returns the largest of all its shares."""
        return max(self.planned, *self.otherwise.values())


def sensitivities(result: InstallationResult) -> list[Sensitivity]:
    """Returns the shares of the installation limit wherever it applies, and for antennas those of the exposure limit.

    Each list follows the order of the places. There are none without a source of a field.
    """
    figures = result.figures
    if figures.centre_m is None or not result.places:
        return []
    if isinstance(figures, AntennaFigures):
        return list(_of_antennas(result, figures))
    if isinstance(figures, LowFrequencyFigures) and figures.limit is not None:
        return list(_of_conductors(result, figures, figures.limit))
    return []


def _of_antennas(result: InstallationResult, figures: AntennaFigures) -> Iterator[Sensitivity]:
    transmitters, pulses = figures.transmitters, figures.sums.get(PULSES.rule)
    bands_hz = [frequencies_hz(antenna) for antenna in transmitters.antennas]
    limited = [
        ([transmitters.row_of[antenna.id] for antenna in antennas], limit)
        for antennas, limit in figures.limited_sets.values()
        if limit is not None
    ]
    for forecast in transmitters.forecasts(figures.locations):
        cases = _antenna_cases(forecast)
        in_beam = _antenna_cases(Forecast(pulses, forecast.locations)) if pulses else {}
        of_exposure = {case: Exposure.of("E", bands_hz, cases[case], in_beam.get(case)).ratios for case in cases}
        of_installation = {
            case: np.max([total_field(fields[rows]) / limit for rows, limit in limited], axis=0, initial=0)
            for case, fields in cases.items()
        }
        for column, location in enumerate(forecast.locations):
            place = result.places_by_id[location.id]
            if place.limit is not None:
                yield _at(place, column, of_installation, of_exposure_limit=False)
            yield _at(place, column, of_exposure, of_exposure_limit=True)


def _antenna_cases(forecast: Forecast) -> dict[WhatIf | None, Floats]:
    """Returns each antenna's fields in each case. The case None is the forecast itself."""
    transmitters = forecast.transmitters
    cases: dict[WhatIf | None, Floats] = {
        None: forecast.fields,
        WhatIf.BUILT_OFF: forecast.fields_if_built_off(BUILDING_TOLERANCE_M, BUILDING_TOLERANCE_DEG),
        WhatIf.REAR_LOBE: forecast.fields_by_rear_lobe(),
        WhatIf.NO_SHELL: forecast.fields * 10 ** (forecast.building_db / 20),
    }
    if transmitters.rules.directional_cap_db < inf:
        uncapped = replace(transmitters, rules=replace(transmitters.rules, directional_cap_db=inf))
        cases[WhatIf.NO_CAP] = Forecast(uncapped, forecast.locations).fields
    return cases


def _of_conductors(result: InstallationResult, figures: LowFrequencyFigures, limit: float) -> Iterator[Sensitivity]:
    protected = figures.is_protected
    if not protected.any():
        return
    points_m = figures.points_m[protected]
    shares: dict[WhatIf | None, Floats] = {None: figures.fields[protected] / limit}
    for case, shift_m in ((WhatIf.SHIFTED_A_LITTLE, SMALL_SHIFT_M), (WhatIf.SHIFTED, BUILDING_TOLERANCE_M)):
        # The search's bound ignores that phases cancel, and would be many times too high beside a cable.
        around_m = points_m[:, None] + shift_m * _directions()
        fields = figures.total_field_at(around_m.reshape(-1, 3)).reshape(len(points_m), -1)
        shares[case] = np.maximum(fields.max(axis=1) / limit, shares[None])
    for column, index in enumerate(np.flatnonzero(protected).tolist()):
        yield _at(result.places[index], column, shares, of_exposure_limit=False)


def _directions() -> Floats:
    """Returns unit vectors that are spread evenly over the sphere, shaped (directions, 3): a Fibonacci lattice."""
    up = np.linspace(-1, 1, SHIFT_DIRECTIONS)
    turn, across = np.arange(SHIFT_DIRECTIONS) * np.pi * (3 - np.sqrt(5)), np.sqrt(1 - up**2)
    return np.column_stack([across * np.cos(turn), across * np.sin(turn), up])


def _at(
    place: PlaceResult, column: int, shares: Mapping[WhatIf | None, Floats], *, of_exposure_limit: bool
) -> Sensitivity:
    otherwise = {case: float(values[column]) for case, values in shares.items() if case}
    return Sensitivity(place, of_exposure_limit, float(shares[None][column]), otherwise)
