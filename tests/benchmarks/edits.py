"""From an edit to the repainted window."""

import statistics
from math import inf
from unittest.mock import patch

from nisv_desktop.model.edits.antenna_edits import change_antennas, move_antennas
from nisv_desktop.ui.features.maps import live as live_module
from nisv_desktop.ui.features.maps.plan_map import PlanMap
from tests.benchmarks.measuring import Figure, median_s, seconds
from tests.benchmarks.sites import site, town
from tests.benchmarks.window import (
    cell_setter,
    come_to_rest,
    paint_all,
    paint_tables_and_plots,
    shown_window,
    wait_until,
)


def typing_ms(window, page, key, text_of, count=100):
    """No value comes twice, so that no cache helps."""
    window.workspace.show_page(page)
    enter, times = cell_setter(page.table, key), []
    for text in map(text_of, range(count)):
        come_to_rest(window)
        times.append(1000 * seconds(lambda text=text: (enter(text), paint_tables_and_plots())))
    return times


def drag_ms(window):
    """The median time from a step of a drag to its painted map, and the share of those maps that were full ones."""
    live, ids, full = window.findChild(PlanMap).live, [each.id for each in window.document.project.antennas], []

    def step():
        before = live.frame
        window.document.edit("Move", lambda project: move_antennas(project, ids, 0.1, 0))
        wait_until(lambda: live.frame is not before)
        paint_all()
        full.append(not live.is_preview)

    come_to_rest(window)
    return 1000 * median_s(step, 100), statistics.mean(full)


def figures(folder):
    with shown_window(folder) as window:
        workspace = window.workspace
        window.document.open(site())
        erp = workspace.antennas, "erp_w", lambda number: str(300 + number)
        for name, edit in {
            "an ERP": erp,
            "a tilt range": (workspace.antennas, "electrical_tilt_deg", lambda number: f"{-12 + number / 50}..-2"),
            "a place": (workspace.locations, "z_m", lambda number: str(5 + number / 10)),
        }.items():
            times = typing_ms(window, *edit)
            work = f"Edit of {name} to repainted tables and plots, 18 antennas, 50 places"
            yield Figure(work, statistics.median(times), "ms", at_most=16)
            yield Figure("… 95 % of them within", statistics.quantiles(times, n=20)[-1], "ms")
        step_ms, full_share = drag_ms(window)
        yield Figure("A step of a drag to the repainted window with its map", step_ms, "ms", at_most=50)
        yield Figure("… of those maps, full ones and not previews", 100 * full_share, "%")
        with patch.object(live_module, "_QUICK_S", inf):
            yield Figure("… with every map a full one of 300 × 300", drag_ms(window)[0], "ms")
            fixed = {each.id: {"mechanical_tilt_deg": (-2, -2)} for each in site().antennas}
            window.document.open(change_antennas(site(), fixed))
            yield Figure("… the same with fixed mechanical tilts", drag_ms(window)[0], "ms", at_most=50)

        window.document.open(site().replace(buildings=town(5_000).buildings))
        yield Figure("Edit among 5,000 buildings", statistics.median(typing_ms(window, *erp, count=9)), "ms")
        view_box = workspace.plan.view.view_box
        view_box.setRange(xRange=(-900, 900), yRange=(-900, 900))
        view_box.sigRangeChangedManually.emit((True, True))
        come_to_rest(window)
        pan_s = median_s(lambda: (view_box.translateBy(x=3), paint_all()), 30)
        yield Figure("… a frame of a pan across them", 1000 * pan_s, "ms")
