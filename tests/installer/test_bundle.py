"""What can be checked without freezing the program. `installer/build.py --try` does the rest."""

import os
import pkgutil
import shutil
import subprocess
import sys

import pytest

import nisv_desktop
from installer.bundle import contents, notices
from installer.bundle.tools import HERE
from installer.environment import SetupError


def test_every_module_and_shipped_folder_is_collected():
    modules = {module.name for module in pkgutil.walk_packages(nisv_desktop.__path__, "nisv_desktop.")}
    assert set(contents.own_modules()) == modules | {"nisv_desktop"}
    assert {target for _source, target in contents.own_data()} == {
        f"nisv_desktop/{folder}" for folder in ("resources", "forms", "docs")
    }


@pytest.mark.parametrize(
    ("name", "source", "kept"),
    [
        ("icuuc.dll", "C:/Windows/system32", False),
        ("ucrtbase.dll", "C:/python", False),
        ("PySide6/Qt/lib/libicuuc.so.73", "/build", True),
        ("PySide6/plugins/platforms/qwindows.dll", "C:/python", True),
        ("PySide6/plugins/tls/qschannelbackend.dll", "C:/python", False),
        ("libstdc++.so.6", "/lib/x86_64-linux-gnu", False),
        ("libxcb-cursor.so.0", "/lib/x86_64-linux-gnu", True),
        ("babel/locale-data/de_CH.dat", "/build", True),
        ("babel/locale-data/den.dat", "/build", False),
    ],
)
def test_what_belongs_to_the_system_or_is_never_used_stays_out(name, source, kept):
    assert bool(contents.needed([(name, f"{source}/{name}", "BINARY")])) == kept


def test_a_library_without_a_licence_text_stops_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(notices, "_package", lambda name: (name, [] if name == "numpy" else [HERE / "__init__.py"]))
    with pytest.raises(SetupError, match="numpy"):
        notices.write(tmp_path / "licences.txt", [])


@pytest.mark.skipif(sys.platform != "linux", reason="a script for Linux")
def test_the_installed_copy_can_install_itself_again(tmp_path):
    bundle = shutil.copytree(HERE / "linux", tmp_path / "unpacked")
    for name in ("nisv-desktop", "nisv-desktop.svg"):
        (bundle / name).write_text(name)
    for folder in (bundle, tmp_path / ".local/lib/nisv-desktop"):
        variables = {"HOME": str(tmp_path), "PATH": os.environ["PATH"]}
        subprocess.run([folder / "install.sh"], env=variables, check=True, capture_output=True)
        assert (tmp_path / ".local/bin/nisv-desktop").read_text() == "nisv-desktop"
