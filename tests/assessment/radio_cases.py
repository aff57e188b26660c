"""Broadcast and radar findings: severity, a site from one value, a value that raises it and one that does not."""

from tests.builders import fm, oka, omen, project, radar, radio, radio_project

MEDIUM_WAVE = fm(band_mhz=[1, 1])
"""λ is 299.8 m, and λ/2π 47.7 m."""
FENCE = [{"id": "F", "footprint_m": [[-48, -48], [48, -48], [48, 48], [-48, 48]]}]


def fenced(*antennas, **changes):
    """Nobody can come nearer than λ/2π on the open ground."""
    return radio_project("broadcast", *antennas, barriers=FENCE, **changes)


def house_at(y_m, antenna):
    house = {"id": "h", "footprint_m": [[0, y_m], [9, y_m], [9, y_m + 9], [0, y_m + 9]], "floors_m": [0, 8.5]}
    return fenced(antenna, locations=[oka(y_m=-2000), omen(y_m=2000)], buildings=[house])


def one_radar(key):
    return lambda value: radio_project("radar", radar(**{key: value}))


def scanning(period_s):
    """The mean is 48.8 V/m, 80 % of the limit. One scan can put all its energy into six minutes: 0.64 · T/360 s."""
    source = radar(erp_w=1e5, scan_period_s=period_s)
    return radio_project("radar", source, locations=[oka(y_m=70 / 48.8, z_m=10), omen()])


CASES = {
    "scan_too_slow_to_average": ("error", scanning, 563, 562),
    "out_of_scope_power": ("warning", lambda erp: radio_project("broadcast", fm(erp_w=erp)), 6, 6.01),
    "out_of_scope_hours": ("warning", one_radar("hours_per_year"), 799, 800),
    "mixed_wavebands": (
        "warning",
        lambda mhz: fenced(fm(), fm("2", band_mhz=[mhz, mhz]), locations=[oka(y_m=50), omen()]),
        1.7,
        1.71,
    ),
    "directional_cap_raised": (
        "warning",
        lambda cap: project(installations=[radio("broadcast", fm(), directional_cap_db=cap)]),
        15.1,
        15,
    ),
    "pulse_data_missing": ("warning", lambda hz: radio_project("radar", radar(erp_w=100, pulse_rate_hz=hz)), None, 9),
    "scan_sector_missing": ("warning", one_radar("scan_sector_deg"), None, 0),
    "scan_with_mechanical_tilt": ("advice", one_radar("mechanical_tilt_deg"), [2, 2], [0, 0]),
    "reactive_near_field": (
        "error",
        lambda y_m: fenced(MEDIUM_WAVE, locations=[oka(y_m=y_m, z_m=10), omen()]),
        47.6,
        47.8,
    ),
    "reactive_near_field_in_surroundings": ("error", lambda y_m: house_at(y_m, MEDIUM_WAVE), 47.6, 47.8),
    "near_field_in_surroundings": ("warning", lambda y_m: house_at(y_m, MEDIUM_WAVE), 899, 900),
}
