"""The company's logo, checked and made ready to print."""

from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO

from PIL import Image, ImageOps
from PIL.JpegImagePlugin import JpegImageFile
from PIL.PngImagePlugin import PngImageFile

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

MAX_LOGO_BYTES = 2_000_000
MAX_LOGO_PIXELS = 5000
_PRINTED_PIXELS = (1200, 400)


@dataclass(frozen=True)
class Logo:
    """A logo as a PNG that is ready to print."""

    png: bytes
    aspect: float
    """Width over height."""

    def size_within(self, width: float, height: float) -> tuple[float, float]:
        """Returns the largest width and height, in the logo's proportions, that fit into that room."""
        fitted = min(width, height * self.aspect)
        return fitted, fitted / self.aspect


@lru_cache(maxsize=4)
def read_logo(content: bytes) -> Logo:
    """Reads a PNG or JPEG logo, and makes it upright, on white and no larger than print needs. Raises `InputError`."""
    if len(content) > MAX_LOGO_BYTES:
        raise InputError(_("a logo may have at most {most} MB").format(most=MAX_LOGO_BYTES // 1_000_000))
    reader = PngImageFile if content.startswith(b"\x89PNG") else JpegImageFile
    try:
        with reader(BytesIO(content)) as stored:
            if max(stored.size) > MAX_LOGO_PIXELS:
                raise InputError(_("a logo may be at most {most} pixels wide and high").format(most=MAX_LOGO_PIXELS))
            upright = ImageOps.exif_transpose(stored)
            if upright.mode == "I;16":  # Converting would clip its greys to white.
                upright = upright.point(lambda grey: grey / 256)
            picture = upright.convert("RGBA")
    except (OSError, SyntaxError, ValueError):
        raise InputError(_("the picture is damaged, or is neither PNG nor JPEG")) from None
    picture.thumbnail(_PRINTED_PIXELS)
    paper, stream = Image.new("RGB", picture.size, "white"), BytesIO()
    paper.paste(picture, mask=picture)
    paper.save(stream, "PNG")
    return Logo(stream.getvalue(), paper.width / paper.height)
