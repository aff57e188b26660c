"""Sites that have once been judged wrongly get their right verdict from the command line."""

import csv
import json

import pytest

from nisv_desktop.cli import main

PARTS = 4
"""The index may be absent when tests are collected, so they take it in slices, which can run side by side."""


def answer(path, capsys):
    """Returns the exit status, and the verdict in the words of the index."""
    is_table = path.suffix == ".csv"
    status = main(["exposure" if is_table else "check", "--json", str(path)])
    printed = json.loads(capsys.readouterr().out)
    return status, ("compliant" if printed["compliant"] else "not compliant") if is_table else printed["verdict"]


@pytest.mark.parametrize("part", range(PARTS))
def test_every_case_of_the_index_gets_a_right_verdict(shared, capsys, part):
    folder = shared / "cases" / "verdicts"
    with (folder / "index.tsv").open(encoding="utf-8", newline="") as index:
        rows = list(csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert len(rows) >= 26
    wrong = {}
    for row in rows[part::PARTS]:
        status, verdict = answer(folder / row["file"], capsys)
        right = row["right verdict"].replace(" or ", ", ").split(", ")
        if verdict not in right or status != (0 if verdict in ("complies", "compliant") else 1):
            wrong[row["file"]] = verdict, status
    assert wrong == {}
