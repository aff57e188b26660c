"""On random sites of every kind, the verdict agrees with an independent sampling, and harmless edits leave it alone."""

import random
from functools import cache

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.project import Project
from nisv_desktop.studies.pinning import pinning
from tests.assessment import sampling
from tests.assessment.random_sites import site_near_a_limit
from tests.assessment.search_cases import box
from tests.builders import oka, omen

QUICK = {"mobile": range(20), "broadcast": range(8), "radar": range(8)}
SLOW = {"overhead": (2, 1), "cable": (2, 3), "railway": (0, 1), "transformer_station": (2, 1), "substation": (2, 1)}
"""Conductors take seconds to search. An even seed lies below the limits, and an odd one over a limit."""
SEEDS = QUICK | SLOW


@cache
def judged(kind, seed):
    site = site_near_a_limit(kind, seed)
    return site, sampling.highest_share(site), assess(Project.checked(site))


@pytest.mark.parametrize("kind", SEEDS)
def test_no_site_complies_while_a_sample_exceeds_a_limit(kind):
    sites = {seed: judged(kind, seed)[1:] for seed in SEEDS[kind]}
    over = {seed for seed, (share, _assessment) in sites.items() if share > 1}
    complying = {seed for seed, (_share, assessment) in sites.items() if assessment.compliant}
    assert over & complying == set()
    assert any(sites[seed][0] < 1.11 for seed in over)
    assert any(sites[seed][0] > 0.79 for seed in complying)


def one_of(rng, points):
    at = rng.randrange(len(points.spots))
    return points.spots[at].real, points.spots[at].imag, points.z_m[at] + 1.5


def with_an_omen(rng, site, project):
    rooms = [floor for home in site["buildings"] for floor in sampling.rooms(site, home) if len(floor.spots)]
    places = [
        omen("X", *one_of(rng, floor), building=floor.building["id"], ground_z_m=floor.building["ground_z_m"])
        for floor in rng.sample(rooms, min(len(rooms), 1))
    ]
    return project.replace(locations=[*project.locations, *places])


def with_an_oka(rng, site, project):
    x_m, y_m, z_m = one_of(rng, sampling.open_ground(site))
    return project.replace(locations=[*project.locations, oka("Y", x_m, y_m, z_m, ground_z_m=z_m - 1.5)])


def with_a_shed(rng, _site, project):
    west_m, south_m = rng.uniform(-900, 900), rng.choice([-1, 1]) * rng.uniform(600, 900)
    shed = {"id": "shed", "footprint_m": box(west_m, south_m, west_m + 4, south_m + 3)}
    return project.replace(buildings=[*project.buildings, shed | {"floors_m": [rng.uniform(-40, 40)]}])


def harmless_edits(kind, seed):
    """Yields the edited projects by name. Conductors are slow to search, so they get all edits at once."""
    (site, _share, assessment), rng = judged(kind, seed), random.Random(seed)
    together = pinning(assessment).project
    if kind in QUICK:
        yield "pinned", together
    for edit in (with_an_omen, with_an_oka, with_a_shed):
        together = edit(rng, site, together)
        if kind in QUICK:
            yield edit.__name__, edit(rng, site, assessment.project)
    yield "together", together


@pytest.mark.parametrize(
    ("kind", "seed"), [(kind, seed) for kind in SEEDS for seed in SEEDS[kind][: 4 if kind in QUICK else 1]]
)
def test_what_the_search_covers_anyway_changes_no_verdict(kind, seed):
    verdicts = {name: assess(project).verdict for name, project in harmless_edits(kind, seed)}
    assert verdicts == dict.fromkeys(verdicts, judged(kind, seed)[2].verdict)
