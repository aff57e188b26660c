import os
from pathlib import Path

import openpyxl
import pytest

from nisv_desktop.files import pattern_library
from nisv_desktop.files.pattern_kinds import holds_patterns, pattern_format
from nisv_desktop.files.pattern_library import (
    Listing,
    load_index,
    read_patterns,
    save_index,
    save_pattern,
    scan,
    search,
)
from tests.files.patterns.pattern_files import atoll, msi, nsma, pafx


@pytest.fixture
def vendor(tmp_path):
    folder = tmp_path / "vendor"
    (folder / "sub").mkdir(parents=True)
    for name, text in {"a.msi": msi(), "sub/b.txt": atoll(3), "sub/cut.msi": msi()[:900], ".hidden": "x"}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_the_index_lists_patterns_and_causes(vendor):
    index = scan([vendor, vendor / "sub", vendor / "gone"], {})
    assert [len(file.listings) for file in index.values()] == [0, 1, 3, 0]
    assert {Path(path).name for path, file in index.items() if file.problem} == {"gone", "cut.msi"}


def test_only_changed_files_are_read_again(vendor, tmp_path, monkeypatch):
    cache, read = tmp_path / "cache" / "index.json", []
    save_index(scan([vendor], {}), cache)
    monkeypatch.setattr(pattern_library, "read_patterns", lambda path: read.append(path.name) or read_patterns(path))
    os.utime(vendor / "a.msi", (1, 1))
    (vendor / "sub/b.txt").unlink()
    assert len(scan([vendor], load_index(cache))) == 2
    assert read == ["a.msi"]
    cache.write_bytes(cache.read_bytes()[:-20])
    assert load_index(cache) == {}


def test_a_stopped_scan_keeps_what_it_has_read(vendor):
    assert list(scan([vendor], {}, lambda index, _total: not index)) == [str(vendor / "a.msi")]


def test_search():
    low = Listing("/k/1.msi", "Panel 80010", "Kathrein", (791, 791), -2, 14, False)
    wide = Listing("/h/2.msi", "Panel AMB", "Huawei", (1710, 2690), -6, None, False)
    assert search([low, wide], "panel KATH") == search([low, wide], "", 800) == [low]
    assert search([low, wide], "", 2100) == search([low, wide], "", None, 6) == [wide]
    assert search([low, wide], "", 800, -6) == []


def test_saving_never_replaces_a_namesake(vendor, tmp_path):
    first = read_patterns(vendor / "a.msi").patterns[0].replace(id="../x", envelope="bands")
    second = first.replace(gain_dbd=1.0)
    paths = [save_pattern(pattern, tmp_path / "own") for pattern in (first, second, first)]
    assert [read_patterns(path).patterns[0] for path in paths] == [first, second, first]
    assert len(list((tmp_path / "own").iterdir())) == 2


def test_patterns_are_told_from_other_files_by_content(tmp_path):
    path = tmp_path / "file.csv"
    openpyxl.Workbook().save(path)
    others = [path.read_bytes(), b"%PDF-1.4\n" + msi().encode(), b"\x89PNG\r\n\x1a\n\0\0", b"", b"PK\x03\x04"]
    others.append(b"Antenna;1;2\nHorizontal;0;10\nVertical;3;4\nERP;100;200\n")
    known = {msi().encode("utf-16"): "msi", nsma().encode(): "nsma", atoll(90).encode(): "atoll", pafx(): "pafx"}
    for content, kind in {**known, **dict.fromkeys(others)}.items():
        path.write_bytes(content)
        assert pattern_format(path) == kind
        assert holds_patterns(tmp_path) == bool(kind)


def test_every_sample_is_recognised(shared):
    files = list((shared / "samples/patterns").iterdir())
    assert [path.name for path in files if pattern_format(path) is None] == ["index.tsv"]
    assert not holds_patterns(shared / "samples/tables")
