"""Spreads the same work on many files over the processor's cores."""

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import TypeVar

T = TypeVar("T")
# A worker takes about a second to start, and its own share of the memory.
_LEAST_FILES_PER_WORKER = 12
_MOST_WORKERS = 8


def in_order(work: Callable[[Path], T], paths: Sequence[Path]) -> Generator[T, None, None]:
    """Yields what `work` returns for each path, in their order. It must be picklable, and must not raise.

    A few files are done in this process, and so is whatever the workers leave because they cannot start or are killed.
    """
    done = 0
    workers = min(_cores(), _MOST_WORKERS, len(paths) // _LEAST_FILES_PER_WORKER)
    if workers > 1:
        import multiprocessing
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

        with suppress(BrokenExecutor, OSError, NotImplementedError):
            # Spawning is the one way that every system has.
            pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _prepare, gc.get_threshold()[:1])
            try:
                with _without_main_script():
                    results = pool.map(work, paths)
                for result in results:
                    done += 1
                    yield result
            finally:
                pool.shutdown(cancel_futures=True)
    yield from map(work, paths[done:])


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def _without_main_script() -> Iterator[None]:
    """Keeps new workers from running the main script again, which may be a user's own that calls `main`."""
    script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _prepare(objects_between_collections: int) -> None:
    gc.set_threshold(objects_between_collections)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The workers fill the cores already, and idle threads of numpy would spin on them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
