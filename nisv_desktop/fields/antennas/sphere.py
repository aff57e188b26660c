"""From a pattern that is known on the whole sphere to two cuts that do not understate it."""

import numpy as np

from nisv_desktop.fields.arrays import Floats


def cautious_cuts(losses_db: Floats, cap_db: float) -> tuple[Floats, Floats]:
    """Returns a horizontal and a vertical cut for losses that have a row per elevation and a column per azimuth.

    In every direction min(H + V, cap) is at most the loss there. Each cut starts as the least loss over the other
    angle. Where their sum is too much, both give way in proportion, and then take back whatever room is left.
    """
    horizontal, vertical = losses_db.min(axis=0), losses_db.min(axis=1)
    allowed = np.where(losses_db < cap_db, losses_db, np.inf)
    sums = vertical[:, None] + horizontal
    shares = np.divide(allowed, sums, out=np.ones_like(sums), where=sums > allowed)
    yielding = horizontal * shares.min(axis=0)
    vertical = np.minimum(vertical, (allowed - yielding).min(axis=1))
    horizontal = np.minimum(horizontal, (allowed - vertical[:, None]).min(axis=0))
    return np.maximum(horizontal, 0), np.maximum(vertical, 0)
