import datetime
from io import BytesIO

import pypdfium2
import pytest
from pypdf import PdfWriter

from nisv_desktop.assessment.assess import assess
from nisv_desktop.cli import main
from nisv_desktop.files.embedded_project import carries_project
from nisv_desktop.files.project_file import load_project, save_project, save_project_as
from nisv_desktop.report.issuing import issue
from nisv_desktop.report.pdf import render_pdf
from nisv_desktop.report.sheets import build_sheets
from nisv_desktop.support.errors import InputError
from tests.builders import project
from tests.office_files import pdf_of, picture
from tests.report.sheet_projects import AWKWARD_NAME, filled_form

DAY = datetime.date(2026, 3, 1)


@pytest.fixture(scope="module")
def site():
    enclosures = [{"title": "Plan", "pdf": pdf_of("plan")}]
    form = filled_form(AWKWARD_NAME, embed_project=True, logo=picture(), enclosures=enclosures)
    return issue(issue(project(**form), "1", DAY), "2", DAY)


@pytest.fixture(scope="module")
def pdf(site):
    return render_pdf(build_sheets(assess(site), language="fr"))


@pytest.fixture
def path(pdf, tmp_path):
    (tmp_path / "sheet.pdf").write_bytes(pdf)
    return tmp_path / "sheet.pdf"


def with_attachments(*attachments):
    writer, stream = PdfWriter(clone_from=BytesIO(pdf_of("a"))), BytesIO()
    for name, content in attachments:
        writer.add_attachment(name, content)
    writer.write(stream)
    return stream.getvalue()


def test_the_project_reopens_with_its_logo_enclosures_and_revisions(site, path):
    assert carries_project(path)
    assert load_project(path) == site


def test_another_program_can_take_the_project_out_or_save_the_pdf_anew(site, pdf, tmp_path):
    with pypdfium2.PdfDocument(pdf) as document:
        attachment = document.get_attachment(0)
        (tmp_path / attachment.get_name()).write_bytes(bytes(attachment.get_data()))
        document.save(tmp_path / "saved.pdf")
    assert load_project(tmp_path / "project.nisv") == load_project(tmp_path / "saved.pdf") == site


def test_an_issued_pdf_carries_its_project_but_no_earlier_revision(site, tmp_path):
    (tmp_path / "issued.pdf").write_bytes(site.history.read(site.history.latest.pdf))
    carried = load_project(tmp_path / "issued.pdf")
    assert (carried.sheet.revision, carried.history.revisions, carried.installations) == ("2", (), site.installations)


def test_only_a_data_sheet_carries_the_project(path, tmp_path):
    sheet, notes = tmp_path / "again.pdf", tmp_path / "notes.pdf"
    assert main(["report", str(path), "--pdf", str(sheet), "--check-report", str(notes)]) == 0
    assert (carries_project(sheet), carries_project(notes)) == (True, False)


def test_nothing_is_embedded_unless_the_user_says_so():
    with pypdfium2.PdfDocument(render_pdf(build_sheets(assess(project())))) as document:
        assert document.count_attachments() == 0


def test_no_save_and_no_command_overwrites_the_pdf(site, pdf, path, tmp_path):
    (renamed := tmp_path / "sheet.nisv").write_bytes(pdf)
    for save in (save_project, save_project_as):
        for target in (path, renamed, tmp_path / "new.PDF"):
            with pytest.raises(InputError, match="cannot be saved as a PDF or over one"):
                save(site, target)
    assert main(["report", str(path)]) == 2
    assert path.read_bytes() == renamed.read_bytes() == pdf


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (pdf_of("a"), "holds no project"),
        (with_attachments(("invoice.xml", b"<a/>")), "holds no project"),
        (with_attachments(("a.nisv", b"{}"), ("b.nisv", b"{}")), "several projects"),
        (with_attachments(("a.nisv", b'{"format": 1, "site"')), "cut off"),
        (pdf_of("a", encrypt="secret"), "encrypted"),
        (pdf_of("a")[:300], "damaged"),
    ],
    ids=["plain", "other attachment", "two", "broken project", "encrypted", "cut off"],
)
def test_a_pdf_without_a_usable_project_is_named_with_the_cause(content, message, tmp_path, capsys):
    (path := tmp_path / "other.pdf").write_bytes(content)
    assert main(["check", str(path)]) == 2
    printed = "".join(capsys.readouterr())
    assert "other.pdf" in printed
    assert message in printed
