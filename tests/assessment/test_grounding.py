import numpy as np

from nisv_desktop.assessment.core.grounding import buildings_off_terrain, low_places, on_terrain
from nisv_desktop.model.project import Project
from nisv_desktop.model.terrain import Terrain

# Rises by 1 m for every 10 m to the east.
SLOPE = Terrain(x_m=0, y_m=0, step_m=100, columns=2, rows=2, levels_m=np.array([0, 10, 0, 10], "<f4").tobytes())


def grounded(**keys):
    house = {"id": "h", "footprint_m": [[60, 10], [80, 10], [80, 20], [60, 20]], "floors_m": [0, 3], **keys}
    return on_terrain(Project.checked({"terrain": SLOPE, "buildings": [house]}))


def test_assumed_floors_move_with_the_ground_and_only_once():
    project = grounded(floors_assumed=True, roof_z_m=6, ridge={"line_m": [[60, 15], [80, 15]], "z_m": 9})
    house = project.buildings[0]
    assert (house.ground_m, house.floors_m, house.roof_z_m, house.ridge.z_m) == (7, (7, 10), 13, 16)
    assert on_terrain(project) is project


def test_entered_floors_stay_and_are_reported_when_they_are_buried():
    for project, floors_m in (
        (grounded(), (0, 3)),
        (grounded(source="a.shp", floors_m=[1, 4], corrected=["floors_m"]), (1, 4)),
    ):
        assert (project.buildings[0].ground_m, project.buildings[0].floors_m) == (7, floors_m)
        assert buildings_off_terrain(project) == list(project.buildings)


def test_floors_that_were_counted_before_the_terrain_came_rise_with_it():
    [house] = grounded(source="a.shp", corrected=["floors_m"]).buildings
    assert (house.ground_m, house.floors_m) == (7, (7, 10))


def test_a_3d_model_keeps_its_altitudes():
    for ground, off in ((4, False), (9, False), (11, True), (1, True)):
        project = grounded(source="a.gml", floors_assumed=True, ground_z_m=ground, floors_m=[ground])
        assert project.buildings[0].floors_m == (ground,)
        assert bool(buildings_off_terrain(project)) == off


def test_a_place_keeps_its_z_and_one_beyond_the_terrain_its_ground():
    places = [{"id": str(x), "kind": "omen", "x_m": x, "y_m": 5, "z_m": 4, "ground_z_m": 1} for x in (25, 30, 200)]
    project = on_terrain(Project.checked({"terrain": SLOPE, "locations": places}))
    assert [(each.z_m, each.ground_z_m) for each in project.locations] == [(4, 2.5), (4, 3), (4, 1)]
    assert [each.id for each in low_places(project)] == ["30"]
