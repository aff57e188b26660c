"""Puts the pages of a user's own PDF into the sheet, each as a viewer shows it.

A page keeps its size, rotation and layers. Its stamps, comments and filled-in fields become part of it, so that they
are printed and cannot be changed.
"""

from collections.abc import Iterator
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    StreamObject,
)

from nisv_desktop.report.core.blocks import Appended
from nisv_desktop.report.core.raster import with_appearances
from nisv_desktop.support.pdf_reading import entry, reading

_FROM_RIGHT_PT = 30.0
_FROM_BOTTOM_PT = 13.0
_LOOKS = ("/MediaBox", "/CropBox", "/Rotate", "/UserUnit", "/Group")
_HIDDEN_FLAGS = 2 | 32
_NOT_PRINTED = ("/Link", "/Popup")


def append(writer: PdfWriter, index: int, appended: Appended) -> None:
    """Fills the placeholders from that index on with the PDF's pages. What a placeholder held becomes the footer."""
    with reading(with_appearances(appended.pdf)) as source:
        for number, page in zip(range(index, index + appended.pages), source.pages, strict=True):
            _fill(writer, writer.pages[number], page)
        _keep_layers(writer, source)
        # pypdf knows what it has copied by the reader's address, which the next reader may be given.
        writer.reset_translation(source)


def require_appendable(appended: Appended) -> None:
    """Raises the `InputError` that appending the PDF to a sheet would raise."""
    writer = PdfWriter()
    for _page in range(appended.pages):
        placeholder = writer.add_blank_page(1, 1)
        placeholder[NameObject("/Contents")] = _stream(writer, b"")
    append(writer, 0, appended)


def _fill(writer: PdfWriter, placeholder: PageObject, page: PageObject) -> None:
    # Pages may share their resources, so each gets a dictionary of its own for what is added.
    resources = DictionaryObject(entry(page, "/Resources", DictionaryObject).items()).clone(writer)
    forms = DictionaryObject(entry(resources, "/XObject", DictionaryObject).items())
    layers = DictionaryObject(entry(resources, "/Properties", DictionaryObject).items())
    resources.update({NameObject("/XObject"): forms, NameObject("/Properties"): layers})
    added, unflattened = ["\nQ"], ArrayObject()
    for annotation in _shown_annotations(page):
        if (look := _appearance(annotation)) is not None:
            look.update({NameObject("/Type"): NameObject("/XObject"), NameObject("/Subtype"): NameObject("/Form")})
            drawn = _drawn(_named(forms, look.clone(writer).indirect_reference), _onto_rectangle(look, annotation))
            if "/OC" in annotation:
                drawn = f"/OC {_named(layers, annotation.raw_get('/OC').clone(writer))} BDC {drawn} EMC"
            added.append(drawn)
        elif annotation.get("/Subtype") != "/Widget":
            unflattened.append(annotation.clone(writer, ignore_fields=("/P", "/Popup", "/IRT", "/A", "/AA")))
    added.append(_drawn(_named(forms, _as_form(writer, placeholder)), _to_lower_right(page)))
    own = [content.clone(writer).indirect_reference for content in _contents(page)]
    contents = ArrayObject([_stream(writer, b"q\n"), *own, _stream(writer, "\n".join(added).encode())])
    for key in _LOOKS:
        placeholder.pop(key, None)
    placeholder.update({NameObject(key): page[key].clone(writer) for key in _LOOKS if key in page})
    placeholder[NameObject("/MediaBox")] = _numbers(*_box(page, "/MediaBox"))
    placeholder.update({NameObject("/Resources"): resources, NameObject("/Contents"): contents})
    if unflattened:
        placeholder[NameObject("/Annots")] = unflattened


def _contents(page: PageObject) -> list[StreamObject]:
    listed = entry(page, "/Contents", ArrayObject) or [page.get("/Contents")]
    return [stream for each in listed if each is not None and isinstance(stream := each.get_object(), StreamObject)]


def _shown_annotations(page: PageObject) -> Iterator[DictionaryObject]:
    for listed in entry(page, "/Annots", ArrayObject):
        annotation = listed.get_object()
        is_printed = isinstance(annotation, DictionaryObject) and annotation.get("/Subtype") not in _NOT_PRINTED
        if is_printed and not entry(annotation, "/F", int) & _HIDDEN_FLAGS:
            yield annotation


def _appearance(annotation: DictionaryObject) -> StreamObject | None:
    """Returns the form that shows the annotation in its present state, such as a box that is ticked."""
    look = entry(entry(annotation, "/AP", DictionaryObject), "/N", DictionaryObject)
    if not isinstance(look, StreamObject):
        parent = entry(annotation, "/Parent", DictionaryObject)
        state = entry(annotation, "/AS", str) or entry(annotation, "/V", str) or entry(parent, "/V", str)
        look = entry(look, state, DictionaryObject)
    return look if isinstance(look, StreamObject) else None


