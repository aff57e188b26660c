"""NGMN BASTA's 3drp: JSON with the losses on the whole sphere."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from nisv_desktop.fields.antennas.sphere import cautious_cuts
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.files.patterns.draft import Draft, DraftCut
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# No rules let a forecast count more directional attenuation than this.
HIGHEST_CAP_DB = 30
_KEY = re.compile(r'"(?:BASTA_AA_WP_version|Data_Set_Row_Structure|Data_Set)"\s*:')
# For each system: theta at the horizon, 1 if theta grows downwards, and 1 if phi runs clockwise seen from above.
_SYSTEMS = {
    "SPCS_Polar": (90, 1, -1),
    "SPCS_Ericsson": (90, 1, -1),
    "SPCS_CW": (0, 1, 1),
    "SPCS_CCW": (0, 1, -1),
    "SPCS_Geo": (90, -1, 1),
}
_TOTAL, _CO, _CROSS = "MagAttenuationTP", "MagAttenuationCo", "MagAttenuationCr"
_NOISE_DB = 0.5
_DEEPEST_DB = 200
_MAX_DIRECTIONS = 10_000_000
_WORTH_TELLING_DB = 1

_Json = dict[str, Any]


def recognises(text: str) -> bool:
    """Tells whether the text is a JSON object with one of the format's own keys."""
    return text.lstrip().startswith("{") and _KEY.search(text) is not None


def drafts(text: str) -> Iterator[Draft]:
    """Yields the file's one draft, whose two cuts together cover every direction that the file holds."""
    try:
        file: _Json = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(_("the text is damaged or cut off")) from None
    columns = _columns(file)
    downwards, clockwise, losses = _grid(*_directions(file, columns), _losses_db(columns))
    horizontal, front = cautious_cuts(losses, HIGHEST_CAP_DB)
    rear = losses[1:-1, abs(clockwise - 180).argmin()]
    draft = Draft(
        name=_text(file.get("Pattern_Name")),
        manufacturer=_text(file.get("Supplier")),
        comment=_text(file.get("Optional_Comments")),
        frequency=_text(file.get("Frequency")),
        gain=_text(file.get("Gain")),
        downtilt=_text(file.get("Theta_Electrical_Tilt")),
        horizontal=_cut(clockwise, horizontal),
        vertical=_cut(np.append(downwards, 180 - downwards[1:-1]), np.append(front, rear)),
    )
    given_up = np.minimum(losses, HIGHEST_CAP_DB) - (front[:, None] + horizontal)
    if given_up.max() > _WORTH_TELLING_DB:
        message = _(
            "Two cuts cannot follow this 3D pattern exactly. So that no direction is understated, they attenuate by "
            "up to {loss:.1f} dB less than the file."
        )
        draft.warnings.append(message.format(loss=given_up.max()))
    yield draft


def _text(value: object) -> str:
    """Returns a header's value as text, with its unit if it has one."""
    if isinstance(value, dict):
        return f"{value.get('value', '')} {value.get('unit', '')}".strip()
    return "" if value is None else str(value).encode(errors="replace").decode()


def _numbers(file: _Json, key: str) -> Floats:
    try:
        numbers = np.array(file[key], dtype=float)
        if np.isfinite(numbers).all():
            return numbers
    except (KeyError, TypeError, ValueError, OverflowError):
        pass
    raise InputError(_("is missing, or holds something other than even rows of numbers"), place=key)


def _columns(file: _Json) -> dict[str, Floats]:
    rows, names = _numbers(file, "Data_Set"), file.get("Data_Set_Row_Structure")
    if not isinstance(names, list) or rows.shape[1:] != (len(names),) or not (_TOTAL in names or _CO in names):
        message = _("must name every column of Data_Set, with MagAttenuationTP or MagAttenuationCo among them")
        raise InputError(message, place="Data_Set_Row_Structure")
    return dict(zip(map(str, names), rows.T, strict=True))


