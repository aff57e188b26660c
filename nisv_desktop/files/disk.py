"""Reading and writing whole files, with failures as input errors.

No write destroys a project: only `write_project` may replace one, and it keeps any but the caller's own.
"""

import errno
import glob
import json
import os
import re
import secrets
import shutil
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import count
from pathlib import Path
from typing import TypeVar

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

MAX_FILE_BYTES = 200_000_000
PROJECT_SUFFIX = ".nisv"
PDF_SIGNATURE = b"%PDF-"
_ABANDONED_AFTER_S = 30
# A virus scanner or an indexer holds a file for a moment after it has changed.
_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4)
_HEAD_BYTES = 4096
T = TypeVar("T")

_CAUSES = {
    errno.ENOENT: N_("there is no such file or folder"),
    errno.EISDIR: N_("it is a folder"),
    errno.ENOSPC: N_("the disk is full"),
    errno.EDQUOT: N_("your share of the disk is full"),
    errno.EBUSY: N_("it is open in another program"),
    errno.EROFS: N_("the folder is read-only"),
    errno.EACCES: N_("access is denied: it is read-only, or open in another program"),
    errno.EPIPE: N_("the program that was reading it has closed the pipe"),
    errno.EFBIG: N_("the file is too large for this disk"),
    errno.EIO: N_("the disk or the network drive does not answer"),
}


