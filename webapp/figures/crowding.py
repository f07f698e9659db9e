"""Fades regions that overlap many others, so that together they never make a solid patch.

webapp/canvas/js/crowding.js does the same on the canvas.
"""

import numpy as np

from geometry.fields import Floats

_SAMPLE = 200
_FEW = 4
_MANY = 16
_FAINTEST_OUTLINE = 0.12


def fading(boxes: Floats) -> tuple[Floats, Floats]:
    """Factors on the opacity of each region's fill and outline, from rows (left, bottom, right, top)."""
    stride = max(1, -(-len(boxes) // _SAMPLE))
    sample = boxes[::stride]
    meets = ((boxes[:, None, :2] <= sample[:, 2:]) & (sample[:, :2] <= boxes[:, None, 2:])).all(axis=2)
    crowds = 1 + stride * (meets.sum(axis=1) - (np.arange(len(boxes)) % stride == 0))
    # In steps of a factor of two, so that a picture needs few styles.
    crowds = 2 ** np.round(np.log2(crowds))
    return np.minimum(1, _FEW / crowds), np.clip((_MANY / crowds) ** 0.75, _FAINTEST_OUTLINE, 1)
