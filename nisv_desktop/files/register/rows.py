"""Streams the rows of the register's files, which are too large to be held: zips, tables and points."""

import codecs
import csv
import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import IO, Any

from nisv_desktop.files.disk import read_bytes
from nisv_desktop.files.geodata.features import Progress
from nisv_desktop.files.geodata.formats import formats_in
from nisv_desktop.files.geodata.placed import features_in, shape_in_lv95
from nisv_desktop.files.text import decode_head, decode_text
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Row = Mapping[str, str]
"""The cells that the program uses, by the register's column names in lower case."""
NumberedRow = tuple[str, int, Row]
"""The member of the archive or an empty text, the number of the line or point, and the row."""

BUILDING_COLUMNS = frozenset({"gkode", "gkodn", "gstat", "gkat", "gklas", "gastw", "ganzwhg", "garea"})
_TELLING = BUILDING_COLUMNS | {"wstwk", "strname"}
_COLUMNS = _TELLING | {"egid", "lparz", "ggdename", "gexpdat", "wmehrg", "wstat", "deinr", "dplz4", "dplzname"}
_ALIASES = {
    "gwr_egid": "egid",
    "buildingstatus": "gstat",
    "buildingcategory": "gkat",
    "buildingclass": "gklas",
    "municipalityname": "ggdename",
}
_HEAD_BYTES = 65_536
_LONGEST_LINE = 100_000
_ROWS_PER_REPORT = 5_000
_UNREADABLE = (EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


def is_register_table(path: Path) -> bool:
    """Tells by the first lines whether the file is a table of the register, or a zip with one."""
    try:
        with path.open("rb") as stream:
            head = stream.read(_HEAD_BYTES)
        if not head.startswith(b"PK"):
            return _delimiter(head) is not None
        with zipfile.ZipFile(path) as archive:
            return bool(_tables_in(archive))
    except (OSError, *_UNREADABLE):
        return False


def is_register_record(attributes: Mapping[str, object]) -> bool:
    """Tells whether a point's attributes are those of the register."""
    return _is_telling({_column(key) for key in attributes})


def is_register_building(attributes: Mapping[str, object]) -> bool:
    """Tells whether a point's attributes are those of one of the register's buildings, rather than of an entrance."""
    columns = {_column(key) for key in attributes}
    return "egid" in columns and not BUILDING_COLUMNS.isdisjoint(columns)


def rows_in(path: Path, progress: Progress) -> Iterator[NumberedRow]:
    """Yields every row of the file. Raises `InputError` if it is damaged or holds nothing of the register."""
    try:
        if not is_register_table(path):
            yield from _point_rows(path, progress)
        elif zipfile.is_zipfile(path):
            yield from _archive_rows(path, progress)
        else:
            with path.open("rb") as stream:
                yield from _table_rows(stream, "", path.stat().st_size, progress)
    except _UNREADABLE:
        raise InputError(_("the archive is damaged or protected by a password")) from None
    except OSError as error:
        raise InputError(_("is damaged or incomplete: {cause}").format(cause=error.strerror)) from None


def _column(name: str) -> str:
    plain = name.strip(' "').lower()
    return _ALIASES.get(plain, plain)


def _is_telling(columns: set[str]) -> bool:
    return "egid" in columns and not _TELLING.isdisjoint(columns)


def _delimiter(head: bytes) -> str | None:
    header = decode_head(head).partition("\n")[0]
    return next((mark for mark in "\t;," if _is_telling(set(map(_column, header.split(mark))))), None)


def _tables_in(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    def is_table(member: zipfile.ZipInfo) -> bool:
        with archive.open(member) as stream:
            return _delimiter(stream.read(_HEAD_BYTES)) is not None

    # bzip2 and LZMA are unpacked without a bound on memory.
    usual = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    named = (member for member in archive.infolist() if member.filename.lower().endswith((".csv", ".tsv", ".txt")))
    return [member for member in named if member.compress_type in usual and is_table(member)]


def _archive_rows(path: Path, progress: Progress) -> Iterator[NumberedRow]:
    with zipfile.ZipFile(path) as archive:
        tables = _tables_in(archive)
        total, done = sum(member.file_size for member in tables), 0

        def report(before: int, size: int, share: float) -> None:
            progress((before + share * size) / total)

        for member in tables:
            with archive.open(member) as stream:
                yield from _table_rows(
                    stream, member.filename, member.file_size, partial(report, done, member.file_size)
                )
            done += member.file_size


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8-sig"


def _table_rows(stream: IO[bytes], member: str, size: int, progress: Progress) -> Iterator[NumberedRow]:
    head = stream.read(_HEAD_BYTES)
    stream.seek(0)
    delimiter = _delimiter(head) or "\t"
    with io.TextIOWrapper(stream, _encoding(head), errors="replace", newline="") as text:
        lines = iter(partial(text.readline, _LONGEST_LINE), "")
        # The published files quote nothing, and a building's name may begin with a quotation mark.
        reader = csv.reader(lines, delimiter=delimiter, quoting=csv.QUOTE_NONE if delimiter == "\t" else 0)
        try:
            header = [_column(name) for name in next(reader)]
            wanted = [(name, index) for index, name in enumerate(header) if name in _COLUMNS]
            for cells in reader:
                if len(cells) != len(header):
                    if not "".join(cells).strip():
                        continue
                    cause = _("has {count} cells, but the header has {expected}")
                    raise csv.Error(cause.format(count=len(cells), expected=len(header)))
                if reader.line_num % _ROWS_PER_REPORT == 0:
                    progress(min(1, stream.tell() / size))
                yield member, reader.line_num, {name: cells[index].strip(' "') for name, index in wanted}
        except csv.Error as error:
            raise InputError(str(error), place=place_of(member, reader.line_num)) from None


def place_of(member: str, number: int) -> str:
    """Returns where a row stands, for a message."""
    return ", ".join(filter(None, (member, _("line {number}").format(number=number))))


def _point_rows(path: Path, progress: Progress) -> Iterator[NumberedRow]:
    count = 0
    for number, record in enumerate(_records(path, progress), start=1):
        if is_register_record(record):
            count += 1
            yield from (("", number, row) for row in _flattened(record))
    if not count:
        raise InputError(_("holds nothing of the building register: it needs EGID and columns such as GKODE or GASTW"))


def _records(path: Path, progress: Progress) -> Iterator[Mapping[str, Any]]:
    """Yields the attributes of a geodata file's features with their position, or the records of a JSON answer."""
    if formats_in(path):
        for _name, _format, feature in features_in(path, progress):
            shape = shape_in_lv95(feature)
            inside = None if shape is None else shape.representative_point()
            yield {**feature.attributes, **({"gkode": inside.x, "gkodn": inside.y} if inside else {})}
        return
    content = read_bytes(path)
    if content.startswith(b"PK") and not zipfile.is_zipfile(path):
        raise zipfile.BadZipFile
    try:
        answer = json.loads(decode_text(content))
    except (ValueError, RecursionError, InputError):
        return
    records = answer.get("results", [answer.get("feature", answer)]) if isinstance(answer, dict) else answer
    for record in records if isinstance(records, list) else ():
        if isinstance(record, dict) and isinstance(attributes := record.get("attributes", record), dict):
            yield attributes


def _flattened(record: Mapping[str, Any]) -> Iterator[Row]:
    """Yields the building's row, and one for each of the dwellings and entrances that the record lists."""

    def text(value: object) -> str:
        return "" if value is None or value != value else str(value).strip().removesuffix(".0")

    cells = {name: value for key, value in record.items() if (name := _column(key)) in _COLUMNS}
    lists = {name: value for name, value in cells.items() if isinstance(value, list)}
    single = {name: text(value) for name, value in cells.items() if name not in lists}
    yield single
    shared = {name: value for name, value in single.items() if name not in BUILDING_COLUMNS}
    for index in range(max(map(len, lists.values()), default=0)):
        yield shared | {name: text(values[index]) for name, values in lists.items() if index < len(values)}
