"""From a file of any known format, or a zip archive of such files, to patterns and warnings."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.patterns import archive, atoll, basta, msi, nsma, pafx, radio_mobile
from nisv_desktop.files.patterns.archive import Allowance, Archive, TooLargeError
from nisv_desktop.files.patterns.draft import Draft
from nisv_desktop.files.patterns.review import reviewed
from nisv_desktop.files.text import decode_head, decode_text
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_PATTERNS = 10_000
HEAD_BYTES = 65_536
# Leaves room in an id for the number that tells namesakes apart.
_NAME_LENGTH = 190
_DEEPEST_ARCHIVE = 3
_TEXT_FORMATS = (basta, msi, nsma, atoll, radio_mobile)
# A member with such a name is meant as a pattern, whatever has become of its content.
_PATTERN_SUFFIXES = (".msi", ".pln", ".ant", ".adf", ".pafx", ".3drp", ".3drp.json")


@dataclass(frozen=True)
class PatternReading:
    """The patterns of one file, and the warnings about them."""

    patterns: tuple[Pattern, ...]
    """At least one pattern, each with an id of its own."""
    warnings: tuple[str, ...]
    sense_disputed: frozenset[str] = frozenset()
    """The ids of the patterns whose format leaves open which way round the horizontal angles run."""
    unreadable: tuple[str, ...] = ()
    """Name and cause for each damaged member of an archive that was read in part."""


def read_pattern_file(path: Path, *, in_part: bool = False) -> PatternReading:
    """Reads all patterns of the file, or raises `InputError`.

    A damaged member refuses its whole archive, unless the caller asks for it `in_part` and shows what was unreadable.
    """
    content, reader = read_bytes(path), _Reader(in_part)
    try:
        # A file name may hold bytes that are no text.
        reader.read(content, path.name.encode(errors="replace").decode())
        return reader.reading()
    except InputError as error:
        raise error.located(file=path) from None


@dataclass
class _Reader:
    """Gathers the patterns of one file, through all the archives in it."""

    in_part: bool
    allowance: Allowance = field(default_factory=Allowance)
    patterns: dict[str, Pattern] = field(default_factory=dict)
    last_number: dict[str, int] = field(default_factory=dict)
    doubts: list[tuple[str, str]] = field(default_factory=list)
    sense_disputed: set[str] = field(default_factory=set)
    unreadable: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def read(self, content: bytes, source: str, depth: int = 0) -> None:
        if not archive.recognises(content):
            self._take(_text_drafts(content), source)
        elif pafx.recognises(packed := Archive(content, self.allowance)):
            self._take(pafx.drafts(packed), source)
        elif depth == _DEEPEST_ARCHIVE:
            raise InputError(_("lies inside too many archives. Unpack it"))
        else:
            self._read_members(packed, source, depth)

    def reading(self) -> PatternReading:
        if not self.patterns and self.unreadable:
            raise InputError(self.unreadable[0])
        if not self.patterns and self.left_out:
            raise InputError(_("is a zip archive without a pattern file. If it is a workbook, save it as text"))
        if not self.patterns:
            raise InputError(_("holds no pattern"))
        warnings = [f"{id_}: {doubt}" if len(self.patterns) > 1 else doubt for id_, doubt in self.doubts]
        if self.left_out:
            warnings.append(_("Left out, as they are no pattern files: {names}").format(names=", ".join(self.left_out)))
        return PatternReading(
            tuple(self.patterns.values()),
            tuple(warnings),
            frozenset(self.sense_disputed),
            tuple(self.unreadable),
        )

    def _read_members(self, packed: Archive, source: str, depth: int) -> None:
        for member in packed.members:
            name = member.filename.replace("\\", "/")[-500:]
            inner_source = f"{source}/{name}"
            shown = inner_source.partition("/")[2]
            try:
                content = packed.unpacked(member)
                if _is_meant_as_pattern(name, content):
                    self.read(content, inner_source, depth + 1)
                else:
                    self.left_out.append(shown)
            except TooLargeError:
                raise
            except InputError as error:
                if not self.in_part:
                    raise InputError(str(error), place=name) from None
                self.unreadable.append(f"{shown}: {error}")

    def _take(self, drafts: Iterator[Draft], source: str) -> None:
        """Adds all patterns of one file, or none."""
        file = PurePosixPath(source)
        taken: list[tuple[Pattern, list[str], bool]] = []
        for draft in drafts:
            if len(self.patterns) + len(taken) == MAX_PATTERNS:
                raise TooLargeError(_("holds more than {most} patterns").format(most=MAX_PATTERNS))
            name = " ".join(draft.name.split())[:_NAME_LENGTH]
            # Makers give all of a type's files one name inside, and tell them apart by the names of the files.
            if not name or name in self.patterns:
                name = " ".join(file.stem.removesuffix(".3drp").split())[:_NAME_LENGTH]
            try:
                pattern, doubts = reviewed(draft, name, file.name)
            except InputError as error:
                raise error.located(place=draft.place) from None
            taken.append((pattern, doubts, draft.sense_disputed))
        for pattern, doubts, disputed in taken:
            id_ = self._unused(pattern.id)
            self.patterns[id_] = pattern.model_copy(update={"id": id_, "sources": (source,)})
            self.doubts += [(id_, doubt) for doubt in doubts]
            if disputed:
                self.sense_disputed.add(id_)

    def _unused(self, name: str) -> str:
        id_ = name
        while id_ in self.patterns:
            self.last_number[name] = self.last_number.get(name, 1) + 1
            id_ = f"{name} ({self.last_number[name]})"
        return id_


def _text_drafts(content: bytes) -> Iterator[Draft]:
    text = decode_text(content)
    for reader in _TEXT_FORMATS:
        if reader.recognises(text):
            drafts: Iterator[Draft] = reader.drafts(text)
            return drafts
    raise InputError(
        _("is no antenna pattern in a known format (MSI/Planet, Atoll table, PAFX, NSMA, NGMN 3drp, Radio Mobile)")
    )


def _is_meant_as_pattern(name: str, content: bytes) -> bool:
    if name.lower().endswith(_PATTERN_SUFFIXES):
        return True
    if archive.recognises(content):
        # Workbooks and other documents are zip archives too.
        return name.lower().endswith(".zip")
    text = "" if content.startswith(b"%PDF") else decode_head(content[:HEAD_BYTES])
    return any(reader.recognises(text) for reader in _TEXT_FORMATS)
