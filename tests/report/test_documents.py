import pytest

from nisv_desktop.cli import main
from nisv_desktop.files.project_file import serialise_project
from nisv_desktop.model.edits.variants import active_name, duplicate_variant
from nisv_desktop.report.documents import stem_of
from tests.builders import project
from tests.office_files import page_texts


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "site.nisv"
    path.write_bytes(serialise_project(project()))
    return path


def files_beside(site):
    return {path.name for path in site.parent.iterdir() if path.is_file()} - {site.name}


def test_the_check_report_alone_is_written_in_the_chosen_language(site):
    assert main(["report", "site.nisv", "--check-report", "check.pdf", "--lang", "fr"]) == 0
    assert files_beside(site) == {"check.pdf"}
    assert "Rapport de contrôle" in page_texts(site.with_name("check.pdf").read_bytes())[0]


def test_the_comparison_holds_all_variants(site):
    site.write_bytes(serialise_project(duplicate_variant(project(), active_name(project()), "Taller mast")))
    assert main(["report", "site.nisv", "--comparison", "both.pdf", "--lang", "fr"]) == 0
    first_page = page_texts(site.with_name("both.pdf").read_bytes())[0]
    assert "Comparaison des variantes" in first_page
    assert "Taller mast" in first_page


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--check-report", "a.pdf", "--comparison", "b.pdf"], "only one variant"),
        (["--pdf", "a.pdf", "--check-report", "A.PDF"], "a file of their own"),
        (["--check-report", "site.nisv"], "a file of their own"),
        (["--check-report", "a.pdf", "--installation", "Z"], 'no installation "Z"'),
    ],
)
def test_nothing_is_written_if_one_document_is_refused(site, capsys, options, cause):
    assert main(["report", "site.nisv", *options]) == 2
    assert cause in capsys.readouterr().err
    assert files_beside(site) == set()


def test_a_typed_suffix_is_not_doubled():
    assert [stem_of(name) for name in (" Roof.PDF ", "Roof.xlsx", "Roof 1.2")] == ["Roof", "Roof", "Roof 1.2"]
