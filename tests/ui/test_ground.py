"""Nothing moves against the ground unless the user says so."""

import numpy as np
import pytest

from nisv_desktop.assessment.core.mast_ground import move_mast
from nisv_desktop.files.project_file import load_project, save_project
from nisv_desktop.ui.toolkit import project_files
from nisv_desktop.ui.toolkit.selection import Selection
from nisv_desktop.ui.toolkit.widgets import Button
from tests.assessment.search_cases import box, flat_terrain, house
from tests.builders import antenna, project
from tests.ui.driving import drag, settle, type_in_field

SITE = {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 500}
# It falls by 1 m in 10 towards the east.
SLOPE = flat_terrain(half_m=100) | {"levels_m": np.array([10, -10, 10, -10], "<f4").tobytes()}


def on_slope(**changes):
    return project([antenna(z_m=26), antenna("2", z_m=28)], site=SITE, terrain=SLOPE, **changes)


def heights_m(site):
    return [antenna.z_m for antenna in site.antennas]


def test_a_dragged_mast_keeps_its_height_above_ground(window):
    window.files.start(on_slope())
    settle()
    drag(window.workspace.plan.view, (0, 0), (40, 10))
    site = window.document.project
    assert site.antennas[0].x_m == pytest.approx(40, abs=2)
    assert heights_m(site) == pytest.approx([z_m - site.antennas[0].x_m / 10 for z_m in (26, 28)], abs=0.01)
    assert window.document.undo_stack.count() == 1


def test_the_height_above_ground_is_shown_kept_and_editable(window):
    window.files.start(on_slope())
    window.document.select(Selection("mast", "1"))
    settle()
    editors = window.workspace.properties.page.form.editors
    type_in_field(editors["east_m"], "50")
    assert (heights_m(window.document.project), editors["above_ground_m"].text()) == ([21, 23], "26")
    type_in_field(editors["above_ground_m"], "30")
    assert heights_m(window.document.project) == [25, 27]


def test_a_roof_does_not_slope_and_the_terrain_ends_level():
    site = on_slope(buildings=[house(footprint_m=box(-20, -20, 20, 20))])
    assert heights_m(move_mast(site, "1", 19, 0)) == [26, 28]
    assert heights_m(beyond := move_mast(site, "1", 300, 0)) == [16, 18]
    assert heights_m(move_mast(beyond, "1", 10, 5)) == [26, 28]


@pytest.mark.parametrize(
    ("key", "text", "answer", "expected"),
    [
        ("altitude_m", "497", Button.Yes, (497, 0, 26)),
        ("altitude_m", "497", Button.No, (497, 0, 29)),
        ("altitude_m", "497", Button.Cancel, (500, 0, 26)),
        ("east_m", "2600010", Button.Yes, (2_600_010, 0, 26)),
        ("east_m", "2600010", Button.No, (2_600_010, -10, 26)),
        ("east_m", "2600010", Button.Cancel, (2_600_000, 0, 26)),
    ],
)
def test_another_origin_or_altitude_is_asked_about(window, messages, key, text, answer, expected):
    window.files.start(on_slope())
    window.workspace.show_page(window.workspace.site)
    settle()
    messages.answers = [answer]
    type_in_field(window.workspace.site.editors[f"site.{key}"], text)
    site = window.document.project
    assert (getattr(site.site, key), site.antennas[0].x_m, site.antennas[0].z_m) == expected
    assert (len(messages), window.document.undo_stack.count()) == (1, answer != Button.Cancel)


def test_save_as_keeps_another_project_but_save_makes_no_backup(window, tmp_path, monkeypatch):
    save_project(project(), other := tmp_path / "other.nisv")
    monkeypatch.setattr(project_files, "choose_target", lambda *_arguments: other)
    window.files.start(on_slope())
    assert window.files.save_as()
    assert "other.nisv.bak" in window.statusBar().currentMessage()
    window.document.edit("", lambda site: move_mast(site, "1", 5, 5))
    assert window.files.save()
    assert [load_project(path) for path in tmp_path.glob("*.bak")] == [project()]
