"""Reads the optimiser's target, as typed."""

from nisv_desktop.files.values import read_number
from nisv_desktop.studies.optimiser.request import Target
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


def read_target(text: str) -> Target:
    """Reads a target in V/m, or in % of the installation limit. An empty text means the whole limit."""
    typed = text.strip().casefold()
    if not typed:
        return Target()
    number = read_number(typed.removesuffix("%").removesuffix("v/m"))
    if number <= 0 or (typed.endswith("%") and number > 100):
        raise InputError(_("The target must be above 0, and at most the whole limit."))
    return Target(share=number / 100) if typed.endswith("%") else Target(v_per_m=number)
