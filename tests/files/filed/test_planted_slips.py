"""No slip of character recognition passes silently. `python -m tests.benchmarks.filed_slips` gives the rates."""

from collections import Counter

from tests.files.filed.slips import many_slips, printed_slips, shifted_rows, single_slips

SAFE = ("mended", "marked", "differs", "harmless")


def unsafe(slips):
    return [slip for slip in slips if slip.outcome not in SAFE]


def test_one_slip_in_any_sort_of_cell_is_mended_or_marked():
    slips = list(single_slips(0, kinds=3))
    assert unsafe(slips) == []
    counts = Counter(slip.outcome for slip in slips)
    assert counts["mended"] > len(slips) / 5 > counts["harmless"]


def test_a_shifted_row_is_marked():
    slips = list(shifted_rows(1))
    assert len(slips) > 100
    assert unsafe(slips) == []


def test_many_slips_on_one_sheet_do_not_hide_each_other():
    slips = [slip for seed in range(12) for slip in many_slips(seed)]
    assert len(slips) > 150
    assert unsafe(slips) == []


def test_slips_in_scanned_pdfs_of_other_layouts_are_mended_or_marked():
    slips = [slip for seed in range(3) for slip in printed_slips(seed)]
    assert len(slips) > 20
    assert unsafe(slips) == []
