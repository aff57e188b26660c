import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.assessment.core.readings import evaluate
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.exposure import Reading
from nisv_desktop.ordinance.summation import SUMS
from nisv_desktop.report.text.exposure_text import evaluation_json, evaluation_text, remarks
from tests.builders import antenna, mobile, oka, omen, project


def reading(frequency_hz, quantity, value, **more):
    return Reading(frequency_hz=frequency_hz, quantity=quantity, value=value, **more)


def series(frequency_hz, values, step_s=60, start_s=0, quantity="E"):
    return [reading(frequency_hz, quantity, each, time_s=start_s + n * step_s) for n, each in enumerate(values)]


def sums(readings):
    return {f"{r.rule} {r.quantity}": value for r, value in zip(SUMS, evaluate(readings).sums, strict=True) if value}


@pytest.mark.parametrize(
    ("frequency_hz", "quantity", "limit"),
    [(0, "B", 40_000), (0.5, "H", 32_000), (0, "contact", 0.5), (50, "E", 5000), (27e6, "limb", 45), (1e8, "E", 28)],
)
def test_a_value_at_its_limit_complies_and_one_above_does_not(frequency_hz, quantity, limit):
    assert evaluate([reading(frequency_hz, quantity, limit)]).compliant
    assert not evaluate([reading(frequency_hz, quantity, limit * 1.000001)]).compliant


def test_a_pulse_can_decide():
    assert evaluate([reading(3e9, "E", 1, pulse_value=1950)]).compliant
    assert not evaluate([reading(3e9, "E", 1, pulse_value=1951)]).compliant
    assert not evaluate([reading(50, "B", 1, pulse_value=101)]).compliant


def test_currents_are_summed():
    found = sums([reading(2e7, "limb", 27), reading(1e8, "limb", 36), *(reading(f, "contact", 0.4) for f in (50, 1e6))])
    assert found == pytest.approx({"224 limb": 1, "225 contact": 0.82})


def test_a_series_is_averaged_quadratically_over_six_minutes():
    readings = series(1e8, [0] * 7 + [56] + [0] * 7)
    assert sums(readings) == pytest.approx({"222 E": 2 / 6**0.5})
    assert evaluate(readings).compliant


def test_without_an_averaging_time_the_highest_value_counts():
    assert sums(series(50, [0] * 7 + [101] + [0] * 7, quantity="B")) == pytest.approx({"221 B": 1.01})
    assert sums(series(1e6, [0] * 7 + [87] + [0] * 7)) == pytest.approx({"221 E": 1, "222 E": 6**-0.5})


def test_above_10_ghz_the_shorter_averaging_time_decides():
    evaluation = evaluate(series(100e9, [0] * 7 + [62] + [0] * 7))
    assert max(evaluation.sums) < 0.5
    assert evaluation.ratio == pytest.approx(62 / 61)


def test_series_add_only_at_the_same_time_and_stay_at_their_highest_outside_their_own():
    early, late = [28] * 6 + [0] * 12, [0] * 12 + [28] * 6
    assert sums(series(1e8, early) + series(2e8, late)) == pytest.approx({"222 E": 1})
    assert sums(series(1e8, early) + series(2e8, early)) == pytest.approx({"222 E": 2**0.5})
    assert sums(series(1e8, early) + series(2e8, late, start_s=5000)) == pytest.approx({"222 E": 2**0.5})
    assert sums(series(1e8, early) + series(1e8, early)) == pytest.approx({"222 E": 2**0.5})


def test_a_short_series_is_not_diluted():
    evaluation = evaluate(series(1e8, [29, 29], step_s=1))
    assert evaluation.ratio == pytest.approx(29 / 28)
    assert "Shorter than the averaging time" in next(remarks(evaluation))


@pytest.mark.parametrize("seed", range(5))
def test_irregular_samples_agree_with_a_second_by_second_calculation(seed):
    random = np.random.default_rng(seed)
    lengths, values = random.integers(1, 90, 40), random.uniform(0, 40, 40)
    lengths[-1] = lengths[:-1].max()
    times = np.cumsum(lengths) - lengths + 1.7e9
    readings = [reading(1e8, "E", float(v), time_s=float(t)) for t, v in zip(times, values, strict=True)]
    means = np.convolve(np.repeat(values, lengths) ** 2, np.ones(360) / 360, "valid")
    assert evaluate(readings[::-1]).ratio == pytest.approx(means.max() ** 0.5 / 28)


def test_what_no_limit_covers_and_magnetic_values_that_meet_in_no_sum_are_pointed_out():
    texts = list(remarks(evaluate([reading(0, "E", 9), reading(1e8, "H", 0.01), reading(1e6, "B", 0.1)])))
    assert ["no limit for: E, 0 Hz" in texts[0], "summed apart" in texts[-1]] == [True, True]


def test_a_magnetic_value_adds_to_an_electric_one_and_the_conversion_is_shown():
    readings = [reading(9e8, "E", 33), reading(1e8, "H", 0.06)]
    evaluation = evaluate(readings)
    assert evaluation.ratio == pytest.approx(((33 / 41.25) ** 2 + (0.06 * 376.73 / 28) ** 2) ** 0.5)
    assert evaluation.ratio == pytest.approx(assess(project([], background_exposure=readings)).exposure_ratios["1"])
    assert "E, 100 MHz: 22.604 V/m" in evaluation_text(evaluation)
    assert [row["value"] for row in evaluation_json(evaluation)["converted"]] == pytest.approx([22.6038])


