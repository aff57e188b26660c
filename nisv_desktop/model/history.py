"""The issued revisions of a project, frozen as they were."""

import datetime
import hashlib
import zlib
from collections.abc import Iterable, Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from nisv_desktop.model.base import EmbeddedBytes, Flag, Id, Label, Number, Record, require_unique
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_REVISIONS = 200
MAX_STORED_BYTES = 90_000_000
"""Leaves room, in base64, for the rest of a project file that can still be opened."""
_MAX_UNPACKED_BYTES = 200_000_000

Digest = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]
IssuedVerdict = Literal["exceeds", "exception_required", "incomplete", "complies"]


class StoredFile(Record):
    """A file as a run of `History.pieces`, so that revisions share what they have in common."""

    sha256: Digest
    pieces: tuple[Digest, ...]


class IssuedResult(Record):
    """One installation's figures, as issued."""

    installation: Id
    verdict: IssuedVerdict
    unit: Label
    limit: Number | None
    fields: Mapping[Id, Number]
    """The field at each place, by location id."""


class Revision(Record):
    """One issued site data sheet: its verdict and figures, and its files as they were."""

    label: Id
    date: datetime.date
    program_version: Label
    ordinance: Label
    forecast: Label
    verdict: IssuedVerdict
    draft: Flag
    location_ids: tuple[Id, ...]
    results: tuple[IssuedResult, ...]
    inputs: StoredFile
    """The project file, without its history."""
    working: StoredFile
    """What `check --json` printed: every contribution and finding."""
    pdf: StoredFile


class History(Record):
    """The issued revisions, and the store of their files."""

    revisions: Annotated[tuple[Revision, ...], Field(max_length=MAX_REVISIONS)] = ()
    """The revisions, oldest first."""
    pieces: Mapping[Digest, EmbeddedBytes] = Field(default_factory=dict, repr=False)
    """The parts of all files, packed with zlib, by the SHA-256 of their content."""

    @property
    def latest(self) -> Revision | None:
        """The revision that was issued last, or None."""
        return self.revisions[-1] if self.revisions else None

    def storing(self, pieces: Iterable[bytes]) -> tuple[Self, StoredFile]:
        """Stores a file's pieces. Returns the history with those that it lacked, and the file that they make up."""
        kept, digests, whole = dict(self.pieces), [], hashlib.sha256()
        for piece in pieces:
            digest = hashlib.sha256(piece).hexdigest()
            # A damaged piece must not pass its damage on to a new revision.
            if digest not in kept or _unpacked(kept[digest], len(piece) + 1) != piece:
                kept[digest] = zlib.compress(piece)
            digests.append(digest)
            whole.update(piece)
        if sum(map(len, kept.values())) > MAX_STORED_BYTES:
            message = _("The issued revisions would take more than {most} MB. Use smaller enclosures or pictures.")
            raise InputError(message.format(most=MAX_STORED_BYTES // 1_000_000))
        return self.replace(pieces=kept), StoredFile(sha256=whole.hexdigest(), pieces=tuple(digests))

    def read(self, file: StoredFile) -> bytes:
        """Returns exactly the bytes that were stored, or raises `InputError`."""
        content = bytearray()
        for digest in file.pieces:
            if len(content) < _MAX_UNPACKED_BYTES:
                content += _unpacked(self.pieces[digest], _MAX_UNPACKED_BYTES - len(content))
        if hashlib.sha256(content).hexdigest() != file.sha256:
            raise InputError(_("the copy that was frozen in the project is damaged"))
        return bytes(content)

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_unique(
            (revision.label for revision in self.revisions), _('the revision "{id}" has been issued already')
        )
        for revision in self.revisions:
            if not {*revision.inputs.pieces, *revision.working.pieces, *revision.pdf.pieces} <= self.pieces.keys():
                raise ValueError(_('revision "{label}": a piece of its files is missing').format(label=revision.label))
        return self


def _unpacked(packed: bytes, most_bytes: int) -> bytes:
    """Returns a piece's content, or nothing if it is damaged."""
    try:
        return zlib.decompressobj().decompress(packed, most_bytes)
    except zlib.error:
        return b""
