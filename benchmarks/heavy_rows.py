"""Heavy input: the command must end soon, with an answer or a clear refusal, in limited memory."""

import io
import json
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.harness import Figure, timed

_SECONDS = 5
_MEMORY = 4_000_000_000
_SITES = 20_000
_ANSWERED, _REFUSED, _NO_ANSWER = 0, 2, 3


def _scene(regions: list[dict[str, Any]], **keys: Any) -> bytes:
    sites = [{"id": str(number), **region} for number, region in enumerate(regions)]
    return json.dumps({"sites": sites, **keys}, separators=(",", ":")).encode()


def _uniform(*shape: int) -> list[Any]:
    return np.random.default_rng(0).uniform(0, 80, shape).round(4).tolist()


def _scribble(corners: int) -> bytes:
    return _scene([{"polygon": _uniform(corners, 2)}, {"point": [200, 0]}, {"point": [0, 200]}], edges="delaunay")


def _points(x: np.ndarray, y: np.ndarray) -> bytes:
    return _scene([{"point": point} for point in np.column_stack([x, y]).tolist()], edges="delaunay")


def _circle() -> bytes:
    turns = 2 * np.pi * np.arange(_SITES) / _SITES
    return _points(np.cos(turns), np.sin(turns))


def _curves(region: Callable[[list[float]], dict[str, Any]], **keys: Any) -> bytes:
    return _scene([region(centre) for centre in _uniform(_SITES, 2)], edges="delaunay", disc_points=256, **keys)


def _workbook(rows: str) -> bytes:
    import openpyxl

    openpyxl.Workbook().save(empty := io.BytesIO())
    header = "".join(f'<c t="inlineStr"><is><t>{name}</t></is></c>' for name in "xy")
    sheet = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
    sheet += f"<row>{header}</row>{rows}</sheetData></worksheet>"
    with zipfile.ZipFile(empty) as source, zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, sheet if name.endswith("sheet1.xml") else source.read(name))
    return file.getvalue()


def _stray_cell() -> bytes:
    rows = "".join(f"<row><c><v>{row}</v></c><c><v>{row % 97}</v></c></row>" for row in range(190_000))
    return _workbook(rows + '<row><c r="ALL190002"><v>1</v></c></row>')


CASES: dict[str, tuple[str, Callable[[], bytes]]] = {
    "a polygon of 300 corners that crosses itself": (".json", lambda: _scribble(300)),
    "the same with 1,000 corners": (".json", lambda: _scribble(1_000)),
    "the same with 200,000 corners": (".json", lambda: _scribble(200_000)),
    "24 MB of wrong values in `points`": (".json", lambda: _scene([{"points": ["x"] * 6_000_000}])),
    "20,000 points on a circle, Delaunay": (".json", _circle),
    "20,000 points on two lines, Delaunay": (".json", lambda: _points(np.arange(_SITES), np.arange(_SITES) % 2)),
    "20,000 discs of 256 points": (
        ".json",
        lambda: _curves(lambda centre: {"disc": {"center": centre, "radius": 0.2}}),
    ),
    "20,000 ellipses of 256 points on the globe": (
        ".json",
        lambda: _curves(
            lambda centre: {"ellipse": {"center": centre, "radii": [9_000, 3_000], "angle": 40 * centre[0]}},
            space={"kind": "globe"},
        ),
    ),
    "a workbook of 190,000 rows and a stray cell": (".xlsx", _stray_cell),
    "a workbook row of 30 million empty cells": (".xlsx", lambda: _workbook(f"<row>{'<c/>' * 30_000_000}</row>")),
}


def _cap_memory() -> None:
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


def _ending(path: Path) -> str:
    line = [sys.executable, "-m", "wiggleroom", "solve", str(path), "--time-limit", "2"]
    try:
        done = subprocess.run(line, capture_output=True, timeout=60, preexec_fn=_cap_memory, check=False)
    except subprocess.TimeoutExpired:
        return "no end"
    if done.returncode == _NO_ANSWER and b"would take" in done.stdout:
        return "a refusal"  # It says how long an answer needs, and why. A bare time-out is a miss.
    return {_ANSWERED: "an answer", _REFUSED: "a refusal"}.get(done.returncode, f"status {done.returncode}")


def heavy() -> Iterator[Figure]:
    """`wiggleroom solve --time-limit 2` on heavy input, from start to exit, in 4 GB."""
    from solvers import compiled

    compiled.load_all()
    with tempfile.TemporaryDirectory() as folder:
        for work, (suffix, make) in CASES.items():
            (path := Path(folder, f"heavy{suffix}")).write_bytes(make())
            ending, seconds = timed(lambda path=path: _ending(path))  # type: ignore[misc]
            met = ending in ("an answer", "a refusal") and seconds <= _SECONDS
            yield Figure(work, f"{ending} in {seconds:.1f} s", f"an answer or a refusal in {_SECONDS} s", met)


ROWS = {"heavy": heavy}
