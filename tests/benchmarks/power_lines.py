"""Edits to a double-circuit line of five towers."""

from functools import partial
from itertools import count

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.cache import Cache
from nisv_desktop.model.edits.power_line_edits import tower_moved, with_line
from nisv_desktop.model.kinds.power_line import PowerLine
from nisv_desktop.model.templates.power_line_templates import TEMPLATES
from nisv_desktop.studies.phase_study import phase_study
from tests.benchmarks.measuring import Figure, median_s
from tests.power_lines import line, place, project, towers


def figures(_folder):
    route = towers((-650, 40), (-320, 0), (0, 0), (330, 30), (640, 120))
    first = TEMPLATES[0].applied_to(PowerLine.checked(line(towers=route)))
    site = project(first, places=[place(str(each), 50 + each, 5) for each in range(10)])
    cache, steps = Cache(), count(1)
    edited = partial(assess, search=False, cache=cache)
    found = edited(site).installations[0]
    for work, run in {
        "A double-circuit line of five towers: moving a tower": lambda: edited(
            with_line(site, tower_moved(first, "3", next(steps), 0))
        ),
        "… moving a place": lambda: edited(site.replace(locations=[place("1", 50 + next(steps), 5)])),
        "… optimising the phases": lambda: phase_study(found, site),
    }.items():
        yield Figure(work, 1000 * median_s(run, 9), "ms")
    search_s = median_s(lambda: assess(with_line(site, tower_moved(first, "3", next(steps), 0)), cache=cache), 3)
    yield Figure("… the search of the ground after a change of the line, in the background", search_s, "s")
