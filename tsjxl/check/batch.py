"""Checking many workbooks, on all cores."""

import hashlib
import os
import queue
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing

from tsjxl._language import tr
from tsjxl.check.discover import Found
from tsjxl.check.findings import Result, not_checked, status_of
from tsjxl.check.outdated import changed_inputs
from tsjxl.check.worker import Worker
from tsjxl.workbook import Converter, Unreadable, limits, needs_conversion

_MOST_WORKERS = 16


def check_all(
    found: Sequence[Found],
    seconds: float = limits.SECONDS_A_FILE,
    done: Callable[[Result], object] = id,
    *,
    strict: bool = False,
    everything: bool = False,
) -> list[Result]:
    """A result for each, in the same order. `done` is told of each as it is finished."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    options = {name: True for name, chosen in (("strict", strict), ("everything", everything)) if chosen}
    workers = [Worker(**options) for _ in range(max(1, min(cores, _MOST_WORKERS, len(found))))]
    idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def check(item: Found) -> Result:
        worker = idle.get()
        try:
            return _check(item, worker, converter, seconds, strict)
        finally:
            idle.put(worker)

    with closing(Converter()) as converter:
        threads = ThreadPoolExecutor(len(workers))
        try:
            checks = [threads.submit(check, item) for item in found]
            for finished in as_completed(checks):
                done(finished.result())
            return [finished.result() for finished in checks]
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
            for worker in workers:
                worker.interrupt()
            threads.shutdown()
            for worker in workers:
                worker.close()


def _check(item: Found, worker: Worker, converter: Converter, seconds: float, strict: bool) -> Result:
    digest = None
    try:
        data = _contents(item)
        digest = hashlib.sha256(data).hexdigest()  # of the very bytes that are checked
        if suffix := needs_conversion(data):
            result = worker.check(converter.to_xlsx(data, suffix, seconds), seconds, original=data)
        else:
            result = worker.check(data, seconds)
    except Unreadable as error:
        result = not_checked("unreadable", str(error))
    except OSError as error:
        message = tr(
            "the file cannot be read ({cause}); close any program that holds it, and check that you may read it",
            cause=error.strerror or error,
        )
        result = not_checked("unreadable", message)
    if changed := list(changed_inputs(result.made_from, item.path.parent)):
        result.findings = [*changed, *result.findings]
        result.status = status_of(result.findings, strict)
    result.path, result.sha256 = str(item.path), digest
    return result


def _contents(item: Found) -> bytes:
    if item.problem:
        raise Unreadable(item.problem)
    if not item.path.is_file():
        raise Unreadable(tr("this is not a file, or is a link to one that is gone"))
    if item.path.stat().st_size > limits.LARGEST_FILE:
        raise Unreadable(tr("the file is larger than the limit of {size} MB; split it", size=limits.LARGEST_FILE >> 20))
    return item.path.read_bytes()
