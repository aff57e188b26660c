"""Who runs each antenna, each operator's colour, and its share of the field at a place."""

from collections import defaultdict
from typing import NamedTuple

from nisv_desktop.assessment.core.operators import UNNAMED as UNNAMED
from nisv_desktop.assessment.core.operators import antenna_operators as antenna_operators
from nisv_desktop.assessment.core.operators import site_operators
from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import _

# The first four differ in lightness, so that they stay apart in grey and for colour-blind readers. All of them
# show on white paper and in a dark window.
_COLOURS = ("#1565c8", "#f08c00", "#00927c", "#dfaaf0", "#c8323c", "#56b4e9", "#8f7a00", "#d4569c")
_UNNAMED_COLOUR = "#8c9199"


class OperatorShare(NamedTuple):
    """What one operator's antennas cause at one place."""

    name: str
    share: float
    """Its part of the sum of the squared fields. The shares at a place add up to 1, unless there is no field."""
    field: float
    """The field of its antennas alone."""


def operator_label(name: str) -> str:
    """Returns the name as it is shown, with words in the current language for `UNNAMED`."""
    return name or _("Operator not named")


def operator_colours(project: Project) -> dict[str, str]:
    """Returns a hex colour for each name that `antenna_operators` gives, and one for `UNNAMED`.

    Colours follow the order of the cover and then of the antennas, so a further operator changes no other's colour.
    """
    names, _by_key = site_operators(project)
    colours = {name: _COLOURS[index % len(_COLOURS)] for index, name in enumerate(names)}
    return {**colours, UNNAMED: _UNNAMED_COLOUR if len(names) > 1 else _COLOURS[0]}


def antenna_colours(project: Project) -> dict[str, str]:
    """Returns the colour of each antenna's operator, by the antenna's id."""
    colours = operator_colours(project)
    return {antenna_id: colours[name] for antenna_id, name in antenna_operators(project).items()}


def operator_shares(project: Project, result: InstallationResult, place: PlaceResult) -> list[OperatorShare]:
    """Returns the share of each operator of the joined installation, in the order of `operator_colours`.

    It is empty for an installation without antennas, whose fields do not add in squares.
    """
    if not result.figures.adds_in_squares:
        return []
    operators = antenna_operators(project)
    squares: dict[str, float] = defaultdict(float)
    for antenna_id, field in zip(result.figures.source_ids, place.source_fields.tolist(), strict=True):
        squares[operators[antenna_id]] += field**2
    total = sum(squares.values()) or 1
    names = (name for name in operator_colours(project) if name in squares)
    return [OperatorShare(name, squares[name] / total, squares[name] ** 0.5) for name in names]
