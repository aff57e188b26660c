"""The files in kept/ stand for those that users have saved. Never edit one: for new keys, add another."""

import json
from collections.abc import Mapping
from pathlib import Path

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.project_file import load_project, serialise_project
from nisv_desktop.model.base import Record
from nisv_desktop.model.edits.revisions import inputs_of
from nisv_desktop.model.project import Project
from nisv_desktop.report.results_json import assessment_json
from tests import schema

KEPT = sorted((Path(__file__).parent / "kept").glob("*.nisv"))


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {(path, value)}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {leaf for key, child in items for leaf in leaves(child, (*path, key))}


def keys_given(value):
    if isinstance(value, Record):
        return {(type(value).__name__, key) for key in value.model_fields_set} | keys_given(vars(value))
    parts = value.values() if isinstance(value, Mapping) else value if isinstance(value, tuple) else ()
    return {key for part in parts for key in keys_given(part)}


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.stem)
def test_a_kept_file_opens_whole(path):
    project = load_project(path)
    assert leaves(json.loads(path.read_bytes())) <= leaves(json.loads(serialise_project(project)))
    for revision in project.history.revisions:
        assert tuple(place.id for place in inputs_of(project, revision).locations) == revision.location_ids
        assert project.history.read(revision.pdf).startswith(b"%PDF")


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.stem)
def test_a_kept_file_keeps_its_results(path):
    expected = json.loads(path.with_suffix(".expected.json").read_bytes())
    results = assessment_json(assess(load_project(path)))
    assert results["verdict"] == expected["verdict"]
    assert [result["id"] for result in results["installations"]] == list(expected["installations"])
    for result, wanted in zip(results["installations"], expected["installations"].values(), strict=True):
        assert result["limit"] == wanted["limit"]
        assert {place["id"]: place["field"] for place in result["locations"] if not place["found"]} == pytest.approx(
            wanted["fields"], abs=1e-6
        )


def test_every_key_of_the_model_is_in_a_kept_file():
    published = schema.schema()
    records = {"Project": published, **published["$defs"]}
    keys = {(name, key) for name, record in records.items() for key in record.get("properties", ())}
    given = keys_given(tuple(Project.checked(json.loads(path.read_bytes())) for path in KEPT))
    assert sorted(keys - given) == [], "add a file with these keys, and its expected results, to tests/files/kept"


def test_the_published_schema_is_current():
    assert json.loads(schema.PATH.read_bytes()) == schema.schema(), "run: python -m tests.schema"
