"""The technical data of a railway, in the terms in which they were entered."""

from collections.abc import Iterator
from functools import partial

from nisv_desktop.assessment.conductors.figures import LowFrequencyResult
from nisv_desktop.assessment.kinds.railway.description import details_of
from nisv_desktop.assessment.kinds.railway.states import LaidRailway
from nisv_desktop.model.kinds.railway import Railway, Track
from nisv_desktop.model.project import Project
from nisv_desktop.report.conductors.cross_section import cross_section_drawing
from nisv_desktop.report.core.blocks import Block, Cell, ColumnTable, Heading, Picture, Row, Table, Text, Tone
from nisv_desktop.report.core.cells import NOTHING, coordinates, entered, facts, joined, yes_or_no
from nisv_desktop.report.kinds.railway.drawn import drawn_wires
from nisv_desktop.report.kinds.railway.labels import RETURN_SHARES
from nisv_desktop.support.translation import _


def railway_data(result: LowFrequencyResult, _project: Project) -> Iterator[Block]:
    """Yields the tables of tracks, feeders, return conductors and route, and the cross-section of each railway."""
    details = details_of(result.figures)
    for laid in details.railways if details else ():
        if laid.prefix:
            yield Heading(joined((_("Railway {id}").format(id=laid.railway.id), laid.railway.name), ": "))
        yield from _data(laid)


def _data(laid: LaidRailway) -> Iterator[Block]:
    railway = laid.railway
    columns = [_track(track) for track in railway.tracks]
    yield ColumnTable(tuple(Row(label, tuple(column[label] for column in columns)) for label in columns[0]), 8)
    yield facts(*_system(railway))
    if railway.feeders:
        yield _feeders(railway)
    if railway.return_conductors:
        yield _return_conductors(railway)
    yield Heading(_("Route"))
    points = zip(railway.route, laid.route.axis_m[laid.route.entered, 2].tolist(), strict=True)
    rows = tuple((Cell(node.id), entered(node.x_m, 2), entered(node.y_m, 2), Cell(z_m, 2)) for node, z_m in points)
    yield Table((_("Point"), "x [m]", "y [m]", _("Top of the rails [m]")), rows, (1, 1, 1, 1))
    caption = _("Cross-section, looking along the route: across / above the top of the rails, in m.")
    yield Picture(partial(cross_section_drawing, drawn_wires(railway)), caption, 0.5)
    yield Text(_("Fd is a track's contact wire, Ts its catenary, and S1 and S2 are its rails."), Tone.NOTE)


def _track(track: Track) -> dict[str, Cell]:
    def live(value: float | None, decimals: int = 0) -> Cell:
        return entered(value if track.electrified else None, decimals)

    return {
        _("Track"): Cell(track.id),
        _("Line track"): Cell(yes_or_no(track.line_track)),
        _("Across [m]"): entered(track.across_m, 2),
        _("Rail spacing [m]"): entered(track.rail_spacing_m, 2),
        _("Height of the contact wire [m]"): live(track.contact_height_m, 2),
        _("Mean height of the catenary [m]"): live(track.catenary_height_m, 2),
        _("Share of the catenary [%]"): live(track.catenary_height_m and track.catenary_percent),
        _("Mean current over 24 h [A]"): live(track.mean_current_a),
        _("Highest current [A]"): live(track.max_current_a),
    }


def _system(railway: Railway) -> Iterator[tuple[str, str | Cell]]:
    yield _("Frequency"), entered(railway.frequency_hz, 0, "Hz")
    yield _("Nominal voltage"), entered(railway.voltage_kv, 0, "kV")
    yield _("Highest voltage"), entered(railway.top_voltage_kv, 0, "kV")
    yield _("Return shares"), _(RETURN_SHARES[railway.return_shares])
    if railway.return_shares == "typed":
        yield _("Share of the rails"), entered(railway.typed_percent[0], 0, "%")
    else:
        yield _("Resistance of one rail"), entered(railway.rail_ohm_per_km, 0, "Ω/km")
        yield _("Geometric mean radius of a rail"), entered(railway.rail_gmr_mm, 0, "mm")
        yield _("Soil resistivity"), entered(railway.soil_ohm_m, 0, "Ω·m")


def _feeders(railway: Railway) -> Table:
    rows = tuple(
        (
            Cell(feeder.id),
            Cell(coordinates(feeder.position_m)),
            entered(feeder.mean_current_a),
            entered(feeder.max_current_a),
        )
        for feeder in railway.feeders
    )
    header = (_("Feeder"), _("Across / height [m]"), _("Mean current over 24 h [A]"), _("Highest current [A]"))
    return Table(header, rows, (1, 1, 1, 1))


def _return_conductors(railway: Railway) -> Table:
    rows = tuple(
        (
            Cell(conductor.id),
            Cell(coordinates(conductor.position_m)),
            entered(conductor.resistance_ohm_per_km),
            entered(conductor.share_percent) if railway.return_shares == "typed" else Cell(NOTHING),
        )
        for conductor in railway.return_conductors
    )
    header = (_("Return conductor"), _("Across / height [m]"), _("Resistance [Ω/km]"), _("Typed share [%]"))
    return Table(header, rows, (1, 1, 1, 1))
