"""Findings are data. They become text only where they are shown."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from nisv_desktop.model.acknowledgement import subject_address
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.support.translation import N_, _


class Severity(StrEnum):
    """How grave a finding is, the gravest first."""

    ERROR = "error"
    """Keeps the site from complying."""
    WARNING = "warning"
    """Printed on the sheet, with the user's reason once acknowledged. Changes no figure and no verdict."""
    ADVICE = "advice"
    """For the user alone: never on the sheet."""

    @property
    def label(self) -> str:
        """Returns its name in the current language."""
        return _(_SEVERITY_LABELS[self])


_SEVERITY_LABELS = {
    Severity.ERROR: N_("Error"),
    Severity.WARNING: N_("Warning"),
    Severity.ADVICE: N_("Advice"),
}

SubjectKind = Literal["project", "installation", "antenna", "location", "pattern", "building", "plot"]


@dataclass(frozen=True)
class Subject:
    """The objects that a finding concerns, and the key on them that causes it."""

    kind: SubjectKind
    ids: tuple[str, ...] = ()
    key: str = ""
    installation: str = ""
    """Set where each installation has its own finding about the same object."""

    @property
    def address(self) -> str:
        """Returns what an acknowledgement is tied to. The key is left out, as it only says where to look first."""
        return subject_address(self.kind, self.ids, self.installation)


@dataclass(frozen=True)
class Words:
    """A parameter that is translated along with the message."""

    messages: tuple[str, ...]

    def __str__(self) -> str:
        return ", ".join(_(message) for message in self.messages)


PLACE_KIND_NAMES = {"omen": Words((N_("OMEN"),)), "oka": Words((N_("OKA"),))}


@dataclass(frozen=True)
class FindingType:
    """One thing that a check can report, with its code, clause and untranslated message. Calling it makes a finding."""

    code: str
    severity: Severity
    clause: Clause
    template: str
    breaks_limit: bool = False
    """With a clause of Annex 1 it is an installation limit, and `judge` works out what follows from that."""
    makes_draft: bool = False
    voids_figures: bool = False
    """The figures of the place that it concerns mean nothing."""

    @property
    def breaks_installation_limit(self) -> bool:
        """Tells whether it reports a broken limit of Annex 1, rather than an exposure limit or none."""
        return self.breaks_limit and self.clause.annex == 1

    def __call__(self, subject: Subject, clause: Clause | None = None, **parameters: object) -> "Finding":
        """Returns a finding of this type. The template's `{ids}` are the subject's."""
        return Finding(self, subject, clause or self.clause, parameters)


@dataclass(frozen=True)
class Finding:
    """An error, warning or advice about certain objects of a project."""

    type: FindingType
    subject: Subject
    clause: Clause
    parameters: Mapping[str, object]
    reason: str = ""
    """Why the user acknowledged this warning."""
    exception_possible: bool = False
    """Annex 1 lets the authority accept this broken limit. Set by `judge`, never by a kind."""

    @property
    def code(self) -> str:
        """Returns the identifier of its type, which acknowledgements and the JSON output use."""
        return self.type.code

    @property
    def severity(self) -> Severity:
        """Returns whether it is an error, a warning or advice."""
        return self.type.severity

    @property
    def message(self) -> str:
        """Returns its text in the current language."""
        subject = self.subject
        return _(self.type.template).format(
            ids=", ".join(subject.ids), installation=subject.installation, **self.parameters
        )


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Returns the findings with the gravest first. Of several with one code and subject, the last is kept."""
    rank = {severity: index for index, severity in enumerate(Severity)}
    distinct = {(finding.code, finding.subject): finding for finding in findings}.values()
    return tuple(sorted(distinct, key=lambda finding: (rank[finding.severity], not finding.type.breaks_limit)))


def places_of(findings: Iterable[Finding]) -> set[str]:
    """Returns the ids of the locations that these findings concern."""
    return {id_ for finding in findings if finding.subject.kind == "location" for id_ in finding.subject.ids}
