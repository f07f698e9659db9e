"""The widget with no browser, and the example notebook in a real kernel."""

import contextlib
import time
from pathlib import Path

import nbformat
import psutil
import pytest
from nbclient import NotebookClient

import wiggleroom

NOTEBOOK = Path(__file__).parents[3] / "docs" / "what-if.ipynb"


def test_setting_the_scene_solves_it_and_tells_observers():
    canvas, heard = wiggleroom.widget(wiggleroom.random_scene(4), method="dmax"), []
    canvas.observe(lambda change: heard.append(len(change["new"].edges)), "result")
    canvas.scene = wiggleroom.random_scene(6)
    assert canvas.wait().cost == pytest.approx(wiggleroom.solve(canvas.scene, "dmax").cost)
    assert set(heard) == {5}
    canvas.close()


@pytest.mark.parametrize(("settings", "words"), [({"method": "best"}, "no method"), ({"time_limit": 0}, "time limit")])
def test_bad_settings_are_named(settings, words):
    with pytest.raises(wiggleroom.SceneError, match=words):
        wiggleroom.widget(**settings)


def ends(process):
    """In a container, nobody may be there to reap an orphan."""
    with contextlib.suppress(psutil.NoSuchProcess):
        for _ in range(600):
            if process.status() == psutil.STATUS_ZOMBIE:
                break
            time.sleep(0.1)
        else:
            return False
    return True


def test_the_example_runs_and_no_worker_outlives_its_kernel(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell("canvas.wait().status"))
    client = NotebookClient(notebook, timeout=300)
    with client.setup_kernel():
        for number, cell in enumerate(notebook.cells):
            client.execute_cell(cell, number)
        kernel = psutil.Process(client.km.provisioner.pid)
        workers = kernel.children()
        kernel.kill()
        assert workers and all(map(ends, workers))
    picture, _, canvas, ranking, sweep, status = (cell.outputs[-1].data for cell in notebook.cells if "outputs" in cell)
    assert "image/svg+xml" in picture
    assert "application/vnd.jupyter.widget-view+json" in canvas
    assert "Moor" in ranking["text/plain"].splitlines()[1]
    *_, robust, ordinary = sweep["text/plain"].splitlines()[3].split()
    assert float(ordinary) > 1.02 * float(robust)
    assert status["text/plain"] == "'optimal'"
