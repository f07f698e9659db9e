"""Scenes with known answers, and the way to the public data files when they are present."""

import json
from pathlib import Path

import pytest

_REAL = Path(__file__).parents[3] / "shared" / "real"


def load_cases(name):
    """The lines of paper, small, medium or large.jsonl: each has a name, a scene and its answers."""
    return [json.loads(line) for line in (Path(__file__).parent / f"{name}.jsonl").read_text().splitlines()]


def real_file(name):
    if not (_REAL / name).exists():
        pytest.skip("the public data files are not beside this checkout")
    return _REAL / name
