"""What a low-frequency kind adds to the shared data sheet."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.drawn_route import DrawnRoute
from nisv_desktop.report.core.blocks import Block
from nisv_desktop.report.scene.scene import BLANK, Subject
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.report.sheet.sections import Section


@dataclass(frozen=True, kw_only=True)
class Additions:
    """The rows, sections and enclosures that one low-frequency kind adds for one result."""

    basis: Sequence[tuple[str, str]] = ()
    """Further rows of the cover's basis of the assessment."""
    sections: Sequence[Section] = ()
    """Further sections of the main form, after the results."""
    declarations: Sequence[str] = ()
    enclosures: Sequence[Enclosure] = ()
    """Further enclosures, after the working and before the drawings."""
    routes: Sequence[DrawnRoute] = ()
    """The routes to draw along and across. Without any, the sheet has one section through the most exposed place."""


@dataclass(frozen=True)
class SheetKind:
    """The texts and functions that set one low-frequency kind's data sheet apart. The texts are untranslated."""

    title: str
    reference_mode: str
    """The reference operating mode in words."""
    data: Callable[[LowFrequencyResult, Project], Iterable[Block]] = lambda _result, _project: ()
    """Gives the kind's own technical data, above the table of conductors, for the planned or the permitted state."""
    additions: Callable[[Assessment, LowFrequencyResult], Additions] = lambda _assessment, _result: Additions()
    on_plan: Callable[[LowFrequencyResult], Subject] = lambda _result: BLANK
    """Gives what the kind draws on the site plan, over conductors and isolines."""
