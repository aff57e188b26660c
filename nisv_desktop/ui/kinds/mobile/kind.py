"""What the window has for a mobile base station."""

from functools import partial

from nisv_desktop.model.edits.project_edits import add_installation
from nisv_desktop.model.project import Installation
from nisv_desktop.support.translation import N_, _
from nisv_desktop.ui.kinds.antennas.antenna_table import AntennaTable
from nisv_desktop.ui.kinds.antennas.pages import AntennaPage, MastPage, mast_nodes
from nisv_desktop.ui.kinds.antennas.plan_layer import MastLayer, mast_tools
from nisv_desktop.ui.kinds.kind_views import KindViews, TreeNode
from nisv_desktop.ui.kinds.mobile.form_section import MobileFormSection
from nisv_desktop.ui.kinds.mobile.pages import GroupPage, MobilePage
from nisv_desktop.ui.kinds.mobile.plan_layer import PerimeterLayer
from nisv_desktop.ui.toolkit.selection import Selection


def _group_nodes(installation: Installation) -> tuple[TreeNode, ...]:
    nodes = []
    for group in dict.fromkeys(antenna.group for antenna in installation.antennas):
        masts = mast_nodes(antenna for antenna in installation.antennas if antenna.group == group)
        nodes.append(TreeNode(_("Group {id}").format(id=group), Selection("group", masts[0].selection.id), masts))
    return tuple(nodes)


MOBILE_VIEWS = KindViews(
    add=partial(add_installation, kind="mobile"),
    page=MobilePage,
    part_pages={"group": GroupPage, "mast": MastPage, "antenna": AntennaPage},
    tree_nodes=_group_nodes,
    editor=AntennaTable,
    editor_title=N_("Antennas"),
    form_section=MobileFormSection,
    layers=[PerimeterLayer, MastLayer],
    plan_tools=mast_tools,
    has_attenuations=True,
    help_page="first-site.md",
)
