"""The words of a PDF's pages, with positions that are upright and level however the paper lay on the scanner."""

import ctypes
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
import pypdfium2
from pypdfium2 import raw

from nisv_desktop.files.filed.sheet import Box
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.pdfium import opened
from nisv_desktop.support.translation import _

MOST_PAGES = 500
_MOST_CHARACTERS = 30_000  # Only a map has more on one page.
_MOST_SKEW_DEG = 5
_LINE_END_HYPHENS = "\x02\ufffe\xad"  # What PDFium makes of a hyphen at the end of a line.
_FINE = 20  # PDFium gives a viewer's positions in whole pixels, so it is asked for this many a point.


@dataclass(frozen=True, eq=False)
class Word:
    """A word. `box` is where a viewer shows it; `left`, `right` and the middle `y` are on the levelled page."""

    text: str
    page: int
    box: Box
    left: float
    right: float
    y: float
    size: float

    @property
    def x(self) -> float:
        """The middle of the word."""
        return (self.left + self.right) / 2


Line = tuple[Word, ...]


class Page(NamedTuple):
    """A page's lines from the top down, and whether they come from character recognition."""

    lines: tuple[Line, ...]
    scanned: bool
    box: Box


class _Character(NamedTuple):
    text: str
    box: Box
    quarter_turns: int
    scale: tuple[float, float]
    after_break: bool  # PDFium takes it to begin a word.


def read_pages(data: bytes) -> list[Page]:
    """Returns the pages of a PDF. It raises `InputError` if the PDF cannot be opened."""
    damaged = InputError(_("the PDF is damaged, or is no PDF"))
    if b"%%EOF" not in data[-2048:]:  # PDFium would repair a file that is cut off, and show what is left of it.
        raise damaged
    try:
        with opened(data) as document:
            count = len(document)
        if count > MOST_PAGES:
            raise InputError(_("a filed sheet may have at most {most} pages").format(most=MOST_PAGES))
        return [_page(data, index) for index in range(count)]
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise InputError(_("the PDF is encrypted; save or print it as a PDF without protection")) from None
        raise damaged from None


def lines_of(words: Iterable[Word]) -> list[Line]:
    """Returns words of one page as lines, from the top down and from left to right."""
    ordered = sorted(words, key=lambda word: word.y)
    usual = median(word.size for word in ordered) if ordered else 0
    lines: list[list[Word]] = []
    for word in ordered:
        if lines and word.y - middle(lines[-1]) <= 0.45 * usual:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [tuple(sorted(line, key=lambda word: word.left)) for line in lines]


def phrases(line: Sequence[Word]) -> list[Line]:
    """Returns a line cut wherever a gap is wider than a space."""
    runs: list[list[Word]] = []
    for word in line:
        if runs and word.left - runs[-1][-1].right < 0.9 * max(word.size, runs[-1][-1].size):
            runs[-1].append(word)
        else:
            runs.append([word])
    return [tuple(run) for run in runs]


def middle(line: Sequence[Word]) -> float:
    """Returns how far down the levelled page a line stands."""
    return fmean(word.y for word in line)


def text_of(words: Iterable[Word]) -> str:
    """Returns the words with a space between them."""
    return " ".join(word.text for word in words)


