"""Logos and PDFs as users bring them."""

from io import BytesIO

import pypdfium2
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

RED = (200, 0, 0)


def picture(kind="PNG", size=(300, 100), mode="RGB", colour=RED):
    stream = BytesIO()
    Image.new(mode, size, colour).save(stream, kind)
    return stream.getvalue()


def pdf_of(*texts, size=(595, 842), rotation=0, encrypt=None):
    """A page for each text."""
    stream = BytesIO()
    canvas = Canvas(stream, size, encrypt=encrypt)
    for text in texts:
        canvas.setPageRotation(rotation)
        canvas.drawString(100, 300, text)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def raw_pdf(*objects, catalog="", page="", content="", resources="", pages=2):
    """Pages of A4 that are alike. Object 4 is Helvetica, as /F, and `objects` are numbered from 5."""
    kids = " ".join(f"{5 + len(objects) + n} 0 R" for n in range(pages))
    bodies = [
        f"<</Type/Catalog/Pages 2 0 R{catalog}>>",
        f"<</Type/Pages/Kids[{kids}]/Count {pages}/MediaBox[0 0 595 842]/Resources<</Font<</F 4 0 R>>{resources}>>>>",
        raw_stream(content),
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
        *objects,
        *[f"<</Type/Page/Parent 2 0 R/Contents 3 0 R{page}>>"] * pages,
    ]
    text, offsets = "%PDF-1.6\n", ""
    for number, body in enumerate(bodies, 1):
        offsets += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    table = f"xref\n0 {len(bodies) + 1}\n0000000000 65535 f \n{offsets}"
    return f"{text}{table}trailer\n<</Size {len(bodies) + 1}/Root 1 0 R>>\nstartxref\n{len(text)}\n%%EOF\n".encode()


def raw_stream(content, entries=""):
    return f"<<{entries}/Length {len(content)}>>\nstream\n{content}\nendstream"


def page_texts(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]


def bookmarks(pdf):
    """Title, level and page number."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [(each.get_title(), each.level, each.get_dest().get_index() + 1) for each in document.get_toc()]
