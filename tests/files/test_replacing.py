"""No command destroys another project, and a failing disk or pipe is no internal error."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from nisv_desktop.cli import main, pool
from nisv_desktop.files import disk
from nisv_desktop.files.project_file import load_project, save_project
from nisv_desktop.support.errors import InputError
from tests.builders import document, omen, project

ROOT = Path(__file__).parents[2]


@pytest.fixture
def site(tmp_path):
    save_project(project(), tmp_path / "site.nisv")
    return tmp_path / "site.nisv"


def test_example_keeps_every_project_that_it_replaces(site, capsys):
    mine = site.read_bytes()
    for _time in range(2):
        assert main(["example", "rooftop", str(site)]) == 0
        assert Path(f"{site}.bak").read_bytes() == mine
    assert capsys.readouterr().err.count("site.nisv.bak") == 1
    rooftop = site.read_bytes()
    assert main(["example", "shared-roofs", str(site)]) == 0
    assert (Path(f"{site}.bak").read_bytes(), Path(f"{site}.1.bak").read_bytes()) == (rooftop, mine)


def test_optimise_keeps_the_project_that_it_replaces(site):
    assert main(["optimise", str(site), "--output", str(site), "--goal", "scale"]) == 0
    assert load_project(f"{site}.bak") == project() != load_project(site)


@pytest.mark.parametrize(("flag", "other"), [("--pdf", "--xlsx"), ("--xlsx", "--pdf")])
def test_report_refuses_a_project_and_writes_nothing(site, flag, other, capsys):
    (target := site.with_name("other.pdf")).write_bytes(site.read_bytes())
    assert main(["report", str(site), flag, str(target), other, str(site.with_name("fine"))]) == 2
    assert "is a project" in capsys.readouterr().err
    assert (target.read_bytes(), site.with_name("fine").exists()) == (site.read_bytes(), False)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("named.NISV", b""),
        ("sorted.json", b'\xef\xbb\xbf {"buildings": [], "format": 1}'),
        ("cut.bak", b'{\n "format": 1, "locations": ['),
        ("wide.csv", '{"format": 1}'.encode("utf-16")),
    ],
)
def test_no_export_replaces_a_project(tmp_path, name, content):
    (path := tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match="is a project"):
        disk.write_atomically(path, b"export")
    assert path.read_bytes() == content


def test_other_json_is_replaced(tmp_path):
    (path := tmp_path / "lesson").write_text('{"lesson_format": 1, "project": {"format": 1}}')
    disk.write_atomically(path, b"export")
    assert path.read_bytes() == b"export"


def test_import_leaves_a_file_that_is_no_project(tmp_path):
    (table := tmp_path / "places.csv").write_text("id;kind;x;y;z\n1;OMEN;0;50;5\n")
    assert main(["import", str(table), "--locations", str(table)]) == 2
    assert table.read_text().startswith("id;kind")


@pytest.mark.parametrize("step", ["open", "replace"])
def test_saving_waits_for_a_virus_scanner(site, monkeypatch, step):
    real, denials = getattr(Path, step), [PermissionError(errno.EACCES, "")] * 3

    def held(*arguments):
        if denials:
            raise denials.pop()
        return real(*arguments)

    monkeypatch.setattr(Path, step, held)
    save_project(project(site={"name": "New"}), site)
    assert (denials, load_project(site).site.name) == ([], "New")


@pytest.mark.parametrize("cause", ["closed the pipe", "disk is full"])
def test_output_that_cannot_be_written_is_told_plainly(cause):
    if "pipe" in cause:
        reader, writer = os.pipe()
        os.close(reader)
    elif sys.platform == "linux":
        writer = os.open("/dev/full", os.O_WRONLY)
    else:
        pytest.skip("only Linux has a device that is always full")
    command = [sys.executable, "-m", "nisv_desktop", "example"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True, cwd=ROOT, check=False)
    os.close(writer)
    assert (done.returncode, cause in done.stderr, done.stderr.count("\n")) == (2, True, 1)


def test_workers_print_what_one_process_prints(tmp_path, monkeypatch, capsys):
    for number in range(6):
        text = json.dumps(document(locations=[omen(y_m=5 + 10 * number)]))
        (tmp_path / f"{number}.nisv").write_text(text[:20] if number == 3 else text)
    alone = main(["check", "--json", str(tmp_path)]), capsys.readouterr()
    monkeypatch.setattr(pool, "_cores", lambda: 2)
    monkeypatch.setattr(pool, "_LEAST_FILES_PER_WORKER", 3)
    # Workers load their own copy, so this fails any project that is checked here.
    monkeypatch.setattr("nisv_desktop.files.project_file.load_project", None)
    assert (main(["check", "--json", str(tmp_path)]), capsys.readouterr()) == alone
    assert (alone[0], alone[1].out.count("\n")) == (2, 5)
