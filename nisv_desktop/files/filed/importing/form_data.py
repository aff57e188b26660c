"""The site, the form data and the rules of the forecast, from the main form of a filed sheet."""

import datetime
import re
from contextlib import suppress

from nisv_desktop.files.coordinates import read_coordinates
from nisv_desktop.files.filed.importing.lookup import Lookup
from nisv_desktop.files.filed.sheet import Key
from nisv_desktop.model.form import Contact, Operator, ProjectType, SheetData, Site
from nisv_desktop.model.project import ForecastYear
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# Stems in German, French, Italian and English. The first type that fits is taken.
_PROJECT_TYPES: dict[ProjectType, str] = {
    "update": "aktualis|actualis|mise à jour|aggiorna|update",
    "relocation": "verleg|verschieb|déplac|transf|trasfer|sposta|relocat",
    "replacement": "ersatz|remplac|sostitu|replac",
    "modification": "änderung|umbau|ausbau|erweiter|modifi|extension|amplia",
    "new": "neu|nouve|nuov|new",
}
# Stems of the months in the same languages.
_MONTHS = (
    *("jan|gen", "feb|fév", "mar|mär", "apr|avr", "mai|mag|may", "jun|juin|giu"),
    *("jul|juil|lug", "aug|aoû|ago", "sep|set", "okt|oct|ott", "nov", "dez|déc|dic|dec"),
)


def site_of(form: Lookup, fallback_name: str) -> Site:
    """Returns the site with its origin in LV95. Without a name it takes its station code or its address."""
    return Site(
        name=form.label(Key.SITE_NAME)
        or form.label(Key.STATION_CODE)
        or form.label(Key.ADDRESS)
        or fallback_name[:200],
        altitude_m=form.number(Key.LEVEL_ZERO, Key.ALTITUDE),
        address=form.text(Key.ADDRESS, Key.TOWN),
        municipality=form.label(Key.MUNICIPALITY),
        parcel=form.label(Key.PARCEL),
        description=form.text(Key.DESCRIPTION),
        datum_description=form.text(Key.ORIGIN_NOTE),
    ).replace(**_origin(form))


def _origin(form: Lookup) -> dict[str, float]:
    east, north = form.number(Key.EAST), form.number(Key.NORTH)
    if east is None or north is None:
        return {}
    try:
        position = read_coordinates(f"{east:.6f} / {north:.6f}")
    except InputError as error:
        for key in (Key.EAST, Key.NORTH):
            form.ask(key, error.cause)
        return {}
    form.remarks.notes += filter(None, [position.note])
    return {"east_m": position.east_m, "north_m": position.north_m}


def sheet_data_of(form: Lookup, operators: list[str]) -> SheetData:
    """Returns what the sheet says beside the calculation. `operators` are those that its antennas name."""
    names = operators or [form.label(Key.OPERATOR) or form.label(Key.COMPANY)]
    codes = _station_codes(form.label(Key.STATION_CODE), names)
    wording = form.text(Key.PROJECT_TYPE).casefold()
    data = SheetData(
        project_type=next((type_ for type_, stems in _PROJECT_TYPES.items() if re.search(stems, wording)), None),
        operators=tuple(Operator(name=n, station_code=c) for n, c in zip(names, codes, strict=True) if n or c),
        company=Contact(
            name=form.label(Key.COMPANY),
            address=form.text(Key.COMPANY_ADDRESS, Key.COMPANY_TOWN),
            phone=form.label(Key.PHONE) or form.label(Key.CONTACT_PHONE),
            email=form.label(Key.EMAIL) or form.label(Key.CONTACT_EMAIL),
            person=form.label(Key.CONTACT),
        ),
        access_contact=Contact(
            name=form.label(Key.ACCESS_COMPANY),
            person=form.label(Key.ACCESS_CONTACT),
            address=form.text(Key.ACCESS_ADDRESS, Key.ACCESS_TOWN),
            phone=form.label(Key.ACCESS_PHONE),
            email=form.label(Key.ACCESS_EMAIL),
        ),
        date=_date(form.text(Key.DATE)),
        revision=form.label(Key.REVISION),
        replaces_sheet_of=_date(form.text(Key.REPLACES)),
        remarks=form.text(Key.REMARKS),
    )
    return data.replace(language=form.sheet.language)


def _station_codes(text: str, names: list[str]) -> list[str]:
    """Returns each operator's code, from a text that has them after the operators' names or in their order."""
    if all(name and name in text for name in names):
        pieces = re.split(f"({'|'.join(map(re.escape, sorted(names, key=len, reverse=True)))})", text)
        after = dict(zip(pieces[1::2], pieces[2::2], strict=True))
        return [after.get(name, "").strip(" /,;:") for name in names]
    codes = [part.strip() for part in re.split(r"[/,;]", text)]
    return codes if len(codes) == len(names) else [text, *[""] * (len(names) - 1)]


def _date(text: str) -> datetime.date | None:
    with suppress(ValueError):
        if found := re.search(r"(\d{4})-(\d\d)-(\d\d)", text):
            return datetime.date(*map(int, found.groups()))
        if found := re.search(r"(\d{1,2})\w{0,2}[. /]+(\w+)[. /]+(\d{4})", text.casefold()):
            named = (number for number, stems in enumerate(_MONTHS, start=1) if re.match(stems, found[2]))
            return datetime.date(int(found[3]), next(named, 0) or int(found[2]), int(found[1]))
    return None


def forecast_of(form: Lookup) -> ForecastYear:
    """Returns the rules that the figures show, or else those of 2002, which allow less attenuation."""
    if form.sheet.rules.year is None:
        note = _("The figures do not show which forecast rules the sheet follows. The stricter ones of 2002 are used.")
        form.remarks.notes.append(note)
    if form.sheet.rules.year != 2024 and form.sheet.scanned_pages:
        note = _(
            "In a scan, nothing confirms attenuations beyond the cap of 2002. "
            "Compare them with the page before you change to the rules of 2024."
        )
        form.remarks.notes.append(note)
    return "2024" if form.sheet.rules.year == 2024 else "2002"
