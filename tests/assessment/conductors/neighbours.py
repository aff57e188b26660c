"""Stations and railways to put beside each other."""

from tests.builders import omen
from tests.railways import lone_wire, route
from tests.stations import far_feed, station, transformer

ABOVE = omen("1", 0, 0, 1)
"""4 m above the transformer of `radiating`."""
SHIELD = {"id": "1", "factor": 4, "evidence": "Data sheet 7"}


def radiating(id_, field_ut=0.6, **changes):
    """A station in a cellar that gives so much at 4 m, and nothing from its runs. It is assessed at one height."""
    source = transformer(stray_field_ut=field_ut, stray_distance_m=4, position_m=[0, 0, 0])
    runs = [far_feed(), far_feed() | {"id": "LV", "side": "lower"}]
    room = {"z_m": -3, "room_m": [4, 4, 2.5], "whole_rooms": False}
    return station(**{"id": id_, "transformers": [source], "runs": runs, **room, **changes})


def beside(y_m, **changes):
    return lone_wire(40, id="B", route=route((-200, y_m), (200, y_m)), **changes)
