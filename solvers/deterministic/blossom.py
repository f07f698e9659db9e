"""Weighted matching by rustworkx's blossom algorithm, kept within a budget.

A call into rustworkx cannot be interrupted, so a long one runs in a child process: this file, as a script.
"""

import faulthandler
import io
import math
import subprocess
import sys
import tempfile
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from geometry.fields import Floats, Ints
    from solvers.core.budget import Budget

# The time grows as sites × edges. This is about the best rate seen, and a call in this process may take this long.
_WORK_A_SECOND = 200_000_000
_SECONDS_IN_PROCESS = 0.1
_LONGEST_SECONDS = 86_400
_POLL_SECONDS = 0.02
_STEPS = 2**52


def out_of_reach(edges: int, budget: "Budget") -> bool:
    """Whether so many edges would take too long, even on the fewest sites that can have them."""
    return math.sqrt(2 * edges) * edges / _WORK_A_SECOND > max(_SECONDS_IN_PROCESS, budget.remaining)


def heaviest_matching(pairs: "Ints", gains: "Floats", largest: bool, budget: "Budget") -> "Ints | None":
    """The matching of greatest gain, among the largest ones if `largest`; None if the budget ends first."""
    if not len(pairs):
        return pairs
    if out_of_reach(len(pairs), budget):
        return None
    present = np.bincount(pairs.ravel()) > 0
    sites = np.flatnonzero(present)
    seconds = len(sites) * (len(pairs) + 8 * len(sites)) / _WORK_A_SECOND
    if seconds > max(_SECONDS_IN_PROCESS, budget.remaining):
        return None
    edges = np.column_stack(
        [(np.cumsum(present) - 1)[pairs], np.rint(gains / (gains.max() or 1) * _STEPS).astype(np.int64)]
    )
    matched = _match(edges, largest) if seconds <= _SECONDS_IN_PROCESS else _match_in_child(edges, largest, budget)
    return None if matched is None else sites[matched]


def _match(edges: "Ints", largest: bool) -> "Ints":
    import rustworkx

    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(list(zip(*edges.T.tolist(), strict=True)))
    matched = rustworkx.max_weight_matching(graph, max_cardinality=largest, weight_fn=int)
    return np.array(sorted(map(sorted, matched)), dtype=np.int64).reshape(-1, 2)


def _match_in_child(edges: "Ints", largest: bool, budget: "Budget") -> "Ints | None":
    command = [sys.executable, "-P", __file__, str(int(largest)), str(min(budget.remaining + 1, _LONGEST_SECONDS))]
    with tempfile.TemporaryFile() as question:
        question.write(edges.tobytes())
        question.seek(0)
        # In its own session, Ctrl-C reaches the parent alone, which then ends the child.
        with subprocess.Popen(command, stdin=question, stdout=subprocess.PIPE, start_new_session=True) as child:
            try:
                while not budget.spent:
                    try:
                        answer = child.communicate(timeout=_POLL_SECONDS)[0]
                    except subprocess.TimeoutExpired:
                        continue
                    return None if child.returncode else np.load(io.BytesIO(answer))
            finally:
                child.kill()
    return None


def _serve(largest: bool, seconds: float) -> None:
    # This timer needs no Python thread, so it ends the child even if the parent is gone.
    faulthandler.dump_traceback_later(seconds, exit=True)
    answer = io.BytesIO()
    np.save(answer, _match(np.frombuffer(sys.stdin.buffer.read(), dtype=np.int64).reshape(-1, 3), largest))
    sys.stdout.buffer.write(answer.getvalue())


if __name__ == "__main__":
    _serve(sys.argv[1] == "1", float(sys.argv[2]))
