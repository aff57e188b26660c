"""The data sheet as PDF and workbook, written by the command in a new process."""

import compileall

import nisv_desktop
from nisv_desktop.files.project_file import save_project
from tests.benchmarks.measuring import Figure, command, median_s
from tests.benchmarks.sites import site


def export(path):
    done = command("report", path, "--pdf", path.with_suffix(".pdf"), "--xlsx", path.with_suffix(".xlsx"))
    assert done.returncode == 0


def figures(folder):
    compileall.compile_dir(nisv_desktop.__path__[0], quiet=1)  # As installing does.
    rooftop, larger = folder / "rooftop.nisv", folder / "larger.nisv"
    command("example", "rooftop", rooftop)
    save_project(site(18, 20), larger)
    yield Figure("`report`: PDF and Excel of the rooftop example", median_s(lambda: export(rooftop)), "s", at_most=2)
    yield Figure("… of 18 antennas and 20 places", median_s(lambda: export(larger)), "s", at_most=2)