def _onto_rectangle(look: StreamObject, annotation: DictionaryObject) -> Transformation:
    """Returns the transformation that fits an appearance into its annotation, as ISO 32000, 12.5.5 lays down."""
    matrix: Any = tuple(float(number.get_object()) for number in entry(look, "/Matrix", ArrayObject))
    own = Transformation(matrix) if len(matrix) == 6 else Transformation()
    left, bottom, right, top = _box(look, "/BBox")
    xs, ys = zip(*(own.apply_on((x, y)) for x in (left, right) for y in (bottom, top)), strict=True)
    left, bottom, right, top = _box(annotation, "/Rect")
    scale = (right - left) / (max(xs) - min(xs) or 1), (top - bottom) / (max(ys) - min(ys) or 1)
    return Transformation().translate(-min(xs), -min(ys)).scale(*scale).translate(left, bottom)


def _to_lower_right(page: PageObject) -> Transformation:
    """Returns the transformation that takes the origin to the footer's end, whichever way the page is stored."""
    media = _box(page, "/MediaBox")
    crop = _box(page, "/CropBox") if "/CropBox" in page else media
    (left, bottom), (right, top) = map(max, media[:2], crop[:2]), map(min, media[2:], crop[2:])
    turns = entry(page, "/Rotate", int) // 90 % 4
    corner = ((right, bottom), (right, top), (left, top), (left, bottom))[turns]
    scale = 1 / (entry(page, "/UserUnit", float) or entry(page, "/UserUnit", int) or 1)
    inset = Transformation().translate(-_FROM_RIGHT_PT, _FROM_BOTTOM_PT)
    return inset.scale(scale).rotate(90 * turns).translate(*corner)


def _box(owner: DictionaryObject, key: str) -> tuple[float, float, float, float]:
    """Returns a rectangle's left, bottom, right and top. Like a viewer, it takes US Letter for a missing one."""
    corners = [float(number.get_object()) for number in entry(owner, key, ArrayObject)]
    x0, y0, x1, y1 = corners[:4] if len(corners) >= 4 else (0, 0, 612, 792)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _keep_layers(writer: PdfWriter, source: PdfReader) -> None:
    """Adds the source's layers to the sheet's, each on or off as it was. A viewer shows any that is not listed."""
    properties = entry(source.root_object, "/OCProperties", DictionaryObject)
    if not (layers := entry(properties, "/OCGs", ArrayObject)):
        return
    default = entry(properties, "/D", DictionaryObject)
    lists = {key: list(entry(default, key, ArrayObject)) for key in ("/OFF", "/Order", "/AS", "/RBGroups", "/Locked")}
    if entry(default, "/BaseState", str) == "/OFF":
        lists["/OFF"] += [layer for layer in layers if layer not in entry(default, "/ON", ArrayObject)]
    merged = writer.root_object.setdefault(NameObject("/OCProperties"), DictionaryObject())
    merged.setdefault(NameObject("/OCGs"), ArrayObject()).extend(layer.clone(writer) for layer in layers)
    merged_default = merged.setdefault(NameObject("/D"), DictionaryObject())
    for key, members in lists.items():
        merged_default.setdefault(NameObject(key), ArrayObject()).extend(member.clone(writer) for member in members)


def _as_form(writer: PdfWriter, placeholder: PageObject) -> IndirectObject:
    (content,) = _contents(placeholder)
    content[NameObject("/Type")], content[NameObject("/Subtype")] = NameObject("/XObject"), NameObject("/Form")
    content[NameObject("/BBox")] = _numbers(-2000, -10, 10, 20)
    content[NameObject("/Resources")] = placeholder.raw_get("/Resources")
    return writer._add_object(content)


def _named(resources: DictionaryObject, resource: Any) -> NameObject:
    """Adds the resource under a name that is still free, as the page may come from an earlier sheet."""
    name = NameObject(f"/Added{len(resources)}")
    while name in resources:
        name = NameObject(f"{name}x")
    resources[name] = resource
    return name


def _drawn(form: NameObject, transformation: Transformation) -> str:
    return f"q {' '.join(f'{number:.5f}' for number in transformation.ctm)} cm {form} Do Q"


def _numbers(*numbers: float) -> ArrayObject:
    return ArrayObject(map(FloatObject, numbers))


def _stream(writer: PdfWriter, content: bytes) -> IndirectObject:
    stream = DecodedStreamObject()
    stream.set_data(content)
    return writer._add_object(stream)  # pypdf has no public way to add an object.
