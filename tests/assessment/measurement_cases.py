"""Sites with an acceptance measurement. The forecast is 0.7 V/m at the OMEN, and the limit 4.0 V/m."""

from tests.builders import antenna, oka, omen, project

REPORT = {"laboratory": "Lab", "report_date": "2025-05-02", "permit_date": "2024-01-31"}


def measurement(*fields, place=None, antennas=None, **changes):
    antennas = antennas or [antenna(str(number)) for number, _field in enumerate(fields, 1)]
    rows = [{"antenna": each, "field_v_per_m": field} for each, field in zip(antennas, fields, strict=True)]
    return {"location": place or omen(), "antennas": rows, **REPORT, **changes}


def measured(field, place=None, **planned):
    return project([antenna(**planned)], measurements=[measurement(field, place=place)])


CASES = {
    "measured_limit_exceeded": ("error", measured, 4.001, 4.0),
    # Annex 2 no. 11 at 738 MHz, where the 700 band begins: 1.375 · √738 = 37.353 V/m.
    "measured_exposure_exceeded": ("error", lambda field: measured(field, oka()), 37.4, 37.3),
    "measurement_outdated": ("warning", lambda z_m: measured(0.5, z_m=z_m), 11, 10.1),
    "measured_above_forecast": ("warning", measured, 0.71, 0.7),
    "measurement_report_missing": ("warning", lambda erp_w: measured(0.5, erp_w=erp_w), 101, 100),
    "measurement_empty": ("warning", measured, None, 0.5),
}
BREAKING = ("measured_limit_exceeded", "measured_exposure_exceeded")
