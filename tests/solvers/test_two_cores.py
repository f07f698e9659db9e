"""The search beside the bound, and the wait for compiled loops."""

import threading
from concurrent.futures import Future

import pytest

import solvers
from solvers import compiled
from solvers.core.budget import Budget
from solvers.problems import PROBLEMS
from tests.solvers.scenes import posed_scene


@pytest.mark.parametrize("method", ["auto", "search"])
def test_the_search_runs_while_the_bound_does(method, monkeypatch):
    tree, searching, met = type(PROBLEMS["tree"]), threading.Event(), []
    improve, caller = tree.improve, threading.current_thread()

    def search(self, run, pairs, budget):
        if threading.current_thread() is not caller:
            searching.set()
        improve(self, run, pairs, budget)

    monkeypatch.setattr(tree, "improve", search)
    monkeypatch.setattr(tree, "bound", lambda self, run, budget: met.append(searching.wait(60)))
    scene = posed_scene("tree", 60, disc_points=4)
    result = solvers.solve(scene, method, 120, cores=2, stop=lambda: bool(met))
    solvers.check(scene, result)
    assert met == [True]


def test_one_core_searches_on_the_callers_thread(monkeypatch):
    threads = []
    monkeypatch.setattr(type(PROBLEMS["tree"]), "improve", lambda *_: threads.append(threading.current_thread()))
    solvers.solve(posed_scene("tree", 60, disc_points=4), "auto", 120, cores=1, stop=lambda: len(threads) > 1)
    assert threads == [threading.current_thread()] * 2


def test_a_fault_in_the_bound_ends_the_search_beside_it(monkeypatch):
    def search_until_stopped(self, run, pairs, budget):
        while not budget.spent:
            threading.Event().wait(0.01)

    monkeypatch.setattr(type(PROBLEMS["tree"]), "improve", search_until_stopped)
    monkeypatch.setattr(type(PROBLEMS["tree"]), "bound", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        solvers.solve(posed_scene("tree", 60, disc_points=4), "search", 1e6, cores=2)


def test_a_command_says_once_that_it_waits_and_its_clock_stands_still(monkeypatch):
    clock, module, said = [0.0], Future(), []

    def compile_for_a_second(*_):
        clock[0] += 1
        if clock[0] == 20:
            module.set_result("the kernel")

    monkeypatch.setattr("time.perf_counter", lambda: clock[0])
    monkeypatch.setattr(compiled, "wait", compile_for_a_second)
    monkeypatch.setattr(compiled._loader, "request", lambda name, urgent: module)
    whole = Budget(10)
    with compiled.waiting(lambda: said.append(clock[0])):
        assert compiled.load("forest", whole.part(0.1)) == "the kernel"
    assert (said, whole.remaining, whole.elapsed) == ([3], 10, 0)
