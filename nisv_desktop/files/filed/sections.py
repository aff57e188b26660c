"""Cuts the pages of a PDF into the sections of the main form and the supplementary sheets, by their headings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import groupby

from nisv_desktop.files.filed import wording
from nisv_desktop.files.filed.matching import best_likeness, folded, labels
from nisv_desktop.files.filed.sheet import Key, Part
from nisv_desktop.files.filed.words import Line, Page, middle, phrases, text_of

_SUPPLEMENT = re.compile(r"(.{8,24}?) ?([1-9lI]) ?([ab]?) ?(?:[:;.]|$| (?=[A-ZÉ]))")
_NUMBERED = re.compile(r"([1-7lI])\.? (.*)")


@dataclass
class Section:
    """The lines from one heading to the next. `name` is its number, after a `Z` for a supplementary sheet."""

    name: str
    lines: list[Line] = field(default_factory=list)
    language: str = ""

    @property
    def pages(self) -> list[list[Line]]:
        """The lines of each page."""
        return [list(lines) for _page, lines in groupby(self.lines, key=lambda line: line[0].page)]


def sections_of(pages: Sequence[Page]) -> list[Section]:
    """Returns the sections in the order of the pages. The first, without a name, is all that precedes a heading."""
    sections = [Section("")]
    for page in pages:
        headings = [_heading(line) for line in page.lines]
        supplements = [index for index, heading in enumerate(headings) if heading and heading.language]
        if not any(headings) and (lost := _lost_heading(page, sections[-1])):
            sections.append(lost)
        for index, (line, heading) in enumerate(zip(page.lines, headings, strict=True)):
            # The list of enclosures names the supplementary sheets too, line after line.
            is_listed = index in supplements and any(0 < abs(index - other) < 3 for other in supplements)
            if heading and not is_listed and not (heading.name == sections[-1].name and _goes_on(page.lines[index:])):
                sections.append(heading)
            elif sections[-1].name == "Z1" and _heads_group(line) and any(map(_heads_group, sections[-1].lines)):
                sections.append(Section("Z1", language=sections[-1].language))
            sections[-1].lines.append(line)
    return sections


def remarks(section: Section) -> Iterator[Line]:
    """Yields the lines below the heading of the remarks, as far as the next heading."""
    for lines in section.pages:
        for index, heading in enumerate(lines):
            if best_likeness(text_of(heading), wording.REMARKS) > 0.8:
                for before, line in zip(lines[index:], lines[index + 1 :], strict=False):
                    is_heading = line[0].size > 1.15 * lines[index + 1][0].size
                    is_far = middle(line) - middle(before) > 4 * line[0].size
                    if is_heading or is_far or best_likeness(text_of(line), wording.ENCLOSURES) > 0.8:
                        return
                    if text_of(line) not in labels(wording.NO_REMARKS):
                        yield line
                return


def _heading(line: Line) -> Section | None:
    text = text_of(line)
    if match := _SUPPLEMENT.match(text):
        for words, language in wording.SUPPLEMENT_WORDS.items():
            if SequenceMatcher(None, folded(match[1]), folded(words)).ratio() > 0.85:
                return Section(f"Z{_digit(match[2])}{match[3]}", language=language)
    if match := _NUMBERED.match(text):
        number = _digit(match[1])
        if best_likeness(match[2], wording.SECTION_TITLES[number]) > 0.55:
            return Section(number)
    return None


def _lost_heading(page: Page, before: Section) -> Section | None:
    """Returns the section that a page without a heading begins, if its rows are not those of the section before."""
    if before.name not in ("6", "7", "Z1", "Z2", "Z3a", "Z4a"):
        return None
    starts = [text_of(phrases(line)[0]) for line in page.lines]

    def count(part: Part, *keys: Key) -> int:
        return sum(any(best_likeness(start, wording.ROWS[part][key]) > 0.7 for start in starts) for key in keys)

    name = before.name
    if count(Part.ANTENNAS, Key.HEIGHT, Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT) > 1:
        name = "Z2"
    elif count(Part.OMEN, Key.HORIZONTAL_DISTANCE, Key.PLACE_AZIMUTH, Key.VERTICAL_ATTENUATION) > 1:
        words = [word.text.strip(":") for line in page.lines for word in line]
        oka, omen = (sum(map(words.count, names)) for names in (wording.OKA_WORDS, wording.OMEN_WORDS))
        if oka or omen:
            name = "Z3a" if oka > omen else "Z4a"
    return None if name == before.name else Section(name, language=before.language or "de")


def _digit(text: str) -> str:
    return text if text.isdigit() else "1"


def _goes_on(lines: Sequence[Line]) -> bool:
    text = " ".join(map(text_of, lines[:2]))
    return any(label.removeprefix("{heading} ") in text for label in labels(wording.CONTINUED))


def _heads_group(line: Line) -> bool:
    text = text_of(line)
    patterns = (re.sub(r"\\\{\w+\\\}", ".+", re.escape(label)) for label in labels(wording.GROUP_HEADING))
    return not _goes_on([line]) and any(re.fullmatch(pattern, text) for pattern in patterns)