def read_bytes(path: Path) -> bytes:
    """Returns the file's content. Raises `InputError` if it cannot be read or exceeds `MAX_FILE_BYTES`."""
    try:
        if path.stat().st_size <= MAX_FILE_BYTES:
            with _patiently(lambda: path.open("rb")) as stream:
                # A pipe or a device states no size.
                content = stream.read() if path.is_file() else stream.read(MAX_FILE_BYTES + 1)
            if len(content) <= MAX_FILE_BYTES:
                return content
    except OSError as error:
        raise InputError(_("cannot be read: {cause}").format(cause=_cause(error)), file=path) from None
    raise InputError(_("is larger than {most} MB").format(most=MAX_FILE_BYTES // 1_000_000), file=path)


def write_atomically(path: Path, content: bytes) -> None:
    """Writes the file so that it holds either all of the new content or all that it held before."""
    write_together({path: content})


def write_together(contents: Mapping[Path, bytes]) -> None:
    """Writes all files or, raising `InputError`, none. None may be a project, by its name or by its content."""
    for path in contents:
        require_no_project(path)
    _write_together(contents)


def write_project(path: Path, content: bytes, *, is_own: bool = False) -> Path | None:
    """Writes a project. A file that it replaces is kept as NAME.bak, whose path is returned.

    `is_own` says that the file holds an earlier state of the same work, which is not kept.
    """
    with _writing(path):
        _require_replaceable(path)
    if path.suffix.lower() == ".pdf" or is_pdf(path):
        raise InputError(_("a project cannot be saved as a PDF or over one; choose a .nisv file"), file=path)
    old = read_bytes(path) if not is_own and path.is_file() else b""
    if old in (b"", content):
        _write_together({path: content})
        return None
    backup, earlier = path.with_name(f"{path.name}.bak"), {}
    if backup.is_file() and (older := read_bytes(backup)) != old:
        numbered = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
        earlier[next(name for name in numbered if not os.path.lexists(name))] = older
    _write_together({**earlier, backup: old, path: content}, modes_from=path)
    return backup


def is_pdf(path: Path) -> bool:
    """Tells whether the path leads to a readable file that begins like a PDF."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(len(PDF_SIGNATURE)) == PDF_SIGNATURE
    return False


def require_no_project(path: Path) -> None:
    """Raises `InputError` if the path is named like a project, or leads to a file that holds one."""
    with _writing(path):
        target = Path(os.path.realpath(path))
        if PROJECT_SUFFIX in (path.suffix.lower(), target.suffix.lower()) or _holds_project(target):
            raise InputError(_("is a project, or is named like one; choose another file"), file=path)


def _holds_project(path: Path) -> bool:
    """Tells whether the file is a JSON object with the key `format`, or begins like one and is damaged."""
    if not path.is_file():
        return False
    with _patiently(lambda: path.open("rb")) as stream:
        head = stream.read(_HEAD_BYTES)
        text = head.decode(json.detect_encoding(head), "ignore").lstrip()
        if not text.startswith("{"):
            return False
        try:
            return "format" in json.loads(head + stream.read(MAX_FILE_BYTES))
        except (ValueError, RecursionError):
            return re.match(r'\{\s*"format"', text) is not None


def _write_together(contents: Mapping[Path, bytes], modes_from: Path | None = None) -> None:
    """Writes all files or none. If the process is killed, each is whole: old or new."""
    targets = {path: Path(os.path.realpath(path)) for path in contents}
    with ExitStack() as cleanup:
        staged, backups = {}, {}
        for number, (path, target) in enumerate(targets.items(), start=1):
            with _writing(path):
                _require_replaceable(target)
                staged[path] = _stage(target, contents[path], cleanup)
                with suppress(OSError):
                    shutil.copymode(modes_from or target, staged[path])
                # Nothing can fail after the last file, so that one needs no way back.
                if number < len(targets) and target.exists():
                    backups[target] = _stage(target, _patiently(target.read_bytes), cleanup)
        with ExitStack() as rollback:
            for path, target in targets.items():
                with _writing(path):
                    _patiently(partial(staged[path].replace, target))
                rollback.callback(_restore, target, backups.get(target))
            rollback.pop_all()


def _patiently(attempt: Callable[[], T]) -> T:
    """Returns what the attempt returns, and repeats it for a moment while access is denied."""
    for pause_s in _PAUSES_S:
        with suppress(PermissionError):
            return attempt()
        time.sleep(pause_s)
    return attempt()


def _require_replaceable(target: Path) -> None:
    if target.exists() and not target.is_file():
        # The new file would take the place of a device or a pipe.
        raise OSError(errno.EISDIR if target.is_dir() else 0, _("it is no ordinary file"))
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(0, _("the file is read-only"))


def _stage(target: Path, content: bytes, cleanup: ExitStack) -> Path:
    """Writes the content to a scratch file beside the target, flushed to disk, and returns its path."""
    prefix = f".{target.name[:50]}."
    _remove_leftovers(target.parent, prefix)
    scratch = target.parent / f"{prefix}{secrets.token_hex(4)}.tmp"
    try:
        stream = _patiently(lambda: scratch.open("xb"))
    except PermissionError:
        raise OSError(errno.EROFS, "") from None
    cleanup.callback(remove_quietly, scratch)
    with stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    with suppress(OSError):
        shutil.copymode(target, scratch)
    return scratch


def _remove_leftovers(folder: Path, prefix: str) -> None:
    """Removes the scratch files of writers that were killed. A fresh one may belong to a writer still at work."""
    for scratch in folder.glob(f"{glob.escape(prefix)}{'[0-9a-f]' * 8}.tmp"):
        with suppress(OSError):
            if time.time() - scratch.stat().st_mtime > _ABANDONED_AFTER_S:
                scratch.unlink()


def _restore(target: Path, backup: Path | None) -> None:
    with suppress(OSError):
        if backup is None:
            target.unlink()
        else:
            backup.replace(target)


def remove(path: Path) -> None:
    """Deletes the file if it exists, and raises `InputError` if that fails."""
    with _writing(path):
        path.unlink(missing_ok=True)


def remove_quietly(path: Path) -> None:
    """Deletes the file, and ignores any failure."""
    with suppress(OSError):
        path.unlink()


def make_folder(folder: Path) -> None:
    """Creates the folder and its parents if need be, and raises `InputError` if that fails."""
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)


def plain_failure(error: BaseException) -> str | None:
    """Returns a line for the user if the error is the disk's or a pipe's, and None if it is a fault of the program."""
    if not isinstance(error, OSError) or error.errno not in _CAUSES.keys() - {errno.ENOENT, errno.EISDIR}:
        return None
    if error.filename:
        return f"{error.filename}: {_cause(error)}"
    return _("the output cannot be written: {cause}").format(cause=_cause(error))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(_("cannot be written: {cause}").format(cause=_cause(error)), file=path) from None


def _cause(error: OSError) -> str:
    cause = _CAUSES.get(error.errno or 0)
    return _(cause) if cause else error.strerror or str(error)
