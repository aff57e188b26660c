import io
import json
import zipfile

import numpy as np
import pytest

from nisv_desktop.cli import main
from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.files.pattern_import import read_candidates
from nisv_desktop.files.pattern_kinds import pattern_format
from nisv_desktop.files.pattern_library import scan
from nisv_desktop.files.patterns import archive, read_pattern_file
from nisv_desktop.files.project_file import load_project
from nisv_desktop.support.errors import InputError
from tests.files.patterns.pattern_files import atoll, horizontal_db, msi, nsma, pafx, vertical_db

# How each system writes a direction that lies `down` below the horizon and `right` of the main direction.
SYSTEMS = {
    "SPCS_Polar": lambda down, right: (90 + down, -right % 360),
    "SPCS_CW": lambda down, right: (down, right),
    "SPCS_CCW": lambda down, right: (down, -right % 360),
    "SPCS_Geo": lambda down, right: (90 - down, right),
}
DIRECTIONS = [(down, right) for down in range(-90, 91, 6) for right in range(0, 360, 10)]


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, member in members.items():
            packed.writestr(name, member)
    return content.getvalue()


def basta(loss=lambda down, right: horizontal_db(right) + vertical_db(down), system="SPCS_CW", **changes):
    rows = sorted((*SYSTEMS[system](*direction), loss(*direction)) for direction in DIRECTIONS)
    file = {
        "Coordinate_System": system,
        "Gain": {"value": 17.15, "unit": "dBi"},
        "Frequency": {"value": 3.6, "unit": "GHz"},
        "Theta_Electrical_Tilt": 6,
        "Theta_Sampling": [rows[0][0], 6, rows[-1][0]],
        "Phi_Sampling": [0, 10, 350],
        "Data_Set_Row_Structure": ["MagAttenuationTP"],
        "Data_Set": [row[2:] for row in rows],
    }
    return json.dumps(file | changes)


def radio_mobile(count=720):
    losses = [*map(horizontal_db, range(360)), *map(vertical_db, range(-90, 270))]
    return "".join(f"{-loss}\r\n" for loss in losses[:count])


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_coordinate_system_gives_the_same_lopsided_antenna(read, system):
    (pattern,) = read(basta(system=system)).patterns
    assert (pattern.gain_dbd, pattern.frequency_mhz, pattern.electrical_tilt_deg) == (15, 3600, -6)
    assert loss_db(pattern.horizontal, [0, 60, -80]) == pytest.approx([0, 12, 12])
    assert loss_db(pattern.vertical, [6, 0, 18]) == pytest.approx([0, 4.32, 17.28])


@pytest.mark.parametrize("seed", range(5))
def test_the_cuts_understate_no_direction_of_a_sphere_with_lobes_off_both_planes(read, seed):
    random = np.random.default_rng(seed)
    sphere = {(down, right): horizontal_db(right) + vertical_db(down) for down, right in DIRECTIONS}
    for index in random.choice(len(DIRECTIONS), 12):
        sphere[DIRECTIONS[index]] = random.uniform(5, 25)
    reading = read(basta(lambda *direction: sphere[direction]))
    down, right = np.array(DIRECTIONS).T
    forecast = loss_db(reading.patterns[0].horizontal, right) + loss_db(reading.patterns[0].vertical, down)
    assert (np.minimum(forecast, 30) <= np.array(list(sphere.values())) + 1e-6).all()
    assert any("3D pattern" in warning for warning in reading.warnings)


def test_listed_directions_in_any_order_and_both_polarisations_count(read):
    rows = [[down, right, 3.0103 + vertical_db(down), 3.0103 + vertical_db(down)] for down, right in DIRECTIONS[::-1]]
    names = ["Theta", "Phi", "MagAttenuationCo", "MagAttenuationCr"]
    (pattern,) = read(basta(Data_Set=rows, Data_Set_Row_Structure=names, Theta_Sampling=None)).patterns
    assert loss_db(pattern.vertical, [6, 0]) == pytest.approx([0, 4.32], abs=0.011)


@pytest.mark.parametrize("count", [720, 541, 540])
def test_radio_mobile_runs_clockwise_and_then_down_from_the_zenith(read, count):
    (pattern,) = read(radio_mobile(count), "yagi.ant").patterns
    assert (pattern.id, pattern.electrical_tilt_deg) == ("yagi", -6)
    assert loss_db(pattern.horizontal, [60, -80]) == pytest.approx([12, 12])
    assert loss_db(pattern.vertical, [6, 16, -4]) == pytest.approx([0, 12, 12])


def test_radio_mobile_without_a_vertical_cut_attenuates_nothing_there(read):
    reading = read(radio_mobile(360))
    assert not loss_db(reading.patterns[0].vertical, range(360)).any()
    assert reading.patterns[0].electrical_tilt_deg == 0
    assert "no vertical cut" in reading.warnings[0]


