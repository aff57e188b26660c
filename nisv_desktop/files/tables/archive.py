"""What the XML of a workbook tells beyond its values. Sizes are checked here, before a sheet is built in memory."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator

from defusedxml.ElementTree import fromstring, iterparse

from nisv_desktop.files.disk import MAX_FILE_BYTES
from nisv_desktop.files.tables.grid import Starred, Unusable, require_size
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

Remarks = dict[tuple[int, int], str]
"""Cells by row and column that need more than their value: an `Unusable` one, or an empty `Starred` mark."""

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SUBTRACTION = re.compile(r"(?:of:=)?[-+]?[\d.]+ ?- ?-?[\d.]+")
_ADDRESS = re.compile(r"([A-Za-z]{1,7})(\d{1,10})")


def inspect_archive(content: bytes) -> dict[str, Remarks]:
    """Returns the remarks on the cells of an xlsx or ods file, by sheet name. Refuses a file that is too large."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
            raise InputError(_("is larger than {most} MB once unpacked").format(most=MAX_FILE_BYTES // 1_000_000))
        names = set(archive.namelist())
        if not names & {"content.xml", "xl/workbook.xml"}:
            raise InputError(_("is no workbook in a known format (xlsx, xls, ods)"))
        if archive.testzip() is not None:  # Also finds a part that is larger than it claims.
            raise zipfile.BadZipFile
        found, cells = {}, 0
        for name, remarks, extent in _xlsx(archive) if "xl/workbook.xml" in names else _ods(archive):
            found[name] = remarks
            cells += extent
            require_size(0, 0, cells)
        return found


def error_cell() -> Unusable:
    """Returns the stand-in for a cell that holds an error such as #REF!."""
    return Unusable(_("the cell holds an error instead of a value"))


def _remark(formula: str | None, has_value: bool, is_error: bool) -> Unusable | None:
    if is_error:
        return error_cell()
    if formula is not None and not has_value:
        return Unusable(_("the formula has no stored value; open the file in a spreadsheet program and save it"))
    if formula and _SUBTRACTION.fullmatch(formula):
        message = _("the spreadsheet has calculated “{text}”, which looks like a range; write the range with ÷")
        return Unusable(message.format(text=formula.removeprefix("of:=")))
    return None


def _xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, Remarks, int]]:
    targets = {link.get("Id"): link.get("Target") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    starred = _starred_styles(archive)
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.pop(next(value for key, value in sheet.items() if key.endswith("}id")))
        part = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
        yield sheet.get("name"), *_xlsx_sheet(archive, part, starred)


def _starred_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = fromstring(archive.read("xl/styles.xml"))
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    starred = {style.get("numFmtId") for style in formats if style.get("formatCode", "").endswith(('*"', "\\*"))}
    return {str(n) for n, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if xf.get("numFmtId") in starred}


def _xlsx_sheet(archive: zipfile.ZipFile, part: str, starred: set[str]) -> tuple[Remarks, int]:
    remarks: Remarks = {}
    row = height = width = 0
    with archive.open(part) as stream:
        for _event, line in iterparse(stream):
            if not line.tag.endswith("}row"):
                continue
            row, column = int(line.get("r", row + 1)), 0
            for cell in line:
                row, column = _address(cell.get("r")) if cell.get("r") else (row, column + 1)
                if len(cell):
                    height, width = max(height, row), max(width, column)
                    parts = {child.tag.rpartition("}")[2]: child.text or "" for child in cell}
                    has_value = bool(parts.get("v")) or "is" in parts or ("v" in parts and cell.get("t") == "str")
                    if remark := _remark(parts.get("f"), has_value, cell.get("t") == "e"):
                        remarks[row - 1, column - 1] = remark
                    elif cell.get("s") in starred:
                        remarks[row - 1, column - 1] = Starred()
            require_size(height, width, height * width)
            line.clear()
    return remarks, height * width


def _address(text: str) -> tuple[int, int]:
    if not (found := _ADDRESS.fullmatch(text)):
        raise ValueError(text)
    column = 0
    for letter in found[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column


def _ods(archive: zipfile.ZipFile) -> Iterator[tuple[str, Remarks, int]]:
    remarks: Remarks = {}
    row = height = width = 0
    with archive.open("content.xml") as stream:
        for _event, element in iterparse(stream):
            if element.tag == _TABLE + "table":
                yield element.get(_TABLE + "name"), remarks, height * width
                remarks, row, height, width = {}, 0, 0, 0
            elif element.tag == _TABLE + "table-row":
                top, row, column = row, row + max(1, int(element.get(_TABLE + "number-rows-repeated", 1))), 0
                for cell in element:
                    left, column = column, column + max(1, int(cell.get(_TABLE + "number-columns-repeated", 1)))
                    formula, has_value = cell.get(_TABLE + "formula"), _VALUE_TYPE in cell.attrib or len(cell) > 0
                    if has_value or formula:
                        height, width = row, max(width, column)
                        require_size(height, width, height * width)
                    if remark := _remark(formula, has_value, cell.get(_CALC_TYPE) == "error"):
                        remarks.update({(r, c): remark for r in range(top, row) for c in range(left, column)})
                element.clear()
