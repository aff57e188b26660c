"""Low-frequency projects for tests."""

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.judge import verdict_of
from nisv_desktop.model.project import Project
from tests.builders import oka, omen

KINDS = ("power_line", "transformer_station", "substation", "railway")


def listed_verdict(judged):
    """The verdict of an assessment or a result as if the search had found nothing."""
    return verdict_of(judged.findings)


def listed(site):
    return assess(site, search=False)


def deciding(judged):
    return [finding for finding in judged.findings if finding.decides and not finding.fact]


def conductor(id="L1", x_m=0, z_m=10, current_a=100, **changes):
    """It runs north, so far that it counts as endless: 0.2 µT·m/A."""
    path_m = [[x_m, -50_000, z_m], [x_m, 50_000, z_m]]
    return {"id": id, "path_m": path_m, "current_a": current_a, "max_current_a": current_a, "voltage_v": 0, **changes}


def three_phases(current_a=1000, gap_m=5, z_m=20, **changes):
    return [
        conductor(f"L{index + 1}", (index - 1) * gap_m, z_m, current_a, phase_deg=-120 * index, **changes)
        for index in range(3)
    ]


def project(conductors=None, locations=None, kind="power_line", **changes):
    """By default it complies, with 0.5 µT at the OMEN."""
    installation = {"id": "A", "kind": kind, "conductors": [conductor()] if conductors is None else conductors}
    places = [oka(x_m=0, y_m=0), omen(x_m=40, y_m=30)] if locations is None else locations
    return Project.checked({"installations": [installation], "locations": places, **changes})
