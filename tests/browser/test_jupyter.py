"""The widget in a real JupyterLab."""

import json
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.live_app import Server
from tests.browser.driver import LAPTOP, LAYOUT_AT_REST, PATIENCE_MS, middle, shifted

CELLS = [
    """import wiggleroom as wr
pair = wr.Scene(sites=[{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [8, 0], "radius": 1}}])
first, second = wr.widget(pair, height=380), wr.widget(wr.random_scene(5), height=380)
display(first, second)""",
    "print('moved', first.scene != pair, first.result.cost)",
    "second.scene = wr.random_scene(3)",
    "first",
]
# JupyterLab would otherwise ask for news and updates, and wait to save or restore.
OFFLINE = [
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=",
    "--LabApp.extension_manager=readonly",
    "--LabApp.expose_app_in_browser=True",
]


@pytest.fixture
def lab(browser, tmp_path, monkeypatch):
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path / name))
    settings = tmp_path / "JUPYTER_CONFIG_DIR/lab/user-settings/@jupyterlab"
    for file, values in {
        "notebook-extension/tracker": {"windowingMode": "none"},
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    }.items():
        (path := settings / f"{file}.jupyterlab-settings").parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in CELLS])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "trial.ipynb")
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port={port}"]
    with Server([*command, "--IdentityProvider.token=trial", *OFFLINE], cwd=str(tmp_path)) as server:
        context = browser.new_context(viewport={**LAPTOP["viewport"], "height": 1800})
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.goto(f"{server.url}/doc/tree/trial.ipynb?token=trial")
        page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'")
        yield page
        context.close()
        server.process.terminate()  # Unlike a kill, this ends its kernel too.
        server.process.wait()


def run(page, number):
    page.evaluate(
        """number => {
            jupyterapp.shell.currentWidget.content.activeCellIndex = number;
            return jupyterapp.commands.execute('notebook:run-cell');
        }""",
        number,
    )
    return page.locator(".jp-CodeCell").nth(number).locator(".jp-OutputArea")


def test_two_widgets_follow_the_hand_and_python(lab):
    shown = run(lab, 0)
    first, second = (shown.locator("iframe").nth(number).content_frame for number in (0, 1))
    result = first.locator("[data-role=result]")
    expect(result).to_have_attribute("data-cost", "9")
    expect(second.locator("[data-role=edge]")).to_have_count(4)

    result.evaluate(LAYOUT_AT_REST)
    start = middle(first.locator("[data-site=B]"))
    lab.mouse.move(*start)
    lab.mouse.down()
    lab.mouse.move(*shifted(start, -90, 0), steps=4)
    lab.mouse.up()
    expect(first.locator("[data-role=canvas]")).to_have_attribute("aria-busy", "false")
    expect(result).not_to_have_attribute("data-cost", "9")
    printed = run(lab, 1)
    expect(printed).to_contain_text("moved True")
    cost = result.get_attribute("data-cost")
    assert float(printed.inner_text().split()[-1]) == pytest.approx(float(cost))

    run(lab, 2)
    expect(second.locator("[data-role=edge]")).to_have_count(2)

    again = run(lab, 3).locator("iframe").content_frame
    expect(again.locator("[data-role=result]")).to_have_attribute("data-cost", cost)
    shown.get_by_role("button", name="Bring the canvas back here").click()
    expect(result).to_have_attribute("data-cost", cost)
