"""DXF of release 12, which every CAD program reads, flat and in LV95."""

import re
from collections.abc import Iterator

from nisv_desktop.fields.arrays import Floats
from nisv_desktop.report.geo_export.content import MapContent
from nisv_desktop.report.text.results_text import place_figure, place_title

Group = tuple[int, object]

_LAYERS = {
    "NISV_ISOLINE_100": (1, "CONTINUOUS"),
    "NISV_ISOLINE_80": (30, "DASHED"),
    "NISV_EXPOSURE_LIMIT": (6, "CONTINUOUS"),
    "NISV_OMEN": (5, "CONTINUOUS"),
    "NISV_OKA": (4, "CONTINUOUS"),
    "NISV_TEXT": (7, "CONTINUOUS"),
}
_LINE_TYPES = {"CONTINUOUS": (), "DASHED": (2.0, -1.0)}
_TEXT_HEIGHT_M = 1.5
_LONGEST_TITLE = 80
_ENCODING = "cp1252"


def dxf(content: MapContent) -> bytes:
    """Returns a DXF file with the isolines, the places and their captions on separate layers."""
    header: list[Group] = [(9, "$ACADVER"), (1, "AC1009"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252")]
    header += [(9, "$PDMODE"), (70, 34), (9, "$PDSIZE"), (40, 1.0)]
    groups: list[Group] = []
    for name, body in (("HEADER", header), ("TABLES", _tables()), ("ENTITIES", _entities(content))):
        groups += [(0, "SECTION"), (2, name), *body, (0, "ENDSEC")]
    return "".join(f"{code:3}\r\n{value}\r\n" for code, value in [*groups, (0, "EOF")]).encode(_ENCODING)


def _tables() -> Iterator[Group]:
    yield from ((0, "TABLE"), (2, "LTYPE"), (70, len(_LINE_TYPES)))
    for name, dashes in _LINE_TYPES.items():
        yield from ((0, "LTYPE"), (2, name), (70, 0), (3, name), (72, 65), (73, len(dashes)))
        yield from ((40, float(sum(map(abs, dashes)))), *((49, dash) for dash in dashes))
    yield from ((0, "ENDTAB"), (0, "TABLE"), (2, "LAYER"), (70, len(_LAYERS)))
    for name, (colour, line_type) in _LAYERS.items():
        yield from ((0, "LAYER"), (2, name), (70, 0), (62, colour), (6, line_type))
    yield 0, "ENDTAB"


def _entities(content: MapContent) -> Iterator[Group]:
    for percent, _field, line in content.isolines():
        layer = "NISV_EXPOSURE_LIMIT" if percent > 100 else f"NISV_ISOLINE_{percent}"
        # 128 lets the dashes run on across the vertices.
        yield from ((0, "POLYLINE"), (8, layer), (66, 1), (10, 0.0), (20, 0.0), (30, 0.0), (70, 128))
        for point in line:
            yield from _entity("VERTEX", layer, point)
        yield from ((0, "SEQEND"), (8, layer))
    result = content.result
    height_m = round(min(result.figures.mapped_reach_m / 20 or _TEXT_HEIGHT_M, _TEXT_HEIGHT_M), 3)
    for place in result.places:
        at = content.lv95_m((place.location.x_m, place.location.y_m))
        yield from _entity("POINT", f"NISV_{place.location.kind.upper()}", at)
        caption = f"{place_title(place.location)[:_LONGEST_TITLE]}: {place_figure(place, result.unit)}"
        yield from _text(at + height_m * 2 / 3, caption, height_m)
    x_m, y_m = (result.figures.centre_m or (0, 0))[:2]
    yield from _text(content.lv95_m((x_m, y_m - 1.3 * result.figures.mapped_reach_m)), content.note, height_m)


def _entity(kind: str, layer: str, at_m: Floats) -> list[Group]:
    return [(0, kind), (8, layer), (10, f"{at_m[0]:.3f}"), (20, f"{at_m[1]:.3f}"), (30, 0.0)]


def _text(at_m: Floats, text: str, height_m: float) -> list[Group]:
    """Returns an escaped text entity: a line break would end the value, and %%, ^ and a backslash begin codes."""
    plain = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), " ".join(text.split()))
    return [*_entity("TEXT", "NISV_TEXT", at_m), (40, height_m), (1, "".join(map(_escaped, plain)))]


def _escaped(character: str) -> str:
    if not character.isprintable() or ord(character) > 0xFFFF:
        return "?"
    if character == "^":
        return "^ "
    return character if character != "\\" and character.encode(_ENCODING, "ignore") else f"\\U+{ord(character):04X}"
