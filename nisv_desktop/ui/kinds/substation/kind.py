"""What the window has for a substation."""

from dataclasses import replace
from functools import partial

from nisv_desktop.model.kinds.station import Substation
from nisv_desktop.support.translation import N_
from nisv_desktop.ui.kinds.station import kind as station
from nisv_desktop.ui.kinds.station.tables import MEAN_CURRENT, SETTINGS
from nisv_desktop.ui.toolkit.entries import FLAG, Entry


class SubstationEditor(station.StationEditor):
    """The station's editor, with the further entries for feeding a railway."""

    title, edits_type, kind = N_("Substation"), Substation, "substation"
    transformer_columns = (MEAN_CURRENT,)
    settings = (*SETTINGS, Entry("feeds_railway", N_("Feeds a railway's contact line"), FLAG))


KIND = replace(station.KIND, parts=SubstationEditor, add=partial(station.add_station, "substation"))
