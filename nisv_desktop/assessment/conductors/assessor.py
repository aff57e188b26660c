"""Assesses a project's installations of one low-frequency kind."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from nisv_desktop.assessment.conductors.axis import Axis
from nisv_desktop.assessment.conductors.description import ConductorKind
from nisv_desktop.assessment.conductors.emission import Emission
from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.conductors.ground_checks import ground_findings
from nisv_desktop.assessment.conductors.kinds import KINDS
from nisv_desktop.assessment.conductors.rooms import near_listed_omen
from nisv_desktop.assessment.conductors.single_conductors import with_conductors
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.results import KindOutcome, PlaceResult
from nisv_desktop.assessment.project_checks import PLACE_KIND_NAMES
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.fields.geometry.relief import relief_of
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA, SHEET_PLACES, annex_1
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT
from nisv_desktop.support.translation import N_

_SAME_FREQUENCY_RATIO = 1.02

LIMIT_EXCEEDED = FindingType(
    "installation_limit_exceeded",
    Severity.ERROR,
    annex_1(15, 1),
    N_("OMEN {ids}: installation {installation} causes {field} µT, more than the limit of {limit:g} µT."),
    breaks_limit=True,
)
INSIDE_CONDUCTOR = FindingType(
    "place_inside_conductor",
    Severity.ERROR,
    SHEET_PLACES,
    N_("{kind} {ids} lies inside a conductor of installation {installation}. Its figures mean nothing."),
)
NEARLY_ONE_FREQUENCY = FindingType(
    "frequencies_nearly_equal",
    Severity.ERROR,
    SHEET_DATA,
    N_(
        "Installation {ids} has currents of {one:g} and of {other:g} Hz. As two frequencies they add up to less than "
        "as one: enter the same figure for both."
    ),
)
OUT_OF_SCOPE = FindingType(
    "no_installation_limit",
    Severity.WARNING,
    annex_1(11, 1),
    N_("As entered, installation {ids} is outside Annex 1, so no installation limit is applied. Check its data."),
)
NO_CURRENT = FindingType(
    "no_current", Severity.ERROR, SHEET_DATA, N_("Nothing carries a current in installation {ids}.")
)


def assess_low_frequency(kind_name: str, project: Project) -> KindOutcome:
    kind = KINDS[kind_name]
    installations = [installation for installation in project.installations if installation.kind == kind_name]
    joined = kind.joined(installations, project)
    return KindOutcome([result for members in joined for result in results_of(kind, members, project)])


LOW_FREQUENCY_ASSESSORS = {name: partial(assess_low_frequency, name) for name in KINDS}


def emission_of(kind: ConductorKind, members: Sequence[Any], project: Project) -> Emission:
    description = with_conductors(kind.describe(members, project), members)
    first = description.reference[0]
    if description.axis_m is None or not first.parts:
        axis = Axis.of(first, kind.follows_route)
        axis = axis and axis.beside(location.position_m[:2] for location in project.locations)
    else:
        axis = Axis.through(description.axis_m)
    return Emission(description, axis, description.ground or relief_of(project.terrain).level_m)


def results_of(kind: ConductorKind, members: Sequence[Any], project: Project) -> list[LowFrequencyResult]:
    """One for each of the installations that count as one."""
    emission = emission_of(kind, members, project)
    description = emission.description
    limit = None if description.out_of_scope else INSTALLATION_LIMIT_UT
    points_m = np.array([location.position_m for location in project.locations], dtype=float).reshape(-1, 3)
    exposure = emission.exposure(emission.highest.by_frequency(points_m), emission.electric.by_frequency(points_m))
    inside = (emission.gaps_m(points_m, from_surface=True) <= 0).tolist()
    objection = None if limit is None or emission.axis is None else description.objection_distance_m
    result = LowFrequencyResult(
        installation=members[0],
        unit="µT",
        limit=limit,
        limit_clause=description.out_of_scope or kind.chapter.limit,
        objection_distance_m=None if objection is None else objection(emission.zone_m),
        source_ids=emission.source_ids,
        places=tuple(_places(project, emission, points_m, limit, exposure.ratios, inside)),
        exposure=exposure,
        findings=(),
        kind=kind,
        members=tuple(members),
        emission=emission,
    )
    findings = (
        *description.findings,
        *_findings(result, inside),
        *ground_findings(result),
        *near_listed_omen(result, project),
        *kind.findings(result, project),
    )
    return [replace(result, installation=member, findings=findings) for member in members]


def _places(
    project: Project, emission: Emission, points_m: Floats, limit: float | None, ratios: Floats, inside: list[bool]
) -> Iterator[PlaceResult]:
    figures = emission.reference.at(points_m).tolist(), ratios.tolist(), emission.alone(points_m).T
    for location, is_inside, field, ratio, alone in zip(project.locations, inside, *figures, strict=True):
        own_limit = limit if location.kind == "omen" else None
        fails = is_inside or exceeds(ratio, 1) or (own_limit is not None and exceeds(field, own_limit))
        yield PlaceResult(location, field, own_limit, ratio, not fails, alone)


def _findings(result: LowFrequencyResult, inside: list[bool]) -> Iterator[Finding]:
    cases, whole = result.description.reference, Subject("installation", tuple(member.id for member in result.members))
    if result.description.out_of_scope and result.kind.follows_route:  # Stations say why themselves.
        yield OUT_OF_SCOPE(whole, result.description.out_of_scope)
    if not any(case.strays or any(wire.current_a for wire in case.wires) for case in cases):
        yield NO_CURRENT(whole)
    for one, other in pairwise(sorted(result.emission.reference.frequencies_hz)):
        if other < _SAME_FREQUENCY_RATIO * one:
            yield NEARLY_ONE_FREQUENCY(replace(whole, key="conductors"), one=one, other=other)
    for place, is_inside in zip(result.places, inside, strict=True):
        subject = Subject("location", (place.location.id,), installation=result.name)
        if is_inside:
            yield INSIDE_CONDUCTOR(subject, kind=PLACE_KIND_NAMES[place.location.kind])
        if place.limit is not None and exceeds(place.field, place.limit):
            field = shown(place.field, place.limit)
            yield LIMIT_EXCEEDED(subject, result.kind.chapter.duty, field=field, limit=place.limit)
