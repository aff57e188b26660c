"""Annex 1 no. 6, on both sides of each threshold and in each edition."""

import pytest

from nisv_desktop.assessment.antennas.forecast import HEATING
from nisv_desktop.assessment.assess import assess
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.kinds.mobile import downlink_hz, lowest_correction_factor
from tests.builders import antenna, mobile, oka, omen, project

LOW, HIGH = [900, 900], [1800, 1800]


@pytest.fixture(params=["2023", "2012"])
def edition(request):
    return request.param


def result_of(antennas, edition, locations=None, **changes):
    return assess(project(antennas, locations, ordinance=edition, **changes)).installations[0]


@pytest.mark.parametrize(
    ("small", "neighbour", "letter"),
    [
        ({"erp_w": 6, "indoor": True}, {"x_m": 1}, "b"),
        ({"erp_w": 6.01, "indoor": True}, {"x_m": 1}, None),
        ({"erp_w": 4, "indoor": True}, {"erp_w": 2}, "b"),
        ({"erp_w": 4, "indoor": True}, {"erp_w": 2.01}, None),  # two bands of one antenna
        ({"erp_w": 4, "indoor": True, "panel": "p"}, {"erp_w": 4, "panel": "p", "z_m": 11}, None),
        ({"erp_w": 6}, {"x_m": 5}, "c"),
        ({"erp_w": 6}, {"x_m": 4.99}, None),
        ({"erp_w": 6.01}, {"x_m": 5}, None),
        ({"erp_w": 6, "length_m": 1}, {"z_m": 16}, "c"),
        ({"erp_w": 6, "length_m": 1}, {"z_m": 15.99}, None),
        ({"erp_w": 4}, {"x_m": 1, "erp_w": 2}, "c"),
        ({"erp_w": 4}, {"x_m": 1, "erp_w": 2.01}, None),
    ],
)
def test_no_61_small_antennas(edition, small, neighbour, letter):
    clause = result_of([antenna("1", **small), antenna("2", **neighbour)], edition).figures.exemptions.get("1")
    assert (clause and clause.letter) == letter


def test_no_61_counts_the_antennas_of_other_installations(edition):
    installations = [mobile(antenna("1", erp_w=6)), mobile(antenna("2", x_m=4), id="B")]
    assert not result_of([], edition, installations=installations).figures.exemptions


@pytest.mark.parametrize(
    ("year", "hours", "exempt"), [("2023", 799.9, True), ("2023", 800, False), ("2012", 799.9, False)]
)
def test_no_61_short_use(year, hours, exempt):
    assert bool(result_of([antenna(hours_per_year=hours)], year).figures.exemptions) is exempt


@pytest.mark.parametrize(
    ("second", "exempt"),
    [
        ({"hours_per_year": 399.9}, {"1", "2"}),
        ({"hours_per_year": 400}, set()),
        ({"hours_per_year": 400, "z_m": 12, "panel": "p"}, set()),
        ({"hours_per_year": 400, "z_m": 12, "panel": "q"}, {"1", "2"}),
    ],
)
def test_no_61_the_hours_of_one_antennas_columns_add_up(second, exempt):
    assert (
        set(result_of([antenna(hours_per_year=400, panel="p"), antenna("2", **second)], "2023").figures.exemptions)
        == exempt
    )


def test_an_exempt_antenna_counts_for_the_exposure_limit_alone():
    seldom = antenna("2", band_mhz=[2100, 2100], erp_w=300, hours_per_year=10, y_m=200)
    antennas = [antenna("1", band_mhz=LOW), seldom]
    result = result_of(antennas, "2023", [oka(y_m=100, z_m=10), omen()])
    assert (result.limit, result.figures.groups[0].sector.erp_w) == (4, 100)
    assert [place.field for place in result.places[:2]] == pytest.approx([1.4, 0.7])
    ratio = (0.49 / (1.375**2 * 921) + 3 * 0.49 / 61**2) ** 0.5
    assert [place.exposure_ratio for place in result.places[:2]] == pytest.approx([ratio, ratio])


@pytest.mark.parametrize(
    ("bands", "limit", "factor", "letter"),
    [
        ([[400, 400]], 4, 2.63, "a"),
        ([[700, 900]], 4, 2.63, "a"),
        ([[900, 1000]], 4, 2.63, "a"),
        ([[900, 1001]], 5, 2.10, "c"),
        ([[1400, 1400]], 5, 2.10, "c"),
        ([[1400, 2600]], 5, 2.10, "c"),
        ([[1699, 1800]], 5, 2.10, "c"),
        ([[1700, 1800]], 6, 1.76, "b"),
        ([[1800, 2600], [3600, 3600]], 6, 1.76, "b"),
        ([LOW, HIGH], 5, 2.10, "c"),
    ],
)
def test_no_62_frequency_factor_and_no_64_limit(edition, bands, limit, factor, letter):
    result = result_of(
        [antenna(str(n), band_mhz=band, erp_w=400 / len(bands)) for n, band in enumerate(bands)], edition
    )
    assert (result.limit, result.figures.limit_clause.letter) == (limit, letter)
    assert result.figures.groups[0].perimeter_m == pytest.approx(factor * 20)
    assert result.figures.objection_distance_m == pytest.approx(70 / limit * 20)


