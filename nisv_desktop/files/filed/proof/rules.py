"""Tells from a sheet's attenuations which year's rules of the forecast it follows."""

from collections import Counter

from nisv_desktop.files.filed.proof.figures import Figure, Interval, figure_of
from nisv_desktop.files.filed.sheet import FiledSheet, Key, Part, Rules
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES

_YEAR_OF_CAP = {rules.directional_cap_db: int(year) for year, rules in FORECAST_RULES.items()}
HIGHEST_CAP_DB = max(_YEAR_OF_CAP)


def is_capped_sum(cap_db: float | None, total: Figure, horizontal: Figure, vertical: Figure) -> bool:
    """Returns whether the total is the sum of both attenuations up to this cap or, without one, up to any year's."""
    low, high = horizontal.interval.plus(vertical.interval)
    caps = _YEAR_OF_CAP if cap_db is None else (cap_db,)
    return any(total.interval.meets(Interval(min(low, cap), min(high, cap))) for cap in caps)


def rules_in_use(sheet: FiledSheet) -> Rules:
    """Returns the rules whose cap alone explains the most columns. In a tie it is the lower cap, which is cautious.

    They stay unknown if no attenuation is high enough to tell.
    """
    votes: Counter[float] = Counter()
    for block in sheet.parts(Part.OKA, Part.OMEN):
        for column in block.columns:
            keys = (Key.TOTAL_ATTENUATION, Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION)
            figures = [figure for key in keys if (figure := figure_of(column.get(key)))]
            caps = [cap for cap in _YEAR_OF_CAP if len(figures) == len(keys) and is_capped_sum(cap, *figures)]
            if len(caps) == 1:
                votes.update(caps)
    if not votes:
        return sheet.rules
    cap_db = min(votes, key=lambda cap: (-votes[cap], cap))
    return Rules(cap_db, _YEAR_OF_CAP[cap_db])
