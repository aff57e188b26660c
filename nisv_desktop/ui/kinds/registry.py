"""The views of every kind of installation. A kind's code is loaded when the window first needs it."""

from collections.abc import Callable

from nisv_desktop.ui.kinds.kind_views import KindViews
from nisv_desktop.ui.toolkit.document import Document


def _mobile() -> KindViews:
    from nisv_desktop.ui.kinds.mobile.kind import MOBILE_VIEWS

    return MOBILE_VIEWS


def _power_line() -> KindViews:
    from nisv_desktop.ui.kinds.power_line.kind import POWER_LINE_VIEWS

    return POWER_LINE_VIEWS


def _transformer_station() -> KindViews:
    from nisv_desktop.ui.kinds.station.kind import TRANSFORMER_STATION_VIEWS

    return TRANSFORMER_STATION_VIEWS


def _substation() -> KindViews:
    from nisv_desktop.ui.kinds.station.kind import SUBSTATION_VIEWS

    return SUBSTATION_VIEWS


def _railway() -> KindViews:
    from nisv_desktop.ui.kinds.railway.kind import RAILWAY_VIEWS

    return RAILWAY_VIEWS


def _broadcast() -> KindViews:
    from nisv_desktop.ui.kinds.radio.kind import BROADCAST_VIEWS

    return BROADCAST_VIEWS


def _radar() -> KindViews:
    from nisv_desktop.ui.kinds.radio.kind import RADAR_VIEWS

    return RADAR_VIEWS


def _house_installation() -> KindViews:
    from nisv_desktop.ui.kinds.house.kind import HOUSE_INSTALLATION_VIEWS

    return HOUSE_INSTALLATION_VIEWS


_LOADERS: dict[str, Callable[[], KindViews]] = {
    "mobile": _mobile,
    "power_line": _power_line,
    "transformer_station": _transformer_station,
    "substation": _substation,
    "railway": _railway,
    "broadcast": _broadcast,
    "radar": _radar,
    "house_installation": _house_installation,
}
_FIRST_KIND = "mobile"
"""The kind that a project without installations invites the user to start."""


def ui_of(kind: str) -> KindViews:
    """Returns the views for a kind of installation, importing its package on first use."""
    return _LOADERS[kind]()


def current_views(document: Document) -> KindViews:
    """Returns the views for the installation that the window looks at, or for starting the first one."""
    return ui_of(document.result.installation.kind if document.result else _FIRST_KIND)
