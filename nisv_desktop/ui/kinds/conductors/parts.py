"""How the parts of a low-frequency installation come about: from a template, or as copies."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

from nisv_desktop.model.base import Record
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.project import Installation, Project
from nisv_desktop.ui.toolkit.parts_editor import PartRows


def add_from_template(kind: str, apply_template: Callable[[Any], Installation], project: Project) -> Project:
    """Returns the project with a new installation of this kind, which has a template's parts."""
    project = project_edits.add_installation(project, kind)
    return project_edits.change_installation(project, project.installations[-1].id, apply_template)


class PlacedRows(PartRows):
    """The rows of parts that cannot share a position, so that a copy gets one of its own."""

    def copy(self, installation: Any, part: Any) -> Record:
        """Returns a part like this one for the installation. By default `new` makes it, given both."""
        return self.new(installation, part)

    def duplicate(self, project: Project, rows: Sequence[int]) -> Project:
        for part in [self.records(project)[row] for row in rows]:
            project = self.write(project, [*self.records(project), self.copy(self.editor.installation(project), part)])
        return project


class RouteRows(PartRows):
    """The rows of a route's points, where a copy lies half-way to the next point."""

    inserted: Callable[[Any, int], Installation]
    """Returns the installation with a point after the one at this index."""

    def duplicate(self, project: Project, rows: Sequence[int]) -> Project:
        routed = reduce(self.inserted, sorted(rows, reverse=True), self.editor.installation(project))
        return project_edits.change_installation(project, routed.id, lambda _old: routed)
