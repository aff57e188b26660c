"""The engine against the stored output of other programs, and against magpylib."""

import json

import numpy as np
import pytest

from nisv_desktop.fields.conductors.electric import ElectricField
from nisv_desktop.fields.conductors.magnetic import FluxDensity
from nisv_desktop.fields.conductors.wires import Case, Wire, phasor

FAR_M = 50_000


def level(x_m, _y_m):
    return np.zeros_like(x_m)


def _case(shared, id_):
    cases = json.loads((shared / "cases" / "low-frequency.json").read_text(encoding="utf-8"))["cases"]
    return next(case for case in cases if case["id"] == id_)


def _wire(entry):
    offsets = np.array(entry.get("subconductor_offsets_m", [[0, 0]]))
    return Wire(
        "",
        "",
        np.array([[entry["x_m"], y_m, entry["y_m"]] for y_m in (-FAR_M, FAR_M)]),
        phasor(entry["current_A"], entry["phase_deg"]),
        entry["frequency_Hz"],
        phasor(entry["voltage_to_earth_V"], entry["voltage_phase_deg"]),
        entry["diameter_m"],
        len(offsets),
        np.linalg.norm(offsets - np.roll(offsets, 1, axis=0), axis=1).mean(),
    )


def _major_axis(phasors):
    return np.sqrt((np.square(np.abs(phasors)).sum(axis=1) + np.abs(np.square(phasors).sum(axis=1))) / 2)


def _holds(case, key, got):
    expected, tolerance = np.array(case["expected"][key], dtype=float), case["tolerance"][key]
    known = ~np.isnan(expected)
    np.testing.assert_allclose(got[known], expected[known], rtol=tolerance["rel"], atol=tolerance["abs"], err_msg=key)


@pytest.mark.parametrize(
    "id_",
    [
        *("fields-single", "fields-raise3", "fields-14p", "fields-und_only"),
        *("enviro-1", "enviro-3", "hvlbuzz-mixed-50-16.7", "textbook-525kv"),
    ],
)
def test_cross_sections(shared, id_):
    case = _case(shared, id_)
    entries = case["inputs"]["conductors"]
    # The reference's own induced currents are inputs here.
    passive = (entry for entry in entries if "passive" in entry)
    for entry, parts in zip(passive, case["expected"].pop("passive_currents_A_re_im", []), strict=True):
        entry |= {"current_A": abs(complex(*parts)), "phase_deg": np.angle(complex(*parts), deg=True)}
    cases = [Case([_wire(entry) for entry in entries])]
    points_m = np.array([[x_m, 0, z_m] for x_m, z_m in case["inputs"]["points_m"]])
    magnetic, electric = FluxDensity(cases), ElectricField(cases, level)
    computed = {
        "B_uT": lambda: magnetic.at(points_m),
        "B_major_axis_uT": lambda: _major_axis(magnetic.of_wires.phasors(points_m)[:, 0]),
        "E_V_per_m": lambda: np.linalg.norm(electric.by_frequency(points_m)[0], axis=0),
        "E_major_axis_V_per_m": lambda: _major_axis(electric.fields[0][1].phasors(points_m)[:, 0]),
    }
    for key in case["expected"]:
        _holds(case, key, computed[key]())


def test_sagging_line_with_an_angle(shared):
    case = _case(shared, "magpylib-sag-angle")
    wires = [
        Wire("", "", np.array(line["vertices_m"]), phasor(line["current_A"], line["phase_deg"]))
        for line in case["inputs"]["polylines"]
    ]
    _holds(case, "B_uT", FluxDensity([Case(wires)]).at(np.array(case["inputs"]["points_m"], dtype=float)))


@pytest.mark.parametrize("size_m", [0.5, 20, 2_000])
def test_random_conductors_agree_with_magpylib(size_m):
    import magpylib

    random = np.random.default_rng(5)
    points_m = random.normal(0, 3 * size_m, (300, 3))
    wires = [Wire("", "", random.normal(0, size_m, (7, 3)), complex(*random.normal(0, 500, 2))) for _ in range(6)]
    expected_ut = 1e6 * sum(
        wire.current_a * magpylib.current.Polyline(current=1, vertices=wire.path_m).getB(points_m) for wire in wires
    )
    got_ut = FluxDensity([Case(wires)]).of_wires.phasors(points_m)[:, 0]
    assert (np.linalg.norm(got_ut - expected_ut, axis=1) < 1e-6 * np.linalg.norm(expected_ut, axis=1)).all()
