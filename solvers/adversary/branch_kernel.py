"""The compiled depth-first loop of the Russian-doll search. It can stop after any node and resume."""

import numpy as np

from solvers.adversary.branching import Dolls
from solvers.compiled.arrays import LANES
from solvers.compiled.decorators import inlined, kernel
from solvers.compiled.lanes import add_rows, max_plus


@inlined
def _open(dolls: Dolls, doll: int) -> None:
    """Start on a doll, with the last answer and the new site's best reply to it as the value to beat."""
    count, top = len(dolls.sizes), -np.inf
    for k in range(dolls.sizes[doll]):
        value = dolls.scores[doll, k]
        for site in range(doll + 1, count):
            value += dolls.rests[doll * count + site, k, dolls.best[site]]
        if value > top:
            top, dolls.best[doll] = value, k
    dolls.optima[doll] = dolls.optima[doll + 1] + top
    dolls.trial[doll], dolls.slacks[doll] = -1, dolls.optima[doll + 1]


@inlined
def _last_three_exceed(dolls: Dolls, needed: float) -> bool:
    """Whether the last three sites can add more than `needed`, all others being placed. Most nodes end here."""
    count, rests, rows = len(dolls.sizes), dolls.rests, dolls.fields[len(dolls.sizes)]
    a, b, c = count - 3, count - 2, count - 1
    for site in range(a, count):
        add_rows(dolls.fields[a, site], 1.0, dolls.scores[site], rows[site - a])
    at_a, at_b, at_c, trial = rows[0], rows[1], rows[2], rows[3]
    from_b, size, folded = rests[b * count + c], dolls.sizes[b], dolls.fields[count + 1, 0]
    for k in range(dolls.sizes[a]):
        add_rows(at_b, 1.0, rests[a * count + b, k], trial)
        max_plus(trial, size, from_b, folded)
        add_rows(at_c, 1.0, rests[a * count + c, k], trial)
        if at_a[k] + add_rows(trial, 1.0, folded, trial) > needed:
            return True
    return False


@kernel
def advance(dolls: Dolls, cells: int) -> None:
    """Search until about `cells` table cells have been read, or `cursor[0]` is -1 and every doll is solved."""
    count, fields, scores, rests = len(dolls.sizes), dolls.fields, dolls.scores, dolls.rests
    doll, depth = dolls.cursor[0], dolls.cursor[1]
    while cells > 0 and doll >= 0:
        if depth == count:
            _open(dolls, doll)
            depth = doll
        k = dolls.trial[depth] = dolls.trial[depth] + 1
        if k == dolls.sizes[depth]:
            doll, depth = (doll - 1, count) if depth == doll else (doll, depth - 1)
            continue
        # Nothing has ever been written to the fields at a doll's own depth, so they are 0.
        value = dolls.values[depth] + fields[depth, depth, k] + scores[depth, k]
        needed = dolls.optima[doll] + dolls.noise - value
        if dolls.slacks[depth] <= needed:
            continue
        if depth == count - 1:
            dolls.optima[doll] = value
            for site in range(doll, count):
                dolls.best[site] = dolls.trial[site]
            continue
        pulled = scored = next_pulled = next_scored = 0.0
        for site in range(count - 1, depth, -1):
            pulled, scored = pulled + next_pulled, scored + next_scored
            next_pulled = add_rows(fields[depth, site], 1.0, rests[depth * count + site, k], fields[depth + 1, site])
            next_scored = add_rows(fields[depth + 1, site], 1.0, scores[site], fields[count, 0])
            cells -= scores.shape[1]
        if pulled + next_pulled + dolls.optima[depth + 1] > needed and scored + next_scored > needed:
            if depth == count - 4 and not _last_three_exceed(dolls, needed):
                cells -= scores.shape[1] ** 3 // LANES
                continue
            depth += 1
            dolls.trial[depth], dolls.values[depth] = -1, value
            dolls.slacks[depth] = min(pulled + dolls.optima[depth + 1], scored)
    dolls.cursor[0], dolls.cursor[1] = doll, depth
