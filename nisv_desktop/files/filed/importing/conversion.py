"""Makes a project of a filed sheet, with the printed results as its claims."""

from collections.abc import Iterator

from nisv_desktop.assessment.antennas.stated import with_stated_angles
from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.results import PlaceStatus
from nisv_desktop.files.filed.importing.antennas import antennas_in, groups_in
from nisv_desktop.files.filed.importing.form_data import forecast_of, sheet_data_of, site_of
from nisv_desktop.files.filed.importing.lookup import Lookup, Remarks
from nisv_desktop.files.filed.importing.places import PlaceSheet, location_of, place_sheets, with_length
from nisv_desktop.files.filed.sheet import FiledSheet, Key, Part
from nisv_desktop.model.claims import Address, Claim, Figure
from nisv_desktop.model.kinds.mobile import MobileInstallation
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.studies.rechecking.claims import Checked
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

INSTALLATION = "A"
_MOST_CLAIMED = 1e9
_PLACE_FIGURES: dict[Part, dict[Figure, Key]] = {
    Part.OKA: {"field": Key.FIELD, "exposure_percent": Key.EXHAUSTION},
    Part.OMEN: {"field": Key.FIELD},
}
_COLUMN_FIGURES: dict[Figure, Key] = {
    "distance_m": Key.DIRECT_DISTANCE,
    "horizontal_db": Key.HORIZONTAL_ATTENUATION,
    "vertical_db": Key.VERTICAL_ATTENUATION,
    "directional_db": Key.TOTAL_ATTENUATION,
    "building_db": Key.BUILDING_ATTENUATION,
    "field": Key.CONTRIBUTION,
}


def converted(sheet: FiledSheet, name: str) -> tuple[Project | None, Remarks]:
    """Returns the project, or None while a needed value lacks, and what is to be asked or noted.

    `name` is for a site whose sheet gives it none. Raises `InputError` if the sheet has no antennas.
    """
    if not sheet.antennas:
        raise InputError(_("no antennas were found; the PDF must hold supplementary sheet 2"))
    form = Lookup(sheet, Remarks())
    site, forecast, antennas = site_of(form, name), forecast_of(form), antennas_in(form)
    if form.remarks.needed:
        return None, form.remarks
    places = place_sheets(form, [antenna.id for antenna in antennas])
    locations = [made for place in places if (made := location_of(place, antennas, FORECAST_RULES[forecast]))]
    if form.remarks.needed:
        return None, form.remarks
    groups = {id_: group for id_, group in groups_in(form).items() if any(one.group == id_ for one in antennas)}
    installation = MobileInstallation(
        id=INSTALLATION,
        kind="mobile",
        antennas=tuple(with_length(antenna, places, locations) for antenna in antennas),
        group_descriptions={id_: text for id_, group in groups.items() if (text := group.text(Key.DESCRIPTION))},
    )
    operators = list(dict.fromkeys(antenna.operator for antenna in antennas if antenna.operator))
    claims = (
        Claim(**address._asdict(), value=value)
        for address, value in _printed_results(form, groups, places)
        if value is not None and 0 <= value <= _MOST_CLAIMED
    )
    project = Project().replace(
        forecast=forecast,
        site=site,
        sheet=sheet_data_of(form, operators),
        installations=(installation,),
        locations=tuple(locations),
        claims=tuple(claims),
    )
    project = with_stated_angles(project)
    _ask_where_lower(project, places)
    return project, form.remarks


def _printed_results(
    form: Lookup, groups: dict[str, Lookup], places: list[PlaceSheet]
) -> Iterator[tuple[Address, float | None]]:
    results = (place.result.number(Key.LIMIT) for place in places if place.result and place.result.number(Key.LIMIT))
    yield Address(INSTALLATION, "limit"), form.number(Key.LIMIT) or next(results, None)
    distance_m = form.number(Key.OBJECTION_DISTANCE, Key.STATED_OBJECTION_DISTANCE)
    yield Address(INSTALLATION, "objection_distance_m"), distance_m
    for id_, group in groups.items():
        yield Address(INSTALLATION, "erp90_w", id_), group.number(Key.ERP_90)
        yield Address(INSTALLATION, "perimeter_m", id_), group.number(Key.PERIMETER)
    for place in places:
        for figure, key in _PLACE_FIGURES[place.head.part].items():
            stating = _stating(place, key)
            yield Address(INSTALLATION, figure, "", place.id), stating.number(key) if stating else None
        for antenna_id, column in place.columns.items():
            for figure, key in _COLUMN_FIGURES.items():
                yield Address(INSTALLATION, figure, "", place.id, antenna_id), column.number(key)


def _stating(place: PlaceSheet, key: Key) -> Lookup | None:
    """Returns the part that states a result of the place: its own sheet, or else section 4 or 5."""
    return next((part for part in (place.head, place.result) if part and part.number(key) is not None), None)


def _stating_excess(place: PlaceSheet, limit: float | None) -> Lookup | None:
    """Returns the part that says, in words or by a figure, that a limit is exceeded at the place."""
    for part in filter(None, (place.head, place.result)):
        is_over = limit is not None and exceeds(part.number(Key.FIELD) or 0, limit)
        if is_over or exceeds(part.number(Key.EXHAUSTION) or 0, 100) or part.value(Key.COMPLIES) is False:
            return part
    return None


def _ask_where_lower(project: Project, places: list[PlaceSheet]) -> None:
    """Asks about a place where the project gives less than the sheet prints, as something may not have been read."""
    [result] = assess(project, search=False).installations
    for place in places:
        figures = result.places_by_id[place.id]
        # Rounded attenuations can bring a field that the sheet finds too high just under the limit.
        if figures.status is not PlaceStatus.OVER and (stating := _stating_excess(place, figures.limit)):
            reason = _("The sheet finds a limit exceeded here, but the values that were read keep it.")
            stating.ask(Key.FIELD, reason)
        if stating := _stating(place, Key.FIELD):
            printed, found = stating.number(Key.FIELD) or 0, figures.field
            rounding = 0.5 * 10 ** -stating.cells[Key.FIELD].decimals
            if printed - rounding > found and Checked(Address("", "field"), printed, found).differs:
                reason = _("The values that were read give only {field:.2f} V/m. One of them may be wrong or missing.")
                stating.ask(Key.FIELD, reason.format(field=found))
