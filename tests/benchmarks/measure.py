"""Clocks, and the three kinds of row that a benchmark reports."""

import os
import time
import tracemalloc
from functools import partial
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    result: str
    target: str
    met: bool


def duration(seconds):
    for unit in ("s", "ms", "µs"):
        if seconds >= 0.9995:
            return f"{seconds:.3g} {unit}"
        seconds *= 1000
    return f"{seconds:.3g} ns"


def faster(work, ours, peer, least):
    """A row for work that should be at least `least` times as fast as its peer."""
    ratio = peer / ours
    times = duration(ours), duration(peer)
    return Row(work, *times, f"{ratio:.1f}× as fast", f"≥ {least}", ratio >= least)


def costlier(work, ours, peer, most):
    """A row for work that should cost at most `most` times what its peer does."""
    ratio = ours / peer
    times = duration(ours), duration(peer)
    return Row(work, *times, f"{ratio:.1f}× the cost", f"≤ {most}", ratio <= most)


def tenfold(work, run, size, repeats=5):
    """A row for `run(10 * size)` against `run(size)`. "About tenfold" is taken to end at 13."""
    small, large = partial(run, size), partial(run, 10 * size)
    (before, _), (after, _) = timed(small, repeats), timed(large, repeats)
    slower, larger = after / before, peak_bytes(large) / peak_bytes(small)
    return Row(
        f"{work}, {10 * size:,} against {size:,}",
        duration(after),
        duration(before),
        f"{slower:.1f}× the time, {larger:.1f}× the memory",
        "≤ 13",
        max(slower, larger) <= 13,
    )


def cpu():
    """CPU seconds so far, finished child processes included."""
    spent = os.times()
    return time.process_time() + spent.children_user + spent.children_system


def timed(work, repeats=1):
    """The least CPU time that `work` takes, and what it last returned."""
    seconds = []
    for _ in range(repeats):
        start = cpu()
        result = work()
        seconds.append(cpu() - start)
    return min(seconds), result


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
