"""Does a series of jobs on all cores, and gives their results in order."""

import collections
import itertools
import os
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

from randgui.engine.support.cancel import check_paused, for_a_helper

T = TypeVar("T")
_GLANCE_SECONDS = 0.01


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 16)


def in_order(jobs: Iterable[Callable[[], T]], threads: int, ahead: int) -> Generator[T, None, None]:
    """No more than `ahead` jobs are taken before their results are, which bounds the memory."""
    pool, jobs = ThreadPoolExecutor(threads, "randgui-helper"), iter(jobs)
    begun: collections.deque[Future[T]] = collections.deque()
    try:
        while True:
            for job in itertools.islice(jobs, ahead - len(begun)):
                begun.append(pool.submit(for_a_helper(job)))
            if not begun:
                return
            while not wait([begun[0]], _GLANCE_SECONDS).done:
                check_paused()
            yield begun.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
