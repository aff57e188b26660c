import json
from pathlib import Path

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import examples
from nisv_desktop.files.project_file import load_project
from nisv_desktop.model.edits.origin import with_origin
from nisv_desktop.model.project import Project
from tests.builders import project

SITE = {"east_m": 2_600_000, "north_m": 1_200_000}
PARCEL = {"id": "1", "footprint_m": [[0, 0], [9, 0], [9, 9]]}
KEPT = sorted((Path(__file__).parents[1] / "files" / "kept").glob("*.nisv"))


def test_without_geodata_the_site_moves_with_its_origin():
    site = project(site=SITE)
    assert with_origin(site, 2_600_010, 1_200_020).locations == site.locations


def test_with_geodata_everything_keeps_its_national_position():
    moved = with_origin(project(site=SITE, parcels=[PARCEL]), 2_600_010, 1_200_020)
    assert (moved.antennas[0].x_m, moved.antennas[0].y_m) == (-10, -20)
    assert moved.parcels[0].footprint_m == ((-10, -20), (-1, -20), (-1, -11))


@pytest.mark.parametrize("site", [*(example.load() for example in examples()), *map(load_project, KEPT)])
def test_no_field_changes(site):
    site = site.replace(site=SITE, parcels=[PARCEL])
    before, after = (
        [place.field for result in assess(version, search=False).installations for place in result.places]
        for version in (site, with_origin(site, 2_600_130, 1_199_950))
    )
    assert after == pytest.approx(before, rel=1e-6)


def test_every_point_of_the_format_is_known_to_move_or_to_stay():
    """A new key that holds points must be added to `origin._POINTS`, or here if it counts from something else."""
    records = Project.model_json_schema()["$defs"].values()
    keys = {
        key
        for record in records
        for key, described in record.get("properties", {}).items()
        if key.endswith("_m") and "prefixItems" in json.dumps(described)
    }
    moving = {"footprint_m", "holes_m", "line_m", "top_left_m", "top_right_m", "bottom_left_m", "path_m"}
    assert keys - moving == {"position_m", "positions_m", "room_m", "z_range_m"}
