"""The logo on the workbook's cover."""

from copy import copy
from io import BytesIO

from openpyxl.drawing.image import Image
from openpyxl.worksheet.dimensions import RowDimension
from openpyxl.worksheet.worksheet import Worksheet

from nisv_desktop.report.core.logo import Logo

_ROOM_PT = (170, 42)
_GAP_PT = 10
_PIXELS_PER_PT = 96 / 72


def head_with_logo(worksheet: Worksheet, logo: Logo) -> None:
    """Puts the logo above the title, whose row grows, so that every cell stays where it is without a logo."""
    width_pt, height_pt = logo.size_within(*_ROOM_PT)
    image = Image(BytesIO(logo.png))
    image.width, image.height = round(width_pt * _PIXELS_PER_PT), round(height_pt * _PIXELS_PER_PT)
    worksheet.add_image(image, "A1")
    row_pt, title = worksheet.row_dimensions[1].height or 0, worksheet["A1"]
    worksheet.row_dimensions[1] = RowDimension(worksheet, ht=row_pt + height_pt + _GAP_PT)
    alignment = copy(title.alignment)
    alignment.vertical = "bottom"
    title.alignment = alignment
