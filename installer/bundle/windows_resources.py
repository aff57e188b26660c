"""The icon and the version that Windows shows for an executable."""

from pathlib import Path

from PIL import Image
from PyInstaller.utils.win32 import versioninfo
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from nisv_desktop import __version__
from nisv_desktop.support.resources import shipped

_SIDE_PX = 256
_ENGLISH, _UNICODE = 0x0409, 1200


def write_icon(target: Path) -> Path:
    """Renders the program's icon into an image file, and returns its path."""
    image = QImage(_SIDE_PX, _SIDE_PX, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(shipped("resources", "icons", "app.svg"))).render(painter)
    Image.frombytes("RGBA", (_SIDE_PX, _SIDE_PX), bytes(image.constBits())).save(target)
    return target


def version_resource() -> object:
    """Returns the product name and version in the form that PyInstaller embeds in an executable."""
    numbers = (*map(int, __version__.split(".")[:3]), 0)
    texts = {"FileDescription": "NISV Desktop", "ProductName": "NISV Desktop", "ProductVersion": __version__}
    table = versioninfo.StringTable(
        f"{_ENGLISH:04X}{_UNICODE:04X}", [versioninfo.StringStruct(*pair) for pair in texts.items()]
    )
    language = versioninfo.VarFileInfo([versioninfo.VarStruct("Translation", [_ENGLISH, _UNICODE])])
    return versioninfo.VSVersionInfo(
        versioninfo.FixedFileInfo(numbers, numbers), [versioninfo.StringFileInfo([table]), language]
    )
