"""The edge rules: which pairs of sites an answer may use. All of them go by the sites' centres."""

import numpy as np

from geometry import limits
from geometry.errors import SceneError
from geometry.fields import Floats, Ints


def tidy(pairs: Ints, count: int) -> Ints:
    """Distinct pairs (i, j) with i < j, in lexicographic order."""
    pairs = pairs.reshape(-1, 2).astype(np.int64)
    low, high = np.minimum(pairs[:, 0], pairs[:, 1]), np.maximum(pairs[:, 0], pairs[:, 1])
    keys = np.sort((low * count + high)[low != high])
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.column_stack(np.divmod(keys, max(count, 1)))


def all_pairs(count: int) -> Ints:
    # Filled in place: at 5,000 sites the time goes to touching fresh memory.
    pairs, sites, start = np.empty((count * (count - 1) // 2, 2), dtype=np.int64), np.arange(count), 0
    for site in range(count - 1):
        rows = pairs[start : start + count - 1 - site]
        rows[:, 0], rows[:, 1] = site, sites[site + 1 :]
        start += len(rows)
    return pairs


def nearest(centres: Floats, norm: float, neighbours: int) -> Ints:
    from scipy.spatial import KDTree

    count = len(centres)
    neighbours = min(neighbours, count - 1)
    check_size(count * neighbours // 2)
    found = KDTree(centres).query(centres, k=neighbours + 1, p=norm)[1]
    # Among coincident centres a site need not come first in its own list, or be in it at all.
    others_first = np.argsort(found == np.arange(count)[:, None], axis=1, kind="stable")
    return _rows_to_pairs(np.take_along_axis(found, others_first, axis=1)[:, :neighbours])


def nearest_by_table(distances: Floats, neighbours: int) -> Ints:
    distances = distances.copy()
    np.fill_diagonal(distances, np.inf)
    return _rows_to_pairs(np.argsort(distances, axis=1, kind="stable")[:, :neighbours])


def within(centres: Floats, norm: float, distance: float) -> Ints:
    from scipy.spatial import KDTree

    tree = KDTree(centres)
    if len(centres) > limits.SITES_WITH_ALL_PAIRS:
        check_size((tree.count_neighbors(tree, distance, p=norm) - len(centres)) // 2)
    return tree.query_pairs(distance, p=norm, output_type="ndarray")


def _rows_to_pairs(neighbours: Ints) -> Ints:
    return np.column_stack([np.repeat(np.arange(len(neighbours)), neighbours.shape[1]), neighbours.ravel()])


def check_size(pairs: int) -> None:
    if pairs > limits.ALLOWED_PAIRS:
        raise SceneError(
            f"edges: this rule allows {pairs:,} pairs; the limit is {limits.ALLOWED_PAIRS:,}. Choose a sparser one."
        )
