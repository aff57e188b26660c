"""Real files, against the values that their index lists."""

import csv

import numpy as np
import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.patterns import read_pattern_file
from tests.builders import antenna, project

TRAPS = {
    "TQJ-8010-9011DT0_0791_CO_P45_00T.msi": "antenna's axis",
    "30dBi_uWave.txt": "given as 22, but 23",
    "TQJ-8010-9011DT0_0791_CO_P45_00T.msi.adf": "absolute gains",
}


@pytest.fixture(scope="module")
def samples(shared):
    folder = shared / "samples" / "patterns"
    rows = csv.DictReader((folder / "index.tsv").read_text("utf-8").splitlines(), delimiter="\t")
    return {row["file"]: (row, read_pattern_file(folder / row["file"])) for row in rows}


def test_every_sample_reads_to_its_listed_values(samples):
    assert len(samples) >= 21
    for name, (row, reading) in samples.items():
        pattern = reading.patterns[0]
        found = {"gain_dbd": pattern.gain_dbd, "n_h": len(pattern.horizontal), "n_v": len(pattern.vertical)}
        for key in ("h0", "h60", "h180", "h300", "v0", "v10", "v350"):
            cut = pattern.horizontal if key[0] == "h" else pattern.vertical
            found[key] = np.interp(int(key[1:]), *zip(*cut, strict=True), period=360)
        # The index rounds to two decimals.
        assert found == pytest.approx({key: float(row[key]) for key in found}, abs=0.00501), name
        frequencies = pattern.frequency_range_mhz or (pattern.frequency_mhz,)
        assert frequencies == tuple(map(float, row["freq_mhz"].split("-"))), name
        assert pattern.sources == (name,)


def test_the_proposed_tilt_lies_at_the_listed_main_lobe(samples):
    for name, (row, reading) in samples.items():
        if name == "AntPatternDB.csv":
            # It states 0°, where its wide lobe is only 0.04 dB below the peak.
            assert reading.patterns[0].electrical_tilt_deg == 0
        elif name not in TRAPS:
            ends = [float(end) for end in row["v_main_lobe_deg_down_positive"].split("..")]
            assert ends[0] - 1 <= -reading.patterns[0].electrical_tilt_deg <= ends[-1] + 1, name


def test_every_trap_is_named(samples):
    assert {name for name, (row, _reading) in samples.items() if "TRAP" in row["dialect_notes"]} == set(TRAPS)
    for name, cause in TRAPS.items():
        assert cause in " ".join(samples[name][1].warnings)


@pytest.mark.parametrize(
    ("name", "count"), [("80010664_0821_x_co_m45_02t.msi", 1), ("SV460-SF2SNM.pafx", 4), ("test-atoll.txt", 5)]
)
def test_sound_files_give_all_their_patterns_without_a_warning(samples, name, count):
    reading = samples[name][1]
    assert (len(reading.patterns), reading.warnings) == (count, ())


def test_a_pattern_whose_horizon_is_not_at_0_degrees_never_complies(samples):
    def outcome(name):
        pattern = samples[name][1].patterns[0]
        assessment = assess(project([antenna(pattern=pattern.id)], patterns=[pattern]))
        return assessment.verdict, "pattern_lobe_astray" in [finding.code for finding in assessment.findings]

    turned = "TQJ-8010-9011DT0_0791_CO_P45_00T.msi"
    assert outcome(turned) == ("incomplete", True)
    assert {outcome(name) for name in samples if name != turned} == {("complies", False)}
