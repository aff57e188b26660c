"""Reads a filed site data sheet by the positions of its characters."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from nisv_desktop.files.filed import wording
from nisv_desktop.files.filed.cell_values import read_cells
from nisv_desktop.files.filed.facts import Fact, cells_of, find_facts
from nisv_desktop.files.filed.matching import best_likeness, labels, likeness
from nisv_desktop.files.filed.sections import Section, remarks, sections_of
from nisv_desktop.files.filed.sheet import Block, Cell, FiledSheet, Key, Part, Rules, Unread
from nisv_desktop.files.filed.supplements import read_part, unread_line
from nisv_desktop.files.filed.words import Line, Page, box_around, read_pages, text_of
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_PARTS = {
    "4": Part.OKA_RESULT,
    "5": Part.OMEN_RESULT,
    "Z1": Part.GROUP,
    "Z2": Part.ANTENNAS,
    "Z3a": Part.OKA,
    "Z4a": Part.OMEN,
}
_FOOTER = re.compile(r"\) (?:für|pour|per|for) (\S.*?), R[eé]vision?e? ?: ?(\S+)")


def read_filed(data: bytes) -> FiledSheet:
    """Returns what the PDF prints, unproved. It raises `InputError` if that is no sheet for mobile telephony."""
    pages = read_pages(data)
    sheets = _sheets(sections_of(pages))
    sections = next((sheet for sheet in sheets if _is_mobile(sheet)), None)
    if sections is None:
        raise _refusal(pages, sheets)
    unread = [_further_sheet(sheet) for sheet in sheets if sheet is not sections]
    cover = _cover(sections[0])
    form = _main_form(cover, sections)
    blocks = list(_blocks(sections, unread))
    for index, block in enumerate(blocks):
        if block.part is Part.ANTENNAS:
            form, blocks[index] = dict(block.cells) | form, Block(block.part, {}, block.columns)
    if not any(block.columns for block in blocks if block.part is Part.ANTENNAS):
        raise InputError(
            _("the table of antennas in supplementary sheet 2 cannot be read; type or import them instead")
        )
    unread.extend(_pages_without_text(pages, sections))
    form = _footer_cells(sections, unread) | {key: cell for key, cell in form.items() if cell.value != ""}
    language = Counter(section.language for section in sections if section.language).most_common(1)[0][0]
    scanned = frozenset(index for index, page in enumerate(pages) if page.scanned)
    return FiledSheet((Block(Part.FORM, form), *blocks), language, len(pages), scanned, _rules(cover), tuple(unread))


def _sheets(sections: Sequence[Section]) -> list[list[Section]]:
    """Returns the sections of each data sheet in the file. Each list begins with the pages that may be its cover."""
    sheets = [[sections[0]]]
    for section in sections[1:]:
        if section.name == "1" and any(earlier.name == "1" or earlier.language for earlier in sheets[-1]):
            before = sheets[-1][-1]
            sheets.append([Section("", [line for lines in before.pages[1:][-3:] for line in lines])])
        sheets[-1].append(section)
    return sheets


def _title(lines: Sequence[Line]) -> tuple[float, str]:
    """Returns the title of a data sheet that is most like the top of a page, after its likeness."""
    texts = (" ".join(map(text_of, lines[start : start + count])) for start in range(8) for count in (1, 2, 3))
    titles = (*labels(wording.MOBILE_TITLE), *labels(wording.OTHER_TITLES))
    return max((likeness(text, title), title) for text in texts for title in titles)


def _other_title(front: Section) -> str:
    """Returns the title on the cover if it is that of another kind of installation, and else nothing."""
    alike, title = max(map(_title, front.pages), default=(0.0, ""))
    return title if alike > 0.8 and title in labels(wording.OTHER_TITLES) else ""


def _cover(front: Section) -> list[Fact]:
    """Returns the facts from the last page with a title on: a letter before it may name an older date and revision."""
    pages = front.pages
    start = max((index for index, lines in enumerate(pages) if _title(lines)[0] > 0.7), default=len(pages) - 1)
    return [fact for lines in pages[start : start + 2] for fact in find_facts(lines, wording.COVER)]


def _is_mobile(sections: Sequence[Section]) -> bool:
    return any(section.name == "Z2" for section in sections) and not _other_title(sections[0])


def _refusal(pages: Sequence[Page], sheets: Sequence[Sequence[Section]]) -> InputError:
    if title := _other_title(sheets[0][0]):
        message = _("this is a “{title}”; only sheets for mobile telephony can be read without their project")
        return InputError(message.format(title=title))
    if 2 * sum(len(page.lines) < 3 for page in pages) > len(pages):
        return InputError(
            _(
                "this PDF holds pictures of pages but no text; run text recognition (OCR) on it, for instance with "
                "the scanner's software, Acrobat or OCRmyPDF, and open the result"
            )
        )
    return InputError(_("no supplementary sheet 2 of a site data sheet for mobile telephony was found in this PDF"))


def _further_sheet(sections: Sequence[Section]) -> Unread:
    reason = _("Another data sheet begins here, and was not read. To read it, save its pages as a PDF of their own.")
    return unread_line(sections[1].lines[0], reason, matters=True)


def _main_form(cover: Sequence[Fact], sections: Sequence[Section]) -> dict[Key, Cell]:
    facts = list(cover)
    form: dict[Key, Cell] = {}
    for section in sections:
        if section.name in wording.SECTIONS:
            for lines in section.pages[:2]:
                body = [line for line in lines if line is not section.lines[0]]
                facts.extend(find_facts(body, wording.SECTIONS[section.name]))
        if section.name == "7" and (words := [word for line in remarks(section) for word in line]):
            form |= read_cells(Key.REMARKS, words, words[0].page, words[0].box)
    for fact in sorted(facts, key=lambda fact: fact.meaning is not wording.Compound.ORIGIN):
        for key, cell in cells_of(fact).items():
            if key not in form or not form[key].value:
                form[key] = cell
            elif key in (Key.OPERATOR, Key.STATION_CODE) and cell.value:
                both = f"{form[key].value}, {cell.value}"
                form[key] = Cell(both, both, cell.page, box_around((form[key].box, cell.box)))
    return form


def _blocks(sections: Sequence[Section], unread: list[Unread]) -> Iterator[Block]:
    taken = [section for section in sections if not _is_left_out(section, unread)]
    for part, run in groupby(taken, key=lambda section: _PARTS.get(section.name)):
        for block in read_part(list(run), part, unread) if part else ():
            if part in (Part.OKA_RESULT, Part.OMEN_RESULT):
                # Only an OMEN has an installation limit, even if the heading of section 5 is lost.
                yield from (Block(Part.OMEN_RESULT if Key.LIMIT in one else block.part, one) for one in block.columns)
            else:
                yield block


def _is_left_out(section: Section, unread: list[Unread]) -> bool:
    """Tells whether a section is a supplementary sheet that is not read, and notes that in `unread`."""
    if section.name in ("Z3b", "Z4b"):
        reason, matters = _("This sheet extrapolates a measurement, and was not read. Enter its place yourself."), True
    elif section.name == "Z5":
        reason, matters = _("The list of other antennas is not taken."), False
    elif section.name == "Z2" and best_likeness(text_of(section.lines[0]), wording.PERMITTED_STATE) > 0.85:
        reason, matters = _("Only the planned state is taken."), False
    elif section.language and section.name not in _PARTS:
        reason, matters = _("This supplementary sheet is not known, and was not read."), True
    else:
        return False
    unread.append(unread_line(section.lines[0], reason, matters=matters))
    return True


def _pages_without_text(pages: Sequence[Page], sections: Sequence[Section]) -> Iterator[Unread]:
    """Yields the pages that are only pictures. Between the supplementary sheets they may hold antennas or places."""
    starts = [section.lines[0][0].page for section in sections if section.language]
    for index, page in enumerate(pages):
        if not page.lines:
            reason = _("This page has no text. Check that it holds no antennas and no place.")
            yield Unread(index, page.box, "", reason, matters=starts[0] < index < starts[-1])


def _footer_cells(sections: Sequence[Section], unread: list[Unread]) -> dict[Key, Cell]:
    """Returns the station code and revision that most footers give, and notes each page that gives another."""
    lines = [lines[-1] for section in sections[1:] for lines in section.pages]
    footers = [(line, match) for line in lines if (match := _FOOTER.search(text_of(line)))]
    if not footers:
        return {}
    revision = Counter(match[2] for _line, match in footers).most_common(1)[0][0]
    reason = _("This page names another revision than {revision}.").format(revision=revision)
    unread.extend(unread_line(line, reason, matters=True) for line, match in footers if match[2] != revision)
    line, match = next(footer for footer in footers if footer[1][2] == revision)
    box = box_around(word.box for word in line)
    texts = {Key.STATION_CODE: match[1], Key.REVISION: revision}
    return {key: Cell(text, text, line[0].page, box) for key, text in texts.items()}


def _rules(cover: Sequence[Fact]) -> Rules:
    """Returns the rules that the cover names. Most sheets name none, and only their figures show them."""
    text = " ".join(text_of(fact.value) for fact in cover if fact.meaning is wording.Compound.RULES)
    cap = re.search(r"(\d+) dB", text)
    return Rules(float(cap[1]) if cap else None, next((year for year in (2024, 2002) if str(year) in text), None))
