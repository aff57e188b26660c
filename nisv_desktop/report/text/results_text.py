"""An assessment in a few lines of text."""

from collections.abc import Iterator
from math import ceil

from nisv_desktop.assessment.core.findings import PLACE_KIND_NAMES, Finding
from nisv_desktop.assessment.core.results import Assessment, InstallationResult, PlaceResult, PlaceStatus
from nisv_desktop.model.location import Location
from nisv_desktop.ordinance.comparison import shown
from nisv_desktop.report.text.status_text import is_own_workplace, own_workplace_text, status_remark
from nisv_desktop.support.translation import _


def assessment_text(assessment: Assessment) -> str:
    """Returns the verdict, each installation's most exposed places, and all findings as plain text."""
    lines = [assessment.verdict.label]
    for result in assessment.installations:
        lines += _installation(result)
    lines += (line for finding in assessment.findings for line in _finding(finding))
    return "\n".join(lines)


def place_name(location: Location) -> str:
    """Returns a place's short name, such as "OMEN 2"."""
    return f"{PLACE_KIND_NAMES[location.kind]} {location.id}"


def place_title(location: Location) -> str:
    """Returns a place's name and description on one line, such as "OMEN 2, Musterweg 16"."""
    return ", ".join(filter(None, (place_name(location), " ".join(location.description.split()))))


def place_figure(place: PlaceResult, unit: str) -> str:
    """Returns the field as text, against the installation limit where one applies and else the exposure limit."""
    if place.part:
        figure = _against_limit(place.part.field, place.part.limit, unit)
        return _("{figure} from part {name}").format(figure=figure, name=place.part.name)
    if place.limit is not None:
        return _against_limit(place.field, place.limit, unit)
    wording = _("{field:.2f} {unit}, {percent} % of the exposure limit")
    percent = exposure_share(place.exposure_ratio, place.exposure_symbol)
    return wording.format(field=place.field, unit=unit, percent=percent)


def exposure_share(ratio: float, symbol: str, decimals: int = 1) -> str:
    """Returns a share of the exposure limit in per cent, without the sign and after any symbol, such as "E: 96.2"."""
    return ": ".join(filter(None, (symbol, shown(100 * ratio, 100, decimals))))


def _against_limit(field: float, limit: float, unit: str) -> str:
    template = _("{field} of {limit:.1f} {unit} ({percent} %)")
    return template.format(
        field=shown(field, limit), limit=limit, unit=unit, percent=shown(100 * field / limit, 100, 0)
    )


def _installation(result: InstallationResult) -> Iterator[str]:
    yield "  " + _("Installation {id}: {verdict}").format(id=result.installation.id, verdict=result.verdict.label)
    workplaces = (place for place in result.ranked("omen") if is_own_workplace(result, place))
    for place in (*result.worst_omen, *workplaces, *result.most_exposed_oka):
        title = place_title(place.location)
        title = _("{place} (found by the search)").format(place=title) if place.found else title
        remark = "" if place.status is PlaceStatus.OVER else status_remark(place.status)
        yield f"    {title}: " + ", ".join(filter(None, (place_figure(place, result.unit), remark)))
        if is_own_workplace(result, place):
            yield f"      {_('Installation limit value')}: {own_workplace_text()}"
    if result.figures.objection_distance_m is not None:
        yield "    " + _("Objection distance: {distance:.0f} m").format(distance=result.figures.objection_distance_m)


def _finding(finding: Finding) -> Iterator[str]:
    label = _("Settled doubt") if finding.fact else finding.severity.label
    yield f"  {label}: {finding.message} ({finding.clause})"
    if finding.fact:
        yield "    " + _("The owner declares: {fact}").format(fact=" ".join(finding.fact.split()))
    elif finding.is_doubt and finding.decides:
        wording = _("This doubt blocks the verdict until a fact settles it, such as: {fact}")
        yield "    " + wording.format(fact=_(finding.type.facts[0]))
    if finding.reason:
        yield "    " + _("Acknowledged: {reason}").format(reason=finding.reason)


def safety_metres(distance_m: float) -> float:
    """Rounds a distance up to 0.1 m, so that the printed distance is safe too."""
    return ceil(round(distance_m * 10, 9)) / 10
