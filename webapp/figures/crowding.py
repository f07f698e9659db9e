"""Fades regions that overlap many others, so that together they never make a solid patch.

webapp/canvas/js/crowding.js does the same on the canvas.
"""

import numpy as np

from geometry.fields import Floats

_SAMPLE = 200
_FEW = 3
_MANY = 10
# A fainter fill would be rounded to grey, so in a larger crowd only some regions are filled, evenly spread.
_FAINTEST_FILL = 0.2
_GOLDEN = 0.618034
_FAINTEST_OUTLINE = 0.12


def fading(boxes: Floats) -> tuple[Floats, Floats]:
    """Factors on the opacity of each region's fill and outline, from rows (left, bottom, right, top)."""
    stride = max(1, -(-len(boxes) // _SAMPLE))
    sample = boxes[::stride]
    middles, halves = (boxes[:, :2] + boxes[:, 2:]) / 2, (sample[:, 2:] - sample[:, :2]) / 2
    # A region's crowd is those whose ellipses hold its middle. Neighbours that merely touch do not count.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        held = (((middles[:, None] - middles[::stride]) / halves) ** 2).sum(axis=2) <= 1
    held[np.arange(0, len(boxes), stride), np.arange(len(sample))] = False
    # In steps of a factor of two, so that a picture needs few styles.
    crowds = _FEW * 2 ** np.round(np.log2((1 + stride * held.sum(axis=1)) / _FEW))
    filled = np.arange(len(boxes)) * _GOLDEN % 1 * _FAINTEST_FILL < _FEW / crowds
    return filled * np.clip(_FEW / crowds, _FAINTEST_FILL, 1), np.clip((_MANY / crowds) ** 0.75, _FAINTEST_OUTLINE, 1)
