import gc
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import find, settings, strategies

from nisv_desktop.support import translation
from tests import catalogues

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Parallel test processes inherit this. They fill the cores already, and idle BLAS threads would spin on them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Exempts the loaded modules from garbage collection, which runs after every test of the window."""
    # At its first use, Hypothesis asks the collector who holds its generator, which frozen objects would hide.
    find(strategies.none(), lambda _value: True)
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def _own_log(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))


@pytest.fixture(scope="session")
def shared():
    """The folder `shared/` beside the checkout, with other people's files that may not be passed on."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        if os.environ.get("CI"):
            pytest.fail(f"{folder} is missing, and tests must not skip in CI")
        pytest.skip("needs third-party sample files, which are not part of the project")
    return folder


@pytest.fixture
def pseudo_french(monkeypatch):
    """Wraps every message of the catalogues in «…», so that a text which bypasses them stands out."""
    wrapped, real = {message: f"«{message}»" for message in catalogues.places()}, translation._catalogue
    monkeypatch.setattr(translation, "_catalogue", lambda code: wrapped if code == "fr" else real(code))


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """A function that opens workbooks, given by name, in LibreOffice and returns them as saved in a format.

    Each test process has a profile of its own: a second LibreOffice on one profile hands its work to the first.
    """
    program = shutil.which("soffice")
    if program is None:
        if os.environ.get("CI"):
            pytest.fail("LibreOffice is missing, and tests must not skip in CI")
        pytest.skip("needs LibreOffice (soffice) to calculate the workbook")
    profile = tmp_path_factory.mktemp("libreoffice-profile")

    def convert(workbooks, suffix):
        folder = tmp_path_factory.mktemp("workbooks")
        for name, content in workbooks.items():
            (folder / f"{name}.xlsx").write_bytes(content)
        command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", suffix]
        files = [f"{name}.xlsx" for name in workbooks]
        subprocess.run([*command, "--outdir", "out", *files], cwd=folder, check=True, capture_output=True, timeout=300)
        return {name: (folder / "out" / f"{name}.{suffix}").read_bytes() for name in workbooks}

    return convert
