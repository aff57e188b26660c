"""Each kind of installation has its own law, and none is given another's."""

from typing import get_args

import pytest

from nisv_desktop.model.project import Installation
from nisv_desktop.ordinance.duties import LegalStatus
from nisv_desktop.ordinance.regimes import regime_of, status_of
from nisv_desktop.ordinance.registry import LAWS, law_of
from tests.builders import project


def test_every_kind_of_the_model_has_a_law():
    records = get_args(get_args(Installation)[0])
    assert set(LAWS) == {get_args(record.model_fields["kind"].annotation)[0] for record in records}


def test_an_unknown_kind_raises():
    with pytest.raises(KeyError, match="tram"):
        regime_of("tram", LegalStatus.NEW, "2023")
    with pytest.raises(KeyError, match="tram"):
        status_of("tram", [None], "new", "2023")


def test_only_houses_need_no_sheet_and_only_base_stations_are_reported():
    assert [kind for kind, law in LAWS.items() if not law.needs_sheet] == ["house_installation"]
    assert [kind for kind, law in LAWS.items() if law.reports_to_ofcom] == ["mobile"]


@pytest.mark.parametrize(
    ("kind", "parts", "lacks"),
    [
        ("railway", {}, True),
        ("railway", {"conductors": [{"id": "1", "path_m": [[0, 0, 6], [9, 0, 6]], "current_a": 100}]}, False),
        ("power_line", {}, False),
    ],
)
def test_only_a_railway_without_any_possible_return_conductor_lacks_its_retrofit(kind, parts, lacks):
    (installation,) = project(installations=[{"id": "A", "kind": kind, **parts}]).installations
    assert law_of(kind).lacks_retrofit(installation) is lacks
