"""Zip archives of patterns, unpacked in memory and within a limit."""

import io
import zipfile
import zlib
from dataclasses import dataclass

from nisv_desktop.files.disk import MAX_FILE_BYTES
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# What zipfile raises for a damaged, encrypted or exotic archive.
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, OverflowError)
MAX_MEMBERS = 50_000
# Only with these methods does zipfile stop unpacking at the size asked for.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


class TooLargeError(InputError):
    """An archive has used up its allowance, so no further member can be read."""


@dataclass
class Allowance:
    """What has been unpacked from one file so far, with the archives inside it."""

    unpacked_bytes: int = 0
    members: int = 0

    def spend(self, size_bytes: int) -> None:
        """Counts a member that is about to be unpacked, and refuses it if it passes a limit."""
        self.unpacked_bytes += size_bytes
        self.members += 1
        if self.unpacked_bytes > MAX_FILE_BYTES:
            raise TooLargeError(_("is larger than {most} MB once unpacked").format(most=MAX_FILE_BYTES // 1_000_000))
        if self.members > MAX_MEMBERS:
            raise TooLargeError(_("holds more than {most} files").format(most=MAX_MEMBERS))


class Archive:
    """An open zip archive. Its `members` are its files, without folders and the hidden files that systems add."""

    def __init__(self, content: bytes, allowance: Allowance) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except ZIP_ERRORS:
            raise _damaged() from None
        self.members = members_of(self._zip)
        self._allowance = allowance

    def unpacked(self, member: zipfile.ZipInfo) -> bytes:
        """Returns a member's content. It is counted at each reading, as many patterns may name one member."""
        self._allowance.spend(member.file_size)
        return head_of(self._zip, member, member.file_size + 1)


def recognises(content: bytes) -> bool:
    """Tells whether the content begins like a zip archive."""
    return content.startswith(b"PK\x03\x04")


def members_of(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """Returns the archive's files, without folders and without what macOS adds for its own use."""
    return [
        member
        for member in archive.infolist()
        if not member.filename.endswith("/") and not member.filename.rpartition("/")[2].startswith(("._", ".DS_Store"))
    ]


def head_of(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most_bytes: int) -> bytes:
    """Returns at most so many bytes from the beginning of a member. Raises `InputError` if it cannot be unpacked."""
    if member.compress_type not in _BOUNDED_METHODS:
        raise _damaged()
    try:
        with archive.open(member) as stream:
            return stream.read(most_bytes)
    except ZIP_ERRORS:
        raise _damaged() from None


def _damaged() -> InputError:
    return InputError(_("the archive is damaged, cut off, encrypted or packed in an unusual way"))
