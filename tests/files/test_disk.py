import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from nisv_desktop.files import disk
from nisv_desktop.files.disk import write_together
from nisv_desktop.files.project_file import load_project, load_with_state, save_project
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, project

# In a process of its own, as forking is unsafe once the test run has threads.
KILLER = """
import os, random, signal, sys, time
from pathlib import Path
from nisv_desktop.files.project_file import load_project, save_project, serialise_project

folder = Path(sys.argv[1])
versions = [load_project(folder / name) for name in ("old.nisv", "new.nisv")]
whole = [serialise_project(version) for version in versions]
target, random = folder / "site.nisv", random.Random(1)
started = time.perf_counter()
save_project(versions[0], target)
duration = time.perf_counter() - started
for round_ in range(100):
    ready, announce = os.pipe()
    child = os.fork()
    if not child:
        def announce_opening(event, arguments):
            if event == "open":
                os.write(announce, b".")
        sys.addaudithook(announce_opening)
        for count in range(1, 1000):
            save_project(versions[count % 2], target)
        os._exit(1)
    os.close(announce)
    os.read(ready, 1)
    time.sleep(random.choice([0, min(duration, 0.02)]) * random.random())
    os.kill(child, signal.SIGKILL)
    assert os.WIFSIGNALED(os.waitpid(child, 0)[1])
    os.close(ready)
    assert target.read_bytes() in whole, round_
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def failing(real, number, when=lambda *_arguments: True):
    def call(*arguments, **options):
        if when(*arguments):
            raise OSError(number, "injected")
        return real(*arguments, **options)

    return call


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs fork and SIGKILL")
def test_a_process_killed_in_mid_save_100_times_leaves_a_whole_file(tmp_path):
    for name, erp_w in (("old", 100), ("new", 2000)):
        site = project([antenna(erp_w=erp_w)], sheet={"remarks": name * 6000})
        save_project(site, tmp_path / f"{name}.nisv")
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    subprocess.run([sys.executable, "-c", KILLER, tmp_path], check=True, cwd=Path(__file__).parents[2], env=environment)
    leftovers = list(tmp_path.glob(".*.tmp"))
    assert leftovers, "no kill met a save under way"
    for leftover in leftovers:
        os.utime(leftover, (0, 0))
    save_project(load_project(tmp_path / "site.nisv"), tmp_path / "site.nisv")
    assert set(contents(tmp_path)) == {"old.nisv", "new.nisv", "site.nisv"}


def test_only_abandoned_scratch_files_of_the_target_are_removed(tmp_path):
    kept = [".a[1].nisv.0123abcd.tmp", ".a[1].nisv.my-notes.tmp", ".b.nisv.0123abcd.tmp"]
    for name in (*kept, ".a[1].nisv.89abcdef.tmp"):
        (tmp_path / name).touch()
        if name != kept[0]:
            os.utime(tmp_path / name, (0, 0))
    save_project(project(), tmp_path / "a[1].nisv")
    assert set(contents(tmp_path)) == {*kept, "a[1].nisv"}


def is_workbook(path, *_others):
    return "xlsx" in Path(path).name


@pytest.mark.parametrize("pdf_exists", [True, False])
@pytest.mark.parametrize(
    ("owner", "name", "fault", "said"),
    [
        (os, "fsync", failing(os.fsync, errno.ENOSPC), "the disk is full"),
        (Path, "open", failing(Path.open, errno.ENOSPC, is_workbook), "xlsx.*the disk is full"),
        (
            Path,
            "open",
            failing(Path.open, errno.EACCES, lambda _path, mode="r", *_others: "x" in mode),
            "the folder is read-only",
        ),
        (Path, "replace", failing(Path.replace, errno.EACCES, is_workbook), "xlsx.*open in another program"),
        (os, "access", lambda path, _mode: not is_workbook(path), "xlsx.*the file is read-only"),
    ],
)
def test_a_fault_leaves_every_file_as_it_was(tmp_path, monkeypatch, pdf_exists, owner, name, fault, said):
    before = {"a.xlsx": b"old workbook"} | ({"a.pdf": b"old sheet"} if pdf_exists else {})
    for file, content in before.items():
        (tmp_path / file).write_bytes(content)
    new = {"a.pdf": b"new sheet", "a.xlsx": b"new workbook"}
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, fault)
        with pytest.raises(InputError, match=said):
            write_together({tmp_path / file: content for file, content in new.items()})
    assert contents(tmp_path) == before
    write_together({tmp_path / file: content for file, content in new.items()})
    assert contents(tmp_path) == new


def test_what_could_not_be_opened_again_is_not_saved(tmp_path, monkeypatch):
    path = tmp_path / "site.nisv"
    save_project(project(), path)
    monkeypatch.setattr(disk, "MAX_FILE_BYTES", path.stat().st_size)
    with pytest.raises(InputError, match="could not be opened again"):
        save_project(project(site={"name": "x"}), path)
    assert load_project(path) == project()


def test_a_change_is_told_by_content_not_by_time(tmp_path):
    path = tmp_path / "site.nisv"
    save_project(project(), path)
    _project, state = load_with_state(path)
    os.utime(path, (0, 0))
    assert not state.is_outdated(path)
    save_project(project([antenna(erp_w=200)]), path)
    assert state.is_outdated(path)
    assert not state.is_outdated(tmp_path / "other.nisv")
