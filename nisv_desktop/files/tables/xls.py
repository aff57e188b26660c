"""What an xls file tells beyond its values, which calamine does not give."""

import io
import struct
from collections.abc import Iterator

import xlrd
from xlrd.compdoc import CompDoc

from nisv_desktop.files.tables.formats import look_of
from nisv_desktop.files.tables.remarks import Remarks

_FORMULA, _END_OF_SHEET, _SHEET = 0x06, 0x0A, 0x85
_FORMULA_HEAD_BYTES = 22
_NUMBERS = {0x1E: "<H", 0x1F: "<d"}
_OPERATORS = {0x03: "+", 0x04: "-", 0x06: "/"}
_SIGNS = {0x12: "+", 0x13: "-"}


def xls_remarks(content: bytes) -> dict[str, Remarks]:
    """Returns the remarks on the cells of an xls file, by sheet name."""
    found = {}
    stream = CompDoc(content, logfile=io.StringIO()).get_named_stream("Workbook") or b""
    sheets = (record for type_, record in _records(stream, 0) if type_ == _SHEET)
    starts = [struct.unpack_from("<I", record)[0] for record in sheets if record[5] == 0]  # 0 marks a worksheet.
    with xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
    ) as book:
        for index, sheet in enumerate(book.sheets()):
            remarks = found[sheet.name] = _cell_remarks(book, sheet)
            for type_, record in _records(stream, starts[index]) if index < len(starts) else ():
                if type_ == _FORMULA and (formula := bare_arithmetic(record[_FORMULA_HEAD_BYTES:])):
                    remarks.add_formula(struct.unpack_from("<HH", record), formula, has_value=True)
    return found


def bare_arithmetic(tokens: bytes) -> str:
    """Returns a stored formula as text if it only adds, subtracts and divides numbers, and else an empty text."""
    stack: list[str] = []
    at = 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        if token in _NUMBERS:
            stack.append(f"{struct.unpack_from(_NUMBERS[token], tokens, at)[0]:.15g}")
            at += struct.calcsize(_NUMBERS[token])
        elif token in _SIGNS and stack:
            stack[-1] = _SIGNS[token] + stack[-1]
        elif token in _OPERATORS and len(stack) > 1:
            stack[-2:] = [_OPERATORS[token].join(stack[-2:])]
        else:
            return ""
    return "".join(stack)


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Yields type and content of each record from this offset to the end of its sheet."""
    while at + 4 <= len(stream):
        type_, length = struct.unpack_from("<HH", stream, at)
        if type_ == _END_OF_SHEET:
            return
        yield type_, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _cell_remarks(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Remarks:
    remarks = Remarks()
    remarks.concealed.rows.update(row for row, line in sheet.rowinfo_map.items() if line.hidden)
    remarks.concealed.columns.update(column for column, line in sheet.colinfo_map.items() if line.hidden)
    for at in ((row, column) for row in range(sheet.nrows) for column in range(sheet.row_len(row))):
        style, type_ = book.xf_list[sheet.cell_xf_index(*at)], sheet.cell_type(*at)
        if type_ == xlrd.XL_CELL_ERROR:
            remarks.add_error(at)
        elif any(book.font_list[font].struck_out for _start, font in sheet.rich_text_runlist_map.get(at, ())):
            remarks.add_partly_struck(at)
        elif book.font_list[style.font_index].struck_out:
            remarks.concealed.cells.add(at)
        code = book.format_map.get(style.format_key)
        if type_ == xlrd.XL_CELL_NUMBER and code and (look := look_of(code.format_str or "")):
            remarks.looks[at] = look
    return remarks
