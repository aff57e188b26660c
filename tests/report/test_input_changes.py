import pytest

from nisv_desktop.report.text.input_changes import input_differences
from tests import power_lines
from tests.builders import antenna, project


@pytest.mark.parametrize(
    ("before", "now", "shown"),
    [
        (4.940000001, 433.3333333, [("4.94", "433.33")]),
        (100, 100.004, [("100", "100.004")]),
        (0.125, 0.0316227766, [("0.125", "0.0316")]),
        (4.94, 4.940000001, []),
    ],
)
def test_figures_are_rounded_as_far_as_they_still_differ(before, now, shown):
    old, new = (project([antenna(erp_w=erp_w)]) for erp_w in (before, now))
    assert [line[2:] for line in input_differences(old, new)] == shown


def test_a_change_inside_a_line_names_the_circuit_and_the_figure():
    old, new = (power_lines.project(power_lines.line(circuits=[power_lines.circuit(current_a=a)])) for a in (800, 950))
    assert list(input_differences(old, new)) == [("Installation A", "Circuits: 1, Current [A]", "800", "950")]


def test_an_added_circuit_is_named():
    old = power_lines.project(power_lines.line(circuits=[power_lines.circuit()]))
    new = power_lines.project(power_lines.line(circuits=power_lines.double()))
    assert ("Installation A", "Circuits: 2", "", "added") in input_differences(old, new)
