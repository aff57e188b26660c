"""Values that change in steps over time."""

from dataclasses import dataclass

import numpy as np

from nisv_desktop.fields.arrays import Floats


@dataclass(frozen=True, eq=False)
class Steps:
    """A time series whose values are constant from each edge to the next."""

    edges_s: Floats
    """The times at which it steps: ascending, and one more than there are values."""
    values: Floats

    @classmethod
    def of_samples(cls, times_s: Floats, values: Floats) -> "Steps":
        """Builds the steps from samples at two or more distinct times. Of several at one time the highest counts.

        A sample holds until the next, and the last for the longest interval.
        """
        times_s, step_of = np.unique(times_s, return_inverse=True)
        highest = np.zeros(len(times_s))
        np.maximum.at(highest, step_of, values)
        return cls(np.append(times_s, times_s[-1] + np.diff(times_s).max()), highest)

    @property
    def duration_s(self) -> float:
        """The time from the first edge to the last."""
        return float(self.edges_s[-1] - self.edges_s[0])

    def squared(self) -> "Steps":
        """Returns the series of the squared values, whose mean gives an rms value."""
        return Steps(self.edges_s, np.square(self.values))

    def on(self, edges_s: Floats, outside: float) -> Floats:
        """Returns its values between finer edges, among which its own are, and `outside` before and after it."""
        padded = np.concatenate([[outside], self.values, [outside]])
        return padded[np.searchsorted(self.edges_s, edges_s[:-1], side="right")]

    def highest_mean(self, window_s: float | None) -> float:
        """Returns the highest mean 1/T·∫value dt over any window of length T, or over all of it if it is shorter.

        Without a window, it returns the highest value.
        """
        highest = float(self.values.max())
        if window_s is None:
            return highest
        edges_s, window_s = self.edges_s - self.edges_s[0], min(window_s, self.duration_s)
        integral = np.concatenate([[0], np.cumsum(self.values * np.diff(edges_s))])
        # Between edges the mean changes linearly, so the worst window starts or ends on one.
        starts_s = np.clip(np.concatenate([edges_s, edges_s - window_s]), 0, edges_s[-1] - window_s)
        areas = np.interp(starts_s + window_s, edges_s, integral) - np.interp(starts_s, edges_s, integral)
        return min(highest, float(areas.max()) / window_s)
