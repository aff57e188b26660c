import pytest

from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.location import Location
from nisv_desktop.ui.toolkit.selection import Selection
from tests.builders import omen
from tests.ui.driving import click_action, settle, type_in_cell


@pytest.mark.parametrize(
    ("kind", "cells", "limit"),
    [
        ("broadcast", {"band_mhz": "0,531", "erp_w": "400"}, 8.5),
        ("radar", {"erp_w": "200000", "pulse_width_us": "2", "pulse_rate_hz": "1000", "scan_sector_deg": "360"}, 5.5),
    ],
)
def test_an_installation_is_typed_in_its_own_terms(window, kind, cells, limit):
    window.add_installation(kind)
    document, antennas = window.document, window.workspace.antennas
    click_action(antennas, antennas.add_antenna)
    for key, text in cells.items():
        type_in_cell(antennas.table, 0, key, text)
    document.edit("", lambda project: project_edits.add_locations(project, [Location.checked(omen(z_m=20))]))
    assert (document.result.limit, document.result.places[0].field) == (limit, pytest.approx(1.4))

    document.select(Selection("antenna", "1"))
    settle()
    for key, expected in (("pulse_rate_hz", kind == "radar"), ("correction_factor", False)):
        assert antennas.table.isColumnHidden(antennas.table.column_of(key)) != expected
        assert (key in window.workspace.properties.page.form.editors) == expected
