"""What a user waits for, each in a new process: the start, and the check of many projects."""

import compileall
import statistics
import subprocess
import sys
import time

import nisv_desktop
from nisv_desktop.files.project_file import save_project
from tests.benchmarks.measuring import Figure, command, seconds
from tests.benchmarks.sites import site

# The program's own start, which reports once the event loop has painted the window and has nothing left to do.
STARTER = """
import os, sys
from PySide6.QtCore import QAbstractEventDispatcher, QSettings
from PySide6.QtWidgets import QApplication
from nisv_desktop.cli import main

QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "nisv-desktop", "settings").setValue("language", "de")

def until_idle():
    for _pass in range(5):
        QApplication.processEvents()
    print("ready", flush=True)
    os._exit(0)

QApplication.exec = staticmethod(until_idle)
main(sys.argv[2:])
"""


def start_s(folder, *arguments):
    start = time.perf_counter()
    starter = [sys.executable, "-c", STARTER, folder, *arguments]
    with subprocess.Popen(starter, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout.readline().strip() == b"ready"
        return time.perf_counter() - start


def check_all(folder):
    done = command("check", "--json", folder)
    assert (done.returncode, done.stdout.count(b'{"file"')) == (2, 999)


def figures(folder):
    compileall.compile_dir(nisv_desktop.__path__[0], quiet=1)  # As installing does.
    rooftop = folder / "rooftop.nisv"
    command("example", "rooftop", rooftop)
    for work, arguments in (("Start to a usable window, in German", []), ("… with the rooftop example", [rooftop])):
        yield Figure(work, statistics.median(start_s(folder, *arguments) for _run in range(5)), "s", at_most=1.5)

    (many := folder / "many").mkdir()
    paths = [many / f"{number}.nisv" for number in range(1000)]
    for number, path in enumerate(paths):
        save_project(site(18, 20, seed=number), path)
    paths[500].write_bytes(paths[500].read_bytes()[:999])
    work = "`check --json` of 1,000 different projects of 18 antennas and 20 places, one of them broken"
    yield Figure(work, seconds(lambda: check_all(many)), "s", at_most=60)
