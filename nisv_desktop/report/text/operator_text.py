"""The operators' shares at a place in words, alike in the window and on the sheet."""

from collections.abc import Sequence

from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult
from nisv_desktop.model.project import Project
from nisv_desktop.report.core.operators import operator_label, operator_shares


def share_texts(
    project: Project, result: InstallationResult, place: PlaceResult, *, with_field: bool = False
) -> dict[str, str]:
    """Returns a text such as "Salt 31 %" by operator, or none unless several operators cause a field at the place.

    `with_field` adds the field of that operator's antennas alone.
    """
    shares = operator_shares(project, result, place)
    if len(shares) < 2 or not any(one.share for one in shares):
        return {}
    return {
        one.name: f"{operator_label(one.name)} {percent} %"
        + (f" ({one.field:.2f} {result.unit})" if with_field else "")
        for one, percent in zip(shares, whole_percentages([one.share for one in shares]), strict=True)
    }


def whole_percentages(shares: Sequence[float]) -> list[int]:
    """Rounds shares that add up to 1 to percentages that add up to 100. The largest remainders are rounded up."""
    percentages = [int(100 * share) for share in shares]
    by_remainder = sorted(range(len(shares)), key=lambda index: percentages[index] - 100 * shares[index])
    for index in by_remainder[: 100 - sum(percentages)]:
        percentages[index] += 1
    return percentages
