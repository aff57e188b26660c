"""A double track with typed return shares, and its wires as `plane_ut` takes them."""

from tests.railways import railway, track

RETURN = {"id": "R", "position_m": (3, 7), "share_percent": 30}
TYPED = railway(
    tracks=[track("1", -2, 100), track("2", 2, 60)],
    feeders=[{"id": "F", "position_m": (-5, 9), "mean_current_a": 40, "max_current_a": 300}],
    return_conductors=[RETURN],
    return_shares="typed",
    rails_percent=44,
    rails_alone_percent=70,
)
LIVE = [(-2, 5.5, 60), (-2, 6.6, 40), (2, 5.5, 36), (2, 6.6, 24), (-5, 9, 40)]


def rails(total_a):
    return [(across, 0, -total_a / 4) for across in (-2.75, -1.25, 1.25, 2.75)]
