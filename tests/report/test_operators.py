from itertools import combinations

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.report.core.blocks import Facts
from nisv_desktop.report.core.operators import antenna_colours, antenna_operators, operator_colours
from nisv_desktop.report.results_json import assessment_json
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.report.text.operator_text import whole_percentages
from tests.builders import antenna, project


def site(*operators, cover=(), erp_w=(100, 200, 700, 100)):
    antennas = [antenna(str(n), operator=name, erp_w=erp_w[n]) for n, name in enumerate(operators)]
    return project(antennas, sheet={"operators": [{"name": name} for name in cover]})


@pytest.mark.parametrize(
    ("operators", "cover", "expected"),
    [
        (("", ""), ("Salt",), ["Salt", "Salt"]),
        (("Salt", " salt", ""), (), ["Salt"] * 3),
        (("Swisscom", "", "SWISSCOM (Schweiz) AG"), ("Swisscom (Schweiz) AG",), ["Swisscom"] * 3),
        (("Salt", ""), ("Salt", "Sunrise"), ["Salt", ""]),
        (("Salt", ""), ("Sunrise",), ["Salt", ""]),
        (("Net", "Net One"), ("Net One", "Net Two"), ["Net", "Net One"]),
        (("", ""), (), ["", ""]),
    ],
)
def test_who_runs_an_antenna(operators, cover, expected):
    made = site(*operators, cover=cover)
    assert list(antenna_operators(made).values()) == expected
    assert len(set(antenna_colours(made).values())) == len(set(expected))


def test_colours_outlast_a_new_order_of_antennas_and_a_further_operator():
    before = operator_colours(site("A", "B", cover="AB"))
    assert before.items() < operator_colours(site("C", "B", "A", cover="AB")).items()


def luminance(colour):
    """As WCAG 2 defines it."""
    channels = (int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5))
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


def test_four_operators_differ_in_grey():
    lightness = [116 * luminance(colour) ** (1 / 3) - 16 for colour in antenna_colours(site(*"ABCD")).values()]
    assert min(abs(one - other) for one, other in combinations(lightness, 2)) > 8


def test_shares_are_those_of_the_squares():
    """Antennas at one spot without a pattern share the squared field as they share the power."""
    assessment = assess(site("A", "B", "A"))
    for place in assessment_json(assessment)["installations"][0]["locations"]:
        assert [(one["name"], one["share"], one["field"]) for one in place["operators"]] == [
            ("A", pytest.approx(0.8), pytest.approx(place["field"] * 0.8**0.5)),
            ("B", pytest.approx(0.2), pytest.approx(place["field"] * 0.2**0.5)),
        ]


@pytest.mark.parametrize(("operators", "printed"), [("ABA", True), ("AAA", False)])
def test_the_sheet_gives_shares_at_each_place_if_there_are_several_operators(operators, printed):
    (sheet,) = build_sheets(assess(site(*operators)), None, "en")
    blocks = (block for part in sheet.parts for block in part.blocks if isinstance(block, Facts))
    texts = [cell.text for block in blocks for label, cell in block.rows if label.startswith("Operators' shares")]
    assert len(texts) == (len(sheet.result.places) if printed else 0)
    assert all(text.startswith("A 80 % (") and "B 20 % (" in text for text in texts)


@pytest.mark.parametrize(
    ("shares", "expected"), [([1 / 3] * 3, [34, 33, 33]), ([0.125, 0.126, 0.749], [12, 13, 75]), ([1, 0], [100, 0])]
)
def test_printed_shares_add_up_to_100(shares, expected):
    assert whole_percentages(shares) == expected
