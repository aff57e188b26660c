import datetime
import json
import random

import pytest

from nisv_desktop import __version__
from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.project_file import parse_project, serialise_project
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.edits.revisions import free_label, frozen_file, inputs_of
from nisv_desktop.report.core.blocks import Table
from nisv_desktop.report.documents import DATA_SHEET
from nisv_desktop.report.issuing import issue, issue_with
from nisv_desktop.report.sheet.changes import changes_part
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, oka, omen, project
from tests.office_files import page_texts, pdf_of
from tests.report.sheet_projects import filled_form

MARCH, APRIL = datetime.date(2026, 3, 1), datetime.date(2026, 4, 1)
FLAT = {"id": "flat", "horizontal": [[0, 0]], "vertical": [[0, 0]]}


@pytest.fixture(scope="module")
def site():
    places = [oka(y_m=0), omen(), omen("7", y_m=200)]
    return project([antenna(pattern="flat")], places, patterns=[FLAT], **filled_form(revision="1.9"))


@pytest.fixture(scope="module")
def issued(site):
    return issue(site, "1.9", MARCH)


def tables(changed):
    blocks = changes_part(assess(changed)).blocks
    return [[[cell.text for cell in row] for row in each.rows] for each in blocks if isinstance(each, Table)]


def test_all_that_was_issued_survives_saving(site):
    made = issue_with(site, "1.9", MARCH, ())
    opened = parse_project(serialise_project(made.project))
    (revision,) = opened.history.revisions
    assert frozen_file(opened, revision, revision.pdf) == made.contents[DATA_SHEET]
    assert inputs_of(opened, revision) == site
    assert (revision.ordinance, revision.forecast, revision.program_version) == ("2023", "2024", __version__)
    # 7 √(100 W) / 100 m
    assert revision.results[0].fields["2"] == pytest.approx(0.7)
    assert json.loads(frozen_file(opened, revision, revision.working))["verdict"] == revision.verdict == "complies"


def test_the_project_is_ready_for_the_next_revision(site, issued):
    assert (issued.sheet.revision, issued.sheet.replaces_sheet_of, issued.sheet.date) == ("1.10", MARCH, None)
    assert issued.permitted_variant is None
    assert project_edits.next_location_id(project_edits.remove_locations(issued, ["7"])) == "8"
    assert project_edits.next_location_id(project_edits.remove_locations(site, ["7"])) == "3"


@pytest.mark.parametrize(
    ("label", "following"), [("1", "2"), ("Rev. 09", "Rev. 10"), ("B", "C"), ("2a", "3a"), ("final", "final 2")]
)
def test_the_next_label(label, following):
    assert free_label(label, [label]) == following


@pytest.mark.parametrize(
    ("label", "date", "message"),
    [("1.9", APRIL, "issued already"), (" ", APRIL, "a number"), ("2", datetime.date(2026, 2, 28), "lies before")],
)
def test_revisions_stay_in_sequence(issued, label, date, message):
    with pytest.raises(InputError, match=message):
        issue(issued, label, date)


def test_a_further_revision_repeats_neither_history_nor_bulky_files(site):
    def issued_twice(scan):
        first = issue(project_edits.set_value(site, "sheet.enclosures", [{"title": "Scan", "pdf": scan}]), "1", MARCH)
        second = issue(project_edits.change_location(first, "2", x_m=5), "2", APRIL)
        return second, len(serialise_project(second)) - len(serialise_project(first))

    scan = pdf_of(random.Random(1).randbytes(400_000).hex())
    second, growth = issued_twice(scan)
    _second, growth_by_own_pages = issued_twice(pdf_of("A few words"))
    assert growth - growth_by_own_pages < len(scan) / 20
    inputs = inputs_of(second, second.history.latest)
    assert not inputs.history.revisions
    assert inputs.sheet.enclosures[0].pdf == scan


def test_damage_is_reported_and_not_passed_on(issued):
    revision, history = issued.history.latest, issued.history
    damaged = issued.replace(history=history.replace(pieces=dict.fromkeys(history.pieces, b"noise")))
    with pytest.raises(InputError, match=r'revision "1\.9": .* damaged'):
        frozen_file(damaged, revision, revision.pdf)
    with pytest.raises(InputError, match="missing"):
        history.replace(pieces={})
    again = issue(damaged, "2", APRIL)
    assert inputs_of(again, again.history.latest).locations == issued.locations


def test_the_changes_name_rules_antennas_patterns_places_and_fields(issued):
    later = project(
        [antenna(pattern="flat", erp_w=400)],
        [oka(y_m=0), omen(use="Büro"), omen("8", y_m=50)],
        patterns=[{**FLAT, "horizontal": [[0, 0], [180, 20]]}],
        forecast="2002",
        history=issued.history,
        **filled_form(),
    )
    inputs, fields = tables(later)
    assert inputs == [
        ["Project", "Forecast rules", "2024", "2002"],
        ["Antenna 1", "ERP [W]", "100", "400"],
        ["Antenna pattern flat", "Horizontal cut", "0 / 0", "0 / 0, 180 / 20"],
        ["OMEN 2", "Use", "–", "Büro"],
        ["OMEN 8", "added", "–", "–"],
        ["OMEN 7", "removed", "–", "–"],
    ]
    assert fields[1:] == [
        ["OMEN 2", "–", "0.70", "1.40", "0.70"],
        ["OMEN 8", "–", "–", "2.80", "–"],
        ["OMEN 7", "removed", "0.35", "–", "–"],
    ]


def test_earlier_fields_are_those_on_record(issued):
    revision = issued.history.latest
    on_record = revision.replace(results=[revision.results[0].replace(fields={"2": 0.5})])
    (fields,) = tables(project_edits.set_value(issued, "history.revisions", [on_record]))
    assert fields[1] == ["OMEN 2", "–", "0.50", "0.70", "0.20"]


@pytest.mark.parametrize("printed", [False, True])
def test_the_next_sheet_names_the_last_and_may_list_the_changes(issued, printed):
    second = issue(project_edits.set_value(issued, "sheet.print_changes", printed), "2", APRIL)
    texts = page_texts(second.history.read(second.history.latest.pdf))
    assert "Ersetzt das Standortdatenblatt vom 01.03.2026" in " ".join(texts[0].split())
    assert ("Verglichen mit Revision 1.9 vom 01.03.2026" in "".join(texts)) == printed