def test_a_column_at_zero_watts_uses_no_band(edition):
    assert result_of([antenna("1", band_mhz=LOW), antenna("2", band_mhz=HIGH, erp_w=0)], edition).limit == 4


@pytest.mark.parametrize(
    ("one", "other", "together"),
    [
        ([0, 0], [90, 90], True),
        ([0, 0], [90.01, 90.01], False),
        ([315, 315], [45, 45], True),
        ([314.99, 314.99], [45, 45], False),
        ([0, 30], [120, 150], True),
        ([0, 30], [120.01, 150], False),
        ([350, 10], [100, 100], True),
        ([350, 10], [180, 180], False),
        ([10, 350], [180, 180], True),
        ([0, 360], [123, 123], True),
    ],
)
def test_no_62_sector_of_90_degrees(edition, one, other, together):
    result = result_of([antenna("1", azimuth_deg=one), antenna("2", azimuth_deg=other)], edition)
    assert result.figures.groups[0].sector.erp_w == (200 if together else 100)


@pytest.mark.parametrize(("ripple_db", "erp90_w"), [(6, 200), (6.1, 100)])
def test_an_omnidirectional_antenna_counts_in_every_sector(edition, ripple_db, erp90_w):
    pattern = {"id": "P", "horizontal": [[0, 0], [180, ripple_db]], "vertical": [[0, 0]]}
    antennas = [antenna("1"), antenna("2", azimuth_deg=[180, 180], pattern="P")]
    assert result_of(antennas, edition, patterns=[pattern]).figures.groups[0].sector.erp_w == erp90_w


@pytest.mark.parametrize(
    ("others", "members"),
    [
        # A has 100 W in a low band: 26.3 m. The others are (x, ERP).
        ([(26.3, 100)], "AB"),
        ([(26.31, 100)], "A"),
        ([(26.31, 10_000)], "A"),  # A lies in B's perimeter, but B not in A's
        ([(20, 25)], "A"),  # and the other way round
        ([(50, 100), (25, 100)], "ABC"),  # a chain
    ],
)
def test_no_62_close_proximity(edition, others, members):
    installations = [
        mobile(antenna(id_, x_m=x_m, erp_w=erp_w), id=id_)
        for id_, (x_m, erp_w) in zip("ABC", [(0, 100), *others], strict=False)
    ]
    assert (
        "".join(member.id for member in result_of([], edition, installations=installations).joined.members) == members
    )


@pytest.mark.parametrize(("x_m", "limit"), [(21, 5), (21.01, 4)])
def test_no_62_one_mast_has_one_perimeter_whatever_groups_are_declared(edition, x_m, limit):
    """The mast's is 2.10·√100 = 21 m, although its low band alone would have 26.3 m."""
    mast = [antenna("2", x_m=x_m), antenna("3", x_m=x_m, group="2", band_mhz=HIGH, azimuth_deg=[180, 180])]
    assert result_of([], edition, installations=[mobile(antenna()), mobile(*mast, id="B")]).limit == limit


@pytest.mark.parametrize(
    ("sub_arrays", "lowest"),
    [(7, 1), (8, 0.40), (15, 0.40), (16, 0.20), (31, 0.20), (32, 0.13), (63, 0.13), (64, 0.10), (256, 0.10)],
)
def test_no_63_correction_factor(sub_arrays, lowest):
    def verdict(factor, year="2023"):
        adaptive = antenna(adaptive=True, power_limiter=True, sub_arrays=sub_arrays, correction_factor=factor)
        return result_of([adaptive], year).verdict

    assert lowest_correction_factor(sub_arrays) == lowest
    assert (verdict(lowest), verdict(lowest - 0.001)) == ("complies", "incomplete")
    assert (verdict(1, "2012"), verdict(0.99, "2012")) == ("complies", "incomplete")


@pytest.mark.parametrize(("band", "limit"), [(LOW, 4), ([900, 1800], 5), (HIGH, 6)])
def test_no_65_a_field_equal_to_the_limit_complies(edition, band, limit):
    def verdict(erp_w):
        return result_of([antenna(band_mhz=band, erp_w=erp_w)], edition, [oka(), omen(y_m=70)]).verdict

    assert (verdict(100 * limit**2), verdict(100 * limit**2 + 1e-6)) == ("complies", "exceeds")


@pytest.mark.parametrize(
    ("band", "limit"),
    [
        ((380, 400), 27.5),
        ((700, 900), 37.35),
        ((800, 900), 38.67),
        ((900, 900), 41.73),
        ((1400, 2600), 51.94),
        ((1800, 3600), 58.42),
        ((2100, 2100), 61),
        ((3600, 3600), 61),
    ],
)
def test_a_column_takes_the_strictest_exposure_limit_of_its_downlink(band, limit):
    assert 1 / HEATING.weight(downlink_hz(band)) == pytest.approx(limit, abs=0.005)


@pytest.mark.parametrize(("value", "text"), [(4.996, "5.00"), (5, "5.00"), (5.004, "5.004"), (5.00002, "5.00002")])
def test_rounding_never_hides_an_exceedance(value, text):
    assert shown(value, 5) == text


def test_nan_never_complies():
    assert exceeds(float("nan"), 5)
