"""What the lettering of a plan says about its scale, its publisher and its date."""

import re

from nisv_desktop.model.credit import Credit, day_in, publisher_in

_SCALE = re.compile(r"(?<![\d:.])1 ?: ?(\d{1,3}(?:['’ ]000|['’]\d{3})|\d{2,6})(?![\d:])")
_DATED = re.compile(r"\b(?:stand|datum|erstellt|[ée]tat|date|stato|data)\b(.{0,30})", re.IGNORECASE)
_ABBREVIATION = re.compile(r"\b\w{1,3}\b")


def scale_in(lettering: str) -> int | None:
    """Returns the one round scale that the lettering states, or None if it states none or several."""
    stated = {int(re.sub(r"\D", "", digits)) for digits in _SCALE.findall(lettering)}
    scales = [scale for scale in stated if scale and scale % 50 == 0]
    return scales[0] if len(scales) == 1 else None


def credit_in(lettering: str) -> Credit:
    """Returns the publisher that the lettering spells out, and the day that it labels as the plan's date."""
    days = filter(None, map(day_in, _DATED.findall(lettering)))
    # On a map, "Av." is a street.
    return Credit(publisher=publisher_in(_ABBREVIATION.sub("", lettering)), date=next(days, ""))
