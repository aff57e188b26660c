"""Lines of equal flux density."""

from collections.abc import Callable

import numpy as np

from nisv_desktop.assessment.core.results import InstallationResult
from nisv_desktop.fields.arrays import Floats
from nisv_desktop.ordinance.kinds.low_frequency import INSTALLATION_LIMIT_UT
from nisv_desktop.report.drawings import pen
from nisv_desktop.report.scene.frame import Frame
from nisv_desktop.report.scene.scene import Caption, LegendEntry, Scene
from nisv_desktop.report.scene.shapes import Path, Style
from nisv_desktop.studies.maps.grid import Extent, FieldGrid

LIMIT_LINE = Style(pen.RED, 1.0)
EXPOSURE_LINE = Style(pen.RED, 0.6, dashes=(2, 1))
_SAMPLES = 220 * 220
_LEAST_SAMPLES = 110 * 110
_MOST_WORK = 100_000_000  # Samples times segments. It keeps a line of many towers to a few seconds.


def isolines(
    result: InstallationResult,
    frame: Frame,
    in_space: Callable[[Floats, Floats], Floats],
    meaning: str,
    samples: int = _SAMPLES,
) -> Scene:
    """Draws the isolines of the installation limit and the exposure limit.

    `in_space` turns the frame's metres into x, y and z. `meaning` is the legend's text, with a `{field}`.
    """
    segments = sum(len(wire.path_m) for wire in result.figures.wires)
    across_m, up_m = Extent(*frame.box_m).axes(min(samples, max(_MOST_WORK // max(segments, 1), _LEAST_SAMPLES)))
    points_m = in_space(*(mesh.ravel() for mesh in np.meshgrid(across_m, up_m)))
    field = result.figures.total_field_at(points_m).reshape(len(up_m), len(across_m))
    grid = FieldGrid.of(across_m, up_m, field, INSTALLATION_LIMIT_UT, result.figures.mapped_exposure_limit)
    scene = Scene()
    for share, lines in grid.isolines.items():
        if share < 1 or not lines:
            continue
        style = LIMIT_LINE if share == 1 else EXPOSURE_LINE
        text = f"{share * INSTALLATION_LIMIT_UT:.0f} µT"
        longest = [(x, y) for x, y in max(lines, key=len).tolist()]
        scene.shapes.append(Path(lines, style))
        scene.avoid(longest[::8])
        scene.captions.append(Caption(longest[len(longest) // 3], [text], pen.RED, 2))
        scene.legend.append(LegendEntry(pen.line_sign(style), meaning.format(field=text)))
    return scene
