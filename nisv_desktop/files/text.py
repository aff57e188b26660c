"""The one place that turns a text file's bytes into text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# The mark of UTF-32 begins with that of UTF-16, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE_BYTES = 4096
_BLOCK = 1_000_000
_LINE_END = re.compile(rb"\r\n?|\n")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")


def decode_text(content: bytes) -> str:
    """Reads UTF-8, UTF-16 with or without a byte-order mark, and Windows-1252. Every line ends in a line feed."""
    encoding = _stated_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(_("the text is damaged or cut off")) from None
        text = content.decode("cp1252", errors="replace")
    if _CONTROL.search(text):
        raise InputError(_("is not a text file"))
    # DOS programs end a file with Ctrl-Z, and joined files carry a byte-order mark each.
    return text.rstrip("\x1a").replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def decode_blocks(content: bytes) -> Iterator[tuple[float, str]]:
    """Decodes a large table of numbers in blocks of whole lines, to save memory. Each comes with the share done."""
    if _stated_encoding(content) not in (None, "utf-8-sig"):
        content = decode_text(content).encode()
    start = 0
    while start < len(content):
        end = found.end() if (found := _LINE_END.search(content, start + _BLOCK)) else len(content)
        yield end / len(content), decode_text(content[start:end])
        start = end


def decode_head(head: bytes) -> str:
    """Decodes the first bytes of a file, which may end inside a character. Returns an empty text if they are none."""
    for cut_off in range(4):
        with suppress(InputError):
            return decode_text(head[: len(head) - cut_off])
    return ""


def _stated_encoding(content: bytes) -> str | None:
    return next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)


def _unmarked_utf16(content: bytes) -> str | None:
    """Returns the encoding if the content is UTF-16 without a mark: Latin text then has a zero in every other byte."""
    sample = content[:_SAMPLE_BYTES]
    for high_bytes, encoding in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return None
