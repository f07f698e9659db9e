"""The adversary on any other graph, where it is NP-hard: bound, drop hopeless positions, then enumerate."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary import bounds
from solvers.adversary.branching import branch_and_bound
from solvers.adversary.elimination import eliminate
from solvers.adversary.tangle import Tangle
from solvers.budget import Budget

_QUICK_CELLS = 400_000
_TABLE_CELLS = 8_000_000
_ROUNDS = 12
_ROUNDING = 1e-12


def settle(tangle: Tangle, budget: Budget | None) -> tuple[Ints, float]:
    """The worst choice found, and by how much at most another may exceed it."""
    if (exact := eliminate(tangle, _QUICK_CELLS)) is not None:
        return exact, 0.0
    return _narrow(tangle, bounds.ascend(tangle, tangle.gain.argmax(axis=1)), budget)


def _narrow(tangle: Tangle, choice: Ints, budget: Budget | None) -> tuple[Ints, float]:
    scores = _scores(tangle, choice, budget)
    choice = max(choice, bounds.ascend(tangle, scores.argmax(axis=1)), key=tangle.value)
    value, tops = tangle.value(choice), scores.max(axis=1)
    excess = float(tops.sum() - value)
    if excess <= _ROUNDING * value:
        return choice, 0.0

    # A position that scores more than the excess below its site's best is in no better choice.
    keep = scores >= tops[:, None] - excess - _ROUNDING * value
    keep[np.arange(tangle.count), choice] = True
    narrow, former = tangle.narrowed(keep)
    rest, sites = narrow.undecided()
    if not len(sites):
        return former[:, 0], 0.0
    start = (former == choice[:, None]).argmax(axis=1)[sites]
    if (found := eliminate(rest, _QUICK_CELLS)) is not None:
        doubt = 0.0
    elif rest.sizes.sum() < 0.7 * tangle.sizes.sum():
        found, doubt = _narrow(rest, start, budget)
    else:
        found, doubt = _enumerate(rest, start, budget)
    choice = former[:, 0].copy()
    choice[sites] = former[sites, found]
    return choice, max(0.0, min(doubt, value + excess - tangle.value(choice)))


def _scores(tangle: Tangle, choice: Ints, budget: Budget | None) -> Floats:
    options = []
    if bounds.has_concave_bound(tangle):
        rounds = min(_ROUNDS, _QUICK_CELLS // (tangle.count**2 * tangle.width))
        options.append(bounds.concave_scores(tangle, choice, rounds))
    if tangle.cells <= (_QUICK_CELLS // 4 if options else _TABLE_CELLS):
        options.append(bounds.pass_messages(tangle, min(_ROUNDS, 8 * _QUICK_CELLS // (tangle.cells + 1)), budget)[0])
    return min(options or [bounds.halved_scores(tangle)], key=lambda scores: scores.max(axis=1).sum())


def _enumerate(tangle: Tangle, choice: Ints, budget: Budget | None) -> tuple[Ints, float]:
    if budget is None or budget.spent:
        return choice, np.inf
    if (exact := eliminate(tangle, _TABLE_CELLS)) is not None:
        return exact, 0.0
    return branch_and_bound(tangle, choice, budget)
