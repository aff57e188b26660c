"""Reading and writing whole files, with failures as input errors."""

import errno
import glob
import os
import secrets
import shutil
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

MAX_FILE_BYTES = 200_000_000
_ABANDONED_AFTER_S = 30

_CAUSES = {
    errno.ENOENT: N_("there is no such file or folder"),
    errno.EISDIR: N_("it is a folder"),
    errno.ENOSPC: N_("the disk is full"),
    errno.EDQUOT: N_("your share of the disk is full"),
    errno.EBUSY: N_("it is open in another program"),
    errno.EROFS: N_("the folder is read-only"),
    errno.EACCES: N_("access is denied: it is read-only, or open in another program"),
}


def read_bytes(path: Path) -> bytes:
    """Returns the file's content. Raises `InputError` if it cannot be read or exceeds `MAX_FILE_BYTES`."""
    try:
        if path.stat().st_size <= MAX_FILE_BYTES:
            with path.open("rb") as stream:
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
    """Writes all files or, raising `InputError`, none. If the process is killed, each is whole: old or new."""
    targets = {path: Path(os.path.realpath(path)) for path in contents}
    with ExitStack() as cleanup:
        staged, backups = {}, {}
        for number, (path, target) in enumerate(targets.items(), start=1):
            with _writing(path):
                _require_replaceable(target)
                staged[path] = _stage(target, contents[path], cleanup)
                # Nothing can fail after the last file, so that one needs no way back.
                if number < len(targets) and target.exists():
                    backups[target] = _stage(target, target.read_bytes(), cleanup)
        with ExitStack() as rollback:
            for path, target in targets.items():
                with _writing(path):
                    staged[path].replace(target)
                rollback.callback(_restore, target, backups.get(target))
            rollback.pop_all()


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
        stream = scratch.open("xb")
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


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(_("cannot be written: {cause}").format(cause=_cause(error)), file=path) from None


def _cause(error: OSError) -> str:
    cause = _CAUSES.get(error.errno or 0)
    return _(cause) if cause else error.strerror or str(error)
