"""The real start script, on a checkout whose program and only library are tiny stand-ins."""

import ast
import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from installer import environment, launch, qt_libraries

PROGRAM = """
import json, os, sys, tiny
print(json.dumps({"arguments": sys.argv[1:], "folder": os.getcwd(), "version": tiny.VERSION}))
sys.exit(7)
"""


def write_wheel(folder, version):
    info = f"tiny-{version}.dist-info"
    files = {
        "tiny.py": f"VERSION = {version!r}",
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: tiny\nVersion: {version}\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    with zipfile.ZipFile(folder / f"tiny-{version}-py3-none-any.whl", "w") as wheel:
        for name, text in files.items():
            wheel.writestr(name, text)
        wheel.writestr(f"{info}/RECORD", "".join(f"{name},,\n" for name in [*files, f"{info}/RECORD"]))


class Checkout:
    def __init__(self, folder):
        self.root, self.caller, self.wheels = folder / "my checkout ü", folder / "caller", folder / "wheels"
        shutil.copytree(launch.CHECKOUT / "installer", self.root / "installer")
        for path in (self.caller, self.wheels, self.root / "nisv_desktop"):
            path.mkdir()
        (self.root / "nisv_desktop" / "__main__.py").write_text(PROGRAM)
        (self.caller / "tiny.py").write_text("raise SystemExit('a file of the caller was imported')")
        for version in ("1.0", "2.0"):
            write_wheel(self.wheels, version)
        self.pin("1.0")

    def pin(self, version):
        (self.root / "installer" / "requirements.txt").write_text(f"tiny=={version}\n")

    def begin(self, *arguments):
        return subprocess.Popen(
            [sys.executable, self.root / "installer" / "start.py", *arguments],
            cwd=self.caller,
            env={**os.environ, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": self.wheels.as_uri()},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            errors="replace",
        )

    def start(self, *arguments):
        process = self.begin(*arguments)
        output, errors = process.communicate()
        return process.returncode, json.loads(output) if output else None, errors


def test_the_life_of_an_environment(tmp_path):
    """One story, because making an environment takes seconds."""
    checkout = Checkout(tmp_path)
    (checkout.root / ".venv" / "half made").mkdir(parents=True)

    outputs = [process.communicate() for process in [checkout.begin("check"), checkout.begin("check")]]
    assert [json.loads(output)["version"] for output, _errors in outputs] == ["1.0", "1.0"]
    assert sum("Setting up" in errors for _output, errors in outputs) == 1

    expected = {"arguments": ["check", "a b.nisv", "--json"], "folder": str(checkout.caller), "version": "1.0"}
    assert checkout.start("check", "a b.nisv", "--json") == (7, expected, "")

    checkout.pin("3.0")
    status, output, errors = checkout.start("check")
    assert (status, output) == (2, None)
    assert "could not be installed" in errors
    assert "Traceback" not in errors

    checkout.pin("2.0")
    assert checkout.start("check")[1]["version"] == "2.0"

    next((checkout.root / ".venv").rglob("tiny.py")).unlink()
    assert checkout.start("check")[1]["version"] == "2.0"


def test_an_old_python_is_told_what_is_needed():
    script = launch.CHECKOUT / "installer" / "start.py"
    ast.parse(script.read_text("utf-8"), feature_version=(3, 4))
    pretend = "import runpy, sys; sys.version_info = (3, 10, 0); runpy.run_path(sys.argv[1], run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", pretend, script], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert "needs Python 3.11 or newer" in done.stderr


def test_a_python_without_ensurepip_names_the_package(tmp_path, monkeypatch):
    monkeypatch.setattr(environment, "find_spec", lambda name: name != "ensurepip")
    with pytest.raises(environment.SetupError, match=r"apt-get install python3\.\d+-venv"):
        environment.Environment(tmp_path / ".venv").prepare([])


@pytest.mark.parametrize(
    ("arguments", "variables", "packages"),
    [
        ([], {"DISPLAY": ":1"}, "libegl1 libxcb-cursor0"),
        (["site.nisv"], {"DISPLAY": ":1"}, "libegl1 libxcb-cursor0"),
        ([], {"DISPLAY": ":1", "QT_QPA_PLATFORM": "offscreen"}, "libegl1"),
        (["--test"], {"DISPLAY": ":1"}, "libegl1"),
        ([], {}, None),
        (["example"], {"DISPLAY": ":1"}, None),
        (["check", "site.nisv"], {"DISPLAY": ":1"}, None),
    ],
)
def test_missing_qt_libraries_stop_only_what_needs_them(arguments, variables, packages, tmp_path, monkeypatch, capsys):
    (tmp_path / "site.nisv").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", variables)
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(shutil, "which", lambda tool: tool == "apt-get")
    monkeypatch.setattr(qt_libraries, "_loads", lambda library: library not in ("libEGL.so.1", "libxcb-cursor.so.0"))
    monkeypatch.setattr(environment.Environment, "prepare", lambda self, pins: None)
    monkeypatch.setattr(launch, "_hand_over", lambda command, variables: 0)
    assert launch.main(arguments) == (2 if packages else 0)
    assert (f"sudo apt-get install {packages}\n" in capsys.readouterr().err) == bool(packages)


def test_the_tests_run_in_parallel_and_the_callers_options_come_last(monkeypatch):
    commands = []
    monkeypatch.chdir(launch.CHECKOUT)
    monkeypatch.setattr(environment.Environment, "prepare", lambda self, pins: None)
    monkeypatch.setattr(launch, "_hand_over", lambda command, variables: commands.append(command))
    launch.main(["--test", "-n0"])
    [command] = commands
    assert command.index("pytest") < command.index("--numprocesses=auto") < command.index("-n0")


def test_pytest_gets_the_projects_tests_from_any_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert launch.pytest_arguments(["-k", "pins"]) == [str(launch.CHECKOUT / "tests"), "-k", "pins"]
    monkeypatch.chdir(launch.CHECKOUT / "tests")
    assert launch.pytest_arguments(["installer/test_pins.py::test_x"]) == ["installer/test_pins.py::test_x"]
