"""What the XML of a workbook tells beyond its values. Sizes are checked here, before a sheet is built in memory."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse

from nisv_desktop.files.disk import MAX_FILE_BYTES
from nisv_desktop.files.tables.formats import Look, look_of, look_of_shown
from nisv_desktop.files.tables.grid import MAX_COLUMNS, MAX_ROWS, cell_at, require_size
from nisv_desktop.files.tables.remarks import Remarks
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%", "12": "# ?/?", "13": "# ??/??"}
_TRUE = ("1", "true")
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


@dataclass(frozen=True)
class _Styles:
    """What the styles and shared texts of an xlsx file do to a cell, by their indices."""

    looks: dict[str, Look]
    struck: set[str]
    struck_runs: dict[str, list[bool]]


def _xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, Remarks, int]]:
    targets = {link.get("Id"): link.get("Target") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    styles = _xlsx_styles(archive)
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.pop(next(value for key, value in sheet.items() if key.endswith("}id")))
        part = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
        yield sheet.get("name"), *_xlsx_sheet(archive, part, styles)


def _xlsx_styles(archive: zipfile.ZipFile) -> _Styles:
    found = _Styles({}, set(), {})
    if "xl/styles.xml" in archive.namelist():
        styles = fromstring(archive.read("xl/styles.xml"))
        own = {style.get("numFmtId"): style.get("formatCode", "") for style in styles.iterfind("{*}numFmts/{*}numFmt")}
        fonts = {str(n) for n, font in enumerate(styles.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        codes = _BUILT_IN_FORMATS | own
        for n, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            if look := look_of(codes.get(style.get("numFmtId"), "")):
                found.looks[str(n)] = look
            if style.get("fontId") in fonts:
                found.struck.add(str(n))
    if "xl/sharedStrings.xml" in archive.namelist() and b"strike" in archive.read("xl/sharedStrings.xml"):
        with archive.open("xl/sharedStrings.xml") as stream:
            for n, text in enumerate(item for _event, item in iterparse(stream) if item.tag.endswith("}si")):
                found.struck_runs[str(n)] = _struck_runs(text)
                text.clear()
    return found


def _is_struck(font: Element) -> bool:
    return any(mark.get("val", "1") in _TRUE for mark in font.iterfind(".//{*}strike"))


def _struck_runs(text: Element) -> list[bool]:
    return [_is_struck(run) for run in text.iterfind(".//{*}r") if run.findtext("{*}t", "").strip()]


def _xlsx_sheet(archive: zipfile.ZipFile, part: str, styles: _Styles) -> tuple[Remarks, int]:
    remarks = Remarks()
    row = height = width = 0
    with archive.open(part) as stream:
        for _event, line in iterparse(stream):
            if line.tag.endswith("}col") and _is_hidden(line, "width"):
                last = min(int(line.get("max")), MAX_COLUMNS)
                remarks.concealed.columns.update(range(max(int(line.get("min")) - 1, 0), last))
            if not line.tag.endswith("}row"):
                continue
            row, column = int(line.get("r", row + 1)), 0
            if _is_hidden(line, "ht"):
                remarks.concealed.rows.add(row - 1)
            for cell in line:
                row, column = _address(cell.get("r")) if cell.get("r") else (row, column + 1)
                if len(cell):
                    height, width = max(height, row), max(width, column)
                    _remark_on_xlsx_cell(remarks, (row - 1, column - 1), cell, styles)
            require_size(height, width, height * width)
            line.clear()
    return remarks, height * width


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in _TRUE or line.get(size) == "0"


def _remark_on_xlsx_cell(remarks: Remarks, at: tuple[int, int], cell: Element, styles: _Styles) -> None:
    parts = {child.tag.rpartition("}")[2]: child.text or "" for child in cell}
    type_, style = cell.get("t"), cell.get("s", "0")
    if "f" in parts:
        remarks.add_formula(at, parts["f"], bool(parts.get("v")) or "is" in parts or ("v" in parts and type_ == "str"))
    if type_ == "e":
        remarks.add_error(at)
    if style in styles.looks:
        remarks.looks[at] = styles.looks[style]
    runs = _struck_runs(cell) if "is" in parts else styles.struck_runs.get(parts.get("v", ""), []) * (type_ == "s")
    if any(runs) and not all(runs):
        remarks.add_partly_struck(at)
    elif any(runs) or style in styles.struck:
        remarks.concealed.cells.add(at)


def _address(text: str) -> tuple[int, int]:
    if not (found := _ADDRESS.fullmatch(text)):
        raise ValueError(text)
    column = 0
    for letter in found[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column


def _ods(archive: zipfile.ZipFile) -> Iterator[tuple[str, Remarks, int]]:
    remarks, struck = Remarks(), set()
    column_styles: list[str] = []
    row = height = width = 0
    with archive.open("content.xml") as stream:
        for _event, element in iterparse(stream):
            is_hidden = element.get(_TABLE + "visibility", "visible") != "visible"
            if element.tag == _STYLE + "style":
                if any(part.get(_STYLE + "text-line-through-style", "none") != "none" for part in element):
                    struck.add(element.get(_STYLE + "name"))
            elif element.tag == _TABLE + "table":
                yield element.get(_TABLE + "name"), remarks, height * width
                remarks, column_styles, row, height, width = Remarks(), [], 0, 0, 0
            elif element.tag == _TABLE + "table-column":
                columns = range(len(column_styles), min(len(column_styles) + _repeats(element, "columns"), MAX_COLUMNS))
                column_styles += [element.get(_TABLE + "default-cell-style-name", "")] * len(columns)
                remarks.concealed.columns.update(columns if is_hidden else ())
            elif element.tag == _TABLE + "table-row":
                top, row, column = row, row + _repeats(element, "rows"), 0
                remarks.concealed.rows.update(range(top, min(row, MAX_ROWS)) if is_hidden else ())
                for cell in element:
                    left, column = column, column + _repeats(cell, "columns")
                    if _VALUE_TYPE in cell.attrib or len(cell) > 0 or cell.get(_TABLE + "formula"):
                        height, width = row, max(width, column)
                        require_size(height, width, height * width)
                        for at in product(range(top, row), range(left, column)):
                            style = cell.get(_TABLE + "style-name") or cell_at(column_styles, at[1])
                            _remark_on_ods_cell(remarks, at, cell, struck, style)
                element.clear()


def _repeats(element: Element, direction: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{direction}-repeated", 1)))


def _remark_on_ods_cell(remarks: Remarks, at: tuple[int, int], cell: Element, struck: set[str], style: str) -> None:
    type_ = cell.get(_VALUE_TYPE)
    if (formula := cell.get(_TABLE + "formula")) is not None:
        remarks.add_formula(at, formula, type_ is not None or len(cell) > 0)
    if cell.get(_CALC_TYPE) == "error":
        remarks.add_error(at)
    shown = "".join(text for paragraph in cell.iterfind("{*}p") for text in paragraph.itertext())
    if type_ in ("float", "percentage", "currency") and (look := look_of_shown(shown, type_ == "percentage")):
        remarks.looks[at] = look
    if style in struck:
        remarks.concealed.cells.add(at)
    elif struck and any(struck.intersection(span.attrib.values()) for span in cell.iterfind(".//{*}span")):
        remarks.add_partly_struck(at)
