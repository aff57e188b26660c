"""Stations for tests, written as the project file would hold them."""

from nisv_desktop.assessment.assess import assess
from nisv_desktop.model.project import Project
from tests.builders import oka, omen


def transformer(id="T1", **changes):
    """Its stray field is too small to matter."""
    rating = {"rated_power_kva": 630, "upper_voltage_kv": 16, "lower_voltage_kv": 0.4}
    return {"id": id, **rating, "stray_field_ut": 1e-12, "stray_evidence": "Report 1", **changes}


def run(id="LV", **changes):
    """So long that it counts as endless. It runs to the back, on the floor."""
    return {"id": id, "transformer": "T1", "path_m": [[0, -1000, 0], [0, 1000, 0]], **changes}


def far_feed(**changes):
    return run("HV", side="upper", path_m=[[1000, 1000, -1000], [1000, 1000, -999]], **changes)


def station(kind="transformer_station", **changes):
    return {"id": "A", "kind": kind, "transformers": [transformer()], "runs": [far_feed(), run()], **changes}


def project(installation, *points_m, **changes):
    """With an OMEN at each point, and an OKA far away."""
    places = [omen(str(number), *each) for number, each in enumerate(points_m, start=1)]
    return Project.checked({"installations": [installation], "locations": [*places, oka("far", 900, 0)], **changes})


def result_of(installation, *points_m, **changes):
    """At the listed places alone, since the endless run lies on the open ground."""
    return assess(project(installation, *points_m, **changes), search=False).installations[0]


def fields_ut(installation, *points_m, **changes):
    return [each.field for each in result_of(installation, *points_m, **changes).places[:-1]]


def codes(result):
    return {each.code for each in result.findings}
