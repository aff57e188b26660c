"""The phase optimisation of an assessed installation. Too slow for every edit, so it is made on demand."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.kinds.power_line.phases import Optimisation, optimised
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.kinds.power_line import PhaseGoal, phase_goal

_SAME_PLACE_M = 0.5


@dataclass(frozen=True, eq=False)
class PhaseStudy:
    """The phase orders tried for joined power lines, with the goal and the places by which they are ranked."""

    lines: tuple[PowerLine, ...]
    goal: PhaseGoal
    clause: Clause
    omen_ids: tuple[str, ...]
    area_ids: tuple[str, ...]
    """Buildings and plots whose worst point is none of the OMEN. In the fields, they follow those."""
    optimisation: Optimisation


def phase_study(result: LowFrequencyResult, project: Project) -> PhaseStudy | None:
    """Optimises the phase order for the goal that Annex 1 sets. None without a circuit to arrange or a limit."""
    lines = tuple(member for member in result.joined.members if isinstance(member, PowerLine))
    if result.limit is None or not any(line.is_strung for line in lines):
        return None
    goal, clause = phase_goal(project.ordinance, result.standing.regime.status)
    protected = compress(result.figures.locations, result.figures.is_protected)
    omen = {location.id: location.position_m for location in protected}
    listed_m = np.array(list(omen.values()), dtype=float).reshape(-1, 3)
    areas = {
        area.id: worst.position_m
        for area, worst in (result.search.ranked if result.search else ())
        if not (np.linalg.norm(listed_m - worst.position_m, axis=1) < _SAME_PLACE_M).any()
    }
    points_m = np.array([*omen.values(), *areas.values()], dtype=float).reshape(-1, 3)
    return PhaseStudy(lines, goal, clause, tuple(omen), tuple(areas), optimised(lines, project.terrain, points_m, goal))
