"""The table of antenna data, in the planned and in the permitted state."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.model.edits.variants import printed_name
from nisv_desktop.model.form import Site
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import SHEET_DATA
from nisv_desktop.report.antennas.antenna_rows import (
    antenna_columns,
    antenna_part,
    antenna_row,
    band,
    numbering_rows,
    operator_cells,
)
from nisv_desktop.report.core.blocks import Block, Cell, Row, Text, Title, Tone
from nisv_desktop.report.core.cells import NOTHING, entered, facts, joined, text_cell
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.support.translation import _

CHANGED_MARK = " Δ"

Definition = tuple[str, Callable[[Antenna], Cell]]
"""A row of the antenna table: its label, and the function that makes an antenna's cell."""


def objection_distance(result: AntennaResult) -> Cell:
    """Returns the objection distance as a bold cell, or a dash if there is none."""
    distance_m = result.figures.objection_distance_m
    return Cell(NOTHING) if distance_m is None else Cell(distance_m, 2, "m", tone=Tone.STRONG)


def current_antennas(project: Project, result: AntennaResult) -> list[Antenna] | None:
    """Returns the permitted antennas, but for those that belong on the sheet of another installation.

    Without a permitted state it returns None.
    """
    if (variant := project.permitted_variant) is None:
        return None
    own = set(result.figures.source_ids)
    other_antennas = {antenna.id for antenna in project.antennas} - own
    other_installations = {installation.id for installation in project.installations} - set(result.joined.ids)
    return [
        antenna
        for installation in variant.installations
        if installation.kind == result.installation.kind
        for antenna in installation.antennas
        if antenna.id in own or (antenna.id not in other_antennas and installation.id not in other_installations)
    ]


def table(
    result: AntennaResult,
    antennas: Sequence[Antenna],
    definitions: Sequence[Definition],
    other_state: Sequence[Antenna] | None,
    unmatched: str,
    further_rows: Iterator[Row] | None = None,
) -> Iterator[Block]:
    """Yields the table of antenna data and its note, marking what differs in the other state if there is one.

    Antennas are matched by their id. `unmatched` is the status of one that the other state lacks.
    """
    if not antennas:
        yield Text(_("The installation has no antennas."))
        return
    others = {other.id: other for other in other_state or ()}
    rows = [Row(label, tuple(_compared(cell, antenna, others) for antenna in antennas)) for label, cell in definitions]

    def status(antenna: Antenna) -> Cell:
        if antenna.id not in others:
            return Cell(unmatched, tone=Tone.CHANGED)
        changed = any(_compared(cell, antenna, others).tone is Tone.CHANGED for _label, cell in definitions)
        return Cell(_("changed"), tone=Tone.CHANGED) if changed else Cell(_("unchanged"))

    if other_state is not None:
        rows.insert(0, antenna_row(_("Planned against current state"), antennas, status))
    yield antenna_columns(result, (*numbering_rows(result, antennas), *rows, *(further_rows or ())))
    note = _("x is east and y north of the site's origin. A negative tilt points down. ÷ gives a permitted range.")
    if other_state is not None:
        note += " " + _("{mark} differs between the current and the planned state.").format(mark=CHANGED_MARK.strip())
    yield Text(note, Tone.NOTE)


def _compared(cell: Callable[[Antenna], Cell], antenna: Antenna, others: Mapping[str, Antenna]) -> Cell:
    own, other = cell(antenna), others.get(antenna.id)
    if other is None or cell(other).text == own.text:
        return own
    return replace(own, mark=CHANGED_MARK, tone=Tone.CHANGED)


def current_state(
    project: Project, result: AntennaResult, definitions: Sequence[Definition], title: str, part_name: str
) -> Iterator[Enclosure]:
    """Yields the enclosure with the permitted antenna data, or nothing without a permitted state."""
    variant, current = project.permitted_variant, current_antennas(project, result)
    if variant and current is not None:
        columns = table(result, current, definitions, result.figures.antennas, _("removed"))
        blocks = (Title(title, joined((printed_name(variant.name), str(SHEET_DATA)), " · ")), *columns)
        yield Enclosure(title, 1, (antenna_part(result, part_name, blocks),))


def datum_facts(site: Site) -> Block:
    """Returns the line that says what reference level 0 is: its altitude and description."""
    altitude = "" if site.altitude_m is None else _("{altitude} m above sea level")
    datum = joined((altitude.format(altitude=entered(site.altitude_m).text), site.datum_description))
    return facts((_("Reference level 0"), datum))


def owner_rows(result: AntennaResult) -> Iterator[Row]:
    """Yields the row that names each antenna's installation, if several installations are joined."""
    if len(result.joined.members) > 1:
        owners = (Cell(member.id) for member in result.figures.joined.members for _antenna in member.antennas)
        yield Row(_("Installation"), tuple(owners))


def make_definitions(project: Project, antennas: Sequence[Antenna]) -> Iterator[Definition]:
    """Yields the rows that say what an antenna is and where: band, operator, type, pattern, position and length."""
    patterns = project.patterns_by_id

    def pattern(antenna: Antenna) -> Cell:
        if antenna.pattern is not None and patterns[antenna.pattern].generic:
            return Cell(_("{pattern} (generic)").format(pattern=antenna.pattern))
        return text_cell(antenna.pattern or "")

    yield _("Frequency band [MHz]"), band
    yield _("Network operator"), operator_cells(project)
    yield _("Antenna type"), lambda a: text_cell(a.antenna_type)
    yield _("Antenna pattern"), pattern
    yield _("Position x / y [m]"), _pairs(antennas, lambda a: (round(a.x_m, 3), round(a.y_m, 3)), _position, 2)
    yield _("z: lower edge above reference level 0 [m]"), lambda a: entered(a.z_m, 2)
    yield _("Length of the antenna [m]"), lambda a: entered(a.length_m or None, 2)


def direction_definitions(antennas: Sequence[Antenna]) -> Iterator[Definition]:
    """Yields the rows for the azimuths and tilts of these antennas."""
    yield _("Main direction: azimuth [° from north]"), _pairs(antennas, lambda a: a.azimuth_deg, _range)
    yield _("Mechanical tilt [°]"), _pairs(antennas, lambda a: a.mechanical_tilt_deg, _range)
    yield _("Electrical tilt [°]"), _pairs(antennas, lambda a: a.electrical_tilt_deg, _range)
    yield _("Total tilt [°]"), _pairs(antennas, lambda a: a.total_tilt_deg, _range)


def _pairs(
    antennas: Sequence[Antenna],
    pair: Callable[[Antenna], tuple[float, float]],
    cell: Callable[[Cell, Cell], Cell],
    least_decimals: int = 0,
) -> Callable[[Antenna], Cell]:
    """Returns the maker of cells that hold two figures, all with the decimals that the finest of the row needs."""
    decimals = max((entered(value, least_decimals).decimals for one in antennas for value in pair(one)), default=0)
    return lambda antenna: cell(*(Cell(value, decimals) for value in pair(antenna)))


def _position(x: Cell, y: Cell) -> Cell:
    return Cell(f"{x.text} / {y.text}")


def _range(first: Cell, last: Cell) -> Cell:
    return first if first.text == last.text else Cell(f"{first.text} ÷ {last.text}")
