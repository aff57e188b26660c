"""Annex 1 no. 1 in both editions, against Ampère's law and on both sides of each threshold."""

from itertools import product

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.kinds.power_line.description import details_of
from nisv_desktop.model.edits.power_line_edits import with_phases
from nisv_desktop.model.kinds.power_line import THREE_PHASE_ORDERS
from nisv_desktop.ordinance.kinds.power_line import PhaseGoal
from nisv_desktop.studies.phase_study import phase_study
from tests.assessment.railway.modifications import EVERYWHERE
from tests.power_lines import LEFT, RIGHT, circuit, codes, double, line, place, plane_ut, project, result, towers

EDITIONS = pytest.mark.parametrize("edition", ["2012", "2023"])
TRENCH = [(-0.25, -1.2), (0, -1.2), (0.25, -1.2)]


def edge_m(circuits, orders=None, side=1):
    """The farthest that 1 µT is exceeded to one side, from a grid of 5 cm by 50 cm."""
    across_m = np.arange(0.025, 130, 0.05)
    over = plane_ut(circuits, side * across_m[:, None], np.arange(-5.2, 45, 0.5), orders).max(axis=1) > 1
    return across_m[over].max(initial=0)


def members(*lines, edition="2023"):
    return [each.id for each in result(*lines, ordinance=edition).joined.members]


# No. 11


@EDITIONS
@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"circuits": [circuit(voltage_kv=1)]}, None),
        ({"circuits": [circuit(voltage_kv=1.001)]}, 1),
        ({"circuits": [circuit(voltage_kv=0.4), circuit("2", RIGHT, voltage_kv=16)]}, 1),
        ({"technology": "cable", "circuits": [circuit(positions_m=TRENCH)]}, 1),
        ({"technology": "cable", "circuits": [circuit(positions_m=TRENCH)], "separate_ducts": False}, None),
        ({"separate_ducts": False}, 1),
    ],
)
def test_scope(edition, changes, limit):
    found = result(line(**changes), places=[place("1", 3, 1.5)], ordinance=edition)
    assert found.limit == limit
    assert found.places[0].field > 1
    assert ("installation_limit_exceeded" in codes(found)) == (limit is not None)


# Nos. 13 and 14


@EDITIONS
@pytest.mark.parametrize(("share", "is_over"), [(0.999, False), (1.001, True)])
def test_the_limit_is_one_microtesla(edition, share, is_over):
    current_a = share * 1920 / plane_ut([circuit()], 50, 4)
    found = result(line(circuits=[circuit(current_a=current_a)]), places=[place("1", 50, 4)], ordinance=edition)
    assert found.places[0].field == pytest.approx(share, rel=1e-4)
    assert (found.places[0].status == "over") is is_over


@EDITIONS
def test_a_lowered_current_counts_for_the_installation_limit_alone(edition):
    places = [place("1", -8, 18.5)]
    full, lowered = (
        result(line(circuits=[circuit(voltage_kv=2, lowered_current_a=each)]), places=places, ordinance=edition)
        for each in (None, 960)
    )
    assert lowered.places[0].field == pytest.approx(full.places[0].field / 2)
    assert lowered.places[0].exposure_ratio == pytest.approx(plane_ut([circuit()], -8, 18.5) / 100, rel=1e-4)
    (finding,) = (each for each in lowered.findings if each.code == "lowered_current")
    assert ("98 %" in finding.message) == (edition == "2023")
    assert "lowered_current" not in codes(full)


@pytest.mark.parametrize("load_flow", ["forward", "backward"])
def test_annex_2_takes_the_worse_load_flow_and_the_highest_current(load_flow):
    circuits = [{**each, "voltage_kv": 2, "max_current_a": 2500} for each in double(load_flow=load_flow)]
    (found,) = result(line(circuits=circuits), places=[place("1", 0, 10, "oka")]).places
    either = [plane_ut(double(load_flow=each), 0, 10) for each in ("forward", "backward")]
    assert found.field == pytest.approx(plane_ut(circuits, 0, 10), rel=1e-4)
    assert found.exposure_ratio == pytest.approx(max(either) * 2500 / 1920 / 100, rel=1e-4)


