"""Reads a filed site data sheet by the positions of its characters."""

from nisv_desktop.files.filed.sheet import FiledSheet


def read_filed(data: bytes) -> FiledSheet:
    """Returns what the PDF prints, unproved. It raises `InputError` if that is no sheet for mobile telephony."""
    raise NotImplementedError
