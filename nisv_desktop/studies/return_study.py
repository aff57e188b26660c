"""A railway with and without return conductors (Annex 1 nos. 55 para. 2 and 56)."""

from dataclasses import dataclass

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.assessment.core.results import InstallationResult, has_figures
from nisv_desktop.assessment.kinds.railway.currents import ReturnShares, return_shares
from nisv_desktop.assessment.kinds.railway.description import RAILWAY_KIND
from nisv_desktop.model.edits.railway_edits import with_proposed_returns
from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.model.project import Project


@dataclass(frozen=True, eq=False)
class ReturnCase:
    """One build of a railway, with its fields and the shares in which its current returns."""

    railway: Railway
    figures: LowFrequencyFigures
    """Those of the whole installation, in which any other railways stay as they were entered."""
    shares: ReturnShares


@dataclass(frozen=True, eq=False)
class ReturnStudy:
    """The same railway without return conductors and with them."""

    without: ReturnCase
    fitted: ReturnCase
    is_proposal: bool
    """The railway has no return conductor, and `fitted` is with proposed ones."""


def return_study(result: InstallationResult, project: Project, railway_id: str = "") -> ReturnStudy | None:
    """Calculates a railway with and without return conductors, proposing some if it has none.

    It is the result's own, or the named one of those joined to it. Returns None for other kinds, without route and
    tracks, and where no installation limit applies.
    """
    members, wanted = result.joined.members, railway_id or result.installation.id
    railway = next((member for member in members if isinstance(member, Railway) and member.id == wanted), None)
    if railway is None or not railway.is_laid or result.limit is None or not has_figures(result, LowFrequencyFigures):
        return None
    whole = project.model_copy(update={"locations": result.figures.locations})

    def case(other: Railway) -> ReturnCase:
        changed = [other if member is railway else member for member in members]
        return ReturnCase(other, RAILWAY_KIND.figures(changed, whole, Cache()), return_shares(other))

    entered = ReturnCase(railway, result.figures, return_shares(railway))
    if railway.return_conductors:
        return ReturnStudy(case(railway.replace(return_conductors=())), entered, is_proposal=False)
    return ReturnStudy(entered, case(with_proposed_returns(railway)), is_proposal=True)
