"""Spreading a kernel over the cores. Kernels release the GIL, so plain threads do."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent import futures
from functools import partial
from itertools import chain, islice, pairwise
from typing import TypeVar

import numpy as np

from lzdict._cores import cores
from lzdict.succinct.memory import Array

T = TypeVar("T")
R = TypeVar("R")


def map_in_order(work: Callable[[T], R], items: Iterable[T], threads: int | None = None) -> Iterator[R]:
    """Yield ``work(item)`` for each item. Few results are held at a time, however many items there are."""
    if isinstance(items, Sized) and len(items) == 1:  # a small batch should not wait for the count of the cores
        threads = 1
    items = iter(items)
    firsts = list(islice(items, threads or cores()))
    threads, items = len(firsts), chain(firsts, items)
    pool = _pool(threads) if threads > 1 else None
    if pool is None:
        yield from map(work, items)
        return
    with pool:
        running: deque[futures.Future[R]] = deque()
        for item in items:
            running.append(_started(pool, partial(work, item)))
            if len(running) > 2 * threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


def _pool(threads: int) -> futures.Executor | None:
    """Return None if the main thread has ended before the first pool: Python then refuses to import their module."""
    try:
        return futures.ThreadPoolExecutor(threads)
    except RuntimeError:
        return None


def _started(pool: futures.Executor, job: Callable[[], R]) -> futures.Future[R]:
    """Have the pool do the job. Once the main thread has ended, the pool refuses, and this thread does it.

    A pool that cannot start a thread refuses too, but has queued the job by then. So whoever takes the lock first
    does the job, and it is never done twice.
    """
    result, taken = futures.Future[R](), threading.Lock()

    def run() -> None:
        if taken.acquire(blocking=False):
            try:
                result.set_result(job())
            except BaseException as error:
                result.set_exception(error)

    try:
        pool.submit(run)
    except RuntimeError:
        run()
    return result


def chunks(offsets: Array, size: int) -> list[tuple[int, int]]:
    """Cut the items that ``offsets`` delimits into ranges [first, last) of about ``size`` units each."""
    count = len(offsets) - 1
    cuts = np.searchsorted(offsets, np.arange(size, offsets[-1], size, dtype=offsets.dtype))
    return list(pairwise(sorted({0, *cuts.tolist(), count})))
