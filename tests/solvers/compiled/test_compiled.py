import subprocess
import sys
import threading

import pytest

from solvers import compiled
from solvers.core.budget import Budget


@pytest.fixture
def loader(monkeypatch):
    monkeypatch.setattr(compiled, "_loader", compiled._Loader())


def test_a_kernel_that_is_not_ready_is_left_to_load_in_the_background(monkeypatch, loader):
    release = threading.Event()
    monkeypatch.setattr(compiled, "import_module", lambda name: release.wait(60) and name)
    assert compiled.load("forest", Budget(0.05)) is None
    assert not compiled.is_ready("forest")
    release.set()
    assert compiled.load("forest") == "solvers.search.forest_kernel"
    assert compiled.is_ready("forest")


def test_a_failure_to_load_reaches_the_caller(monkeypatch, loader):
    monkeypatch.setitem(compiled._MODULES, "forest", "solvers.no_such_kernel")
    with pytest.raises(ModuleNotFoundError):
        compiled.load("forest", Budget(60))


def test_importing_the_algorithms_does_not_import_numba():
    script = (
        "import sys, solvers.compiled, solvers.mixture, solvers.profiles, solvers.theory.ratios;"
        "from solvers.search import cliques, hubs, partitions, stars, tours, trees; print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


def test_a_kernel_that_is_asked_for_goes_ahead_of_the_warm_up(monkeypatch, loader):
    release, loaded = threading.Event(), []
    monkeypatch.setattr(
        compiled, "import_module", lambda name: "kernel" in name and release.wait(60) and loaded.append(name)
    )
    compiled.start_warm_up()
    compiled.load("stars", Budget(0.2))
    release.set()
    compiled.load_all()
    assert sorted(loaded) == sorted(compiled._MODULES.values())
    assert "solvers.search.stars_kernel" in loaded[:2]
