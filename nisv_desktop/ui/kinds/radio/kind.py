"""What the window has for broadcast, other radio and radar."""

from dataclasses import replace
from functools import partial

from nisv_desktop.model.edits.project_edits import add_installation
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.kinds.antennas.antenna_table import AntennaTable
from nisv_desktop.ui.kinds.antennas.pages import MastPage, mast_nodes
from nisv_desktop.ui.kinds.antennas.plan_layer import MastLayer, mast_tools
from nisv_desktop.ui.kinds.kind_views import KindViews
from nisv_desktop.ui.kinds.radio.pages import BroadcastPage, RadarAntennaPage, RadioAntennaPage, RadioPage
from nisv_desktop.ui.kinds.radio.plan_layer import SafetyLayer

BROADCAST_VIEWS = KindViews(
    add=partial(add_installation, kind="broadcast"),
    page=BroadcastPage,
    part_pages={"mast": MastPage, "antenna": RadioAntennaPage},
    tree_nodes=lambda installation: mast_nodes(installation.antennas),
    editor=AntennaTable,
    editor_title=N_("Antennas"),
    layers=[SafetyLayer, MastLayer],
    plan_tools=mast_tools,
    has_attenuations=True,
    help_page="broadcast-and-radar.md",
)
RADAR_VIEWS = replace(
    BROADCAST_VIEWS,
    add=partial(add_installation, kind="radar"),
    page=RadioPage,
    part_pages={"mast": MastPage, "antenna": RadarAntennaPage},
    help_page="broadcast-and-radar.md#radar",
)
