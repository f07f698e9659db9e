"""Streamlit's hosting runs the plain script in a checkout that is not installed."""

import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from playwright.sync_api import expect

from benchmarks.live_app import Server

ROOT = Path(__file__).parents[2]


def test_an_uninstalled_checkout_has_working_workers(new_app, tmp_path):
    venv.create(tmp_path, symlinks=sys.platform != "win32")
    paths = sysconfig.get_paths("venv", {"base": str(tmp_path), "platbase": str(tmp_path)})
    # This lends the dependencies, but not the project: its own path file there is not read.
    Path(paths["purelib"], "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    python = str(Path(paths["scripts"], Path(sys.executable).name))
    assert subprocess.run([python, "-c", "import webapp"], cwd=tmp_path, capture_output=True).returncode == 1
    with Server([python, "-m", "streamlit", "run", "webapp/app.py", "--server.port={port}"], str(ROOT)) as server:
        # Only a worker can prove a tree.
        expect(new_app(server).visit().finished().result).to_have_attribute("data-state", "optimal")
        assert "Traceback" not in server.output()
