"""Installs the project from git into a new environment outside the checkout, and uses it there.

pip builds the wheel on the way. The check is on the last commit, not on uncommitted changes.
"""

import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.live_app import Server, launch_chromium

ROOT = Path(__file__).resolve().parents[1]


def output(*command: str | Path, cwd: str | Path) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def install(folder: Path) -> Path:
    output(sys.executable, "-m", "venv", "env", cwd=folder)
    pip = folder / "env/bin/pip"
    output(pip, "wheel", "--quiet", "--no-deps", f"git+{ROOT.as_uri()}", cwd=folder)
    [wheel] = folder.glob("*.whl")
    tracked = output("git", "ls-files", "geometry", "solvers", "webapp", "wiggleroom", cwd=ROOT).splitlines()
    missing = set(tracked) - set(zipfile.ZipFile(wheel).namelist())
    assert not missing, f"The wheel lacks {sorted(missing)}"
    output(pip, "install", "--quiet", wheel, cwd=folder)
    return folder / "env/bin/wiggleroom"


def use(command: Path, folder: Path) -> None:
    (folder / "sites.csv").write_text("name,x,y,radius\nA,0,0,1\nB,10,0,2\n")
    assert json.loads(output(command, "solve", "sites.csv", "--json", cwd=folder))["cost"] == 13
    lesson = output(command, "lessons", cwd=folder).split()[0]
    serving = Server([str(command), "--port", "{port}", "--no-browser"], cwd=str(folder))
    with serving as server, sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        page.set_default_timeout(120_000)
        page.goto(server.url)
        page.wait_for_selector("[data-role=result][data-state=optimal]")
        assert page.get_by_role("button", name="Deploy").count() == 0, "The Streamlit settings were not read"
        page.goto(f"{server.url}/?lesson={lesson}")
        page.wait_for_selector("[data-role=guest]")
        assert "Traceback" not in server.output(), server.output()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        use(install(Path(name)), Path(name))
    print("The installed wheel works.")
