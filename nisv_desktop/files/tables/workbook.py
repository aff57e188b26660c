"""The sheets of an xlsx, xls or ods file."""

import io
from collections.abc import Iterable

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from nisv_desktop.files.tables.archive import inspect_archive
from nisv_desktop.files.tables.grid import Exact, Merged, Moment, Sheet, Unusable, require_size
from nisv_desktop.files.tables.remarks import Remarks
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Tells whether the content begins like a zip archive (xlsx, ods) or a compound file (xls)."""
    return content.startswith((_ZIP, _COMPOUND_FILE))


def workbook_sheets(content: bytes) -> list[Sheet]:
    """Returns all worksheets, hidden ones too, with merged cells filled in. Raises `InputError` if it cannot."""
    try:
        return _sheets(content, inspect_archive(content) if content.startswith(_ZIP) else _xls_remarks(content))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(_("is protected by a password; save it without one")) from None
    except BaseException:  # A panic in calamine's Rust code is no `Exception`.
        raise InputError(_("the workbook is damaged or cut off")) from None


def _xls_remarks(content: bytes) -> dict[str, Remarks]:
    from nisv_desktop.files.tables.xls import xls_remarks

    CalamineWorkbook.from_filelike(io.BytesIO(content)).close()  # Unlike xlrd, it tells a password from damage.
    return xls_remarks(content)


def _sheets(content: bytes, remarks: dict[str, Remarks]) -> list[Sheet]:
    sheets, cells = [], 0
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        for tab in workbook.sheets_metadata:
            if tab.typ != SheetTypeEnum.WorkSheet:
                continue
            source = workbook.get_sheet_by_name(tab.name)
            height, width = (last + 1 for last in source.end or (0, 0))
            cells += height * width
            require_size(height, width, cells)
            rows = [list(map(_text, row)) for row in source.to_python(skip_empty_area=False)]
            remarked = remarks.get(tab.name, Remarks())
            remarked.apply_to(rows)
            _fill_merged(rows, source.merged_cell_ranges or ())
            sheets.append(
                Sheet(tab.name, rows, hidden=tab.visible != SheetVisibleEnum.Visible, concealed=remarked.concealed)
            )
    return sheets


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Exact(f"{value:.15g}")
    message = _("the spreadsheet has made the date or time {date} of this cell; format it as text and type it again")
    moment = Moment(message.format(date=value))
    moment.value = value
    return moment


def _fill_merged(rows: list[list[str]], ranges: Iterable[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    filled = 0
    for (top, left), (bottom, right) in ranges:
        if top < len(rows) and left < len(rows[top]) and (first := rows[top][left]):
            repeated = first if isinstance(first, Unusable) else Merged(first)
            for row in rows[top : bottom + 1]:
                count = len(row[left : right + 1])
                row[left : right + 1] = [repeated] * count
                filled += count
            rows[top][left] = first
            require_size(0, 0, filled)
