import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from nisv_desktop.assessment import assess
from nisv_desktop.cli import main
from tests.builders import document, oka, omen


@pytest.fixture
def files(tmp_path):
    contents = {
        "complies": json.dumps(document()),
        "exceeds": json.dumps(document(locations=[oka(), omen(y_m=10)])),
        "incomplete": json.dumps(document(locations=[oka()])),
        "broken": '{"format": 1, "locations": [',
    }
    for name, content in contents.items():
        (tmp_path / f"{name}.nisv").write_text(content, encoding="utf-8")
    return {name: str(tmp_path / f"{name}.nisv") for name in (*contents, "missing")}


def test_every_listed_example_can_be_written_and_checked(tmp_path, capsys):
    assert main(["example"]) == 0
    statuses = {}
    for line in capsys.readouterr().out.splitlines():
        name = line.split()[0]
        assert main(["example", name, str(tmp_path / name)]) == 0
        statuses[name] = main(["check", str(tmp_path / name)])
    assert statuses["rooftop"] == 0
    assert {name: status for name, status in statuses.items() if status} == {"shared-roofs": 1}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["example", "castle", "x.nisv"], "no example"),
        (["example", "rooftop"], "name the file"),
        (["example", "rooftop", "nowhere/x.nisv"], "x.nisv: cannot be written"),
        (["check", "."], "cannot be read"),
        (["chekc"], "no such command"),
    ],
)
def test_unusable_input_gives_one_line_and_status_2(arguments, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert (out, len(err.splitlines()), list(tmp_path.iterdir())) == ("", 1, [])
    assert said in err


@pytest.mark.parametrize(
    ("names", "status", "verdicts"),
    [
        (["complies"], 0, ["complies"]),
        (["incomplete"], 1, ["incomplete"]),
        (["exceeds", "complies"], 1, ["exceeds", "complies"]),
        (["missing"], 2, []),
        (["broken", "exceeds"], 2, ["exceeds"]),
    ],
)
def test_check_prints_a_line_per_project_and_exits_with_the_worst(files, capsys, names, status, verdicts):
    assert main(["check", "--json", *(files[name] for name in names)]) == status
    out, err = capsys.readouterr()
    assert [json.loads(line)["verdict"] for line in out.splitlines()] == verdicts
    assert (files[names[0]] in err) is (status == 2)


@pytest.mark.parametrize("argument", [".", "*.nisv"])
def test_check_takes_a_folder_or_wildcards_and_sums_up(files, tmp_path, capsys, argument):
    (tmp_path / "notes.txt").write_text("No project")
    assert main(["check", "--json", str(tmp_path / argument)]) == 2
    out, err = capsys.readouterr()
    assert [json.loads(line)["verdict"] for line in out.splitlines()] == ["complies", "exceeds", "incomplete"]
    assert err.splitlines()[-1] == "Checked 4 of 4. Complying: 1, not complying: 2, unusable: 1."


def test_check_reports_its_progress(files, capsys, monkeypatch):
    main(["check", *[files["missing"]] * 201])
    assert re.findall(r"Checked (\d+) of 201", capsys.readouterr().err) == ["100", "200", "201"]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["check", *[files["complies"]] * 3])
    assert re.findall(r"Checked (\d) .*?([\r\n])", capsys.readouterr().err) == [("1", "\r"), ("2", "\r"), ("3", "\n")]


def test_check_goes_on_past_a_fault_of_its_own(files, capsys, monkeypatch):
    real = assess.assess
    monkeypatch.setattr(assess, "assess", lambda project: real(project) if len(project.locations) > 1 else 1 / 0)
    assert main(["check", files["incomplete"], files["complies"]]) == 2
    out, err = capsys.readouterr()
    assert "incomplete.nisv: internal error: ZeroDivisionError" in err
    assert "complies.nisv: Complies" in out


def test_check_names_the_worst_place_and_the_clause(files, capsys):
    main(["check", files["exceeds"]])
    out = capsys.readouterr().out
    assert "OMEN 2: 7.00 of 4.0 V/m (175 %)" in out
    assert "Annex 1 no. 65" in out


