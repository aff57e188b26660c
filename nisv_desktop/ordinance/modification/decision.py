"""The decision on a modification, which `ordinance.decision` makes."""

# TEMPORARY
from nisv_desktop.ordinance.decision import Decision, decide

__all__ = ["Decision", "decide"]
