"""An old railway that is modified, with the places and the house beside it."""

from tests.power_lines import place
from tests.railways import IDLE_RETURN, assessed, lone_wire

PLACES = [place("1", 0, 1.5, "oka"), place("2", 10, 5.5)]
HOUSE = {"id": "H", "footprint_m": [[0, -10], [10, -10], [10, -20], [0, -20]], "floors_m": [4]}
EVERYWHERE = {"id": "F", "footprint_m": [[-900, -900], [900, -900], [900, 900], [-900, 900]]}
"""A fence that spares a test about buildings the slow search of the ground."""


def modified(after, edition="2023", reasons=True, house=HOUSE, returns=IDLE_RETURN):
    old = {"permit_date": "1980-01-01", "exception_reasons": {"return_conductor": "Fitted."} if reasons else {}}
    return assessed(
        after | old | returns,
        places=[PLACES[0], place("2", 90, 5.5)],
        ordinance=edition,
        sheet={"project_type": "modification"},
        buildings=[house],
        barriers=[EVERYWHERE],
        variants=[{"name": "P", "permitted": True, "installations": [lone_wire(150)]}],
    )
