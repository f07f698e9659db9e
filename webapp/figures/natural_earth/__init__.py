"""Coastlines, lakes and borders from Natural Earth (naturalearthdata.com), which is in the public domain."""

import gzip
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from geometry.fields import Floats

FILE = Path(__file__).with_name("outlines.json.gz")
CREDIT = "Made with Natural Earth"


@dataclass(frozen=True)
class Level:
    """The world at one level of detail. Land and lakes are open rings, filled even-odd; borders are lines."""

    land: list[Floats]
    lakes: list[Floats]
    borders: list[Floats]

    def encoded(self, step: float) -> dict[str, Any]:
        """Each line as x, y, x, y, … in whole steps, with every point counted from the one before."""
        layers = {name: [_encoded(line, step) for line in lines] for name, lines in vars(self).items()}
        return {"step": step} | {name: [line for line in lines if len(line) >= 4] for name, lines in layers.items()}


@cache
def stored() -> list[dict[str, Any]]:
    """The encoded levels, at 1:110 million and 1:50 million, in longitude and latitude."""
    return json.loads(gzip.decompress(FILE.read_bytes()))


@cache
def world(fine: bool) -> Level:
    level = stored()[fine]
    layers = (level[name] for name in ("land", "lakes", "borders"))
    return Level(*([np.reshape(line, (-1, 2)).cumsum(axis=0) * level["step"] for line in lines] for lines in layers))


def _encoded(line: Floats, step: float) -> list[int]:
    moves = np.diff(np.round(line / step).astype(np.int64), axis=0, prepend=0)
    return np.concatenate([moves[:1], moves[1:][moves[1:].any(axis=1)]]).ravel().tolist()
