"""Which files a project's geodata come from, and their credits."""

from collections.abc import Mapping

from nisv_desktop.model.credit import STATION_LIST, Credit, credit_by_name
from nisv_desktop.model.project import Project


def geodata_files(project: Project) -> dict[str, list[str]]:
    """Returns the files of the imported geodata, under the key of the project that holds their content."""
    outlines = {"buildings": project.buildings, "parcels": project.parcels, "plots": project.plots}
    files = {
        "background": [project.background.source] if project.background else [],
        **{key: [area.source.partition(": ")[0] for area in areas if area.source] for key, areas in outlines.items()},
        "terrain": list(filter(None, project.terrain.source.split(", "))) if project.terrain else [],
        "neighbours": [STATION_LIST] if project.neighbours else [],
    }
    files["buildings"] += [building.register_source for building in project.buildings if building.register_source]
    return {key: list(dict.fromkeys(names)) for key, names in files.items() if names}


def credit_of(project: Project, file: str) -> Credit:
    """Returns the credit that the project keeps for a file, or else what the file's name tells."""
    return project.credits.get(file) or credit_by_name(file)


def with_credits(project: Project, credits: Mapping[str, Credit]) -> Project:
    """Returns the project with these credits by file, and without those of files that it no longer uses."""
    used = {file for files in geodata_files(project).values() for file in files}
    kept = {file: credit for file, credit in {**project.credits, **credits}.items() if file in used}
    return project.replace(credits=kept)
