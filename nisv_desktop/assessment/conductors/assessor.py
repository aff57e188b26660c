"""Calculates a project's installations of one low-frequency kind."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, compress, pairwise, product
from typing import Any

from nisv_desktop.assessment.conductors.alternatives import Alternative
from nisv_desktop.assessment.conductors.axis import Axis
from nisv_desktop.assessment.conductors.description import Description
from nisv_desktop.assessment.conductors.emission import Emission
from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.conductors.ground_checks import ground_findings
from nisv_desktop.assessment.conductors.joining import MAY_BE_ONE, chained
from nisv_desktop.assessment.conductors.rooms import near_listed_omen
from nisv_desktop.assessment.conductors.search_sources import low_frequency_exposure, low_frequency_sources
from nisv_desktop.assessment.conductors.single_conductors import with_conductors
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.figures import positions_m
from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.assessment.kind_assessor import KindAssessor
from nisv_desktop.fields.geometry.relief import relief_of
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA, SHEET_PLACES, annex_1
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT, Chapter
from nisv_desktop.support.translation import N_

_SAME_FREQUENCY_RATIO = 1.02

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
        "as one."
    ),
    remedy=N_("Enter the same figure for both."),
)
OUT_OF_SCOPE = FindingType(
    "no_installation_limit",
    Severity.WARNING,
    annex_1(11, 1),
    N_("As entered, installation {ids} is outside Annex 1, so no installation limit is applied."),
    remedy=N_("Check its data."),
    on_sheet=True,
)
NO_CURRENT = FindingType(
    "no_current", Severity.ERROR, SHEET_DATA, N_("Nothing carries a current in installation {ids}.")
)


def _apart(installations: Sequence[Any], _project: Project, _cache: Cache) -> Iterable[Sequence[Any]]:
    return ([installation] for installation in installations)


@dataclass(frozen=True)
class ConductorKind:
    """What one of the four low-frequency kinds tells the assessor that they share."""

    name: str
    chapter: Chapter
    describe: Callable[[Sequence[Any], Project, Cache], Description]
    """Gives the sources of installations that count as one."""
    own_findings: Callable[[LowFrequencyFigures, Project], Iterable[Finding]] = lambda _figures, _project: ()
    """Makes the checks that need the figures."""
    join: Callable[[Sequence[Any], Project, Cache], Iterable[Sequence[Any]]] = _apart
    """Divides all installations of this kind into those that count as one."""
    nearby: Callable[[Any, Any, Project, Cache], object] = lambda _one, _other, _project, _cache: None
    """Gives the layout of two installations if it leaves open whether they are one, and otherwise None."""
    follows_route: bool = False
    """Whether it is a line or railway, whose distances count across the route and not from a centre."""

    @property
    def assessor(self) -> KindAssessor[LowFrequencyFigures]:
        """Returns the kind's record for the registry."""
        return KindAssessor(self._all_figures, self._findings, low_frequency_sources, low_frequency_exposure)

    def figures(self, members: Sequence[Any], project: Project, cache: Cache) -> LowFrequencyFigures:
        """Calculates installations that count as one at the project's locations."""
        emission = self._emission(members, project, cache)
        description, points_m = emission.description, positions_m(project.locations)
        limit = None if description.out_of_scope else INSTALLATION_LIMIT_UT
        objection = None if limit is None or emission.axis is None else description.objection_distance_m
        return LowFrequencyFigures(
            joined=JoinedInstallation(self.name, tuple(members)),
            limit=limit,
            limit_clause=description.out_of_scope or self.chapter.limit,
            objection_distance_m=None if objection is None else objection(emission.zone_m),
            source_ids=emission.source_ids,
            locations=project.locations,
            fields=emission.reference.at(points_m),
            source_fields=emission.alone(points_m),
            exposure=emission.exposure(
                emission.highest.by_frequency(points_m), emission.electric.by_frequency(points_m)
            ),
            chapter=self.chapter,
            follows_route=self.follows_route,
            emission=emission,
            alternatives=description.alternatives,
        )

    def _all_figures(self, project: Project, cache: Cache) -> Iterator[LowFrequencyFigures]:
        installations = [installation for installation in project.installations if installation.kind == self.name]
        sets = list(self.join(installations, project, cache))
        for members in sets:
            figures = self.figures(members, project, cache)
            together = list(self._with_those_nearby(members, sets, project, cache))
            yield replace(figures, alternatives=[*figures.alternatives, *together]) if together else figures

    def _with_those_nearby(
        self, members: Sequence[Any], sets: Sequence[Sequence[Any]], project: Project, cache: Cache
    ) -> Iterator[Alternative]:
        """Yields the field that these members give as one installation with all that they may belong to."""

        def layouts(pairs: Iterable[tuple[Any, Any]]) -> list[object]:
            return list(filter(None, (self.nearby(one, other, project, cache) for one, other in pairs)))

        chains = chained(sets, lambda ours, theirs: bool(layouts(product(ours, theirs))))
        chain = next(chain for chain in chains if any(own is members for own in chain))
        if len(chain) == 1:
            return
        basis = layouts(pair for ours, theirs in combinations(chain, 2) for pair in product(ours, theirs))
        everyone = [member for own in chain for member in own]
        whole = with_conductors(self.describe(everyone, project, cache), everyone)
        type_ = replace(MAY_BE_ONE, clause=annex_1(10 * self.chapter.number + 2, 1))
        yield Alternative(type_, basis, whole.reference, shieldings=whole.shieldings)
        yield from (replace(alternative, type=type_, basis=basis) for alternative in whole.alternatives)

    def _emission(self, members: Sequence[Any], project: Project, cache: Cache) -> Emission:
        description = with_conductors(self.describe(members, project, cache), members)
        first = description.reference[0]
        if description.axis_m is None or not first.parts:
            axis = Axis.of(first, self.follows_route)
            axis = axis and axis.beside(location.position_m[:2] for location in project.locations)
        else:
            axis = Axis.through(description.axis_m)
        return Emission(description, axis, description.ground or relief_of(project.terrain).level_m)

    def _findings(self, figures: LowFrequencyFigures, project: Project, _total: Exposure) -> Iterator[Finding]:
        yield from figures.description.findings
        yield from _source_findings(figures)
        yield from ground_findings(figures, project)
        yield from near_listed_omen(figures, project)
        yield from self.own_findings(figures, project)


def _source_findings(figures: LowFrequencyFigures) -> Iterator[Finding]:
    description, whole = figures.description, Subject("installation", figures.joined.ids)
    if description.out_of_scope and figures.follows_route:  # Stations say why themselves.
        yield OUT_OF_SCOPE(whole, description.out_of_scope)
    if not any(case.strays or any(wire.current_a for wire in case.wires) for case in description.reference):
        yield NO_CURRENT(whole)
    for one, other in pairwise(sorted(figures.emission.reference.frequencies_hz)):
        if other < _SAME_FREQUENCY_RATIO * one:
            yield NEARLY_ONE_FREQUENCY(replace(whole, key="conductors"), one=one, other=other)
    for location in compress(figures.locations, figures.emission.gaps_m(figures.points_m, from_surface=True) <= 0):
        subject = Subject("location", (location.id,), installation=figures.joined.name)
        yield INSIDE_CONDUCTOR(subject, kind=PLACE_KIND_NAMES[location.kind])