def box_around(boxes: Iterable[Box]) -> Box:
    """Returns the smallest box that holds all the given ones."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def _page(data: bytes, index: int) -> Page:
    # The lock is taken for each page, so that the window can draw a PDF meanwhile.
    with opened(data) as document, closing(document[index]) as page, closing(page.get_textpage()) as text:
        width, height = page.get_size()
        characters = list(_characters(page, text))
        is_picture = _lies_on_picture(page)
    turns = Counter(character.quarter_turns for character in characters if character.text.strip())
    upright = turns.most_common(1)[0][0] if turns else 0
    words = list(_words([one for one in characters if one.quarter_turns == upright], index))
    skew = _skew(words)
    # Recognition stretches each word to fit its picture, which no typesetter does.
    stretched = len({character.scale for character in characters}) > 12 + len(words) / 10
    lines = lines_of(_levelled(word, skew) for word in words)
    return Page(tuple(lines), bool(words) and (is_picture or stretched or skew != 0), Box(0, 0, width, height))


def _characters(page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage) -> Iterator[_Character]:
    width, height = (round(_FINE * side) for side in page.get_size())
    x, y, matrix, rectangle = ctypes.c_int(), ctypes.c_int(), raw.FS_MATRIX(), raw.FS_RECTF()
    page_turns, is_break = page.get_rotation() // 90, False

    def shown(page_x: float, page_y: float) -> tuple[float, float]:
        raw.FPDF_PageToDevice(page.raw, 0, 0, width, height, 0, page_x, page_y, x, y)
        return x.value / _FINE, y.value / _FINE

    for index in range(min(text.count_chars(), _MOST_CHARACTERS)):
        code = raw.FPDFText_GetUnicode(text.raw, index)
        after_break, is_break = is_break, raw.FPDFText_IsGenerated(text.raw, index) == 1
        if is_break:
            continue
        letter = chr(code) if 0 < code < 0x110000 and not 0xD800 <= code < 0xE000 else "\ufffd"
        raw.FPDFText_GetLooseCharBox(text.raw, index, rectangle)
        raw.FPDFText_GetMatrix(text.raw, index, matrix)
        turns = page_turns - math.atan2(matrix.b, matrix.a) / (math.pi / 2)
        if abs(turns - round(turns)) > 0.1:  # A stamp across the page.
            continue
        (x0, y0), (x1, y1) = shown(rectangle.left, rectangle.top), shown(rectangle.right, rectangle.bottom)
        scale = round(math.hypot(matrix.a, matrix.b), 2), round(raw.FPDFText_GetFontSize(text.raw, index), 1)
        box = Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
        yield _Character("-" if letter in _LINE_END_HYPHENS else letter, box, round(turns) % 4, scale, after_break)


def _lies_on_picture(page: pypdfium2.PdfPage) -> bool:
    """Tells whether the text is invisible or a picture fills the page, which is how scanners store a page."""
    width, height = page.get_size()
    for item in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_TEXT]):
        if item.type == raw.FPDF_PAGEOBJ_IMAGE:
            left, bottom, right, top = item.get_bounds()
            if (right - left) * (top - bottom) > 0.8 * width * height:
                return True
        elif raw.FPDFTextObj_GetTextRenderMode(item.raw) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            return True
    return False


def _upright(character: _Character) -> Box:
    box = character.box
    for _turn in range(character.quarter_turns):
        box = Box(box.top, -box.right, box.bottom, -box.left)
    return box


def _words(characters: Sequence[_Character], page: int) -> Iterator[Word]:
    runs: list[list[_Character]] = [[]]
    for character in characters:
        if runs[-1] and (character.text.isspace() or not _adjoins(runs[-1][-1], character)):
            runs.append([])
        if not character.text.isspace():
            runs[-1].append(character)
    for run in filter(None, runs):
        boxes = [_upright(character) for character in run]
        tallest = max(boxes, key=lambda box: box.bottom - box.top)
        text, box = "".join(one.text for one in run), box_around(one.box for one in run)
        y = median((one.top + one.bottom) / 2 for one in boxes)
        yield Word(text, page, box, boxes[0].left, boxes[-1].right, y, max(tallest.bottom - tallest.top, 1))


def _adjoins(before: _Character, character: _Character) -> bool:
    first, second = _upright(before), _upright(character)
    size = max(first.bottom - first.top, second.bottom - second.top)
    is_next = first.left - 0.1 * size <= second.left < first.right + (0.08 if character.after_break else 0.2) * size
    return is_next and abs(second.bottom - first.bottom) < 0.6 * size


def _skew(words: Sequence[Word]) -> float:
    """Returns the slope at which the words line up best, and 0 unless that is clearly better than level."""
    if len(words) < 8:
        return 0.0
    x, y = np.array([(word.x, word.y) for word in words]).clip(-5000, 5000).T

    def sharpness(slope: float) -> float:
        levels = y - slope * x
        counts = np.bincount((4 * (levels - levels.min())).astype(int))
        return float((np.convolve(counts, np.bartlett(13)) ** 2).sum())

    slopes = np.tan(np.radians(np.arange(-_MOST_SKEW_DEG, _MOST_SKEW_DEG, 0.05)))
    best = max(map(float, slopes), key=sharpness)
    return best if sharpness(best) > 1.03 * sharpness(0) else 0.0


def _levelled(word: Word, slope: float) -> Word:
    shift = slope * word.y
    return replace(word, left=word.left + shift, right=word.right + shift, y=word.y - slope * word.x)
