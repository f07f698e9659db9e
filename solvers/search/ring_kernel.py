"""Compiled steps on a tour held as an array."""

from solvers.compiled.decorators import helper, inlined
from solvers.search.tours import Ring


@inlined
def site_at(ring: Ring, place: int) -> int:
    """`place` may be up to one lap before the start or after the end."""
    count = len(ring.order)
    return ring.order[place - count if place >= count else place]


@helper
def reverse(ring: Ring, start: int, length: int) -> None:
    count = len(ring.order)
    low, high = start % count, (start + length - 1) % count
    for _ in range(length // 2):
        a, b = ring.order[low], ring.order[high]
        ring.order[low], ring.order[high], ring.place[a], ring.place[b] = b, a, high, low
        low, high = low + 1 if low + 1 < count else 0, high - 1 if high else count - 1
