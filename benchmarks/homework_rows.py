"""Marking a large class's homework with the command, from its start to its end."""

import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import combinations, pairwise
from pathlib import Path

from benchmarks.harness import Figure, timed

_HAND_INS, _TARGET_SECONDS = 200, 10.0


def marking() -> Iterator[Figure]:
    """`wiggleroom mark` on 200 random feasible hand-ins, with the proof, the workbook and the picture."""
    from webapp.teaching.games.puzzles import Puzzle

    for kind in ("tree", "tour", "clusters"):
        puzzle, chance = Puzzle(kind, 1).scene(), random.Random(0)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "puzzle.json").write_text(puzzle.to_json(), encoding="utf-8")
            files = [f"{number}.json" for number in range(_HAND_INS)]
            for file in files:
                edges = _random_answer(kind, [site.id for site in puzzle.sites], chance)
                Path(folder, file).write_text(puzzle.replace(subgraph=edges, credit=file).to_json(), encoding="utf-8")
            command = [sys.executable, "-m", "webapp.cli", "mark", "puzzle.json", *files, "--json"]
            command += ["-o", "marks.xlsx", "-o", "class.svg"]
            done, seconds = timed(partial(subprocess.run, command, cwd=folder, capture_output=True, check=True))
        scored = sum(json.loads(line)["ratio"] is not None for line in done.stdout.splitlines())
        yield Figure(
            f"{_HAND_INS} hand-ins, {kind} puzzle",
            f"{seconds:.1f} s, {scored} scored",
            f"under {_TARGET_SECONDS:g} s",
            seconds < _TARGET_SECONDS and scored == _HAND_INS,
        )


def _random_answer(kind: str, ids: list[str], chance: random.Random) -> list[tuple[str, str]]:
    order = chance.sample(ids, len(ids))
    if kind == "tree":
        return [(chance.choice(order[:place]), order[place]) for place in range(1, len(order))]
    if kind == "tour":
        return list(pairwise([*order, order[0]]))
    group = {name: chance.randrange(3) for name in ids}
    return [(a, b) for a, b in combinations(ids, 2) if group[a] == group[b]]


ROWS = {"marking": marking}
