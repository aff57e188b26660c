"""Building attenuations that go beyond what their materials give."""

from collections.abc import Iterable, Iterator
from typing import Literal

from nisv_desktop.model.location import Shielding
from nisv_desktop.ordinance.forecast_rules import ForecastRules

Doubt = Literal["unfounded", "over_cap", "beyond_rules"]


def doubtful_claims(shells: Iterable[Shielding], rules: ForecastRules) -> Iterator[tuple[Doubt, float]]:
    """Yields the highest attenuation in dB that is claimed beyond the materials without a reason.

    The highest that is claimed with a reason follows, if it is above the rules' cap.
    """
    claims = [
        (shell.attenuation_db, bool(shell.reason.strip()))
        for shell in shells
        if shell.attenuation_db and shell.attenuation_db > rules.materials_db(shell.materials)
    ]
    cap = rules.building_cap_db
    if claimed := max((db for db, has_reason in claims if not has_reason), default=0):
        yield "over_cap" if claimed > cap else "unfounded", claimed
    if (claimed := max((db for db, has_reason in claims if has_reason), default=0)) > cap:
        yield "beyond_rules", claimed
