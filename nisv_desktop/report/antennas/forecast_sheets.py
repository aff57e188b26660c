"""The forecast for each place, as on Zusatzblatt 3a and 4a."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import inf

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.antennas.forecast import Contribution
from nisv_desktop.assessment.core.area_names import area_name
from nisv_desktop.assessment.core.results import Assessment, PlaceResult
from nisv_desktop.fields.antennas.sightlines import ON_AXIS_M
from nisv_desktop.model.location import Location, LocationKind
from nisv_desktop.model.surroundings import Building
from nisv_desktop.report.antennas.antenna_rows import antenna_columns, antenna_part, running_numbers
from nisv_desktop.report.antennas.forecast_rows import forecast_rows, stated_note
from nisv_desktop.report.core.blocks import Block, Cell, Text, Title, Tone
from nisv_desktop.report.core.cells import coordinates, facts
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.report.sheet.sections import outcome_rows, places_of
from nisv_desktop.report.text.operator_text import share_texts
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.support.translation import N_, _

_OKA_FIRST: tuple[LocationKind, ...] = ("oka", "omen")
_SHARE_FORMULAS = {
    "221": N_("Share of the exposure limit value: the larger of √Σ (En/ELVn)² and Σ En/SLVn"),
    "222": N_("Share of the exposure limit value = √Σ (En/ELVn)²"),
    "223": N_("Share of the exposure limit value: the larger of √Σ (En/ELVn)² and √Σ (EPn/PLVn)²"),
}


def forecast_sheets(
    assessment: Assessment, result: AntennaResult, sheets: Mapping[str, tuple[str, str]]
) -> Iterator[Enclosure]:
    """Yields an enclosure for the OKA and one for the OMEN, each with a forecast sheet for every such place.

    `sheets` gives the number and the untranslated title for each kind of place.
    """
    field_formula = _("Electric field strength E = √Σ En²")
    share_formula = _(_SHARE_FORMULAS[max(result.figures.sums.keys() - {"222"}, default="222")])
    formulas = {_("Field strength"): field_formula, _("Share of the exposure limit value"): share_formula}
    buildings = {building.id: building for building in assessment.project.buildings}
    for kind in _OKA_FIRST:
        number, title = sheets[kind]
        places = places_of(result, kind)
        rows = outcome_rows(assessment, result, kind, measured_fields(result))
        outcome = [(formulas.get(label, label), cell) for label, cell in rows]
        parts = []
        for place, working in zip(places, result.figures.workings([place.location for place in places]), strict=True):
            name = place_name(place.location)
            heading = Title(_(title), _("{place} · Calculated forecast").format(place=name))
            outcome_facts = facts(
                *((label, cell(place)) for label, cell in outcome), *_shares(assessment, result, place)
            )
            notes = _notes(result, place.location, working, buildings.get(place.location.building))
            blocks = (heading, *_working(result, place, working), outcome_facts, *notes)
            parts.append(antenna_part(result, f"{number} {name}", blocks))
        yield Enclosure(_(title), len(parts), tuple(parts))


def measured_fields(result: AntennaResult) -> dict[str, float]:
    """Returns the highest measured field at each listed place, scaled to the planned powers, by location id."""
    listed = (measured for measured in result.figures.measured if measured.column is not None)
    return dict(sorted((measured.location.id, measured.field) for measured in listed if measured.field is not None))


def place_facts(location: Location) -> list[tuple[str, str | Cell]]:
    """Returns the rows that describe a place at the head of its sheet."""
    return [
        (_("Description and address"), location.description),
        (_("Use"), location.use),
        (_("Position x / y / z (z above reference level 0) [m]"), coordinates(location.position_m)),
        (_("Height above ground"), Cell(location.height_above_ground_m, 2, "m")),
    ]


def _shares(assessment: Assessment, result: AntennaResult, place: PlaceResult) -> Iterator[tuple[str, str]]:
    if texts := share_texts(assessment.project, result, place, with_field=True):
        yield _("Operators' shares of Σ En² (and the field of each alone)"), " · ".join(texts.values())


def _working(result: AntennaResult, place: PlaceResult, working: Sequence[Contribution]) -> Iterator[Block]:
    yield facts(*place_facts(place.location))
    if working:
        yield antenna_columns(result, forecast_rows(result, place.location, working))
    else:
        yield Text(_("No antenna counts at this place."))


def _direction_notes(working: Sequence[Contribution]) -> Iterator[str]:
    """Explains directions that seem to contradict Zusatzblatt 2, or each other."""
    if any(term.horizontal_distance_m < ON_AXIS_M for term in working):
        yield _("Straight below or above an antenna a place has no azimuth, so the worst one is taken.")
    if any(any(term.antenna.mechanical_tilt_deg) for term in working):
        yield _("Mechanical tilt acts with the cosine of the horizontal angle to the place.")


def _notes(
    result: AntennaResult, location: Location, working: Sequence[Contribution], home: Building | None
) -> Iterator[Text]:
    if working:
        method = _("Figures are calculated unrounded. Directional attenuation counts up to {cap:g} dB in total.")
        if (cap_db := result.figures.transmitters.rules.directional_cap_db) == inf:
            method = _("Figures are calculated unrounded. En is the mean over a scan, EPn the field during a pulse.")
        yield Text(" ".join((method.format(cap=cap_db), *_direction_notes(working))), Tone.NOTE)
    if any(term.stated for term in working):
        yield Text(stated_note(), Tone.NOTE)
    if location.kind == "omen" and result.figures.exemptions:
        note = _("Exempt antennas (n = {numbers}) are not listed: they count for the exposure limit only.")
        yield Text(note.format(numbers=running_numbers(result, result.figures.exemptions)), Tone.NOTE)
    if home and working:
        note = _("{building}: each antenna counts with the roof or facade that its ray crosses.")
        yield Text(note.format(building=area_name(home)), Tone.NOTE)
    reasons = defaultdict(list)
    for term in working:
        if term.shielding and term.shielding.reason.strip():
            reasons[term.shielding.reason].append(term.antenna.id)
    for reason, ids in reasons.items():
        note = _("Reason for the building attenuation (n = {numbers}): {reason}")
        yield Text(note.format(numbers=running_numbers(result, ids), reason=reason), Tone.NOTE)
    if location.remark.strip():
        yield Text(_("Remark on {place}: {remark}").format(place=place_name(location), remark=location.remark))
