"""Who runs each antenna."""

from nisv_desktop.model.edits.takeover import operator_key
from nisv_desktop.model.project import Project

UNNAMED = ""
"""Stands for the operator of antennas that name none."""


def antenna_operators(project: Project) -> dict[str, str]:
    """Returns each antenna's operator by the antenna's id, in one spelling for each operator.

    The only operator of a site counts for all its antennas. Otherwise one that names none gets `UNNAMED`.
    """
    names, by_key = site_operators(project)
    fallback = _only(names)
    return {antenna.id: by_key.get(operator_key(antenna.operator), fallback) for antenna in project.antennas}


def only_operator_of(project: Project) -> str:
    """Returns the operator of a site whose cover and antennas name just one, and otherwise `UNNAMED`."""
    return _only(site_operators(project)[0])


def _only(names: list[str]) -> str:
    return names[0] if len(names) == 1 else UNNAMED


def site_operators(project: Project) -> tuple[list[str], dict[str, str]]:
    """Returns the site's operators in order, and which of them each spelling in an antenna stands for.

    An antenna's "Swisscom" is the cover's "Swisscom (Schweiz) AG", unless it fits several names there. The
    antennas' spelling is kept, as it is the shorter one.
    """
    on_cover = {key: listed.name.strip() for listed in project.sheet.operators if (key := operator_key(listed.name))}
    in_antennas: dict[str, str] = {}
    by_key: dict[str, str] = {}
    for spelling in dict.fromkeys(antenna.operator for antenna in project.antennas):
        if (key := operator_key(spelling)) and key not in by_key:
            fitting = [key] if key in on_cover else [full for full in on_cover if key in full or full in key]
            by_key[key] = in_antennas.setdefault(fitting[0] if len(fitting) == 1 else key, spelling.strip())
    return list((on_cover | in_antennas).values()), by_key