def test_the_electric_field_is_also_taken_with_a_circuit_dead():
    """Between circuits of opposite phases the fields cancel, until one is switched off. Charges solved in the plane."""
    circuits = [circuit(current_a=1), circuit("2", RIGHT, current_a=1, phases="L3 L2 L1")]
    wires = np.array([complex(*each) for each in LEFT + RIGHT])
    gaps = abs(wires[:, None] - wires) + 0.015 * np.eye(6)
    volts = 420e3 / 3**0.5 * np.exp(-2j * np.pi / 3 * np.array([0, 1, 2, 2, 1, 0]))
    towards = 1 / np.conj(1j - wires) - 1 / np.conj(1j - wires.conj())
    fields = []
    for live in ([1] * 6, [1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]):
        charges = np.linalg.solve(np.log(abs(wires[:, None] - wires.conj()) / gaps), volts * live)
        fields.append(np.hypot(abs(charges @ towards.real), abs(charges @ towards.imag)))
    assert max(fields) > 1.02 * fields[0]
    (found,) = result(line(circuits=circuits), places=[place("1", 0, 1, "oka")]).places
    assert found.exposure_ratio == pytest.approx(max(fields) / 5000, rel=2e-3)


# Corridors


@pytest.mark.parametrize(
    "changes",
    [
        {"circuits": double()},
        {"circuits": double(phases="L3 L2 L1")},
        {"circuits": [circuit(current_a=3)]},
        {"circuits": [circuit(positions_m=TRENCH, current_a=700)], "technology": "cable"},
    ],
)
def test_the_corridor_reaches_as_far_as_one_microtesla_at_any_height(changes):
    found = result(line(**changes))
    wanted_m = max(edge_m(changes["circuits"], side=side) for side in (1, -1))
    assert wanted_m - 0.05 <= details_of(found.figures).half_width_m <= wanted_m + 0.25
    assert found.figures.objection_distance_m == max(20, 2 * details_of(found.figures).half_width_m)


# No. 12 para. 4 to 6


@EDITIONS
@pytest.mark.parametrize(("beyond_m", "joined"), [(-0.5, ["A", "B"]), (0.5, ["A"])])
def test_lines_whose_optimised_zones_touch_are_one(edition, beyond_m, joined):
    orders = min(
        (("L1 L2 L3", each) for each in THREE_PHASE_ORDERS),
        key=lambda each: edge_m(double(), each) + edge_m(double(), each, -1),
    )
    apart_m = edge_m(double(), orders) + edge_m(double(), orders, -1) + beyond_m
    assert apart_m < 1.5 * edge_m(double())
    assert members(line(circuits=double()), line("B", apart_m, circuits=double()), edition=edition) == joined


@pytest.mark.parametrize(("edition", "joined"), [("2012", ["A", "B"]), ("2023", ["A"])])
def test_2023_takes_the_zones_with_parallel_load_flow(edition, joined):
    """Opposed flows cannot be cancelled as well, as no order turns all three phases by 180°."""
    opposed = double(load_flow="backward")
    parallel_m, opposed_m = (
        min(max(edge_m(circuits, ("L1 L2 L3", each), side) for side in (1, -1)) for each in THREE_PHASE_ORDERS)
        for circuits in (double(), opposed)
    )
    assert opposed_m > parallel_m + 1
    lines = line(circuits=opposed), line("B", parallel_m + opposed_m, circuits=opposed)
    assert members(*lines, edition=edition) == joined


@pytest.mark.parametrize(("edition", "joined"), [("2012", ["A", "B"]), ("2023", ["A"])])
def test_only_2012_joins_a_cable_to_an_overhead_line(edition, joined):
    cable = line("B", technology="cable", circuits=[circuit(positions_m=TRENCH)])
    assert members(line(), cable, edition=edition) == joined


@pytest.mark.parametrize(("ground_z_m", "joined"), [(20, ["A", "B"]), (40, ["A"])])
def test_crossing_lines_touch_in_space_not_in_plan(ground_z_m, joined):
    """Each zone has a radius of √(0.2 · √3 · 300 A · 2 m) = 14.4 m."""
    flat = [circuit(positions_m=[(-2, 15), (0, 15), (2, 15)], current_a=300)]
    across = [{**each, "ground_z_m": ground_z_m} for each in towers((77, -410), (77, 230))]
    assert members(line(circuits=flat), line("B", circuits=flat, towers=across)) == joined


def test_a_chain_of_lines_is_one_installation_whose_fields_add():
    lines = [line(id_, y_m) for id_, y_m in (("A", 0), ("B", 220), ("C", 110))]
    found = result(*lines, places=[place("1", 70, 5)])
    shifted = [circuit(positions_m=[(x - y_m, z) for x, z in LEFT]) for y_m in (0, 110, 220)]
    assert found.joined.name == "A + B + C"
    assert found.places[0].field == pytest.approx(plane_ut(shifted, 70, 5), rel=1e-3)
    far_side = [{**each, "positions_m": [(x + 220, z) for x, z in each["positions_m"]]} for each in shifted]
    assert details_of(found.figures).half_width_m == pytest.approx(
        max(edge_m(shifted), edge_m(far_side, side=-1)), abs=0.2
    )


