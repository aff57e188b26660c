import json
import os
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nisv_desktop.files.project_file import load_project, parse_project, save_project, serialise_project
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from tests import reference
from tests.builders import antenna, document, omen, project


def encoded(*arguments, **changes):
    return json.dumps(document(*arguments, **changes)).encode()


@pytest.mark.parametrize("seed", range(10))
def test_save_and_open_lose_nothing(seed, tmp_path):
    site = reference.random_site(Random(seed)) | {"sheet": {"date": "2025-03-31"}}
    site["locations"][1] |= {
        "stated_attenuation_db": {"1": [1e-7, 2]},
        "shielding_by_antenna": {"2": {"materials": ["metal"]}},
    }
    opened = project_edits.acknowledge(
        project_edits.mark_as_permitted(parse_project(json.dumps(site).encode())), "c", "s", "why"
    )
    assert list(opened.locations[1].stated_angles) == ["1"]
    save_project(opened, tmp_path / "Łódź.nisv")
    assert load_project(tmp_path / "Łódź.nisv") == opened
    assert [path.name for path in tmp_path.iterdir()] == ["Łódź.nisv"]


@given(st.text() | st.just("[\n 1,\n 2\n ]"))
def test_any_text_survives(text):
    site = project(locations=[omen(remark=text)])
    assert parse_project(serialise_project(site)) == site


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_a_windows_editor_opens(encoding):
    assert parse_project(json.dumps(document(), indent=1).replace("\n", "\r\n").encode(encoding)) == project()


def test_the_shortest_project_opens():
    assert parse_project(b'{"format": 1}') == Project()


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "empty"),
        (b"[]", "no project file"),
        (encoded()[:-9], "line 1.*cut off"),
        (b'{"format": 1,\n"site": {"name": "Z\xfcrich"}}', "line 2.*not UTF-8"),
        (b'{"format": 1, "format": 1}', "stands twice"),
        (b"[" * 100_000, "nested too deeply"),
        (encoded(format=2), "newer program"),
        (encoded([antenna(erp_w="100")]), r'antennas\[0\] "1".erp_w: must be a number'),
        (encoded([antenna(erp_w=float("nan"))]), "erp_w: must be a finite"),
        (encoded([antenna(erp=1)]), "erp: is not a known key"),
        (encoded([antenna(band_mhz=[3.6, 3.6])]), "band_mhz.*at least 100"),
        (encoded([antenna(), antenna()]), "used twice"),
        (encoded(None, [omen(x_m=2_600_000)]), "x_m: must be at most"),
        (encoded(None, [omen(stated_attenuation_db={"9": [0, 0]})]), 'no antenna "9"'),
        (encoded(None, [omen(remark="\ud800")]), "broken character"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_file_place_and_cause(tmp_path, content, said):
    path = tmp_path / "bad.nisv"
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"bad.nisv.*{said}"):
        load_project(path)


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def disk_full(_descriptor):
        raise OSError(28, "")

    path = tmp_path / "site.nisv"
    save_project(project(), path)
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="disk is full"):
        save_project(Project(), path)
    assert (load_project(path), list(tmp_path.iterdir())) == (project(), [path])


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_saving_does_not_replace_what_is_no_file(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="no ordinary file"):
        save_project(project(), tmp_path / "pipe")
    assert (tmp_path / "pipe").is_fifo()
