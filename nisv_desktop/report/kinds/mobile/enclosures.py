"""Supplementary sheet 5 (Zusatzblatt 5): the other transmitting antennas in the perimeter."""

from nisv_desktop.assessment.core.operators import only_operator_of
from nisv_desktop.assessment.kinds.mobile.figures import MobileResult
from nisv_desktop.report.core.blocks import Block, Cell, Heading, Part, Table, Text, Title
from nisv_desktop.report.core.cells import entered, text_cell
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.support.translation import _


def other_transmitters(result: MobileResult) -> Enclosure:
    """Returns supplementary sheet 5, which lists the microwave links and the other declared transmitters."""
    title = _("Supplementary sheet 5: Other transmitting antennas in the perimeter")
    links_heading = Heading(_("Microwave link antennas of the installation"))
    blocks = (Title(title), links_heading, _links(result), Heading(_("Other transmitting antennas")), _others(result))
    return Enclosure(title, 1, (Part(_("Sheet {number}").format(number=5), blocks),))


def _links(result: MobileResult) -> Block:
    only_operator = only_operator_of(result.figures.transmitters.project)
    rows = tuple(
        (
            text_cell(link.operator.strip() or only_operator),
            entered(link.azimuth_deg),
            entered(link.height_above_access_m, 2),
            text_cell(link.remark),
        )
        for member in result.figures.joined.members
        for link in member.microwave_links
    )
    header = (_("Network operator"), _("Azimuth [°]"), _("Height above accessible ground [m]"), _("Remarks"))
    return Table(header, rows, (3, 1.5, 2.5, 4)) if rows else Text(_("No microwave link antenna is declared."))


def _others(result: MobileResult) -> Block:
    rows = tuple(
        (text_cell(other.service), Cell(other.antennas), text_cell(other.owner), text_cell(other.remark))
        for member in result.figures.joined.members
        for other in member.other_transmitters
    )
    header = (_("Radio service"), _("Antennas"), _("Owner"), _("Remarks"))
    return Table(header, rows, (3, 1.5, 2.5, 4)) if rows else Text(_("No other transmitting antenna is declared."))
