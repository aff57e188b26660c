"""How a figure is held against a limit."""

# Only absorbs floating-point noise, so that a value which equals the limit on paper does so here.
_NOISE = 1e-12


def exceeds(value: float, limit: float) -> bool:
    """Returns whether the unrounded value is over the limit. A value equal to it complies; NaN never does."""
    return not value <= highest_complying(limit)


def highest_complying(limit: float) -> float:
    """Returns the highest value that keeps the limit, for comparing a whole array at once."""
    return limit * (1 + _NOISE)


def decimals_to_show(value: float, limit: float | None, usual: int) -> int:
    """Returns the usual number of decimals, or as many more as it takes for an exceedance to show."""
    decimals = usual
    if limit is not None and exceeds(value, limit):
        while round(value, decimals) <= limit:
            decimals += 1
    return decimals


def shown(value: float, limit: float | None, usual: int = 2) -> str:
    """Returns the value as text, with enough decimals that rounding never hides an exceedance."""
    return f"{value:.{decimals_to_show(value, limit, usual)}f}"