# Nos. 15 to 17


def study_of(*lines, **changes):
    assessment = assess(project(*lines, **changes), search="buildings" in changes)
    return phase_study(assessment.installations[0], assessment.project), assessment.project


OLD = {"permit_date": "1980-01-01"}


@pytest.mark.parametrize(
    ("edition", "dates", "project_type", "goal", "clause"),
    [
        ("2012", {}, "new", PhaseGoal.OUTSIDE_ROUTE, "no. 15 para. 2 let. a"),
        ("2012", OLD, "update", PhaseGoal.AT_OMEN, "no. 16 para. 1"),
        ("2012", OLD, "modification", PhaseGoal.OUTSIDE_ROUTE, "no. 15 para. 2 let. a"),
        ("2023", {}, "new", PhaseGoal.EXCEEDANCE, "no. 15 para. 3"),
        ("2023", OLD, "update", PhaseGoal.EXCEEDANCE, "no. 16 para. 1"),
        ("2023", OLD, "modification", PhaseGoal.EXCEEDANCE, "no. 17 para. 4"),
    ],
)
def test_each_goal_finds_what_trying_every_order_by_hand_finds(edition, dates, project_type, goal, clause):
    """Right under the line, the order with the narrowest corridor is not the best."""
    changes = {"ordinance": edition, "sheet": {"project_type": project_type}, "places": [place("1", 0, 14)]}
    study, before = study_of(line(circuits=double(phases="L2 L1 L3"), **dates), **changes)
    every = [("L1 L2 L3", each) for each in THREE_PHASE_ORDERS]
    narrowest = min(every, key=lambda each: max(edge_m(double(), each, side) for side in (1, -1)))
    weakest = min(every, key=lambda each: plane_ut(double(), 0, 14, each))
    assert narrowest != weakest
    wanted_ut = plane_ut(double(), 0, 14, narrowest if goal is PhaseGoal.OUTSIDE_ROUTE else weakest)
    assert (study.goal, study.optimisation.count) == (goal, 36)
    assert clause in str(study.clause)
    assert study.optimisation.after.fields_ut[0] == pytest.approx(wanted_ut, rel=1e-4)
    after = assess(with_phases(before, study.optimisation.after.phases), search=False)
    assert after.installations[0].places[0].field == pytest.approx(wanted_ut, rel=1e-4)
    assert not phase_study(after.installations[0], after.project).optimisation.improves


def test_fixed_phases_stay_and_railway_circuits_are_swapped():
    loops = [
        circuit(id_, [(x, 12), (x + 3, 12)], frequency_hz=16.7, phases="U V", voltage_kv=132, current_a=700)
        for id_, x in (("3", -6), ("4", 3))
    ]
    circuits = [circuit(phases="L2 L3 L1", phases_fixed=True), circuit("2", RIGHT), *loops]
    study, _project = study_of(line(circuits=circuits), places=[place("1", 30, 10)])
    every = product(["L2 L3 L1"], THREE_PHASE_ORDERS, ["U V"], ["U V", "V U"])
    found = study.optimisation
    assert (found.count, found.after.phases["A", "1"]) == (24, "L2 L3 L1")
    assert found.after.fields_ut[0] == pytest.approx(min(plane_ut(circuits, 30, 10, each) for each in every), rel=1e-4)


def test_many_circuits_are_improved_in_pairs_and_say_so():
    circuits = [circuit(str(n), [(x + 4 * n, z) for x, z in LEFT], current_a=500) for n in range(6)]
    study, _project = study_of(line(circuits=circuits), places=[place("1", 40, 10)])
    found = study.optimisation
    assert not found.exhaustive
    assert found.after.fields_ut[0] == pytest.approx(
        plane_ut(circuits, 40, 10, list(found.after.phases.values())), rel=1e-3
    )
    assert found.after.fields_ut[0] < 1 < found.before.fields_ut[0]


def test_the_worst_points_of_floors_count_as_omen():
    house = {"id": "H", "footprint_m": [(0, 50), (10, 50), (10, 60), (0, 60)], "floors_m": [0, 3]}
    study, _project = study_of(line(circuits=double()), buildings=[house], barriers=[EVERYWHERE])
    assert (len(study.omen_ids), study.area_ids) == (2, ())
    expected = [plane_ut(double(), -50, z_m) for z_m in (2, 5)]
    assert sorted(study.optimisation.before.fields_ut) == pytest.approx(expected, rel=0.01)