def test_low_frequency_values_of_h_and_b_add():
    """48 A/m are 60.3 µT, of 100 µT at 50 Hz; 100 Hz have a limit of 50 µT."""
    assert sums([reading(50, "H", 48), reading(100, "B", 30)])["221 B"] == pytest.approx(0.6032 + 0.6, abs=1e-4)


def test_one_signal_given_as_h_and_as_b_counts_once():
    assert sums([reading(1e8, "H", 0.05), reading(1e8, "B", 0.06)])["222 E"] == pytest.approx(0.05 * 376.73 / 28)


# 100 W at 3600 MHz give 70 V/m at 1 m, so 48.8 V/m or 80 % of 61 V/m at this distance.
NEAR_M = 70 / 48.8


def site(*background, places=None, **more):
    places = places or [oka(y_m=NEAR_M, z_m=10), omen()]
    return project([antenna(band_mhz=[3600, 3600])], places, background_exposure=background, **more)


@pytest.mark.parametrize(("value", "verdict"), [(16.79, "complies"), (16.81, "exceeds")])
def test_background_counts_towards_the_exposure_limit_alone(value, verdict):
    assessment = assess(site(reading(1e8, "E", value)))
    assert assessment.exposure_ratios["1"] == pytest.approx((0.64 + (value / 28) ** 2) ** 0.5)
    assert assessment.verdict == verdict
    assert [each.field for each in assessment.installations[0].places] == pytest.approx([48.8, 0.7])


@pytest.mark.parametrize(("field", "warned"), [(59.9, False), (60, True)])
def test_from_0_2_microtesla_or_59_96_v_per_m_the_magnetic_limit_is_in_doubt(field, warned):
    findings = assess(site(places=[oka(y_m=70 / field, z_m=10), omen()])).findings
    assert ("magnetic_limit_in_doubt" in [each.code for each in findings]) is warned


def test_magnetic_background_adds_to_the_calculated_electric_field():
    assert assess(site(reading(1e8, "H", 16.8 / 376.73))).exposure_ratios["1"] == pytest.approx(1)


def test_background_below_1_hz_can_break_the_limit():
    assessment = assess(site(reading(0, "B", 40_001)))
    assert (assessment.verdict, assessment.findings[0].code) == ("exceeds", "background_over_limit")


@pytest.mark.parametrize(("value", "over"), [(16.7, False), (16.9, True)])
def test_background_counts_in_the_search(value, over):
    antennas = [antenna(band_mhz=[3600, 3600], erp_w=10_000, z_m=1.5 + 10 * NEAR_M)]
    places = [oka(y_m=200), omen(y_m=400)]
    assessment = assess(project(antennas, places, background_exposure=[reading(1e8, "E", value)]))
    assert max(assessment.exposure_ratios[id_] for id_ in "12") < 0.7
    assert max(assessment.exposure_ratios.values()) == pytest.approx((0.64 + (value / 28) ** 2) ** 0.5, rel=1e-3)
    assert ("exposure_limit_exceeded_in_surroundings" in [each.code for each in assessment.findings]) is over


def test_in_a_workplace_the_companys_own_sources_are_left_out():
    def two(own):
        others = mobile(antenna("9", band_mhz=[3600, 3600], y_m=400, erp_w=1e-6), id="B")
        base = site(reading(1e8, "E", 14), places=[oka(y_m=0.5, z_m=10, workplace_of=own), omen()])
        return base.replace(installations=[*base.installations, others])

    assert assess(two(["B"])).verdict == "exceeds"
    assessment = assess(two(["A"]))
    assert (assessment.verdict, assessment.exposure_ratios["1"]) == ("complies", pytest.approx(0.5))
    assert assessment.installations[0].places[0].compliant
    assert "own_sources_left_out" in [each.code for each in assessment.findings]
    assert project_edits.remove_installation(two(["A", "B"]), "A").locations[0].workplace_of == ("B",)


@pytest.mark.parametrize(("e_v_per_m", "signals", "counted"), [(5, 1, 16.8), (20, 1, 20), (16.8, 2, 16.8 * 3**0.5)])
def test_a_weaker_electric_reading_does_not_hide_a_magnetic_one(e_v_per_m, signals, counted):
    background = reading(1e8, "E", e_v_per_m), *[reading(1e8, "H", 16.8 / 376.73)] * signals
    assert assess(site(*background)).exposure_ratios["1"] == pytest.approx((0.64 + (counted / 28) ** 2) ** 0.5)


@pytest.mark.parametrize(
    ("own", "verdict", "field"),
    [(["A"], "exceeds", 70 * 2**0.5), (["B"], "exceeds", 70 * 2**0.5), (["A", "B"], "complies", 0)],
)
def test_joined_installations_are_left_out_only_at_a_workplace_of_them_all(own, verdict, field):
    """At 1 m, each causes 7 · √100 = 70 V/m, where the 700 band may cause 1.375 · √738 V/m."""
    installations = [mobile(antenna()), mobile(antenna("9"), id="B")]
    assessment = assess(project(None, [oka(y_m=1, z_m=10, workplace_of=own), omen()], installations=installations))
    assert [result.joined.name for result in assessment.joined_results] == ["A + B"]
    assert assessment.verdict == verdict
    assert assessment.exposure_ratios["1"] == pytest.approx(field / (1.375 * 738**0.5))
