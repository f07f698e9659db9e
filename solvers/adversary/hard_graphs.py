"""The adversary on any other graph, where it is NP-hard: bound, drop hopeless positions, then enumerate."""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary import bounds
from solvers.adversary.branching import branch_and_bound
from solvers.adversary.elimination import eliminate
from solvers.adversary.tangle import Tangle
from solvers.core.budget import Budget

_QUICK_CELLS = 400_000
_TABLE_CELLS = 8_000_000
_ROUNDS = 12
_WORTH_A_RESTART = 0.7
_ROUNDING = 1e-12


def settle(tangle: Tangle, budget: Budget | None) -> tuple[Ints, float]:
    """The worst choice found, and by how much at most another may exceed it."""
    if (exact := eliminate(tangle, _QUICK_CELLS)) is not None:
        return exact, 0.0
    return _narrow(tangle, bounds.ascend(tangle, tangle.gain.argmax(axis=1)), budget)


def guess(tangle: Tangle) -> tuple[Ints, float]:
    """Like `settle`, in one pass over the edges, which need not be connected."""
    scores = bounds.halved_scores(tangle)
    choice = scores.argmax(axis=1)
    return choice, max(0.0, float(scores.max(axis=1).sum()) - tangle.value(choice))


def _narrow(tangle: Tangle, choice: Ints, budget: Budget | None) -> tuple[Ints, float]:
    value, upper, keep = tangle.value(choice), np.inf, tangle.real.copy()
    for scores in _score_tables(tangle, choice, budget):
        tops, favourite = scores.max(axis=1), scores.argmax(axis=1)
        if (favourite != choice).any() and (reached := tangle.value(other := bounds.ascend(tangle, favourite))) > value:
            choice, value = other, reached
        upper = min(upper, float(tops.sum()))
        if upper - value <= _ROUNDING * value:
            return choice, 0.0
        # A position that scores too far below its site's best is in no choice better than this one.
        keep &= scores >= tops[:, None] - (tops.sum() - value) - _ROUNDING * value
        if keep.sum() < _WORTH_A_RESTART * tangle.sizes.sum():
            break

    keep[np.arange(tangle.count), choice] = True
    narrow, former = tangle.narrowed(keep)
    rest, sites = narrow.undecided()
    if not len(sites):
        return former[:, 0], 0.0
    start = (former == choice[:, None]).argmax(axis=1)[sites]
    if (found := eliminate(rest, _QUICK_CELLS)) is not None:
        doubt = 0.0
    elif rest.sizes.sum() < _WORTH_A_RESTART * tangle.sizes.sum():
        found, doubt = _narrow(rest, start, budget)
    else:
        found, doubt = _enumerate(rest, start, budget)
    choice = former[:, 0].copy()
    choice[sites] = former[sites, found]
    return choice, max(0.0, min(doubt, upper - tangle.value(choice)))


def _score_tables(tangle: Tangle, choice: Ints, budget: Budget | None) -> Iterator[Floats]:
    """Messages suit regions that lie apart, and the tangent suits large or overlapping cliques."""
    concave = bounds.has_concave_bound(tangle)
    if tangle.cells <= (_QUICK_CELLS // 4 if concave else _TABLE_CELLS):
        yield bounds.pass_messages(tangle, min(_ROUNDS, 8 * _QUICK_CELLS // (tangle.cells + 1)), budget)[0]
    elif not concave:
        yield bounds.halved_scores(tangle)
    if concave:
        yield bounds.concave_scores(tangle, choice, min(_ROUNDS, _QUICK_CELLS // (tangle.count**2 * tangle.width)))


def _enumerate(tangle: Tangle, choice: Ints, budget: Budget | None) -> tuple[Ints, float]:
    if budget is None or budget.spent:
        return choice, np.inf
    if (exact := eliminate(tangle, _TABLE_CELLS)) is not None:
        return exact, 0.0
    return branch_and_bound(tangle, choice, budget)
