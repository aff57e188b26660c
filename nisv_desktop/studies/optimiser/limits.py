"""The limits that a project's antennas must keep, as functions of their powers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.measured import Measured
from nisv_desktop.assessment.antennas.pattern_checks import peak_loss_db
from nisv_desktop.assessment.core.area_names import Spot
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.fields.arrays import Floats, Indices, Mask
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.summation import SUMS, Sum
from nisv_desktop.studies.optimiser.request import AS_PLANNED, WHOLE_LIMIT, Target, Tolerance


@dataclass(frozen=True, eq=False)
class UnitAntennas:
    """Antennas that are assessed together, each at 1 W ERP."""

    transmitters: Transmitters
    columns: Indices
    """Where they stand among the project's antennas."""
    locations: Sequence[Location]
    off_m: float
    """How far each antenna may stand from its planned position."""
    measured: Sequence[Measured] = ()

    @cached_property
    def relief_db(self) -> Floats:
        """Returns each pattern's loss in its main direction, which is given back as no verdict may rest on it."""
        patterns = self.transmitters.patterns
        return np.array([peak_loss_db(antenna, patterns) for antenna in self.transmitters.antennas], dtype=float)[
            :, None
        ]

    @cached_property
    def listed_fields(self) -> Floats:
        """Returns the highest field that 1 W can cause at the listed places, shaped (antennas, locations)."""
        runs = []
        for forecast in self.transmitters.forecasts(self.locations):
            fields = forecast.fields_if_relieved(self.relief_db) if self.relief_db.any() else forecast.fields
            runs.append(np.maximum(fields, forecast.fields_if_built_off(self.off_m, 0)) if self.off_m else fields)
        return np.hstack(runs)


@dataclass(frozen=True, eq=False)
class WeightedAntennas:
    """One joined installation's part in a limit: its antennas, how much each counts, and where."""

    at_1_w: UnitAntennas
    weights: Floats
    """What each field is multiplied by, shaped (antennas, 1)."""
    counts_at: Mask
    """Whether the antennas count at each location."""


@dataclass(frozen=True, eq=False)
class Limit:
    """An installation limit in V/m, or a sum of Annex 2 with the limit 1."""

    name: str
    """The installation's. Empty for a sum."""
    value: float
    terms: Sequence[WeightedAntennas]
    """The antennas that add to it, one entry for each joined installation."""
    rule: Sum | None = None
    others: Floats | float = 0.0
    """By location, what the background and other kinds of installation add before any root is taken."""

    @property
    def exponent(self) -> int:
        """Returns 2 where the squares of the fields add up, and 1 where the fields themselves do."""
        return 2 if self.rule is None or self.rule.of_squares else 1

    @property
    def columns(self) -> Indices:
        """Returns the antennas of the installations that must keep it, exempt ones too."""
        return np.concatenate([term.at_1_w.columns for term in self.terms])

    @property
    def key(self) -> tuple[object, ...]:
        """Returns a value that stays equal as long as other powers change neither who counts nor the limit."""
        return (self.value, self.rule, *(tuple(term.at_1_w.columns[term.weights[:, 0] > 0]) for term in self.terms))


Place = Location | Spot


@dataclass(frozen=True, eq=False)
class LimitAtPlaces:
    """One limit at several places, with what a watt of each antenna adds there. Each place gives one inequality."""

    limit: Limit
    places: Sequence[Place]
    fields: Floats
    """Weighted, for 1 W ERP, shaped (places, the project's antennas)."""
    others: Floats
    searched: bool = False
    """Whether the search has found these places. Otherwise they are listed or measured."""

    def values(self, powers_w: Floats) -> Floats:
        """Returns the field, or the sum of Annex 2, that these powers cause at each place."""
        exponent = self.limit.exponent
        return np.asarray((self.fields**exponent @ powers_w ** (exponent / 2) + self.others) ** (1 / exponent))

    def inequalities(self, near_w: Floats) -> tuple[Floats, Floats]:
        """Returns A and b such that powers with A·p ≤ b keep the limit."""
        room = self.limit.value**self.limit.exponent - self.others
        if self.limit.exponent == 2:
            return np.square(self.fields), room
        # No. 221 adds fields, not squares. Cauchy's inequality bounds that sum, exactly so for multiples of `near_w`.
        roots = np.sqrt(np.maximum(near_w, 1))
        return (self.fields @ roots)[:, None] * self.fields / roots, room * np.abs(room)


