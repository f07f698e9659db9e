"""The compiled tree search. A change to a message fades within a few edges, so a move costs only those edges.

A message is sent from a row whose maximum is 0, which makes it independent of the rest of the tree's cost.
"""

from solvers.compiled.arrays import Grid, Matrix, Numbers
from solvers.compiled.decorators import helper, inlined, kernel
from solvers.compiled.lanes import add_rows
from solvers.search.ground import Ground
from solvers.search.shared_kernel import any_site, below, is_allowed, is_forced, near_site, relist, send, tolerance
from solvers.search.trees import ONES, SCRATCH_ROWS, Tree

_SOURCE, _SENT, _NEAR_END, _FAR_END = range(ONES)
_NEW_PATH, _OLD_PATH, _CLIMB, _MARKS, _PENDING = range(5)
_DRAWS = 64
_LONGEST_DETOUR = 12
_FADED = 1e-11


@inlined
def _message(tree: Tree, arc: int) -> int:
    return SCRATCH_ROWS + len(tree.to_parent) + arc


@inlined
def _head(tree: Tree, arc: int) -> int:
    return tree.arcs.owner[arc ^ 1]


@inlined
def _combine(rows: Matrix, target: int, base: int, other: int, sign: float) -> float:
    """target = base + sign · other, lowered so that its maximum is 0. Returns by how much it was lowered."""
    top = add_rows(rows[base], sign, rows[other], rows[target])
    add_rows(rows[target], -top, rows[ONES], rows[target])
    return top


@inlined
def _differ(rows: Matrix, first: int, second: int) -> bool:
    """Whether two messages differ by more than a constant."""
    shift, noise, k = rows[first, 0] - rows[second, 0], _FADED * rows[first, 0], 1
    while k < rows.shape[1]:
        if abs(rows[first, k] - rows[second, k] - shift) > noise:
            return True
        k += 1
    return False


@helper
def _send(ground: Ground, tree: Tree, tail: int, head: int, source: int) -> None:
    send(ground.spots, tree.cache, tail, head, tree.rows, source, _SENT)


@inlined
def _replace(tree: Tree, arc: int, weight: float) -> None:
    """Make `weight` times the row just sent the arc's message."""
    message, belief, sent = tree.rows[_message(tree, arc)], tree.rows[SCRATCH_ROWS + _head(tree, arc)], tree.rows[_SENT]
    add_rows(belief, -1.0, message, belief)
    add_rows(sent, weight - 1, sent, message)
    add_rows(belief, 1.0, message, belief)


@helper
def _spread(ground: Ground, tree: Tree, arc: int, removed: bool) -> None:
    """Renew the message on a new arc, or clear it on one being removed, and pass the change on until it fades."""
    pending, count = tree.work[_PENDING], 1
    pending[0] = arc
    while count:
        count -= 1
        arc = pending[count]
        tail, head = tree.arcs.owner[arc], _head(tree, arc)
        _combine(tree.rows, _SOURCE, SCRATCH_ROWS + tail, _message(tree, arc ^ 1), -1.0)
        _send(ground, tree, tail, head, _SOURCE)
        changed = removed or _differ(tree.rows, _SENT, _message(tree, arc))
        _replace(tree, arc, 0.0 if removed else 1.0)
        removed = False
        onward = tree.arcs.first[head] if changed else -1
        while onward >= 0:
            if onward != arc ^ 1:
                pending[count] = onward
                count += 1
            onward = tree.arcs.following[onward]


@helper
def _link(ground: Ground, tree: Tree, child: int, parent: int) -> None:
    """Hang the tree that holds `child` from `parent`."""
    arc = tree.arcs.first[-1]
    relist(tree.arcs, arc, child)
    relist(tree.arcs, arc ^ 1, parent)
    _spread(ground, tree, arc, False)
    _spread(ground, tree, arc ^ 1, False)
    while True:
        arc, tree.to_parent[child] = tree.to_parent[child], arc
        if arc < 0:
            return
        child, arc = _head(tree, arc), arc ^ 1


@helper
def _cut(ground: Ground, tree: Tree, arc: int) -> None:
    _spread(ground, tree, arc, True)
    _spread(ground, tree, arc ^ 1, True)
    tail = tree.arcs.owner[arc]
    tree.to_parent[tail if tree.to_parent[tail] == arc else _head(tree, arc)] = -1
    relist(tree.arcs, arc | 1, -1)
    relist(tree.arcs, arc & ~1, len(tree.to_parent))


@kernel
def plant(ground: Ground, tree: Tree, edges: Grid) -> None:
    """Build the tree from (child, parent) rows, parents first."""
    for edge in range(len(tree.to_parent)):
        relist(tree.arcs, 2 * edge, len(tree.to_parent))
    for edge in range(len(edges)):
        _link(ground, tree, edges[edge, 0], edges[edge, 1])


@inlined
def _propose(ground: Ground, tree: Tree, sites: Numbers) -> int:
    """A path between two sites of the tree, through unused ones. Returns its number of edges, or 0."""
    arc = -1
    for _ in range(_DRAWS):
        sites[0] = any_site(ground)
        arc = tree.arcs.first[sites[0]]
        if arc >= 0:
            break
    if arc < 0:
        return 0
    if below(ground.dice, 8) == 0:
        # A short cut along the tree, which may be longer than any edge between near neighbours.
        for _ in range(1 + below(ground.dice, 2)):
            onward = tree.arcs.following[arc ^ 1]
            arc = onward if onward >= 0 else tree.arcs.first[_head(tree, arc)]
        sites[1] = _head(tree, arc)
        return int(sites[1] != sites[0] and is_allowed(ground.rules, sites[0], sites[1]))
    for length in range(1, _LONGEST_DETOUR):
        site = sites[length] = near_site(ground, sites[length - 1])
        for earlier in range(length):
            if sites[earlier] == site:
                return 0
        if tree.arcs.first[site] >= 0:
            return length
    return 0


