"""How a place, building or plot stands against its limit, in the words that all documents share."""

from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult, PlaceStatus
from nisv_desktop.assessment.core.search_results import AreaResult
from nisv_desktop.assessment.core.standing import NOT_INCREASED_IN_AREAS
from nisv_desktop.ordinance.clauses import article
from nisv_desktop.support.translation import N_, _

_REMARKS = {
    PlaceStatus.OVER: N_("over the limit"),
    PlaceStatus.UNDECIDED: N_("undecided"),
    PlaceStatus.TOLERATED: N_("tolerated"),
}


def status_remark(status: PlaceStatus) -> str:
    """Returns the words that follow a figure which is not proven to be within its limit, or else an empty text."""
    return _(_REMARKS[status]) if status in _REMARKS else ""


def is_tolerated(result: InstallationResult, area: AreaResult) -> bool:
    """Tells whether the installation limit may stay exceeded in a building or plot."""
    excused = (finding.subject for finding in result.findings if finding.code == NOT_INCREASED_IN_AREAS.code)
    return result.standing.is_retrofitted or any(one.kind == area.kind and area.id in one.ids for one in excused)


def area_status(result: InstallationResult, area: AreaResult) -> PlaceStatus:
    """Returns how the worst point of a building or plot stands against the installation limit."""
    if area.worst is None or area.worst.within_limit:
        return PlaceStatus.WITHIN
    if is_tolerated(result, area):
        return PlaceStatus.TOLERATED
    return PlaceStatus.OVER if area.worst.over_limit else PlaceStatus.UNDECIDED


def is_own_workplace(result: InstallationResult, place: PlaceResult) -> bool:
    """Tells whether a place is an OMEN that is free of the installation limit, as the owner's own staff work there."""
    return place.location.kind == "omen" and place.limit is None and result.limit is not None


def own_workplace_text() -> str:
    """Returns the reason why no installation limit applies at a workplace of the owner's own staff."""
    return _("none: workplace of the owner's own staff ({clause})").format(clause=article(2, 2, "a"))
