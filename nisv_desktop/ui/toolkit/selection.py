"""What the user has picked. There is one selection, and every view follows it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Selection:
    """The object that the user has picked, named by kind and id so that it outlives edits."""

    kind: str
    """`project`, `installation`, `group`, `mast`, `antenna`, `location`, `pattern`, or a kind of area."""
    id: str = ""
    """Empty for the project and for a whole list. A group or a mast goes by the id of one of its antennas."""


PROJECT = Selection("project")
