"""The conditions under which Zusatzblatt 3b or 4b may extrapolate a measurement to a higher power."""

from collections.abc import Iterator
from math import cos, radians

from nisv_desktop.assessment.antennas.forecast import Contribution
from nisv_desktop.assessment.antennas.limit_checks import BUILDING_TOLERANCE_DEG
from nisv_desktop.assessment.antennas.measured import Measured
from nisv_desktop.assessment.antennas.measured_antennas import differs_in_power_only, is_on_arc, paired
from nisv_desktop.model.measurement import MeasuredAntenna, Measurement
from nisv_desktop.model.project import Project, antennas_of
from nisv_desktop.support.translation import N_, _

_CHANGED = N_("More than the power has changed at antenna {ids}.")
_NOT_MEASURED = N_("Antenna {ids} was not part of the measurement.")
_NO_VALUE = N_("The measured contribution of antenna {ids} is missing.")
_LOWERED = N_("The power of antenna {ids} is lowered.")
_NOT_PERMITTED = N_("The values for antenna {ids} do not hold for the ERP of the permitted state.")
_NO_DIRECTION = N_("The direction of antenna {ids} during the measurement is missing.")
_NOT_CRITICAL = N_("Antenna {ids} did not point in the critical direction during the measurement.")


def obstacles(measured: Measured, project: Project) -> list[str]:
    """Returns why Zusatzblatt 3b or 4b cannot be written, in the current language. The list is empty if it can."""
    by_reason: dict[str, dict[str, None]] = {}
    for reason, antenna_id in _antenna_obstacles(measured, project):
        by_reason.setdefault(reason, {})[antenna_id] = None
    found = [_(reason).format(ids=", ".join(ids)) for reason, ids in by_reason.items()]
    pairs, data = measured.pairs, measured.measurement
    if not any(antenna.erp_w > pairs[antenna.id].antenna.erp_w for antenna in measured.antennas if antenna.id in pairs):
        found.insert(0, _("The power of no measured antenna is increased."))
    if measured.column is None:
        found.append(_("The place has been moved or removed since the measurement."))
    if not (data.laboratory.strip() and data.report_date and data.permit_date):
        found.append(_("The measuring company, the date of its report or the date of the permit is missing."))
    return found


def has_report(measurement: Measurement, project: Project) -> bool:
    """Tells whether the report of a measurement is among the sheet's enclosed PDFs."""
    return any(enclosure.title == measurement.enclosure for enclosure in project.sheet.enclosures)


def direction_deg(was: MeasuredAntenna, forecast: Contribution) -> tuple[float, float] | None:
    """Returns the azimuth during the measurement and the tilt towards the place, or None if a setting is unknown.

    That tilt is e + m·cos Δ, with electrical tilt e, mechanical tilt m and Δ the place's azimuth minus the antenna's.
    """
    old = was.antenna
    azimuth = was.azimuth_deg if was.azimuth_deg is not None or old.azimuth_width_deg else old.azimuth_deg[0]
    mechanical = _setting(was.mechanical_tilt_deg, old.mechanical_tilt_deg)
    electrical = _setting(was.electrical_tilt_deg, old.electrical_tilt_deg)
    if azimuth is None or mechanical is None or electrical is None:
        return None
    return azimuth % 360, electrical + mechanical * cos(radians(forecast.azimuth_deg - azimuth))


def _setting(given: float | None, span: tuple[float, float]) -> float | None:
    return span[0] if given is None and span[0] == span[1] else given


def _antenna_obstacles(measured: Measured, project: Project) -> Iterator[tuple[str, str]]:
    outdated = [old.antenna.id for old in measured.outdated]
    yield from ((_CHANGED, id_) for id_ in outdated)
    for forecast in measured.working:
        now, was = forecast.antenna, measured.pairs.get(forecast.antenna.id)
        if was is None:
            if now.erp_w and now.id not in outdated:
                yield _NOT_MEASURED, now.id
            continue
        if not differs_in_power_only(was.antenna, now):
            yield _CHANGED, now.id
        if now.erp_w < was.antenna.erp_w:
            yield _LOWERED, now.id
        if was.field_v_per_m is None:
            yield _NO_VALUE, now.id
        if (direction := direction_deg(was, forecast)) is None:
            yield _NO_DIRECTION, now.id
        elif not _is_critical(direction, forecast):
            yield _NOT_CRITICAL, now.id
    if permitted := project.permitted_variant:
        antennas = antennas_of(permitted.installations)
        pairs = paired(measured.measurement.antennas, antennas)
        agreeing = [
            pairs[antenna.id]
            for antenna in antennas
            if antenna.id in pairs and pairs[antenna.id].antenna.erp_w == antenna.erp_w
        ]
        yield from ((_NOT_PERMITTED, id_) for id_, was in measured.pairs.items() if was not in agreeing)


def _is_critical(direction: tuple[float, float], forecast: Contribution) -> bool:
    antenna, (azimuth, tilt) = forecast.antenna, direction
    critical = forecast.critical_tilt_deg
    if antenna.total_tilt_deg[0] == antenna.total_tilt_deg[1]:
        # With an azimuth range, the forecast may combine a tilt and an azimuth that no single setting has.
        turn = cos(radians(forecast.azimuth_deg - azimuth))
        critical = antenna.electrical_tilt_deg[0] + antenna.mechanical_tilt_deg[0] * turn
    return is_on_arc(azimuth, (forecast.critical_azimuth_deg, 0)) and abs(tilt - critical) <= BUILDING_TOLERANCE_DEG
