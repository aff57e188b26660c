"""The memory that a whole process needs for a large terrain tile and a large plan. It is measured on Linux only."""

import subprocess
import sys

import numpy as np
from PIL import Image, ImageDraw

from tests.benchmarks.measuring import Figure

PEAK = "print(next(line.split()[1] for line in open('/proc/self/status') if line.startswith('VmHWM')))"
TERRAIN = """
from nisv_desktop.files.geodata.reading import read_geodata
assert read_geodata([path], (2_600_500, 1_200_500), 300).grids
"""
PLAN = """
from nisv_desktop.files.plans.georeference import Georeference
from nisv_desktop.files.plans.picture import as_background, read_picture
assert as_background(read_picture(path), Georeference.by_scale((5000, 5000), (0, 0), 0.1)).image
"""


def process_mb(code, path):
    program = f"import pathlib, sys\npath = pathlib.Path(sys.argv[1])\n{code}\n{PEAK}"
    return int(subprocess.check_output([sys.executable, "-c", program, str(path)])) / 1000


def figures(folder):
    if sys.platform != "linux":
        return
    with (tile := folder / "tile.xyz").open("w") as stream:
        easts = [f"{east:.2f}" for east in 2_600_000.25 + 0.5 * np.arange(2000)]
        for north in 1_200_000.25 + 0.5 * np.arange(2000):
            stream.writelines(f"{east} {north:.2f} 512.34\n" for east in easts)
    work = f"Memory to import an XYZ tile of {tile.stat().st_size / 1e6:.0f} MB"
    yield Figure(work, process_mb(TERRAIN, tile), "MB", at_most=500)
    for mode, name in (("RGB", "in full colour"), ("P", "with a palette")):
        picture = Image.new(mode, (10_000, 10_000), "white")
        for at in range(0, 10_000, 97):
            ImageDraw.Draw(picture).line((at, 0, 10_000 - at, 10_000), "black", 3)
        picture.save(plan := folder / "plan.png", compress_level=1)
        yield Figure(f"Memory to embed a plan of 10,000 × 10,000 pixels {name}", process_mb(PLAN, plan), "MB", 700)
