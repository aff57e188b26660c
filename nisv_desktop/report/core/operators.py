"""Who runs each antenna, each operator's colour, and its share of the field at a place."""

from collections import defaultdict
from typing import NamedTuple

from nisv_desktop.assessment.core.results import InstallationResult, PlaceResult
from nisv_desktop.model.edits.takeover import operator_key
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import _

UNNAMED = ""
"""Stands for the operator of antennas that name none."""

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


def antenna_operators(project: Project) -> dict[str, str]:
    """Returns each antenna's operator by the antenna's id, in one spelling for each operator.

    The only operator of a site counts for all its antennas. Otherwise one that names none gets `UNNAMED`.
    """
    names, by_key = _operators(project)
    fallback = names[0] if len(names) == 1 else UNNAMED
    return {antenna.id: by_key.get(operator_key(antenna.operator), fallback) for antenna in project.antennas}


def operator_colours(project: Project) -> dict[str, str]:
    """Returns a hex colour for each name that `antenna_operators` gives, and one for `UNNAMED`.

    Colours follow the order of the cover and then of the antennas, so a further operator changes no other's colour.
    """
    names, _by_key = _operators(project)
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


def _operators(project: Project) -> tuple[list[str], dict[str, str]]:
    """Returns the site's operators in order, and which of them each spelling in an antenna stands for.

    An antenna's "Swisscom" is the cover's "Swisscom (Schweiz) AG", unless it fits several names there. The
    antennas' spelling is kept, as it is the shorter one.
    """
    on_cover = {key: listed.name.strip() for listed in project.sheet.operators if (key := operator_key(listed.name))}
    in_antennas: dict[str, str] = {}
    by_key: dict[str, str] = {}
    for antenna in project.antennas:
        if (key := operator_key(antenna.operator)) and key not in by_key:
            fitting = [key] if key in on_cover else [full for full in on_cover if key in full or full in key]
            by_key[key] = in_antennas.setdefault(fitting[0] if len(fitting) == 1 else key, antenna.operator.strip())
    return list((on_cover | in_antennas).values()), by_key
