"""Tells geodata from other files by their beginning, and unpacks archives."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path, PurePosixPath
from typing import IO, Literal

from nisv_desktop.files.coordinates import is_national
from nisv_desktop.files.disk import MAX_FILE_BYTES, read_bytes
from nisv_desktop.files.geodata.tiff_samples import sample_type, tiff_tags
from nisv_desktop.files.text import decode_head
from nisv_desktop.files.values import read_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Format = Literal["GeoPackage", "Shapefile", "GeoJSON", "CityJSON", "CityGML", "DXF", "XYZ", "GeoTIFF", "ASCII grid"]
GRIDS: tuple[Format, ...] = ("XYZ", "GeoTIFF", "ASCII grid")
SHAPEFILE_COMPANIONS = (".shx", ".dbf", ".prj", ".cpg")

_HEAD_BYTES = 16_384
_ZIP = b"PK\x03\x04"
_MEMBERS_LOOKED_AT = 50
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)
_TEXTS: dict[Format, re.Pattern[str]] = {
    "CityJSON": re.compile(r'\A\s*\{.*?(?:"type"\s*:\s*"CityJSON"|"CityObjects"\s*:\s*\{)', re.DOTALL),
    "GeoJSON": re.compile(r'\A\s*\{.*?"type"\s*:\s*"Feature(?:Collection)?"', re.DOTALL),
    "CityGML": re.compile(r"\A\s*(?=<).*?<(?:\w+:)?CityModel\b", re.DOTALL),
    "DXF": re.compile(r"\A\s*+(?:999\s*\n.*\n\s*+)*+0\s*\nSECTION\s"),
    "ASCII grid": re.compile(r"\A\s*n(?:cols|rows)\s+\d+\s+n(?:cols|rows)\s", re.IGNORECASE),
}


@dataclass(frozen=True)
class Source:
    """A geodata file of a known format, read from disk or from an archive."""

    name: str
    format: Format
    content: bytes
    companion: Callable[[str], bytes | None]
    """A function that reads the file of the same name with another suffix, or gives None."""


def formats_in(path: Path) -> set[Format]:
    """Returns the geodata formats in a file or zip archive, judged quickly by how the files begin.

    The set is empty for any other file, and for one that cannot be opened.
    """
    try:
        if not path.is_file():
            return set()
        with path.open("rb") as stream:
            if stream.read(len(_ZIP)) != _ZIP:
                return {found} if (found := _format_of(stream, path.name)) else set()
            with zipfile.ZipFile(stream) as archive:
                members = _members(archive)[:_MEMBERS_LOOKED_AT]
                return {found for member in members if (found := _member_format(archive, member))}
    except _UNREADABLE:
        return set()


def shapefile_of(path: Path) -> Path | None:
    """Returns the .shp file that this .shx, .dbf, .prj or .cpg file accompanies, or None."""
    return _beside(path, ".shp") if path.suffix.lower() in SHAPEFILE_COMPANIONS else None


def sources_in(path: Path) -> Iterator[Source]:
    """Yields the file itself, or each geodata file in a zip archive. Raises `InputError` if there is none."""
    content = read_bytes(path)
    if not content.startswith(_ZIP):
        found = _format_of(io.BytesIO(content), path.name, chosen=True)
        if found is None:
            raise _unknown()
        yield Source(path.name, found, content, partial(_read_beside, path))
        return
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
                raise InputError(_("unpacks to more than {most} MB").format(most=MAX_FILE_BYTES // 1_000_000))
            known = [(entry, found) for entry in _members(archive) if (found := _member_format(archive, entry))]
            if not known:
                raise _unknown()
            for member, found in known:
                name = PurePosixPath(member.filename)
                yield Source(name.name, found, _unpacked(archive, member), partial(_packed_beside, archive, name))
    except _UNREADABLE:
        raise InputError(_("the archive is damaged or protected by a password")) from None


def xyz_cells(line: str) -> list[str]:
    line = line.replace('"', "").strip()
    separator = ";" if ";" in line else "\t" if "\t" in line else None if len(line.split()) == 3 else ","
    cells = line.split(separator) if separator is None or separator in line else line.split()
    return [cell for part in cells if (cell := part.strip().rstrip(","))]


def xyz_row(line: str) -> list[float] | None:
    """Returns the three numbers on a line of an XYZ file, or None if the line holds anything else."""
    cells = xyz_cells(line)
    try:
        return [read_number(cell) for cell in cells] if len(cells) == 3 else None
    except InputError:
        return None


def _unknown() -> InputError:
    cause = _(
        "holds no geodata that the program reads: GeoPackage, Shapefile, GeoJSON, DXF, CityJSON, CityGML, "
        "or terrain as XYZ, GeoTIFF or ASCII grid"
    )
    return InputError(cause)


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    # bzip2 and LZMA are unpacked without a bound on memory.
    usual = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    return [entry for entry in archive.infolist() if not entry.is_dir() and entry.compress_type in usual]


def _member_format(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Format | None:
    with archive.open(member) as stream:
        return _format_of(stream, member.filename) if member.file_size <= MAX_FILE_BYTES else None


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _packed_beside(archive: zipfile.ZipFile, name: PurePosixPath, suffix: str) -> bytes | None:
    wanted = str(name.with_suffix(suffix)).lower()
    return next((_unpacked(archive, member) for member in _members(archive) if member.filename.lower() == wanted), None)


def _beside(path: Path, suffix: str) -> Path | None:
    return next(filter(Path.is_file, map(path.with_suffix, (suffix, suffix.upper()))), None)


def _read_beside(path: Path, suffix: str) -> bytes | None:
    other = _beside(path, suffix)
    return None if other is None else read_bytes(other)


def _format_of(stream: IO[bytes], name: str, chosen: bool = False) -> Format | None:
    """Returns the format by the first bytes. A file `chosen` as geodata need not be told from a table or a picture."""
    stream.seek(0)
    head = stream.read(_HEAD_BYTES)
    if head.startswith(b"SQLite format 3\0"):
        return "GeoPackage" if head[68:70] == b"GP" else None
    if head.startswith(b"\0\0\x27\x0a"):
        # The index has the same header.
        return None if name.lower().endswith(".shx") else "Shapefile"
    if head.startswith((b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")):
        return "GeoTIFF" if chosen or _holds_levels(stream) else None
    text = decode_head(head)
    found = next((format_ for format_, pattern in _TEXTS.items() if pattern.match(text)), None)
    return found or ("XYZ" if _is_xyz(text, chosen) else None)


def _is_xyz(text: str, chosen: bool) -> bool:
    lines = [line for line in text.split("\n", 60)[:60] if line.strip(' \t;,"')]
    rows = [row for line in lines if (row := xyz_row(line[:200]))]
    if len(rows) < max(4, len(lines) - 5):
        return False
    in_line = sum(one[0] == other[0] or one[1] == other[1] for one, other in pairwise(rows))
    return chosen or (len(rows) > 20 and is_national(*rows[0][:2]) and in_line > 0.7 * len(rows))


def _holds_levels(stream: IO[bytes]) -> bool:
    """Tells whether a TIFF holds numbers that no picture has. Unsigned ones of 16 bits may be a grey scan."""
    try:
        return sample_type(tiff_tags(stream)) not in (None, "u2")
    except (InputError, TypeError, LookupError, *_UNREADABLE):
        return False
