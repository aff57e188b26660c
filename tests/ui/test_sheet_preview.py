from io import BytesIO

import pytest
from reportlab.lib.pagesizes import A2, A3, A4, landscape
from reportlab.pdfgen.canvas import Canvas

from nisv_desktop.model.edits import project_edits
from nisv_desktop.ui.toolkit.pdf_reader import PagedPdf, PdfReader
from nisv_desktop.ui.views.workspace import Workspace
from tests import builders
from tests.ui.driving import Key, click, click_tab, press, settle, type_in_field


def paged(*pages):
    """Each page is filled with blue, and is given by its size and the title of its bookmark, if any."""
    stream = BytesIO()
    canvas = Canvas(stream)
    for index, (size, title) in enumerate(pages):
        canvas.setPageSize(size)
        canvas.setFillColorRGB(0, 0, 1)
        canvas.rect(0, 0, *size, fill=True)
        if title:
            canvas.bookmarkPage(str(index))
            canvas.addOutlineEntry(title, str(index))
        canvas.showPage()
    canvas.save()
    return PagedPdf.read(stream.getvalue())


MIXED = ((A4, "Cover"), (A4, "Antennas"), (A4, ""), (landscape(A3), "Plan"), (landscape(A2), "Map"))


@pytest.fixture
def reader(qtbot):
    made = PdfReader("")
    qtbot.addWidget(made)
    qtbot.addWidget(made.controls)
    made.resize(900, 600)
    made.show()
    made.activateWindow()
    qtbot.waitUntil(made.isActiveWindow)
    made.show_pdf(paged(*MIXED), 0)
    yield made
    made.pages.job.close()


def place(reader):
    return reader.number.value(), reader.outline.currentItem().text(0)


def test_keys_number_and_bookmarks_agree(reader):
    reader.pages.setFocus()
    for key, expected in (
        (Key.Key_PageDown, (2, "Antennas")),
        (Key.Key_PageDown, (3, "Antennas")),
        (Key.Key_End, (5, "Map")),
        (Key.Key_PageDown, (5, "Map")),
        (Key.Key_PageUp, (4, "Plan")),
        (Key.Key_Home, (1, "Cover")),
        (Key.Key_PageUp, (1, "Cover")),
    ):
        press(key)
        assert place(reader) == expected
    click(reader.outline.viewport(), reader.outline.visualItemRect(reader.outline.topLevelItem(2)).center())
    assert reader.pages.position == 3
    reader.number.setValue(2)
    assert reader.pages.position == 1


def test_every_paper_fits_or_keeps_its_true_size(reader, qtbot):
    pages, view = reader.pages, reader.pages.viewport()
    assert {pages.frame(page).width() for page in range(5)} == {view.width() - 20}
    pages.set_zoom("page")
    for page in range(5):
        pages.go_to(page)
        assert view.rect().contains(pages.frame(page))
    pages.set_zoom(1.0)
    settle()
    assert [pages.frame(page).width() * 25.4 / 96 for page in (0, 3, 4)] == pytest.approx([210, 420, 594], abs=0.3)
    assert pages.page == 4
    qtbot.waitUntil(lambda: view.grab().toImage().pixelColor(view.rect().center()).name() == "#0000ff", timeout=30_000)
    pages.setFocus()
    press(Key.Key_Minus)
    assert reader.zoom.currentText() == "75 %"


@pytest.mark.parametrize(
    ("newer", "expected"),
    [
        (((A4, "Cover"), (A4, ""), *MIXED[1:]), 3.5),
        ((*MIXED[:2], *MIXED[3:]), 1.5),
        ((MIXED[0], (A4, "Other"), (A4, "")), 2.5),
    ],
)
def test_a_position_follows_its_bookmark(newer, expected):
    assert paged(*MIXED).position_in(paged(*newer), 2.5) == expected


def test_a_bookmark_leads_to_its_spot_on_the_page():
    stream = BytesIO()
    canvas = Canvas(stream, pagesize=(400, 800))
    for key, fit in enumerate(({}, {"fit": "XYZ", "top": 600}, {"fit": "FitH", "top": 200})):
        canvas.bookmarkPage(str(key), **fit)
        canvas.addOutlineEntry(str(key), str(key))
    canvas.showPage()
    canvas.save()
    read = PagedPdf.read(stream.getvalue())
    assert [mark.position for mark in read.bookmarks] == [0, 0.25, 0.75]
    assert read.bookmark_at(0.5) == 1


def shown_preview(window, qtbot):
    preview = window.workspace.preview
    click_tab(window.workspace.pages, preview)
    settle()
    qtbot.waitUntil(lambda: preview.pages.count > 0 and not preview.status.text(), timeout=60_000)
    return preview


def test_the_preview_keeps_its_place_across_edits_and_documents(window, qtbot):
    window.files.new()
    window.document.open(builders.project(sheet={"language": "en"}))
    preview = shown_preview(window, qtbot)
    title = next(mark for mark in preview.reader.shown.bookmarks if mark.title.startswith("4a"))
    type_in_field(preview.reader.number, str(title.page + 1))
    before = preview.pages.pdf
    added = builders.project(locations=[builders.oka("9", y_m=30)]).locations
    window.document.edit("", lambda project: project_edits.add_locations(project, added))
    shown_preview(window, qtbot)
    assert preview.pages.pdf != before
    moved = next(mark for mark in preview.reader.shown.bookmarks if mark.title == title.title)
    assert preview.pages.page == moved.page > title.page
    for index, page in ((1, 0), (0, moved.page)):
        preview.choice.setCurrentIndex(index)
        shown_preview(window, qtbot)
        assert preview.pages.page == page
        assert (moved in preview.reader.shown.bookmarks) == (index == 0)


def test_reading_takes_the_room_of_the_tables_and_gives_it_back(window):
    window.files.new()
    workspace = window.workspace
    settle()
    usual = workspace.pages.size()
    click_tab(workspace.pages, workspace.preview)
    assert workspace.preview.pages.width() > 1000
    assert workspace.preview.pages.height() > 550
    click_tab(workspace.pages, workspace.plan)
    assert workspace.pages.size() == usual
    click_tab(workspace.pages, workspace.preview)
    workspace.show_page(workspace.locations)
    assert workspace.locations.isVisible()
    assert workspace.preview.isVisible()


def test_a_window_closed_while_reading_remembers_the_usual_layout(window):
    window.files.new()
    settle()
    usual = window.workspace.pages.size()
    click_tab(window.workspace.pages, window.workspace.preview)
    window.workspace.remember_layout()
    again = Workspace(window.document)
    again.setParent(window)
    again.resize(window.workspace.size())
    again.show()
    settle()
    assert again.pages.width() == pytest.approx(usual.width(), abs=5)
    assert again.pages.height() == pytest.approx(usual.height(), abs=5)
