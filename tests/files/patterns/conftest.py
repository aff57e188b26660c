import pytest

from nisv_desktop.files.patterns import read_pattern_file


@pytest.fixture
def read(tmp_path):
    """Returns a function that writes content to a file and reads that as a pattern file."""

    def read(content, name="antenna.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_pattern_file(path)

    return read
