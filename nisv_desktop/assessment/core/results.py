"""What an assessment holds, for every kind of installation."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from math import atan2, degrees
from typing import TYPE_CHECKING, ClassVar

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import Finding, Severity
from nisv_desktop.assessment.core.search_results import SearchResult
from nisv_desktop.assessment.core.standing import Standing
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.model.location import Location, LocationKind
from nisv_desktop.model.project import Installation, Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.support.translation import N_, _

if TYPE_CHECKING:
    from nisv_desktop.studies.maps.marks import Mark
    from nisv_desktop.studies.maps.section_line import SectionLine


class Verdict(StrEnum):
    EXCEEDS = "exceeds"
    EXCEPTION_REQUIRED = "exception_required"
    INCOMPLETE = "incomplete"
    COMPLIES = "complies"

    @classmethod
    def of(cls, findings: Iterable[Finding], pending: bool = False) -> "Verdict":
        errors = [finding for finding in findings if finding.severity is Severity.ERROR]
        if broken := [error for error in errors if error.type.breaks_limit]:
            return cls.EXCEPTION_REQUIRED if all(each.exception_possible for each in broken) else cls.EXCEEDS
        return cls.INCOMPLETE if errors or pending else cls.COMPLIES

    @property
    def label(self) -> str:
        return _(_VERDICT_LABELS[self])


_VERDICT_LABELS = {
    Verdict.EXCEEDS: N_("Limit exceeded"),
    Verdict.EXCEPTION_REQUIRED: N_("Exception required"),
    Verdict.INCOMPLETE: N_("Incomplete"),
    Verdict.COMPLIES: N_("Complies"),
}


@dataclass(frozen=True, eq=False)
class PlaceResult:
    """One installation's field at one listed place."""

    location: Location
    field: float
    limit: float | None
    """The installation limit. None at an OKA, and where Annex 1 sets none."""
    exposure_ratio: float
    """This installation's largest sum of Annex 2; 1 is the limit."""
    compliant: bool
    source_fields: Floats
    """In the order of `InstallationResult.source_ids`. Each is what that source causes alone."""

    @property
    def share_of_limit(self) -> float | None:
        return None if self.limit is None else self.field / self.limit


@dataclass(frozen=True)
class Ray:
    """A level line that leaves the installation."""

    origin_m: tuple[float, float, float]
    bearing_deg: float
    reach_m: float
    """How far along it the installation limit may be exceeded."""

    @classmethod
    def towards(cls, origin_m: tuple[float, float, float], place: PlaceResult | None, reach_m: float) -> "Ray":
        east, north = (place.location.x_m - origin_m[0], place.location.y_m - origin_m[1]) if place else (0, 0)
        return cls(origin_m, degrees(atan2(east, north)) % 360, reach_m)


@dataclass(frozen=True, eq=False, kw_only=True)
class InstallationResult(ABC):
    """The figures of a declared installation, together with all that the ordinance joins to it."""

    quantity: ClassVar[str] = N_("Field strength")
    adds_in_squares: ClassVar[bool] = True
    """Whether the squares of the sources' fields add up to the squared field. Phasors do not."""
    least_plotted_m: ClassVar[float] = 50

    installation: Installation
    unit: str
    limit: float | None
    limit_clause: Clause
    objection_distance_m: float | None
    source_ids: tuple[str, ...]
    places: tuple[PlaceResult, ...]
    """In the order of the project's locations."""
    exposure: Exposure
    """Its sums of Annex 2 at those places. Joined installations share one object, which then counts once."""
    findings: tuple[Finding, ...]
    """Its own, and those of the whole project."""
    search: SearchResult | None = None
    """None while it is pending, and where there are no surroundings or no sources."""
    pending: bool = False
    legal_standing: Standing | None = None
    """Set by `assess`, never by a kind. Read it as `standing`."""

    @property
    def standing(self) -> Standing:
        assert self.legal_standing is not None
        return self.legal_standing

    @property
    def verdict(self) -> Verdict:
        return Verdict.of(self.findings, self.pending)

    @property
    def is_draft(self) -> bool:
        return any(finding.type.makes_draft for finding in self.findings)

    @cached_property
    def places_by_id(self) -> Mapping[str, PlaceResult]:
        return {place.location.id: place for place in self.places}

    def ranked(self, kind: LocationKind) -> list[PlaceResult]:
        """The strongest field first."""
        return sorted((place for place in self.places if place.location.kind == kind), key=lambda each: -each.field)

    @property
    def worst_omen(self) -> list[PlaceResult]:
        return self.ranked("omen")[:3]

    @property
    def worst_oka(self) -> PlaceResult | None:
        return next(iter(self.ranked("oka")), None)

    @property
    def most_exposed_oka(self) -> list[PlaceResult]:
        """That with the strongest field, and any other that is nearest to an exposure limit, as under a line."""
        ranked = self.ranked("oka")
        return list(dict.fromkeys([*ranked[:1], *sorted(ranked, key=lambda each: -each.exposure_ratio)[:1]]))

    @property
    @abstractmethod
    def centre_m(self) -> tuple[float, float, float] | None:
        """Where distances are counted from. None while it has no source."""

    @property
    @abstractmethod
    def reach_m(self) -> float:
        """No point farther from the centre than this can be over the installation limit."""

    @abstractmethod
    def source_fields_at(self, points_m: Floats) -> Floats:
        """As an OMEN in the open would receive them, shaped (sources, points)."""

    @abstractmethod
    def total_field_at(self, points_m: Floats, within_m: Floats | None = None) -> Floats:
        """Their total, quick for many points. With `within_m`, a bound for all that lies so near each point."""

    def ray_towards(self, place: PlaceResult | None) -> Ray | None:
        """For the distance plot and the section. None while it has no source."""
        return None if self.centre_m is None else Ray.towards(self.centre_m, place, self.reach_m)

    @property
    def mapped_reach_m(self) -> float:
        """How far from the centre a map of the whole installation goes. A route is shown in part."""
        return self.reach_m

    @property
    def mapped_exposure_limit(self) -> float | None:
        """The exposure limit in `unit`, for a kind whose maps show it as a further isoline."""
        return None

    def section_marks(self, line: "SectionLine") -> Iterable["Mark"]:
        """Its sources, as a section along this line shows them."""
        return ()


@dataclass(frozen=True, eq=False)
class KindOutcome:
    """What the assessor of one kind returns."""

    results: Sequence[InstallationResult]


@dataclass(frozen=True, eq=False)
class Assessment:
    project: Project
    installations: tuple[InstallationResult, ...]
    exposure: Exposure
    """At the project's locations, from all installations and the entered background together."""
    findings: tuple[Finding, ...]
    pending: bool = False
    """The surroundings have yet to be searched. Until then the site does not comply."""

    @property
    def verdict(self) -> Verdict:
        return Verdict.of(self.findings, self.pending)

    @cached_property
    def exposure_ratios(self) -> Mapping[str, float]:
        """The largest sum of `exposure`, by location id."""
        return dict(
            zip((location.id for location in self.project.locations), self.exposure.ratios.tolist(), strict=True)
        )

    @property
    def compliant(self) -> bool:
        return self.verdict is Verdict.COMPLIES

    def installation(self, installation_id: str | None) -> InstallationResult | None:
        return next((result for result in self.installations if result.installation.id == installation_id), None)