@inlined
def _route(tree: Tree, start: int, end: int, arcs: Numbers) -> int:
    """The arcs from `start` to `end`. Both climb in turn, so the work is bounded by the route and not the depth."""
    marks, climb = tree.work[_MARKS], tree.work[_CLIMB]
    stamp = marks[-1] = marks[-1] + 1
    marks[start] = marks[end] = stamp
    meeting, other = start, end
    while True:
        if tree.to_parent[meeting] >= 0:
            meeting = _head(tree, tree.to_parent[meeting])
            if marks[meeting] == stamp:
                break
            marks[meeting] = stamp
        meeting, other = other, meeting
    up = down = 0
    while start != meeting:
        arcs[up] = tree.to_parent[start]
        start, up = _head(tree, arcs[up]), up + 1
    while end != meeting:
        climb[down] = tree.to_parent[end]
        end, down = _head(tree, climb[down]), down + 1
    for step in range(down):
        arcs[up + step] = climb[down - 1 - step] ^ 1
    return up + down


@inlined
def _share(tree: Tree, arc: int) -> float:
    """What the tree's cost would lose with this edge."""
    belief = SCRATCH_ROWS + _head(tree, arc)
    whole = _combine(tree.rows, _SOURCE, belief, belief, 0.0)
    return whole - _combine(tree.rows, _SOURCE, belief, _message(tree, arc), -1.0)


@inlined
def _is_passage(tree: Tree, site: int) -> bool:
    """Whether a site on a route has no purpose but to join its two neighbours."""
    return not tree.required[site] and tree.arcs.following[tree.arcs.following[tree.arcs.first[site]]] < 0


@helper
def _belief_without(ground: Ground, tree: Tree, cut: int, last: int, target: int) -> None:
    """The belief at one end of the route if arc number `cut` were gone. `last` is the route's arc at that end."""
    rows, route = tree.rows, tree.work[_OLD_PATH]
    step, flip = (-1, 1) if target == _NEAR_END else (1, 0)
    arc = route[cut] ^ flip
    _combine(rows, target, SCRATCH_ROWS + _head(tree, arc), _message(tree, arc), -1.0)
    while cut != last:
        cut += step
        arc = route[cut] ^ flip
        _combine(rows, _SOURCE, target, _message(tree, arc ^ 1), -1.0)
        _send(ground, tree, tree.arcs.owner[arc], _head(tree, arc), _SOURCE)
        if not _differ(rows, _SENT, _message(tree, arc)):
            _combine(rows, target, SCRATCH_ROWS + _head(tree, route[last] ^ flip), _SENT, 0.0)
            return
        _combine(rows, target, SCRATCH_ROWS + _head(tree, arc), _message(tree, arc), -1.0)
        _combine(rows, target, target, _SENT, 1.0)


@inlined
def _saving(tree: Tree, first: int, last: int) -> float:
    """What the tree's cost would lose with the route's arcs `first` to `last`, cut in that order."""
    route, rows = tree.work[_OLD_PATH], tree.rows
    saving = _share(tree, route[first])
    # Beyond the first cut, the rest hangs from its far end, and the messages from that end still hold.
    for step in range(first + 1, last + 1):
        message = _message(tree, route[step] ^ 1)
        saving += _combine(rows, _SOURCE, message, message, 0.0)
    return saving


@kernel
def advance(ground: Ground, tree: Tree, moves: int, heat: float) -> float:
    """Try `moves` moves. Returns the change in the worst-case cost."""
    sites, route, rows, total = tree.work[_NEW_PATH], tree.work[_OLD_PATH], tree.rows, 0.0
    for _ in range(moves):
        added = _propose(ground, tree, sites)
        length = _route(tree, sites[0], sites[added], route) if added else 0
        if length + added < 3:
            continue
        # Mostly the edge to go is at an end of the new one. Otherwise a long one is the better guess.
        first = below(ground.dice, 3) * (length - 1)
        if first >= length:
            longest = -1.0
            for step in range(length):
                guess = rows[_message(tree, route[step]), 0] * (64 + below(ground.dice, 64))
                if guess > longest:
                    first, longest = step, guess
        if is_forced(ground.rules, tree.arcs.owner[route[first]], _head(tree, route[first])):
            continue
        last = first
        while first > 0 and _is_passage(tree, tree.arcs.owner[route[first]]):
            first -= 1
        while last < length - 1 and _is_passage(tree, _head(tree, route[last])):
            last += 1

        change = -_saving(tree, first, last)
        _belief_without(ground, tree, first, 0, _NEAR_END)
        _belief_without(ground, tree, last, length - 1, _FAR_END)
        for step in range(added):
            _send(ground, tree, sites[step], sites[step + 1], _NEAR_END)
            change += _combine(rows, _NEAR_END, _SENT, _FAR_END, 1.0 if step == added - 1 else 0.0)
        if change < tolerance(ground.dice, heat):
            total += change
            for step in range(first, last + 1):
                _cut(ground, tree, route[step])
            for step in range(added):
                _link(ground, tree, sites[step], sites[step + 1])
    return total
