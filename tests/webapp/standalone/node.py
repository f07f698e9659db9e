"""Calls the engine in Node, packed as it is for the live file's worker."""

import json
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from geometry import Scene
from webapp.standalone.script import plain_script
from webapp.workspace import parts

NODE = shutil.which("node")
_MAIN = '\nprocess.stdout.write(modules["driver.js"].answer(require("fs").readFileSync(0, "utf8")));'


@cache
def _script() -> str:
    return plain_script(Path(__file__).with_name("driver.js")) + _MAIN


def in_node(calls: Iterable[Sequence[Any]]) -> list[Any]:
    """Each call is the name of a function of driver.js, and then its arguments."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "engine.cjs")).write_text(_script(), encoding="utf-8")
        text = json.dumps(list(calls))
        done = subprocess.run([NODE or "node", path], input=text, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise RuntimeError(done.stderr[-3000:])
    return json.loads(done.stdout)


def handed(scene: Scene) -> tuple[dict[str, Any], dict[str, Any]]:
    """A scene and its layout. The engine is left to apply the edge rule by itself."""
    layout = parts.layout(scene)
    return scene.to_dict(), {"layout": None if layout is None else layout.tolist()}
