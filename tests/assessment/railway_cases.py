"""The findings about railways, in the form of `test_findings.CASES`."""

from tests.assessment.search_cases import flat_terrain
from tests.power_lines import place, project
from tests.railways import lone_wire, railway, route, track

OKA, OMEN = place("1", 0, 1.5, "oka"), place("2", 25, 5.5)


def site(*railways, places=(OKA, OMEN), **changes):
    return project(*railways, places=places, **changes)


def with_key(key, **changes):
    return lambda value: site(railway(**{key: value}, **changes))


def two_wires(current_a):
    """Half-way between them each gives 0.02 µT/A, and they cancel while both are loaded."""
    tracks = [track(str(across), across, current_a, catenary_height_m=None) for across in (-10, 10)]
    return site(lone_wire(0, tracks=tracks), places=[OKA, place("2", 0, 5.5)])


def direct(highest_a):
    """20 kA give 40 mT at 0.1 m."""
    tracks = [track(catenary_height_m=None, max_current_a=highest_a)]
    return site(lone_wire(0, tracks=tracks, frequency_hz=0, voltage_kv=1.5), places=[place("1", 0, 5.4, "oka"), OMEN])


def tracks(count):
    """The highest currents are small, so that the exposure over the rails stays far from its limit."""
    return site(railway(tracks=[track(str(number), -4 * number, 10, max_current_a=50) for number in range(count)]))


CASES = {
    "railway_not_laid": ("error", with_key("route"), route((0, 0)), route((-9, 0), (9, 0))),
    "rail_level_unknown": ("error", lambda m: site(railway(), terrain=flat_terrain(0, m)), 199, 201),
    "mean_current_missing": ("error", lambda a: site(railway(tracks=[track(), track("2", 4, a)])), 0, 1),
    "static_field_exceeded": ("error", direct, 20_010, 19_990),
    "sharp_bend": ("warning", lambda y: site(railway(route=route((-200, 0), (0, 0), (100, y)))), 58, 57),
    "little_current_in_soil": ("warning", with_key("rails_alone_percent", return_shares="typed"), 90.1, 90),
    "limit_depends_on_timing": ("error", two_wires, 25.1, 24.9),
    "directions_not_all_tried": ("warning", tracks, 7, 6),
}
BREAKING = ("static_field_exceeded",)
PROVOKED_ELSEWHERE = {
    "railways_joined",
    "return_conductor_due",
    "return_conductor_missing",
    "surroundings_without_increase",
}
"""In tests/assessment/railway/, as they come in pairs or with another verdict."""
