"""Puts the data sheet of a low-frequency installation together."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil

from nisv_desktop.assessment.conductors.figures import LowFrequencyFigures, LowFrequencyResult
from nisv_desktop.assessment.conductors.rooms import keeps_whole_rooms
from nisv_desktop.assessment.core.results import Assessment
from nisv_desktop.report.conductors.cut_pages import cuts_enclosure
from nisv_desktop.report.conductors.drawn_route import DrawnRoute
from nisv_desktop.report.conductors.hooks import SheetKind
from nisv_desktop.report.conductors.longitudinal import profile_enclosure
from nisv_desktop.report.conductors.plan import conductors_on_plan
from nisv_desktop.report.conductors.route_sheets import route_plan_enclosure
from nisv_desktop.report.conductors.section import section_drawing
from nisv_desktop.report.conductors.technical_data import technical_data
from nisv_desktop.report.conductors.working import exposure_rows, method_note, quantity_row, working_table
from nisv_desktop.report.core.blocks import Block, Cell, ColumnTable, Part, Picture, Sheet, Text, Title, Tone
from nisv_desktop.report.core.cells import facts
from nisv_desktop.report.sheet.frame import Content, Enclosure, framed, plan_enclosure
from nisv_desktop.report.sheet.sections import Section, places_of
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.studies.maps.section_line import SectionLine
from nisv_desktop.support.translation import _

_PLACES_PER_TABLE = 5


def low_frequency_sheet(kind: SheetKind, assessment: Assessment, result: LowFrequencyResult, language: str) -> Sheet:
    """Returns a low-frequency data sheet: the shared parts, with the kind's own additions."""
    own, chapter = kind.additions(assessment, result), result.figures.chapter
    oka = places_of(result, "oka")
    workings = result.figures.workings([place.location for place in oka])
    content = Content(
        title=Title(_(kind.title), _("(Art. 11 and Annex 1 no. {number} NISV)").format(number=chapter.number)),
        basis=(
            (_("Reference operating mode"), f"{_(kind.reference_mode)} ({chapter.reference_mode})."),
            *_basis(result),
            *own.basis,
        ),
        sections=(*own.sections, *_extent(result.figures)),
        declarations=(
            _("All fields are calculated, not measured. Contact currents are not assessed."),
            *own.declarations,
        ),
        enclosures=(
            *technical_data(assessment.project, result, kind),
            _working(assessment, result),
            *own.enclosures,
            plan_enclosure(assessment, result, conductors_on_plan(result, kind.on_plan(result))),
            *(_route_drawings(kind, assessment, result, own.routes) if own.routes else _section(assessment, result)),
        ),
        oka_rows=[*exposure_rows(result, workings), quantity_row(result, oka)] if oka else (),
    )
    return framed(content, assessment, result, language)


def _basis(result: LowFrequencyResult) -> Iterator[tuple[str, str]]:
    method = _(
        "Magnetic flux density by the law of Biot and Savart, as the rms resultant. Electric field by charge "
        "simulation over conducting ground. Buildings attenuate neither."
    )
    yield _("Method"), method
    if result.limit is None:
        yield _("Installation limit value"), _("None applies ({clause}).").format(clause=result.figures.limit_clause)
    elif keeps_whole_rooms(result.figures):
        heights = _("They are checked from 0.2 to 2 m above the floor, in the entered buildings and at each OMEN.")
        yield _("Sensitive rooms"), heights
    else:
        heights = _("They are assessed 1.5 m above the floor. An exceedance from 0.2 to 2 m is stated as a finding.")
        yield _("Sensitive rooms"), heights
    if len(result.joined.members) > 1:
        yield _("Joined installations"), _("They lie in close proximity and are assessed as one installation.")


def _extent(figures: LowFrequencyFigures) -> Iterator[Section]:
    if figures.limit is None or figures.centre_m is None:
        return
    rows = [(_("Farthest distance at which 1 µT is exceeded"), Cell(ceil(10 * figures.emission.zone_m) / 10, 1, "m"))]
    if figures.objection_distance_m is not None:
        rows.append((_("Maximum objection distance"), Cell(ceil(figures.objection_distance_m), 0, "m")))
    if figures.follows_route:
        note = _("Measured level from the axis of the route, at any height.")
    else:
        note = _("Measured level from the middle of the installation, at any height.")
    yield Section(_("Reach of the installation limit value"), (facts(*rows), Text(note, Tone.NOTE)))


def _working(assessment: Assessment, result: LowFrequencyResult) -> Enclosure:
    title, places = _("Calculation at each place"), sorted(result.places, key=lambda place: place.location.kind)
    if not places:
        return Enclosure(title, 0, ())
    table = ColumnTable(tuple(working_table(assessment, result, places)), _PLACES_PER_TABLE)
    blocks: tuple[Block, ...] = (Title(title), table, Text(method_note(), Tone.NOTE))
    return Enclosure(title, 1, (Part(_("Calculation"), blocks),))


def _route_drawings(
    kind: SheetKind, assessment: Assessment, result: LowFrequencyResult, routes: Sequence[DrawnRoute]
) -> Iterator[Enclosure]:
    yield from route_plan_enclosure(assessment, result, kind.on_plan(result), routes)
    yield profile_enclosure(assessment, result, routes)
    yield cuts_enclosure(assessment, result, routes)


def _section(assessment: Assessment, result: LowFrequencyResult) -> Iterator[Enclosure]:
    place = result.worst_place
    if line := SectionLine.towards(result, place):
        title = _("Section through {place}").format(place=place_name(place.location)) if place else _("Section")
        picture = Picture(partial(section_drawing, assessment, result, line, title))
        yield Enclosure(_("Section"), 1, (Part(_("Section"), (picture,), landscape=True),))