def test_the_keys_that_scripts_rely_on(files, capsys):
    main(["check", "--json", files["exceeds"]])
    found = json.loads(capsys.readouterr().out)
    [installation] = found["installations"]
    ratio = pytest.approx(7 / (1.375 * 738**0.5))
    contribution = {"antenna": "1", "field": 7, "distance_m": 10, "critical_azimuth_deg": 0, "critical_tilt_deg": 0}
    expected = {
        "id": "A",
        "verdict": "exceeds",
        "limit": 4,
        "unit": "V/m",
        "worst_omen": ["2"],
        "worst_oka": "3",
        "objection_distance_m": pytest.approx(175),
        "groups": [{"id": "1", "erp90_w": 100, "perimeter_m": pytest.approx(26.3)}],
    }
    assert {key: installation[key] for key in expected} == expected
    assert installation["locations"][1] == {
        "id": "2",
        "kind": "omen",
        "x_m": 0,
        "y_m": 10,
        "z_m": 10,
        "found": False,
        "status": "over",
        "field": pytest.approx(7),
        "compliant": False,
        "exposure_ratio": ratio,
        "contributions": [pytest.approx(contribution)],
        "operators": [{"name": "", "field": pytest.approx(7), "share": 1}],
    }
    # The worst OKA is on the ground under the antenna, 8.5 m from it.
    ground = installation["locations"][2]
    assert (ground["id"], ground["found"], ground["field"]) == ("3", True, pytest.approx(70 / 8.5, rel=0.01))
    assert (found["compliant"], found["exposure_ratios"]["2"]) == (False, ratio)
    assert all(
        each.keys() >= {"code", "severity", "message", "clause", "doubt", "declared"} for each in found["findings"]
    )
    assert found["findings"][0]["code"] == "installation_limit_exceeded"


def test_as_a_process_it_loads_no_qt_and_shows_no_traceback(files):
    command = [sys.executable, "-X", "importtime", "-m", "nisv_desktop", "check", files["complies"], files["broken"]]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[1], check=False)
    assert (done.returncode, "Complies" in done.stdout, "numpy" in done.stderr) == (2, True, True)
    assert not [word for word in ("PySide6", "pyqtgraph", "Traceback") if word in done.stderr]


def test_report_writes_both_files_also_for_a_site_that_fails(files, tmp_path):
    pdf, xlsx = tmp_path / "sheet.pdf", tmp_path / "sheet.xlsx"
    assert main(["report", files["exceeds"], "--pdf", str(pdf), "--xlsx", str(xlsx), "--lang", "en"]) == 0
    assert (pdf.read_bytes()[:4], xlsx.read_bytes()[:2]) == (b"%PDF", b"PK")


def test_report_refuses_an_unknown_installation_and_never_overwrites_the_project(files, tmp_path, capsys):
    before = {each: each.read_bytes() for each in tmp_path.iterdir()}
    assert main(["report", files["complies"], "--installation", "Z"]) == 2
    assert main(["report", files["complies"], "--pdf", files["complies"]]) == 2
    assert capsys.readouterr().err.count("complies.nisv") == 2
    assert {each: each.read_bytes() for each in tmp_path.iterdir()} == before


def test_pattern_shows_what_it_reads_and_refuses_what_is_no_pattern(files, tmp_path, capsys):
    cut = "".join(f"{at} {min(at, 360 - at) / 10}\n" for at in range(360))
    path = tmp_path / "panel.msi"
    path.write_text(f"NAME panel\nFREQUENCY 900\nGAIN 15 dBd\nHORIZONTAL 360\n{cut}VERTICAL 360\n{cut}", "ascii")
    assert main(["pattern", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    [pattern] = found["patterns"]
    assert (pattern["frequency_mhz"], pattern["gain_dbd"], found["warnings"]) == (900, 15, [])
    assert [180, 18] in pattern["horizontal"]
    assert main(["pattern", files["broken"]]) == 2
    assert "broken.nisv" in capsys.readouterr().err
