"""Projects with one straight conductor. It gives 0.2 µT per ampere at 1 m, so 50 A give 1 µT at the OMEN."""

from nisv_desktop.model.project import Project
from tests.builders import oka, omen


def wire(kind, current_a, **more):
    path = [[-20_000, 0, 10], [20_000, 0, 10]]
    conductor = {"id": "1", "path_m": path, "current_a": current_a, "max_current_a": current_a, "voltage_v": 0}
    return {"id": "A", "kind": kind, "conductors": [conductor | {"diameter_m": 0.02}], **more}


def site(kind, current_a, before_a=None, project_type="modification", edition="2023", **more):
    permitted = [{"name": "P", "permitted": True, "installations": [wire(kind, before_a)]}] if before_a else []
    return Project.checked(
        {
            "ordinance": edition,
            "sheet": {"project_type": project_type},
            "installations": [wire(kind, current_a, **more)],
            "variants": permitted,
            "locations": [oka(y_m=0), omen(y_m=10)],
        }
    )


HOUSE = {"id": "H", "footprint_m": [[0, 8], [10, 8], [10, 18], [0, 18]], "floors_m": [8.5]}
