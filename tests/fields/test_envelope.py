import random

import numpy as np
import pytest

from nisv_desktop.assessment.antennas.forecast import Forecast, Transmitters
from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.fields.antennas.envelope import build_envelope
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, omen, project


def beam(id_="a", azimuth=0, down=0, **changes):
    """Triangular lobes. In the rear the lobe points down by as much as in front."""
    horizontal = [(azimuth - 30, 20), (azimuth, 0), (azimuth + 30, 20)]
    vertical = [(down - 10, 20), (down, 0), (down + 10, 20), (170 - down, 20), (180 - down, 8), (190 - down, 20)]
    return Pattern(id=id_, horizontal=horizontal, vertical=vertical, **{"frequency_mhz": 3600, **changes})


def total_db(pattern, azimuth, down):
    return float(loss_db(pattern.horizontal, azimuth) + loss_db(pattern.vertical, down))


def jagged(rng, id_):
    def cut():
        points = [(rng.uniform(-180, 360), rng.uniform(0, 22)) for _ in range(rng.randint(1, 40))]
        return [*points, (rng.uniform(-50, 50), rng.choice([0, 0, 1.5]))]

    gain = rng.choice([None, *(rng.uniform(10, 22) for _ in range(6))])
    return Pattern(id=id_, horizontal=cut(), vertical=cut(), electrical_tilt_deg=rng.uniform(-14, 4), gain_dbd=gain)


@pytest.mark.parametrize("kind", ["bands", "beams"])
@pytest.mark.parametrize("seed", range(25))
def test_no_source_gives_a_higher_forecast_than_the_envelope(kind, seed):
    rng = random.Random(seed)
    sources = [jagged(rng, f"p{n}") for n in range(rng.randint(2, 6))]
    envelope = build_envelope("envelope", sources, kind).pattern
    steep = seed % 5 == 0
    mechanical, electrical = -80 if steep else rng.uniform(-12, 5), rng.uniform(-14, 0)
    spread = rng.choice([0, 0, 4])
    setting = {
        "azimuth_deg": [40, 40 + spread],
        "mechanical_tilt_deg": [mechanical, mechanical + spread],
        "electrical_tilt_deg": [electrical, electrical + spread],
    }
    powers = [1000.0] * len(sources)
    if kind == "beams":
        best = max((source.gain_dbd for source in sources if source.gain_dbd is not None), default=0)
        powers = [1000 * 10 ** ((best if p.gain_dbd is None else p.gain_dbd) / 10 - best / 10) for p in sources]
        sources = [source.replace(electrical_tilt_deg=0) for source in sources]
    patterns = [envelope, *sources]
    site = project(
        [antenna(p.id, pattern=p.id, erp_w=erp, **setting) for p, erp in zip(patterns, [1000, *powers], strict=True)],
        [omen(str(n), rng.gauss(0, 20), rng.gauss(0, 20), rng.gauss(10, 40)) for n in range(400)],
        patterns=patterns,
    )
    forecast = Forecast(Transmitters.of(site.antennas, site), site.locations)
    for fields in [forecast.fields] if steep else [forecast.fields, forecast.fields_by_rear_lobe()]:
        assert np.all(fields[0] >= fields[1:] * (1 - 1e-9))


def test_bands_meet_in_one_main_direction_in_front_and_behind():
    low = beam("low", down=2, electrical_tilt_deg=-2, frequency_mhz=700, gain_dbd=12)
    high = beam("high", down=10, electrical_tilt_deg=-10, frequency_range_mhz=(800, 960), gain_dbd=15, generic=True)
    envelope = build_envelope("both", [low, high.replace(sources=("h.msi", "mirrored"))], "bands").pattern
    assert loss_db(envelope.vertical, [0, 5, 10, -10, 180]) == pytest.approx([0, 10, 20, 20, 8])
    assert (envelope.electrical_tilt_deg, envelope.frequency_range_mhz) == (0, (700, 960))
    assert (envelope.envelope, envelope.generic) == ("bands", True)
    assert envelope.sources == ("low", "high (h.msi; mirrored)")


@pytest.mark.parametrize(("azimuth", "down"), [(45, 0), (0, 15), (45, 15)])
def test_a_weaker_beam_stays_where_it_points_and_loses_its_deficit_once(azimuth, down):
    weaker = beam("b", azimuth, down, gain_dbd=17, electrical_tilt_deg=-down)
    envelope = build_envelope("e", [beam(gain_dbd=20), weaker], "beams").pattern
    assert total_db(envelope, 0, 0) == 0
    assert total_db(envelope, azimuth, down) == pytest.approx(3)
    assert (envelope.envelope, envelope.gain_dbd, envelope.electrical_tilt_deg) == ("beams", 20, 0)


def test_a_beam_of_unknown_gain_counts_as_the_strongest():
    built = build_envelope("e", [beam(gain_dbd=20), beam("b", 45)], "beams")
    assert total_db(built.pattern, 45, 0) == 0
    assert "No gain is known for b." in built.warnings[0]


def test_beams_of_two_bands_are_refused_but_their_envelopes_can_be_joined():
    both = [beam(envelope="beams"), beam("b", frequency_mhz=1800, envelope="beams")]
    with pytest.raises(InputError, match="different bands"):
        build_envelope("e", both, "beams")
    assert build_envelope("e", both, "bands").pattern.envelope == "beams"
