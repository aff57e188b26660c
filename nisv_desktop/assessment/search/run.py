"""Searches the surroundings for every installation."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import inf

import numpy as np

from nisv_desktop.assessment.core.background_exposure import background_terms
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.assessment.core.search_results import AreaResult, Assumption, SearchResult, WorstPoint
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS
from nisv_desktop.assessment.search import data_checks, limit_checks
from nisv_desktop.assessment.search.explorer import Explorer
from nisv_desktop.assessment.search.exposure import ExposureRatio
from nisv_desktop.assessment.search.rooms import RoomSearch
from nisv_desktop.assessment.search.sources import ExposureShare, Field, Limited, Sources
from nisv_desktop.assessment.search.spaces import Space, Surroundings, has_known_height, is_excluded
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.ground import ground_m
from nisv_desktop.fields.search.branch_and_bound import CancelledError, Precision
from nisv_desktop.model.project import Project
from nisv_desktop.model.surroundings import Building

_ANY_HEIGHT_SLACK = 10  # That search only decides the limit and ranks the buildings to verify.
_NOT_SEARCHED = {"locations", "sheet", "site", "history", "acknowledgements"}

_Okas = dict[tuple[str, ...], WorstPoint | None]
"""The worst OKA by the ids of the installations whose field was searched. The empty key is for the exposure ratio."""
Found = tuple[SearchResult | None, list[Finding]]


def search_surroundings(
    assessment: Assessment,
    sources: Sequence[Sources],
    shares: Sequence[ExposureShare],
    cancelled: Callable[[], bool],
    cache: Cache,
) -> dict[str, Found] | None:
    """Returns the search result and its findings by installation id, or None if it was cancelled.

    `sources` go with `assessment.joined_results`, and `shares` make up the exposure from all of them.
    """
    # The ground under a route takes seconds, so it is kept while only places or the form are edited.
    inputs = tuple(value for key, value in assessment.project if key not in _NOT_SEARCHED)
    okas = {} if any(own.follows_places for own in sources) else cache.result_of(_no_okas_yet, inputs)
    found: dict[str, Found] = {}
    try:
        search = _Search(assessment, shares, cancelled, okas)
        for result, own in zip(assessment.joined_results, sources, strict=True):
            found |= dict.fromkeys(result.joined.ids, search.of(result, own))
    except CancelledError:
        return None
    return found


class _Search:
    def __init__(
        self, assessment: Assessment, shares: Sequence[ExposureShare], cancelled: Callable[[], bool], okas: _Okas
    ) -> None:
        self._surroundings, self._okas = Surroundings(assessment), okas
        self._explorer = Explorer(self._surroundings, cancelled)
        ratio = ExposureRatio(shares, background_terms(assessment.project))
        self._oka_by_ratio = self._worst_oka((), ratio, 1, ratio.precision) if shares else None
        self._shared = list(data_checks.data_findings(self._surroundings))
        self._shared += limit_checks.exposure_findings(self._oka_by_ratio, assessment)

    def of(self, result: InstallationResult, sources: Sources) -> Found:
        if result.figures.centre_m is None or sources.everything is None:
            return None, self._shared
        surroundings, findings, precision = self._surroundings, list(self._shared), sources.precision
        areas = self._areas(sources.declared, precision)
        by_part = [areas if part is sources.declared else self._areas(part, precision) for part in sources.lawful]
        for part, its_areas in zip(sources.lawful, by_part, strict=True):
            excused = self._without_rise(part, its_areas)
            others = [area for area in its_areas if area not in excused]
            findings += limit_checks.about_areas(NOT_INCREASED_IN_AREAS, excused, part.name)
            findings += [*limit_checks.limit_findings(part, others, result), *self._doubts(part, its_areas)]
            if part.whole_rooms:
                rooms = RoomSearch(self._explorer, surroundings, part, part.whole_rooms, precision)
                areas, found = rooms.run(its_areas, excused, result)
                findings += found
        if len(by_part) > 1:
            findings += limit_checks.declared_findings(result.joined.name, areas, by_part)

        oka = self._worst_oka(result.joined.ids, sources.everything, None, precision)
        count = len(surroundings.project.buildings)
        assumptions = [Assumption.NO_PATTERN] if sources.without_pattern else []
        if oka and not oka.area_id:
            assumptions += _ground_assumptions(surroundings.project, np.array([oka.position_m[:2]]))
        elif surroundings.project.terrain is None:
            assumptions.append(Assumption.FLAT_GROUND)
        search = SearchResult(
            buildings=tuple(areas[:count]),
            plots=tuple(areas[count:]),
            oka_by_field=oka,
            oka_by_ratio=self._oka_by_ratio,
            centre_m=result.figures.centre_m[:2],
            reach_m=0 if sources.follows_route else result.figures.reach_m,
            assumptions=tuple(assumptions),
            shielded=sources.everything.behind(surroundings.sensitive.shells) is not sources.everything,
        )
        findings += limit_checks.omission_findings(result.joined.name, search, result, surroundings)
        findings += data_checks.source_findings(result.joined.name, sources, search, surroundings)
        return search, findings

    def _worst_oka(
        self, ids: tuple[str, ...], field: Field, limit: float | None, precision: Precision
    ) -> WorstPoint | None:
        if ids not in self._okas:
            self._okas[ids] = self._explorer.worst_points(self._surroundings.accessible, field, limit, precision)[0]
        return self._okas[ids]

    def _areas(self, sources: Limited | None, precision: Precision) -> list[AreaResult]:
        surroundings = self._surroundings

        def worst(space: Space, wanted: Precision) -> Sequence[WorstPoint | None]:
            if sources is None:
                return [None] * space.parts
            return self._explorer.worst_points(space, sources.field, sources.limit, wanted)

        points = worst(surroundings.sensitive, precision)
        columns = worst(surroundings.any_height, replace(precision, tolerance=_ANY_HEIGHT_SLACK * precision.tolerance))
        return [
            AreaResult(area, points[index], tuple(self._assumptions(index)), columns[index])
            for index, area in enumerate(surroundings.areas)
        ]

    def _without_rise(self, sources: Limited, areas: Sequence[AreaResult]) -> list[AreaResult]:
        """Returns the areas that may be over the limit, but are proven to get no more than before at such points."""

        def is_kept(*points: WorstPoint | None) -> bool:
            return all(point.within_limit for point in points if point)

        if sources.rise is None or all(is_kept(area.worst, area.at_any_height) for area in areas):
            return []
        spaces = self._surroundings.sensitive, self._surroundings.any_height
        rises = [self._explorer.worst_points(space, sources.rise, 1, Precision(inf)) for space in spaces]
        return [
            area
            for area, *own in zip(areas, *rises, strict=True)
            if is_kept(*own) and not is_kept(area.worst, area.at_any_height)
        ]

    def _doubts(self, sources: Limited, areas: Sequence[AreaResult]) -> Iterator[Finding]:
        for doubt, field in sources.doubts:
            points = self._explorer.worst_points(self._surroundings.sensitive, field, sources.limit, Precision(inf))
            concerned = [
                area
                for area, point in zip(areas, points, strict=True)
                if area.worst and area.worst.within_limit and point and not point.within_limit
            ]
            yield from limit_checks.about_areas(doubt, concerned, sources.name)

    def _assumptions(self, index: int) -> Iterator[Assumption]:
        area = self._surroundings.areas[index]
        if self._surroundings.repaired[index]:
            yield Assumption.OUTLINE_MENDED
        if not isinstance(area, Building):
            if area.ground_z_m is None:
                yield from _ground_assumptions(self._surroundings.project, np.array(area.footprint_m))
        elif not is_excluded(area):
            if area.floors_assumed:
                yield Assumption.FLOORS
            if area.floors_assumed and not has_known_height(area):
                yield Assumption.HEIGHT
            if area.use_assumed:
                yield Assumption.USE


def _no_okas_yet(_inputs: object) -> _Okas:
    return {}


def _ground_assumptions(project: Project, spots_m: Floats) -> list[Assumption]:
    if project.terrain is None:
        return [Assumption.FLAT_GROUND]
    return [Assumption.GROUND_EXTENDED] if np.isnan(ground_m(project.terrain, *spots_m.T)).any() else []