def limits_of(assessment: Assessment, target: Target = WHOLE_LIMIT, tolerance: Tolerance = AS_PLANNED) -> list[Limit]:
    """Returns every limit on the antennas, with the grouping, limit classes and exemptions of the assessed powers."""
    project, limits = assessment.project, []
    column_of = {antenna.id: column for column, antenna in enumerate(project.antennas)}
    by_sum: dict[Sum, list[WeightedAntennas]] = {}
    others = assessment.exposure.terms
    for figures in (result.figures for result in assessment.joined_results):
        if not isinstance(figures, AntennaFigures) or not figures.antennas:
            continue
        workplaces = figures.is_own_workplace
        others = others - figures.exposure.without(workplaces).terms
        for summed in figures.sums.values():
            columns = np.array([column_of[id_] for id_ in summed.row_of], dtype=np.intp)
            measured = figures.measured
            at_1_w = UnitAntennas(
                _at_one_watt(summed, tolerance), columns, assessment.locations, tolerance.position_m, measured
            )
            by_sum.setdefault(summed.rule, []).append(WeightedAntennas(at_1_w, 1 / summed.exposure_limits, ~workplaces))
            if summed.rule is not figures.transmitters.rule:
                continue
            for name, (antennas, limit) in figures.limited_sets.items():
                if limit is not None:
                    counted = np.isin(columns, [column_of[one.id] for one in antennas]).astype(float)[:, None]
                    term = WeightedAntennas(at_1_w, counted, figures.is_protected)
                    limits.append(Limit(name, target.below(limit), [term]))
    sums = (Limit("", 1, terms, rule, np.maximum(others[SUMS.index(rule)], 0)) for rule, terms in by_sum.items())
    return [*limits, *sums]


def listed_rows(limits: Sequence[Limit], antennas: int) -> Iterator[LimitAtPlaces]:
    """Yields each limit at the listed places where it applies, and at the measured ones.

    `antennas` is the number of the project's antennas.
    """
    for limit in limits:
        locations = limit.terms[0].at_1_w.locations
        fields = np.zeros((len(locations), antennas))
        for term in limit.terms:
            fields[:, term.at_1_w.columns] = (term.at_1_w.listed_fields * term.weights * term.counts_at).T
        kept = np.flatnonzero(fields.any(axis=1))
        others = np.broadcast_to(limit.others, len(locations))
        yield LimitAtPlaces(limit, [locations[at] for at in kept.tolist()], fields[kept], others[kept])
        for term in limit.terms:
            yield from _measured_rows(limit, term, fields, others)


def _measured_rows(limit: Limit, term: WeightedAntennas, listed: Floats, others: Floats) -> Iterator[LimitAtPlaces]:
    """The limit once more at each measured place, with the measured fields in place of this term's forecast."""
    for measured in term.at_1_w.measured:
        if not measured.counts or (limit.rule is None and measured.location.kind != "omen"):
            continue
        if measured.column is not None and not term.counts_at[measured.column]:
            continue
        forecast = replace(term.at_1_w, locations=[measured.location]).listed_fields.T
        fields = np.zeros((len(measured.cases), listed.shape[1]))
        other = others.min() if len(others) else 0
        if measured.column is not None:
            fields[:], other = listed[measured.column], others[measured.column]
        fields[:, term.at_1_w.columns] = np.where(np.isnan(measured.cases), forecast, measured.cases) * term.weights.T
        yield LimitAtPlaces(limit, [measured.location] * len(fields), fields, np.full(len(fields), other))


def _at_one_watt(transmitters: Transmitters, tolerance: Tolerance) -> Transmitters:
    """Returns the antennas at 1 W ERP, with their ranges widened by the angle that they may be off."""
    array, off_deg = transmitters.array, tolerance.angle_deg
    duties = [1 if transmitters.rule.of_pulses else antenna.duty_cycle for antenna in transmitters.antennas]
    array = replace(
        array,
        erp_w=np.array(duties, dtype=float)[:, None],
        azimuth_to_deg=array.azimuth_to_deg + off_deg,
        azimuth_width_deg=np.minimum(array.azimuth_width_deg + 2 * off_deg, 360),
        electrical_from_deg=array.electrical_from_deg - off_deg,
        electrical_to_deg=array.electrical_to_deg + off_deg,
    )
    return replace(transmitters, array=array)
