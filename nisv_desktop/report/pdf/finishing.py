"""Adds to the printed pages what reportlab cannot: the user's own PDFs, and the project as an attached file."""

import zlib
from collections.abc import Sequence
from io import BytesIO

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, NameObject, TextStringObject

from nisv_desktop.model.project import Project
from nisv_desktop.report.core.blocks import Appended
from nisv_desktop.report.pdf.appending import append
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_PROJECT_NAME = "project.nisv"


def finished(pdf: bytes, appended: Sequence[tuple[int, Appended]], project: Project | None) -> bytes:
    """Returns the PDF with the project attached, and each appended PDF on the placeholders from its index on."""
    stream = BytesIO()
    writer = PdfWriter(clone_from=BytesIO(pdf))
    writer.pdf_header = "%PDF-1.7"
    for index, enclosure in appended:
        try:
            append(writer, index, enclosure)
        except InputError as error:
            raise error.located(place=_('enclosure "{title}"').format(title=enclosure.title)) from None
    if project is not None:
        _attach(writer, project)
    writer.write(stream)
    return stream.getvalue()


def _attach(writer: PdfWriter, project: Project) -> None:
    attached = writer.add_attachment(_PROJECT_NAME, zlib.compress(project.model_dump_json().encode()))
    attached.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")  # type: ignore[index]
    attached.alternative_name = TextStringObject(_PROJECT_NAME)
    attached.subtype = NameObject("/application/json")
    attached.associated_file_relationship = NameObject("/Source")
    writer.root_object[NameObject("/AF")] = ArrayObject([attached.pdf_object.indirect_reference])
