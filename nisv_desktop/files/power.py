"""Powers as planning tools and data sheets state them, brought to ERP in watts."""

from typing import Literal

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

PowerUnit = Literal["W", "kW", "dBm", "dBW"]
GainUnit = Literal["dBd", "dBi"]

DIPOLE_GAIN_DBI = 2.15
_MOST_DB = 200


def watts(value: float, unit: PowerUnit = "W") -> float:
    """Converts a power to watts, and refuses a negative one."""
    if unit in ("dBm", "dBW"):
        return _ratio(value) / (1000 if unit == "dBm" else 1)
    if value < 0:
        raise InputError(_("a power cannot be negative, as {value:.10g} {unit} is").format(value=value, unit=unit))
    return value * (1000 if unit == "kW" else 1)


def erp_w(value: float, unit: PowerUnit = "W", *, eirp: bool = False) -> float:
    """Converts a radiated power to ERP in watts. ERP refers to a half-wave dipole, EIRP to an isotropic radiator."""
    return watts(value, unit) / (_ratio(DIPOLE_GAIN_DBI) if eirp else 1)


def erp_from_transmitter_w(
    power_w: float, loss_db: float, gain: float, gain_unit: GainUnit = "dBd", correction_factor: float = 1
) -> float:
    """Returns the ERP of a transmitter and its antenna: K_AA · P · 10^((G − L) / 10), with the gain G in dBd."""
    if loss_db < 0:
        raise InputError(_("write losses as a positive number of dB"))
    if not 0 < correction_factor <= 1:
        raise InputError(_("the correction factor must be more than 0 and at most 1"))
    return correction_factor * erp_w(watts(power_w) * _ratio(gain) / _ratio(loss_db), eirp=gain_unit == "dBi")


def _ratio(decibels: float) -> float:
    if not abs(decibels) <= _MOST_DB:
        raise InputError(_("{value:.10g} is too large for a figure in decibels").format(value=decibels))
    return float(10 ** (decibels / 10))
