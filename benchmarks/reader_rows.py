"""How long a large file of each format takes to open."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.harness import Figure, timed
from benchmarks.sample_files import WRITERS, random_rows
from geometry import limits
from geometry.formats import read

_SECONDS = 3
_NODES = 5_000
_MATRIX_SITES = 200


def _edge_list() -> bytes:
    rows = [(node, (node + step) % _NODES) for node in range(_NODES) for step in (1, 2, 7, 31)]
    return ("from,to,length\n" + "".join(f"N{a},N{b},{1 + (a * b) % 97}\n" for a, b in rows)).encode()


def _matrix() -> bytes:
    line = np.arange(_MATRIX_SITES)
    rows = [["", *(f"N{a}" for a in line)], *([f"N{a}", *map(str, abs(line - a))] for a in line)]
    return "".join(",".join(row) + "\n" for row in rows).encode()


def formats() -> Iterator[Figure]:
    """From a file's bytes to its scene, with the start of any child process."""
    rows = random_rows(limits.SITES)
    files = [
        (f"{limits.SITES:,} rows, {name}", name, partial(write, rows), limits.SITES) for name, write in WRITERS.items()
    ]
    files += [
        (f"{4 * _NODES:,} rows, an edge list", "edges.csv", partial(_edge_list), _NODES),
        (
            f"{_MATRIX_SITES * (_MATRIX_SITES - 1) // 2:,} distances, a matrix",
            "matrix.csv",
            partial(_matrix),
            _MATRIX_SITES,
        ),
    ]
    for work, name, write, sites in files:
        scene, seconds = timed(partial(read, write(), name))
        yield Figure(work, f"{seconds:.1f} s", f"{_SECONDS} s", len(scene.sites) == sites and seconds <= _SECONDS)


ROWS = {"formats": formats}
