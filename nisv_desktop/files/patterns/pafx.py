"""Planet's PAFX: a zip archive with one XML list of patterns, and one XML file of cuts for each."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from nisv_desktop.files.patterns.archive import Archive
from nisv_desktop.files.patterns.draft import Draft, DraftCut, pattern_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

LIST_SUFFIX = ".paf"


def recognises(packed: Archive) -> bool:
    """Tells whether the archive holds a list of patterns."""
    return any(member.filename.lower().endswith(LIST_SUFFIX) for member in packed.members)


def drafts(packed: Archive) -> Iterator[Draft]:
    """Yields a draft for each pattern that the archive lists."""
    archive = _XmlFiles(packed)
    lists = [name for name in archive.entries if name.endswith(LIST_SUFFIX)]
    if len(lists) != 1:
        raise InputError(_("holds several lists of patterns, where a PAFX file has one"))
    antenna = archive.xml(lists[0])
    for pattern in antenna.iterfind("{*}Patterns/{*}Pattern"):
        entry = _text(pattern, "AntennaPatternsEntryName")
        gain = _text(pattern, "BoresightGain")
        ends = (_text(pattern, "MinimumFrequencyMHz"), _text(pattern, "MaximumFrequencyMHz"))
        draft = Draft(
            name=_text(pattern, "Name"),
            place=entry,
            manufacturer=_text(antenna, "Manufacturer"),
            comment=_text(pattern, "Comment"),
            frequency=_text(pattern, "MeasurementFrequencyMHz"),
            frequency_range="..".join(filter(None, ends)),
            gain=gain and f"{gain} {_text(pattern, 'BoresightGainUnit')}",
            downtilt=_text(pattern, "ElectricalTiltDegrees"),
        )
        if _text(pattern, "PolarizationType").lower().startswith(("cross", "x")):
            draft.warnings.append(_("This is a cross-polar pattern. A forecast needs the co-polar one."))
        cuts = archive.xml(entry)
        try:
            draft.horizontal = _strongest(cuts.findall(".//{*}HorizontalPattern"), draft.warnings)
            draft.vertical = _strongest(cuts.findall(".//{*}VerticalPattern"), draft.warnings)
        except InputError as error:
            raise error.located(place=entry) from None
        yield draft


class _XmlFiles:
    def __init__(self, packed: Archive) -> None:
        self._packed = packed
        self.entries = {entry.filename.lower(): entry for entry in packed.members}

    def xml(self, name: str) -> Element:
        entry = self.entries.get(name.lower())
        if entry is None:
            raise InputError(_("the archive lacks the file “{name}”").format(name=name[:200]))
        content = self._packed.unpacked(entry)
        try:
            root: Element = fromstring(content, forbid_dtd=True)
        except (ParseError, ValueError, LookupError):
            raise InputError(_("is not plain, well-formed XML"), place=name) from None
        return root


def _text(parent: Element, tag: str) -> str:
    return (parent.findtext(f"{{*}}{tag}") or "").strip()


def _strongest(elements: list[Element], warnings: list[str]) -> DraftCut | None:
    """Returns the cut through the main lobe: the one whose peak is the highest, and lies nearest to 0°."""
    if len(elements) > 1:
        warnings.append(_("Of {count} cuts in one plane, the strongest is used.").format(count=len(elements)))

    def peak(cut: DraftCut) -> tuple[float, float]:
        return max((gain, -min(angle, 360 - angle)) for angle, gain in cut.points)

    return max(map(_cut, elements), key=peak, default=None)


def _cut(element: Element) -> DraftCut:
    start, end, step = (pattern_number(_text(element, tag)) for tag in ("StartAngle", "EndAngle", "Step"))
    gains = _text(element, "Gains").rstrip(";").split(";")
    # Without its own angle, every gain after a missing one would be misplaced.
    if step <= 0 or abs(start + step * (len(gains) - 1) - end) > step / 2:
        message = _("{count} gains do not fill the angles from {start:g}° to {end:g}° in steps of {step:g}°")
        raise InputError(message.format(count=len(gains), start=start, end=end, step=step))
    cut = DraftCut(holds_gains=True)
    for index, gain in enumerate(gains):
        cut.add(round(start + index * step, 6) % 360, pattern_number(gain))
    return cut
