"""The kinds of installation, as the assessment knows them."""

from collections.abc import Mapping, Sequence
from typing import Any

from nisv_desktop.assessment.core.figures import Figures
from nisv_desktop.assessment.kind_assessor import KindAssessor
from nisv_desktop.assessment.kinds.house import HOUSE_INSTALLATION
from nisv_desktop.assessment.kinds.mobile.assessor import MOBILE
from nisv_desktop.assessment.kinds.power_line.description import POWER_LINE
from nisv_desktop.assessment.kinds.radio.assessor import BROADCAST, RADAR
from nisv_desktop.assessment.kinds.railway.description import RAILWAY
from nisv_desktop.assessment.kinds.station.description import SUBSTATION, TRANSFORMER_STATION
from nisv_desktop.assessment.search.sources import ExposureShare
from nisv_desktop.model.project import Project

ASSESSORS: Mapping[str, KindAssessor[Any]] = {
    "mobile": MOBILE,
    "broadcast": BROADCAST,
    "radar": RADAR,
    "power_line": POWER_LINE,
    "transformer_station": TRANSFORMER_STATION,
    "substation": SUBSTATION,
    "railway": RAILWAY,
    "house_installation": HOUSE_INSTALLATION,
}


def assessor_of(kind: str) -> KindAssessor[Figures]:
    """Returns the record of a kind. An unknown kind raises `KeyError`."""
    return ASSESSORS[kind]


def exposure_shares(installations: Sequence[Figures], project: Project) -> list[ExposureShare]:
    """Returns what these installations add to each sum of Annex 2, as fields for the search."""
    by_kind: dict[str, list[Figures]] = {}
    for figures in installations:
        by_kind.setdefault(figures.joined.kind, []).append(figures)
    return [share for kind, own in by_kind.items() for share in assessor_of(kind).exposure_shares(own, project)]
