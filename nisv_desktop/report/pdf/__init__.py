"""Data sheets as one PDF."""

from collections.abc import Sequence
from io import BytesIO

from reportlab import rl_config
from reportlab.platypus import Flowable, NextPageTemplate, PageBreak

from nisv_desktop.report.core.blocks import Sheet
from nisv_desktop.report.core.fonts import EMBEDDING, register_fonts
from nisv_desktop.report.pdf.appending import with_insertions
from nisv_desktop.report.pdf.flowables import part_flowables
from nisv_desktop.report.pdf.pages import (
    BLANK,
    AppendedStart,
    Document,
    PartStart,
    SheetCanvas,
    template_name,
    text_area_pt,
)
from nisv_desktop.support.translation import language

# ASCII85 would make the file a quarter larger and cost a tenth of the time.
rl_config.useA85 = 0


def render_pdf(sheets: Sequence[Sheet]) -> bytes:
    """Returns one PDF of all the sheets. Each sheet counts its own pages, with those of its appended PDFs."""
    register_fonts()
    story: list[Flowable] = []
    for sheet in sheets:
        with language(sheet.language):
            for part in sheet.parts:
                if story:
                    story += [NextPageTemplate(template_name(part.landscape)), PageBreak()]
                story.append(PartStart(sheet, part))
                story += part_flowables(part, *text_area_pt(part.landscape), is_cover=part is sheet.parts[0])
        for appended in sheet.appended:
            story += [NextPageTemplate(BLANK), PageBreak(), AppendedStart(sheet, appended)]
    stream = BytesIO()
    document = Document(stream, sheets)
    with EMBEDDING:
        document.build(story, canvasmaker=SheetCanvas)
    return with_insertions(stream.getvalue(), document.insertions) if document.insertions else stream.getvalue()
