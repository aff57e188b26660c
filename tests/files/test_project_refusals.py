"""Whatever a project file holds, the outcome is a result or an input error."""

import json
import os
from pathlib import Path
from random import Random

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.cli import main
from nisv_desktop.files.project_file import load_project, parse_project, serialise_project
from nisv_desktop.report.results_json import assessment_json
from nisv_desktop.report.text.results_text import assessment_text
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, document, omen

SAMPLE = (Path(__file__).parent / "kept" / "format-1.nisv").read_bytes()
ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "200"))
NUMBERS = [0, -0.0, 1, -1, 5e-324, 1e-200, 90, -90, 180, 360, 720, 1000, 5000, 50_000, 300_000, 1e9, 1e308, -1e308]
TEXTS = [
    "",
    " ",
    "1",
    "2",
    "A",
    "²",
    "٣",
    "9" * 200,
    "{x}",
    "a/b,c",
    "\0",
    "\ud800",
    "oka",
    "2002",
    "2012",
    "0001-01-01",
]
OTHERS = [None, True, False, [], {}, [[]], [0, 0], {"id": "1"}, 10**400, float("nan"), float("inf")]


def text(*arguments, **changes):
    return json.dumps(document(*arguments, **changes))


@pytest.mark.parametrize(
    ("content", "place", "cause"),
    [
        (text()[:-9], "line 1", "cut off"),
        (text(format=2), "format", "newer program"),
        (text([antenna(erp=1)]), 'antennas[0] "1".erp', "not a known key"),
        (text(None, [omen(), omen()]), "locations", '"2" is used twice'),
        (text([antenna(pattern="P")]), 'antenna "1"', 'no pattern "P"'),
        (text([antenna(erp_w=float("nan"))]), 'antennas[0] "1".erp_w', "finite"),
        (text([antenna(erp_w=-1)]), 'antennas[0] "1".erp_w', "at least 0"),
        (text([{}] * 501), "installations", "at most 500 antennas"),
        (text(None, [omen(str(number)) for number in range(20_001)]), "locations", "at most 20000"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_check_ends_with_status_2_and_names_file_place_and_cause(tmp_path, capsys, content, place, cause):
    (tmp_path / "bad.nisv").write_text(content)
    assert main(["check", str(tmp_path / "bad.nisv")]) == 2
    printed = capsys.readouterr()
    assert not printed.out
    assert all(part in printed.err for part in ("bad.nisv", place, cause))


def test_a_file_beyond_200_mb_is_refused(tmp_path):
    with (tmp_path / "large.nisv").open("wb") as stream:
        stream.truncate(200_000_001)
    with pytest.raises(InputError, match="larger than 200 MB"):
        load_project(tmp_path / "large.nisv")


def test_nesting_of_any_depth_is_refused():
    for depth in (*range(1, 1100, 7), 100_000):
        with pytest.raises(InputError):
            parse_project(b'{"format": 1, "site": {"name": %s%s}}' % (b"[" * depth, b"]" * depth))


def with_mutated_bytes(random):
    content = bytearray(SAMPLE)
    for _time in range(random.choice([1, 1, 3])):
        at = random.randrange(len(content))
        piece = random.choice([b"", random.randbytes(1), b"9", b"-", b"e9", b'"', b"\\u", content[at - 30 : at]])
        content[at : at + random.choice([0, 1, 1, 40])] = piece
    return bytes(content)


def slots(value):
    for key, child in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(child, dict | list):
            yield from slots(child)


def with_mutated_values(random):
    data = json.loads(SAMPLE)
    for _time in range(random.choice([1, 1, 2, 3])):
        holder, key = random.choice(list(slots(data)))
        alike = {str: TEXTS, float: NUMBERS, int: NUMBERS}.get(type(holder[key]), OTHERS)
        kind = random.random()
        if kind < 0.1:
            del holder[key]
        elif kind < 0.15 and isinstance(holder, list):
            holder.append(holder[key])
        else:
            holder[key] = json.loads(json.dumps(random.choice(alike if kind < 0.85 else OTHERS + TEXTS + NUMBERS)))
    return json.dumps(data).encode()


@pytest.mark.parametrize("mutated", [with_mutated_bytes, with_mutated_values])
def test_whatever_loads_is_assessed_and_opens_again(mutated):
    loaded = 0
    for seed in range(ROUNDS):
        try:
            project = parse_project(mutated(Random(seed)))
        except InputError:
            continue
        loaded += 1
        assessment = assess(project)
        assert json.dumps(assessment_json(assessment), allow_nan=False), seed
        assert assessment_text(assessment), seed
        assert parse_project(serialise_project(project)) == project, seed
    assert ROUNDS / 20 < loaded < ROUNDS