def _losses_db(columns: dict[str, Floats]) -> Floats:
    """Returns the loss of the total power, as a body takes up both polarisations."""
    parts = np.array([columns[name] for name in ((_TOTAL,) if _TOTAL in columns else (_CO, _CROSS)) if name in columns])
    if parts.min() < -_NOISE_DB:
        raise InputError(_("holds negative losses, down to {least:g} dB").format(least=parts.min()), place="Data_Set")
    parts = parts.clip(0, _DEEPEST_DB)
    total = -10 * np.log10((10 ** (-parts / 10)).sum(axis=0)) if len(parts) > 1 else parts[0]
    # Files hold a flat floor far from the beam, and the sum of two floors is no radiation.
    return np.asarray(np.maximum(total, np.where(parts.min(axis=0) >= HIGHEST_CAP_DB, HIGHEST_CAP_DB, 0)))


def _directions(file: _Json, columns: dict[str, Floats]) -> tuple[Floats, Floats]:
    """Returns each row's angle below the horizon, and its azimuth clockwise from the main direction."""
    system = _SYSTEMS.get(_text(file.get("Coordinate_System")))
    if system is None:
        raise InputError(_("must be one of {names}").format(names=", ".join(_SYSTEMS)), place="Coordinate_System")
    if "Theta" in columns and "Phi" in columns:
        theta, phi = columns["Theta"], columns["Phi"]
    else:
        count = len(next(iter(columns.values())))
        thetas, phis = _sampled(file, "Theta_Sampling", count), _sampled(file, "Phi_Sampling", count)
        if len(thetas) * len(phis) != count:
            message = _("has {count} rows, but the sampling of the angles needs {needed}")
            raise InputError(message.format(count=count, needed=len(thetas) * len(phis)), place="Data_Set")
        theta, phi = np.repeat(thetas, len(phis)), np.tile(phis, len(thetas))
    horizon_deg, down, clockwise = system
    return (down * (theta - horizon_deg)).round(6), (clockwise * phi % 360).round(6) % 360


def _sampled(file: _Json, key: str, most: int) -> Floats:
    numbers = _numbers(file, key)
    if numbers.shape == (3,) and numbers[1]:
        start, step, end = numbers.tolist()
        steps = (end - start) / step
        if 0 <= steps <= max(most, 3600) and abs(steps - round(steps)) < 0.01:
            return np.linspace(start, end, round(steps) + 1)
    raise InputError(_("must give the first angle, the step and the last angle"), place=key)


def _grid(downwards: Floats, clockwise: Floats, losses: Floats) -> tuple[Floats, Floats, Floats]:
    """Returns the distinct angles, and the losses with a row per elevation and a column per azimuth."""
    elevations, rows = np.unique(downwards, return_inverse=True)
    azimuths, columns = np.unique(clockwise, return_inverse=True)
    if (elevations[0], elevations[-1]) == (-90, 90) and 2 < len(azimuths) <= _MAX_DIRECTIONS / len(elevations):
        grid = np.full((len(elevations), len(azimuths)), np.inf)
        np.minimum.at(grid, (rows, columns), losses)
        for pole in (grid[0], grid[-1]):
            pole[np.isinf(pole)] = pole.min()
        if np.isfinite(grid).all():
            return elevations, azimuths, grid
    message = _("the directions do not form a grid over the whole sphere, in the coordinate system that the file names")
    raise InputError(message, place="Data_Set")


def _cut(angles_deg: Floats, losses_db: Floats) -> DraftCut:
    cut = DraftCut()
    # Rounded down, after the last bits of the arithmetic are dropped.
    losses_db = np.floor((100 * losses_db).round(6)) / 100
    for angle, loss in sorted(zip((angles_deg % 360).round(6).tolist(), losses_db.tolist(), strict=True)):
        cut.add(angle, loss)
    return cut
