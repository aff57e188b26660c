"""The field of 18 antennas with tilt ranges at a million points, beside plain numpy."""

import numpy as np

from nisv_desktop.assessment.assess import assess
from nisv_desktop.fields.antennas.far_field import total_field
from nisv_desktop.studies.maps.field_map import Level, field_map
from nisv_desktop.studies.maps.grid import Extent
from tests.benchmarks.measuring import Figure, median_s, peak_mb, side_by_side_s
from tests.benchmarks.sites import site


def plain_numpy(project, points_m):
    """One antenna after the other. The least loss of a range lies at an end, or on a whole degree inside."""
    squares = 0
    for each in project.antennas:
        pattern = project.patterns_by_id[each.pattern]
        horizontal_db, vertical_db = (np.array(cut)[:, 1] for cut in (pattern.horizontal, pattern.vertical))
        east, north = points_m[:, 0] - each.x_m, points_m[:, 1] - each.y_m
        rise = points_m[:, 2] - np.clip(points_m[:, 2], each.z_m, each.z_m + each.length_m)
        flat = np.hypot(east, north)
        off = np.degrees(np.arctan2(east, north)) - each.azimuth_deg[0]
        mechanical = np.multiply.outer(each.mechanical_tilt_deg, np.cos(np.radians(off)))
        elevation = np.degrees(np.arctan2(rise, flat))
        first = each.electrical_tilt_deg[0] + mechanical.min(axis=0) - elevation
        last = each.electrical_tilt_deg[1] + mechanical.max(axis=0) - elevation
        least_db = np.minimum(read_db(vertical_db, first), read_db(vertical_db, last))
        knot = np.ceil(first).astype(int)
        while (inside := knot <= last).any():
            least_db = np.where(inside, np.minimum(least_db, vertical_db.take(knot, mode="wrap")), least_db)
            knot += 1
        loss_db = np.minimum(read_db(horizontal_db, off) + least_db, 30)
        squares += 49 * each.erp_w / (flat**2 + rise**2) / 10 ** (loss_db / 10)
    return np.sqrt(squares)


def read_db(loss_by_degree, angle_deg):
    return np.interp(angle_deg, np.arange(360), loss_by_degree, period=360)


def figures(_folder):
    project, extent = site(), Extent(-150, -150, 150, 150)
    [result] = assess(project).installations
    x, y = np.meshgrid(*2 * [np.linspace(-150, 150, 1000)])
    points_m = np.column_stack([x.ravel(), y.ravel(), np.full(x.size, 15.0)])
    own_s, plain_s, per_antenna_s = side_by_side_s(
        lambda: result.figures.total_field_at(points_m),
        lambda: plain_numpy(project, points_m),
        lambda: total_field(result.figures.source_fields_at(points_m)),
        runs=3,
    )
    difference = np.abs(result.figures.total_field_at(points_m) / plain_numpy(project, points_m) - 1).max()
    yield Figure("Antenna field, 1,000,000 points × 18 antennas with tilt ranges", own_s, "s")
    yield Figure("… faster than plain numpy per antenna", plain_s / own_s, "×", at_least=10)
    yield Figure("… faster than the program's own forecast per antenna", per_antenna_s / own_s, "×")
    yield Figure("… largest relative difference from plain numpy", difference, at_most=1e-9)
    yield Figure("… memory", peak_mb(lambda: result.figures.total_field_at(points_m)), "MB", at_most=300)
    map_s = median_s(lambda: field_map(result, None, Level(15), extent), 30)
    yield Figure("A map of 300 × 300 with isolines", 1000 * map_s, "ms")
