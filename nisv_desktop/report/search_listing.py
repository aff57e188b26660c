"""What the `search` command prints. Scripts rely on the JSON's keys."""

from collections.abc import Iterator

from nisv_desktop.assessment.core.results import Assessment, InstallationResult
from nisv_desktop.assessment.core.search_results import AreaResult, WorstPoint
from nisv_desktop.report.core.blocks import Block, Facts, Table, Text
from nisv_desktop.report.core.kind_report import Json
from nisv_desktop.report.sheet.search_annex import search_blocks
from nisv_desktop.report.text.status_text import area_status
from nisv_desktop.support.translation import _

_POINT_KEYS = ("x_m", "y_m", "z_m", "field", "upper_bound")


def search_json(assessment: Assessment) -> Json:
    """Returns each installation's worst points and their upper bounds for JSON output."""
    installations = [_installation(result) for result in assessment.installations]
    return {"verdict": assessment.verdict.value, "installations": installations}


def _installation(result: InstallationResult) -> Json:
    search = result.search
    return {
        "id": result.installation.id,
        "unit": result.unit,
        "limit": result.limit,
        "reach_m": result.figures.reach_m,
        "assumptions": [assumption.name.lower() for assumption in search.assumptions] if search else [],
        "buildings": [_area(result, area) for area in search.areas] if search else [],
        "oka_by_field": _point(search.oka_by_field) if search and search.oka_by_field else None,
        "oka_by_ratio": _point(search.oka_by_ratio) if search and search.oka_by_ratio else None,
    }


def _area(result: InstallationResult, area: AreaResult) -> Json:
    assumptions = [assumption.name.lower() for assumption in area.assumptions]
    status = area_status(result, area).value if area.worst else None
    return {"id": area.id, "kind": area.kind, **_point(area.worst), "status": status, "assumptions": assumptions}


def _point(point: WorstPoint | None) -> Json:
    figures = {key: getattr(point, key) if point else None for key in _POINT_KEYS}
    return figures | {"bound_only": point is not None and point.is_bound}


def search_text(assessment: Assessment) -> str:
    """Returns the verdicts and each installation's search annex as plain text."""
    lines = [assessment.verdict.label]
    for result in assessment.installations:
        lines.append(_("Installation {id}: {verdict}").format(id=result.installation.id, verdict=result.verdict.label))
        if result.search is None:
            lines.append("  " + _("Nothing was searched, as no field is calculated for it."))
        else:
            blocks = search_blocks(assessment.project, result, result.search)
            lines += [f"  {line}".rstrip() for block in blocks for line in _lines(block)]
    return "\n".join(lines)


def _lines(block: Block) -> Iterator[str]:
    if isinstance(block, Text):
        yield block.text
    elif isinstance(block, Facts):
        yield from (f"{label}: {cell.text}" for label, cell in block.rows)
    elif isinstance(block, Table):
        texts = (block.header, *([cell.text for cell in row] for row in block.rows))
        rows = [[" ".join(text.split()) for text in row] for row in texts]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield ""
        yield from ("  ".join(map(str.ljust, row, widths)) for row in rows)
        yield ""
