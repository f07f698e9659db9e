"""The worker pool, with real processes."""

import os
import time

import pytest

from geometry import SceneError
from webapp.workspace.jobs.job import Job
from webapp.workspace.jobs.pool import Pool


def until_stopped(on_progress, stop):
    on_progress(os.getpid())
    while not stop():
        time.sleep(0.01)
    return "best so far"


def deaf(on_progress, stop):
    on_progress(os.getpid())
    time.sleep(600)


def refuse(on_progress, stop):
    raise SceneError("No such luck.")


def die(on_progress, stop):
    os._exit(1)


def double(number, on_progress, stop):
    print("Libraries do print.")
    return 2 * number


def read_descriptor_0(on_progress, stop):
    return os.read(0, 1)


def wait(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def finished(job):
    wait(lambda: not job.running)
    return job


@pytest.fixture(scope="module")
def pool():
    """Only the checkout holds this module, so a worker that runs its functions needs nothing installed."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        pool = Pool(2)
        yield pool
        pool.close()


def test_no_thread_of_a_worker_waits_on_descriptor_0(pool):
    assert finished(pool.submit(Job(read_descriptor_0))).result == b""


def test_results_and_refusals_come_back(pool):
    assert finished(pool.submit(Job(double, (21,)))).result == 42
    assert finished(pool.submit(Job(refuse))).error == "No such luck."


def test_work_goes_on_after_a_worker_dies_or_will_not_stop(pool):
    assert "ended unexpectedly" in finished(pool.submit(Job(die))).error
    stubborn = pool.submit(Job(deaf))
    wait(lambda: stubborn.progress)
    stubborn.stop()
    assert finished(stubborn).error is None
    assert finished(pool.submit(Job(double, (1,)))).result == 2


def test_a_closed_page_loses_its_worker(pool):
    tabs = ["open"]
    job = pool.submit(Job(until_stopped, wanted=lambda: bool(tabs)))
    wait(lambda: job.progress)
    tabs.clear()
    assert finished(job).result == "best so far"


def test_pages_take_turns_on_a_bounded_pool(pool):
    jobs = [pool.submit(Job(until_stopped, live=True)) for _ in range(4)]
    wait(lambda: all(job.progress for job in jobs))
    assert len({job.progress for job in jobs}) == 2
    assert [job.gave_way for job in jobs].count(True) == 2
    for job in jobs:
        job.stop()
    assert {finished(job).result for job in jobs} == {"best so far"}


def test_analyses_leave_a_worker_for_the_canvas(pool):
    analyses = [pool.submit(Job(until_stopped)) for _ in range(2)]
    wait(lambda: analyses[0].progress)
    assert finished(pool.submit(Job(double, (2,), live=True))).result == 4
    assert analyses[0].running and analyses[1].progress is None
    for job in analyses:
        job.stop()
