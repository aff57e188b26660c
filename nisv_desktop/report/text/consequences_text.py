"""What follows from a result, in the words that window and sheet share."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.assessment.duties import Duty, duties
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import _

Statement = tuple[str, str]
"""A heading and its text."""


def statements(project: Project, result: InstallationResult) -> Iterator[Statement]:
    """Yields the legal consequences of a result in the current language, each with its clause."""
    for heading, listed in duties(project, result).items():
        if listed:
            yield _(heading), "\n".join(map(_cited, listed))


def _cited(duty: Duty) -> str:
    text = _(duty.template).format(years=duty.years)
    return f"{text} ({duty.clause})" if duty.clause else text
