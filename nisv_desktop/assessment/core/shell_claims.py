"""Building attenuations that go beyond what their materials give."""

from collections.abc import Iterable, Iterator
from typing import Literal

from nisv_desktop.model.location import Shielding
from nisv_desktop.ordinance.forecast_rules import ForecastRules

Claim = Literal["no_material", "unfounded", "over_cap", "beyond_rules"]


def is_unfounded(shell: Shielding, rules: ForecastRules) -> bool:
    """Tells whether a shell claims more than the materials that it names, and gives no reason."""
    return bool(shell.materials) and _is_beyond_materials(shell, rules) and not shell.reason.strip()


def doubtful_claims(shells: Iterable[Shielding], rules: ForecastRules) -> Iterator[tuple[Claim, float]]:
    """Yields each kind of claim that the materials do not bear out, with the highest such attenuation in dB."""
    highest: dict[Claim, float] = {}
    for shell in shells:
        if claim := _claim(shell, rules):
            highest[claim] = max(highest.get(claim, 0), shell.attenuation_db or 0)
    yield from highest.items()


def _claim(shell: Shielding, rules: ForecastRules) -> Claim | None:
    if not _is_beyond_materials(shell, rules):
        return None
    is_over_cap = rules.building_attenuation_db(shell) > rules.building_cap_db
    if shell.reason.strip():
        return "beyond_rules" if is_over_cap else None
    if is_over_cap:
        return "over_cap"
    return "unfounded" if shell.materials else "no_material"


def _is_beyond_materials(shell: Shielding, rules: ForecastRules) -> bool:
    return shell.attenuation_db is not None and shell.attenuation_db > rules.materials_db(shell.materials)
