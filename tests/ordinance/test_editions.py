"""An edition is a record: its name decides nothing."""

import ast
from dataclasses import replace
from datetime import date
from itertools import product
from pathlib import Path
from typing import get_args

import pytest

import nisv_desktop
from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.decision import decide
from nisv_desktop.ordinance.duties import LegalStatus
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.kinds import house, power_line, station
from nisv_desktop.ordinance.regimes import regime_of, status_of
from nisv_desktop.ordinance.registry import LAWS
from tests.builders import antenna, mobile, project

PACKAGE = Path(nisv_desktop.__file__).parent
MAY_NAME_EDITIONS = {PACKAGE / "ordinance/editions.py", PACKAGE / "model/project.py"}
CIRCUIT = {"id": "1", "voltage_kv": 110, "current_a": 600, "positions_m": [[-4, 20], [0, 20], [4, 20]]}
ADAPTIVE = {"adaptive": True, "sub_arrays": 16, "power_limiter": True}


def site(*installations, edition="2023"):
    # A copy is not validated, so it can name an edition that the model does not know.
    return project(installations=list(installations)).model_copy(update={"ordinance": edition})


def line(technology="overhead", **circuit):
    return {"id": technology, "kind": "power_line", "technology": technology, "circuits": [CIRCUIT | circuit]}


def railway(*tracks):
    return {"id": "R", "kind": "railway", "tracks": list(tracks)}


def cases(old, new, edition):
    return decide(site(old), site(new, edition=edition)).cases


def answers(edition):
    """Asks every function that takes an edition's name a question on which the two editions disagree."""
    feeder = {
        "id": "S",
        "kind": "substation",
        "feeds_railway": True,
        "transformers": [
            {"id": "T", "rated_power_kva": 9000, "upper_voltage_kv": 132, "lower_voltage_kv": 15, "mean_current_a": 900}
        ],
        "runs": [{"id": "F", "transformer": "T", "side": "lower", "path_m": [[0, 0, 1], [9, 0, 1]]}],
    }
    cable = line("cable", positions_m=[[-1, -1], [0, -1], [1, -1]]) | {"separate_ducts": True}
    overhead, buried, substation = site(line(load_flow="backward"), cable, feeder).installations
    return {
        "status": [status_of(kind, [date(1990, 1, 1), None], "update", edition) for kind in LAWS],
        "regime": [regime_of(kind, status, edition) for kind, status in product(LAWS, LegalStatus)],
        "house": [house.requirements(edition, status) for status in LegalStatus],
        "phase goal": [power_line.phase_goal(edition, status) for status in LegalStatus],
        "joined lines": power_line.may_form_one_installation(overhead, buried, edition),
        "near zone": power_line.for_near_zone(overhead, edition),
        "railway rules": station.has_railway_rules(substation, edition),
        "reference current": station.reference_current_a(substation, substation.runs[0], edition),
        "highest current": station.highest_current_a(substation, substation.runs[0], edition),
        "modified line": cases(line(), line(load_flow="backward", current_a=700), edition),
        "modified railway": cases(railway(), railway({"id": "1", "electrified": False}), edition),
        "modified antenna": cases(
            mobile(antenna(**ADAPTIVE)), mobile(antenna(**ADAPTIVE, correction_factor=0.2)), edition
        ),
    }


@pytest.mark.parametrize(("copied", "other"), [("2023", "2012"), ("2012", "2023")])
def test_a_copy_of_an_edition_answers_like_it_under_any_name(monkeypatch, copied, other):
    monkeypatch.setitem(EDITIONS, "2030", replace(EDITIONS[copied]))
    later, others = answers("2030"), answers(other)
    assert later == answers(copied)
    assert [question for question in later if later[question] == others[question]] == []


def test_only_the_table_of_editions_and_the_model_name_an_edition():
    found = [
        f"{path.relative_to(PACKAGE)}:{node.lineno}"
        for path in set(PACKAGE.rglob("*.py")) - MAY_NAME_EDITIONS
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and node.value in get_args(Edition)
    ]
    assert found == []


def test_every_edition_that_a_project_can_name_has_rules():
    assert set(EDITIONS) == set(get_args(Edition))


def test_art_11a_and_the_98_percent_of_no_13_are_in_the_text_of_2023_only():
    found = {name: (rules.reports_to_ofcom, rules.lowered_current_kept_percent) for name, rules in EDITIONS.items()}
    assert found == {"2023": (True, 98), "2012": (False, None)}
