"""Installations that the ordinance counts as one."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from nisv_desktop.model.kinds.installation import InstallationBase

InstallationT_co = TypeVar("InstallationT_co", bound=InstallationBase, covariant=True)


@dataclass(frozen=True, eq=False)
class JoinedInstallation(Generic[InstallationT_co]):
    """Declared installations of one kind that are assessed as one. Most have a single member."""

    kind: str
    members: tuple[InstallationT_co, ...]

    @property
    def ids(self) -> tuple[str, ...]:
        """Returns the members' ids, in the project's order."""
        return tuple(member.id for member in self.members)

    @property
    def name(self) -> str:
        """Returns what findings and sheets call it, such as "A + B"."""
        return " + ".join(self.ids)
