"""Tells geodata from other files by their beginning, and unpacks archives."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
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
from nisv_desktop.support.translation import N_, _

Format = Literal[
    "GeoPackage", "Shapefile", "GeoJSON", "CityJSON", "CityGML", "DXF", "KML", "FileGDB", "XYZ", "GeoTIFF", "ASCII grid"
]
GRIDS: tuple[Format, ...] = ("XYZ", "GeoTIFF", "ASCII grid")
WITH_LAYERS: tuple[Format, ...] = ("GeoPackage", "FileGDB", "DXF", "KML")
SHAPEFILE_COMPANIONS = (".shx", ".dbf", ".prj", ".cpg")

_HEAD_BYTES = 16_384
_ZIP = b"PK\x03\x04"
# bzip2 and LZMA are unpacked without a bound on memory.
_USUAL_PACKING = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_MEMBERS_LOOKED_AT = 50
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)
_GDB_CATALOGUE = "a00000001.gdbtable"
_GDB_FILE = re.compile(r"a[0-9a-f]{8}\.[\w.]{1,100}|gdb|timestamps")
_INDEXED: dict[Format | None, str] = {"GeoPackage": ".gpkg", "Shapefile": ".shp"}
_SIDE_FILES = (*SHAPEFILE_COMPANIONS, ".sbn", ".sbx", ".qix", ".qmd", ".tfw", ".gpkg-wal", ".gpkg-shm")
_NOT_READ = {
    re.compile(rb"AC10\d\d"): N_("is a DWG drawing; save it as a text DXF"),
    re.compile(rb"AutoCAD Binary DXF"): N_("is a binary DXF; save it as a text DXF"),
    re.compile(rb"SCNT|.*?<(?:ili:)?transfer\b", re.I | re.S): N_("is INTERLIS; order the data as GeoPackage instead"),
    re.compile(rb".*?opengis\.net/gml", re.S): N_("is GML, but no CityGML; convert it to GeoPackage"),
}
_TEXTS: dict[Format, re.Pattern[str]] = {
    "CityJSON": re.compile(r'\A\s*\{.*?(?:"type"\s*:\s*"CityJSON"|"CityObjects"\s*:\s*\{)', re.DOTALL),
    "GeoJSON": re.compile(r'\A\s*\{.*?"type"\s*:\s*"Feature(?:Collection)?"', re.DOTALL),
    "CityGML": re.compile(r"\A\s*(?=<).*?<(?:\w+:)?CityModel\b", re.DOTALL),
    "KML": re.compile(r"\A\s*(?=<).*?<(?:\w+:)?kml\b", re.DOTALL),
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
    tables: Callable[[], Iterable[tuple[str, bytes]]] = tuple
    """A function that reads the name and the content of each file of a File Geodatabase."""
    in_place: Path | None = None
    """Where it lies, if it has an index and is too large to be held in memory. It then has no content."""


def formats_in(path: Path) -> set[Format]:
    """Returns the geodata formats in a file or zip archive, judged quickly by how the files begin.

    The set is empty for any other file, and for one that cannot be opened.
    """
    try:
        if _is_geodatabase(path):
            return {"FileGDB"}
        if not path.is_file():
            return set()
        with path.open("rb") as stream:
            if stream.read(len(_ZIP)) != _ZIP:
                return {found} if (found := _format_of(stream, path.name)) else set()
            with zipfile.ZipFile(stream) as archive:
                if _geodatabases_in(archive):
                    return {"FileGDB"}
                members = _members(archive)[:_MEMBERS_LOOKED_AT]
                return {found for member in members if (found := _member_format(archive, member))}
    except _UNREADABLE:
        return set()


def shapefile_of(path: Path) -> Path | None:
    """Returns the .shp file that this .shx, .dbf, .prj or .cpg file accompanies, or None."""
    return _beside(path, ".shp") if path.suffix.lower() in SHAPEFILE_COMPANIONS else None


def dataset_of(path: Path) -> Path:
    """Returns the .shp file that this file accompanies, or the geodatabase that it belongs to, or else the file."""
    if _GDB_FILE.fullmatch(path.name) and _is_geodatabase(path.parent):
        return path.parent
    return shapefile_of(path) or path


def sources_in(path: Path, unread: Callable[[str], None] = lambda _name: None) -> Iterator[Source]:
    """Yields the file itself, or each geodata file in a zip archive. Raises `InputError` if there is none.

    `unread` is told the name of every other file in the archive.
    """
    if source := _indexed_source(path):
        yield source
        return
    content = read_bytes(path)
    if not content.startswith(_ZIP):
        found = _format_of(io.BytesIO(content), path.name, chosen=True)
        if found is None:
            raise _unknown(content[:_HEAD_BYTES])
        yield Source(path.name, found, content, partial(_read_beside, path))
        return
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield from _packed_sources(archive, path.name, unread)
    except _UNREADABLE:
        raise InputError(_("the archive is damaged or protected by a password")) from None


def _packed_sources(archive: zipfile.ZipFile, title: str, unread: Callable[[str], None]) -> Iterator[Source]:
    if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
        raise InputError(_("unpacks to more than {most} MB").format(most=MAX_FILE_BYTES // 1_000_000))
    databases = _geodatabases_in(archive)
    known = {entry: found for entry in _members(archive) if (found := _member_format(archive, entry))}
    others = []
    for entry in archive.infolist():
        name = PurePosixPath(entry.filename)
        is_aside = name.parent in databases and _GDB_FILE.fullmatch(name.name)
        if not (entry in known or entry.is_dir() or is_aside or name.suffix.lower() in _SIDE_FILES):
            others.append(entry)
            unread(entry.filename)
    for entry in others:
        # Buildings may be in there.
        if entry.compress_type not in _USUAL_PACKING:
            raise InputError(_("is packed by a method that is not read; unpack it first"), place=entry.filename)
        if entry.filename.lower().endswith((".zip", ".kmz")):
            raise InputError(_("is an archive within an archive; unpack it first"), place=entry.filename)
    if not known and not databases:
        largest = max(others, key=lambda entry: entry.file_size, default=None)
        raise _unknown(_unpacked(archive, largest)[:_HEAD_BYTES] if largest else b"")
    for folder in databases:
        yield Source(
            folder.name or title, "FileGDB", b"", lambda _suffix: None, partial(_packed_tables, archive, folder)
        )
    for member, found in known.items():
        name = PurePosixPath(member.filename)
        # Every KMZ calls its content doc.kml.
        shown = title if name.name == "doc.kml" else name.name
        yield Source(shown, found, _unpacked(archive, member), partial(_packed_beside, archive, name))


def _indexed_source(path: Path) -> Source | None:
    """Returns the source for a geodatabase, or for a GeoPackage or Shapefile that is too large for memory."""
    with suppress(OSError):
        if _is_geodatabase(path):
            files = [file for file in path.iterdir() if _GDB_FILE.fullmatch(file.name)]
            if path.suffix.lower() == ".gdb" and sum(file.stat().st_size for file in files) > MAX_FILE_BYTES:
                return Source(path.name, "FileGDB", b"", lambda _suffix: None, in_place=path.absolute())
            return Source(
                path.name,
                "FileGDB",
                b"",
                lambda _suffix: None,
                lambda: ((file.name, read_bytes(file)) for file in files),
            )
        if max(file.stat().st_size for file in (path, _beside(path, ".dbf") or path)) > MAX_FILE_BYTES:
            with path.open("rb") as stream:
                found = _format_of(stream, path.name)
            if found and _INDEXED.get(found) == path.suffix.lower():
                return Source(path.name, found, b"", lambda _suffix: None, in_place=path.absolute())
    return None


def _is_geodatabase(path: Path) -> bool:
    return (path / _GDB_CATALOGUE).is_file()


def _geodatabases_in(archive: zipfile.ZipFile) -> list[PurePosixPath]:
    return [name.parent for name in map(PurePosixPath, archive.namelist()) if name.name == _GDB_CATALOGUE]


def _packed_tables(archive: zipfile.ZipFile, folder: PurePosixPath) -> Iterator[tuple[str, bytes]]:
    for member in _members(archive):
        name = PurePosixPath(member.filename)
        if name.parent == folder and _GDB_FILE.fullmatch(name.name):
            yield name.name, _unpacked(archive, member)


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


def _unknown(head: bytes) -> InputError:
    usual = N_(
        "holds no geodata that the program reads: GeoPackage, Shapefile, FileGDB, GeoJSON, KML, DXF, CityJSON, "
        "CityGML, or terrain as XYZ, GeoTIFF or ASCII grid"
    )
    return InputError(_(next((cause for start, cause in _NOT_READ.items() if start.match(head)), usual)))


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [entry for entry in archive.infolist() if not entry.is_dir() and entry.compress_type in _USUAL_PACKING]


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
