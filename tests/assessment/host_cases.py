"""Antennas on drawn buildings, in the form of `test_findings.CASES`."""

from tests.builders import antenna, fm, mobile, oka, omen, project, radio


def hall(west_m, east_m, id_="hall"):
    footprint_m = [[west_m, -8], [east_m, -8], [east_m, 8], [west_m, 8]]
    return {"id": id_, "footprint_m": footprint_m, "floors_m": [0], "non_sensitive_floors": [0], "roof_z_m": 3}


def two_operators(*buildings, x_m=80, omen_y_m=100):
    """Their perimeters of 1.76·√900 = 52.8 m keep them apart."""
    sources = [antenna(id_, band_mhz=[1800, 1800], erp_w=900, x_m=x) for id_, x in (("1", 0), ("2", x_m))]
    installations = [mobile(each, id=id_) for id_, each in zip("AB", sources, strict=True)]
    return project(None, [oka(), omen(x_m=40, y_m=omen_y_m)], installations=installations, buildings=buildings)


def one_group(x_m, gap_m=5):
    """Alone, the second antenna has a perimeter of 1.76·√100 = 17.6 m."""
    sources = [antenna(), antenna("2", band_mhz=[1800, 1800], x_m=x_m)]
    return project(sources, buildings=[hall(-5, 5), hall(5 + gap_m, 30, "other")])


def two_masts(x_m):
    installations = [mobile(antenna()), mobile(antenna("2", erp_w=10, x_m=x_m), id="B")]
    return project(installations=installations)


CASES = {
    "group_on_several_buildings": ("warning", lambda gap_m: one_group(15, gap_m), 0.51, 0.49),
    "group_spread_out": ("warning", lambda x_m: one_group(x_m).replace(buildings=[]), 17.7, 17.5),
    "groups_on_adjoining_buildings": (
        "warning",
        lambda gap_m: two_operators(hall(-5, 40), hall(40 + gap_m, 85, "other")),
        0.49,
        0.51,
    ),
    "groups_may_share_building": ("warning", two_masts, 20, 20.1),
    "exemption_rests_on_length": (
        "warning",
        lambda z_m: project([antenna(), antenna("2", erp_w=5, z_m=z_m)]),
        17.6,
        17.8,
    ),
    "installation_spread_out": (
        "warning",
        lambda erp_w: project(installations=[radio("broadcast", fm(), fm("2", erp_w=erp_w, x_m=500))]),
        6,
        6.1,
    ),
}
