"""For each finding of the search: its severity, a site, a value that raises it and a nearly equal one that does not.

Unless a case says otherwise, 100 W at a height of 10 m, without a pattern, give 70/d V/m against a limit of 4.0 V/m.
"""

import numpy as np

from tests.builders import antenna, mobile, oka, omen, project

BREAKING = ("surroundings_over_limit", "exposure_limit_exceeded_in_surroundings")
REASONS = {"no_oka_reason": "none", "no_omen_reason": "none"}


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north]]


def house(south=30, id="b", **changes):
    """Its upper floor is assessed level with the antenna."""
    return {"id": id, "footprint_m": box(-5, south, 8, south + 10), "floors_m": [0, 8.5], **changes}


def plot(south=30, **changes):
    return {"id": "p", "footprint_m": box(-5, south, 8, south + 10), **changes}


def built(south=30, **changes):
    return project(buildings=[house(south, **changes)])


def flat_terrain(level_m=0, half_m=50):
    levels = np.full(4, level_m, "<f4").tobytes()
    return {"x_m": -half_m, "y_m": -half_m, "step_m": 2 * half_m, "columns": 2, "rows": 2, "levels_m": levels}


def _patterned(south, horizontal, vertical):
    pattern = {"id": "P", "horizontal": horizontal, "vertical": vertical}
    return project([antenna(pattern="P")], patterns=[pattern], buildings=[house(south)])


def _apart(erp_w):
    """Each mast is 300 m from the building and 600 m from the other, outside its perimeter of at most 540 m."""
    masts = [antenna(str(x), group=str(x), x_m=x, erp_w=erp_w, z_m=100) for x in (-300, 300)]
    return project(installations=[mobile(*masts)], buildings=[house(-5, floors_m=[98.5])])


def _claim(attenuation_db, reason="", materials=()):
    return built(roof={"materials": materials, "attenuation_db": attenuation_db, "reason": reason})


def _store(roof_z_m):
    return project(buildings=[house(-5, floors_m=[0], non_sensitive_floors=[0], roof_z_m=roof_z_m)])


def _stated(z_m):
    return project([antenna(z_m=z_m)], [oka(), omen(stated_attenuation_db={"1": [1, 1]})])


def _under_concrete(building):
    home = house(95, roof={"materials": ["reinforced_concrete"]})
    return project(None, [oka(), omen(building=building)], buildings=[home])


def _host(roof_z_m):
    """Its roof is fenced off."""
    fence = {"id": "f", "footprint_m": box(-5, -5, 8, 5)}
    return project(buildings=[house(-5, floors_m=[-12], roof_z_m=roof_z_m)], barriers=[fence])


def _surrounded(half_m):
    ring = house(footprint_m=box(-half_m, -half_m, half_m, half_m), floors_m=[-20])
    return project(buildings=[ring])


CASES = {
    "surroundings_over_limit": ("error", built, 17.4999, 17.5001),
    # 70/1.8 = 38.9 V/m and 70/2 = 35 V/m on the ground, against 1.375·√758 = 37.9 V/m.
    "exposure_limit_exceeded_in_surroundings": (
        "error",
        lambda z: project([antenna(z_m=z)], terrain=flat_terrain()),
        3.3,
        3.5,
    ),
    "assumed_floors_could_exceed": ("error", lambda y: built(y, floors_m=[0], floors_assumed=True), 17.49, 17.51),
    "antenna_in_searched_space": (
        "error",
        lambda top: project([antenna(erp_w=1e-6)], terrain=flat_terrain(top)),
        8.5,
        8,
    ),
    # Together 7·√(2·ERP)/300 V/m.
    "declared_installation_over_limit_in_surroundings": ("error", _apart, 15_000, 14_000),
    "surroundings_rest_on_peak_loss": ("error", lambda y: _patterned(y, [[0, 0]], [[0, 3]]), 17.4, 17.6),
    "shell_over_cap": ("error", _claim, 40, 5),
    "shell_without_reason": ("warning", lambda reason: _claim(5, reason, ["glass"]), "", "measured"),
    "shell_without_material": ("warning", lambda reason: _claim(5, reason), "", "measured"),
    "shell_beyond_rules": ("warning", lambda db: _claim(db, "measured"), 40, 5),
    "rear_lobe_in_surroundings": (
        "warning",
        lambda y: _patterned(y, [[0, 0], [90, 20], [270, 20]], [[0, 0]]),
        -27.4,
        -27.6,
    ),
    # 70/1.8 and 70/2 V/m again, on the roof of a store.
    "roof_may_be_accessible": ("error", _store, 6.7, 6.5),
    "ground_not_proven": ("warning", _stated, 3.3, 3.5),
    "place_not_attached": ("advice", _under_concrete, "", "b"),
    "buildings_end_short": ("warning", _surrounded, 17, 18),
    "building_excluded": ("warning", lambda reason: built(excluded_reason=reason), "A barn", " "),
    "assumed_not_sensitive": ("warning", lambda on: built(non_sensitive_floors=[0, 1], use_assumed=on), True, False),
    "no_room_to_search": ("warning", lambda m: project(plots=[plot(setback_m=m)]), 5.1, 4.9),
    "outline_mended": (
        "warning",
        lambda corners: built(footprint_m=corners),
        [[0, 30], [9, 40], [9, 30], [0, 40]],
        box(0, 30, 9, 40),
    ),
    "building_off_terrain": ("warning", lambda z: project(buildings=[house()], terrain=flat_terrain(z)), -3.1, -2.9),
    "ground_unknown": ("warning", lambda z: built(source="a.gpkg", ground_z_m=z), None, 0),
    "ground_not_flat": ("warning", lambda z: built(ground_z_m=z), -3.1, -2.9),
    "plot_beyond_terrain": ("warning", lambda m: project(plots=[plot()], terrain=flat_terrain(0, m)), 39, 41),
    "searched_without_pattern": ("warning", lambda bare: built() if bare else _patterned(30, [[0, 0]], [[0, 0]]), 1, 0),
    "antenna_inside_building": ("warning", _host, 10.1, 9.9),
    "neighbour_in_perimeter": ("error", lambda y: project(neighbours=[{"x_m": 0, "y_m": y}]), 20, 40),
    "only_entered_surroundings": ("advice", lambda areas: project(plots=areas), [plot()], []),
}
PROVOKED_ELSEWHERE = {"search_undecided", "exposure_search_undecided"}
"""No site is known to raise these, so their tests cripple the search."""
