"""Reads an XML file piece by piece, without following its references."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, iterparse

from nisv_desktop.files.geodata.features import Progress
from nisv_desktop.files.text import decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _


def elements_in(content: bytes, progress: Progress) -> Iterator[tuple[Element, list[Element]]]:
    """Yields each element once it is complete, with those that enclose it, the outermost first."""
    text = decode_text(content).lstrip().encode()
    stream = io.BytesIO(text)
    if text.startswith(b"<?xml"):
        # It may name the encoding that the file had before it was last saved.
        stream.seek(text.find(b"?>") + 2)
    enclosing: list[Element] = []
    try:
        for event, element in iterparse(stream, events=("start", "end")):
            if event == "start":
                enclosing.append(element)
                continue
            enclosing.pop()
            progress(stream.tell() / len(text))
            yield element, enclosing
    except ParseError as error:
        place = _("line {number}").format(number=error.position[0])
        raise InputError(_("the XML is damaged or cut off"), place=place) from None
    except DefusedXmlException:
        raise InputError(_("XML that declares entities is not read")) from None


def name_of(element: Element) -> str:
    """Returns the element's name without its namespace."""
    return element.tag.rpartition("}")[2]
