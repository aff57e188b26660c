"""The project that the PDF of a data sheet can carry as an attached file."""

from pathlib import Path

from nisv_desktop.files.disk import PROJECT_SUFFIX, is_pdf, read_bytes
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


def embedded_project(pdf: bytes) -> bytes:
    """Returns the content of the project file in a PDF. Raises `InputError` unless it holds exactly one."""
    from nisv_desktop.support.pdf_reading import reading  # The start of the program does without pypdf.

    with reading(pdf) as reader:
        attached = [file for file in reader.attachment_list if file.name.lower().endswith(PROJECT_SUFFIX)]
        if len(attached) == 1:
            return attached[0].content
    if attached:
        raise InputError(_("this PDF holds several projects; save the wanted one from a PDF viewer's attachments"))
    raise InputError(_("this PDF holds no project; only a data sheet that was exported with its project can be opened"))


def carries_project(path: Path) -> bool:
    """Tells whether the file is a PDF with a project attached. An unreadable file is none."""
    try:
        return is_pdf(path) and bool(embedded_project(read_bytes(path)))
    except InputError:
        return False
