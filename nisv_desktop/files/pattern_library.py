"""The user's library: an index over folders of pattern files, and the envelopes saved there."""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from pydantic import TypeAdapter

from nisv_desktop import __version__
from nisv_desktop.files.disk import read_bytes, write_atomically
from nisv_desktop.files.pattern_kinds import SAVED_SUFFIX, files_in, pattern_format
from nisv_desktop.files.patterns import PatternReading, read_pattern_file
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

FREQUENCY_TOLERANCE = 0.1
TILT_TOLERANCE_DEG = 0.5
_WORTH_A_TRY_BYTES = 1_000_000


@dataclass(frozen=True)
class Listing:
    """What the library knows of a pattern without opening its file."""

    path: str
    id: str
    manufacturer: str
    band_mhz: tuple[float, float] | None
    tilt_deg: float
    gain_dbd: float | None
    envelope: bool


@dataclass(frozen=True)
class IndexedFile:
    """What the index holds for one file: its patterns, or why it gave none."""

    stamp: tuple[int, int] | None
    """The file's size and time of change. None if it is to be read again next time."""
    listings: tuple[Listing, ...] = ()
    problem: str = ""


Index = Mapping[str, IndexedFile]
"""The library's files by their paths."""


def read_patterns(path: Path) -> PatternReading:
    """Reads a vendor's file or a saved pattern."""
    if path.suffix.lower() != SAVED_SUFFIX:
        return read_pattern_file(path, in_part=True)
    try:
        return PatternReading((Pattern.checked(json.loads(read_bytes(path))),), ())
    except (ValueError, RecursionError):
        raise InputError(_("the saved pattern is damaged"), file=path) from None
    except InputError as error:
        raise error.located(file=path) from None


def save_pattern(pattern: Pattern, folder: Path) -> Path:
    """Writes the pattern into the folder and returns its path. It never replaces another of the same name."""
    content, stem = pattern.model_dump_json().encode(), re.sub(r"[^\w-]+", "_", pattern.id)[:50]
    paths = (folder / f"{stem}_{number}{SAVED_SUFFIX}" for number in count(1))
    with suppress(OSError):  # Writing names the cause.
        folder.mkdir(parents=True, exist_ok=True)
    path = next(path for path in paths if not path.exists() or read_bytes(path) == content)
    write_atomically(path, content)
    return path


def load_index(cache: Path) -> Index:
    """Reads the cached index. It is empty if missing, damaged or from another version, whose readers may differ."""
    with suppress(InputError, ValueError, RecursionError):
        version, index = TypeAdapter(tuple[str, dict[str, IndexedFile]]).validate_python(json.loads(read_bytes(cache)))
        if version == __version__:
            return index
    return {}


def save_index(index: Index, cache: Path) -> None:
    """Writes the index to the cache. A failure is ignored, as it only costs time."""
    files = {path: {**vars(file), "listings": list(map(vars, file.listings))} for path, file in index.items()}
    with suppress(InputError, OSError):
        cache.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(cache, json.dumps([__version__, files]).encode())


def scan(
    folders: Sequence[Path], known: Index, go_on: Callable[[Index, int], bool] = lambda _index, _all: True
) -> Index:
    """Returns the index of these folders, reading only the files that are new or changed.

    `go_on` gets the index so far and the number of files, once known. If it says no, what was read so far is returned
    with all that was known.
    """
    index: dict[str, IndexedFile] = {}

    def note(error: OSError) -> None:
        index[str(error.filename)] = _inaccessible(error)

    paths: dict[Path, None] = {}
    for path in (path for folder in folders for path in files_in(folder, note)):
        if not go_on(index, 0):
            return known
        paths[path] = None
    for path in paths:
        if not go_on(index, len(paths)):
            return {**known, **index}
        index[str(path)] = _indexed(path, known.get(str(path)))
    return index


def search(
    listings: Iterable[Listing], words: str = "", frequency_mhz: float | None = None, tilt_deg: float | None = None
) -> list[Listing]:
    """Returns the listings that have every word in their name, maker or path, and fit the frequency and the tilt.

    Vendors write a downtilt with either sign, so both match.
    """
    wanted = words.casefold().split()

    def matches(listing: Listing) -> bool:
        if tilt_deg is not None and abs(abs(listing.tilt_deg) - abs(tilt_deg)) > TILT_TOLERANCE_DEG:
            return False
        if frequency_mhz is not None:
            band, margin = listing.band_mhz, FREQUENCY_TOLERANCE * frequency_mhz
            if band is None or not band[0] - margin <= frequency_mhz <= band[1] + margin:
                return False
        envelope = _("envelope") if listing.envelope else ""
        text = f"{listing.id} {listing.manufacturer} {listing.path} {envelope}".casefold()
        return all(word in text for word in wanted)

    return list(filter(matches, listings))


def band_mhz(pattern: Pattern) -> tuple[float, float] | None:
    """Returns the pattern's lowest and highest frequency, which may be equal, or None if it states none."""
    single = pattern.frequency_mhz
    return pattern.frequency_range_mhz or (None if single is None else (single, single))


def _indexed(path: Path, known: IndexedFile | None) -> IndexedFile:
    try:
        status = path.stat()
        stamp = status.st_size, status.st_mtime_ns
        if known is not None and known.stamp == stamp:
            return known
        if not path.is_file():
            return IndexedFile(None, problem=_("it is no ordinary file"))
        # A locked file may be released without changing its stamp.
        path.open("rb").close()
    except OSError as error:
        return _inaccessible(error)
    if status.st_size > _WORTH_A_TRY_BYTES and pattern_format(path) is None:
        return IndexedFile(stamp, problem=_("is no antenna pattern in a known format"))
    try:
        reading = read_patterns(path)
    except InputError as error:
        return IndexedFile(stamp, problem=str(InputError(error.cause, place=error.place)))
    return IndexedFile(
        stamp, tuple(_listing(path, pattern) for pattern in reading.patterns), "; ".join(reading.unreadable)
    )


def _listing(path: Path, pattern: Pattern) -> Listing:
    figures = band_mhz(pattern), pattern.electrical_tilt_deg, pattern.gain_dbd
    return Listing(str(path), pattern.id, pattern.manufacturer, *figures, pattern.envelope is not None)


def _inaccessible(error: OSError) -> IndexedFile:
    return IndexedFile(None, problem=_("cannot be read: {cause}").format(cause=error.strerror))
