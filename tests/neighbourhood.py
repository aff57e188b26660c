"""Houses around one antenna without a pattern, which gives 70 V/m at one metre. Their top floors are level with it."""

from tests.builders import antenna, project


def house(id, x, y, **changes):
    footprint = [(x, y), (x + 20, y), (x + 20, y + 20), (x, y + 20)]
    return {"id": id, "footprint_m": footprint, "floors_m": [0, 4, 8.5], **changes}


def houses(locations=(), **near):
    """Their nearest walls are 70, 35 and 28 m away. `near` changes the nearest house."""
    buildings = [house("far", 70, -10), house("mid", -55, -10), house("near", -10, 28, **near)]
    return project([antenna(z_m=10)], list(locations), buildings=buildings)


def with_antenna_at(site, x_m):
    return site.replace(installations=project([antenna(z_m=10, x_m=x_m)], []).installations)