REFUSALS = {
    "has 719 values": radio_mobile(719),
    "line 721: “end” is not a number": radio_mobile() + "end",
    "fits neither": radio_mobile().replace("-", ""),
    "damaged or cut off": basta()[:-50],
    "Coordinate_System: must be one of": basta(Coordinate_System="mine"),
    "whole sphere": basta(Coordinate_System="SPCS_Polar"),
    "needs 2232": basta(Phi_Sampling=[0, 5, 355]),
    "Phi_Sampling: must give": basta(Phi_Sampling=[0, 1e-9, 355]),
    "Data_Set: is missing": basta(Data_Set=[[1], [None]]),
    "must name every column": basta(Data_Set_Row_Structure=["PhaseCo"]),
    "negative losses": basta(lambda down, _right: -vertical_db(down)),
    "without a pattern file": zipped({"notes.txt": "Hello"}),
    "b.msi: .*cut off": zipped({"a.msi": msi(), "b.msi": msi()[:900]}),
    "empty.msi: is no antenna pattern": zipped({"a.msi": msi(), "empty.msi": ""}),
    "too many archives": zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"a.msi": msi()})})})}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_file_place_and_cause(read, cause):
    with pytest.raises(InputError, match=rf"antenna\.txt: .*{cause}"):
        read(REFUSALS[cause])


def test_every_member_of_a_mixed_archive_is_accounted_for(read):
    members = {"a/one.msi": msi(), "a/two.msi": msi(), "t.txt": atoll(2), "p.pafx": pafx(), "n.adf": nsma()}
    members |= {"in.zip": zipped({"y.ant": radio_mobile(), "b.3drp.json": basta()}), "sheet.pdf": b"%PDF-1.4"}
    reading = read(zipped(members | {"__MACOSX/._one.msi": b"\0\5"}), "v.zip")
    sources = [pattern.sources[0].removeprefix("v.zip/") for pattern in reading.patterns]
    assert sources == [*list(members)[:3], *list(members)[2:5], "in.zip/y.ant", "in.zip/b.3drp.json"]
    assert [pattern.id for pattern in reading.patterns[:2]] == ["Panel", "two"]
    assert reading.sense_disputed == {reading.patterns[5].id}
    assert reading.warnings[-1].endswith("no pattern files: sheet.pdf")


def test_window_and_library_take_the_sound_members_and_name_the_damaged(tmp_path):
    path = tmp_path / "v.zip"
    path.write_bytes(zipped({"a.msi": msi(), "b.msi": msi()[:900]}))
    (candidate,), (problem,) = read_candidates({path: None})
    indexed = scan([tmp_path], {})[str(path)]
    assert candidate.name == indexed.listings[0].id == "Panel"
    assert "b.msi" in problem
    assert "b.msi" in indexed.problem


def test_inner_archives_share_one_limit(read, monkeypatch):
    monkeypatch.setattr(archive, "MAX_FILE_BYTES", 3 * len(msi()))
    inner = zipped({"a.msi": msi(), "b.msi": msi()})
    assert len(read(zipped({"a.zip": inner})).patterns) == 2
    with pytest.raises(InputError, match="once unpacked"):
        read(zipped({"a.zip": inner, "b.zip": inner}))


def test_the_formats_are_told_at_a_glance(tmp_path):
    kinds = {basta().encode(): "basta", radio_mobile().encode(): "radio mobile", b"12.5\n" * 720: None}
    kinds |= {zipped({"x": "?", "y": msi()}): "zip", zipped({"p.pafx": pafx(), "y": msi()}): "zip"}
    for content, kind in (kinds | {zipped({"houses.geojson": "{}"}): None}).items():
        (tmp_path / "file").write_bytes(content)
        assert pattern_format(tmp_path / "file") == kind


@pytest.mark.parametrize("name", ["patterns_zipped.zip", "basta_3drp.json"])
def test_the_shared_cases(shared, name):
    (pattern,) = read_pattern_file(shared / "cases/imports" / name).patterns
    assert pattern.gain_dbd == pytest.approx(15)
    assert loss_db(pattern.horizontal, 0) + loss_db(pattern.vertical, 0) == 0


def test_the_radio_mobile_sample(shared):
    (pattern,) = read_pattern_file(shared / "samples/more/generic_antenna.ant").patterns
    assert loss_db(pattern.horizontal, [0, 30, 180]) == pytest.approx([0, 3, 28])
    assert loss_db(pattern.vertical, [0, 15, 180]) == pytest.approx([0, 7.4, 25])


def test_a_table_names_the_members_of_an_archive_by_their_files(tmp_path):
    (tmp_path / "v.zip").write_bytes(zipped({"low/a_06T.msi": msi(), "high/b_06T.msi": msi("NAME High\n")}))
    rows = ["Antenna;Band;x;y;z;ERP [W];Azimuth;Pattern", "1;900;0;0;20;100;0;b_06T.msi", "2;900;0;0;20;100;0;a_06T"]
    (tmp_path / "a.csv").write_text("\n".join(rows))
    project = tmp_path / "site.nisv"
    main(["import", str(project), "--pattern", str(tmp_path / "v.zip"), "--antennas", str(tmp_path / "a.csv")])
    assert [antenna.pattern for antenna in load_project(project).antennas] == ["High", "Panel"]
