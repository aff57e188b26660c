"""An edition is a record: one with the rules of 2023 and another name must give the sheets of 2023."""

from dataclasses import replace

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import examples
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.report.core.blocks import Picture
from nisv_desktop.report.sheets import build_sheets
from tests.report.assessed_examples import assessed_example
from tests.report.drawings.site_plans import A4_FRAME, texts


@pytest.fixture
def edition_2030(monkeypatch):
    validated = Project.model_validate

    def accepting_2030(data, **options):
        if data.get("ordinance") != "2030":
            return validated(data, **options)
        return validated(data | {"ordinance": "2023"}, **options).model_copy(update={"ordinance": "2030"})

    monkeypatch.setitem(EDITIONS, "2030", replace(EDITIONS["2023"], title="2030"))
    monkeypatch.setattr(Project, "model_validate", accepting_2030)


def printed(assessment, edition):
    assert assessment.project.ordinance == edition
    contents = []
    for sheet in build_sheets(assessment, language="en"):
        contents += sheet.title, sheet.header, sheet.footer, sheet.stamp
        for part in sheet.parts:
            drawn = (texts(block.draw(*A4_FRAME)) if isinstance(block, Picture) else block for block in part.blocks)
            contents += part.name, *drawn
    return [repr(content).replace("2030", "2023") for content in contents]


@pytest.mark.usefixtures("edition_2030")
@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_a_clone_of_an_edition_gives_the_same_sheets(example):
    original = assessed_example(example.name)
    assert printed(assess(original.project.replace(ordinance="2030")), "2030") == printed(original, "2023")
