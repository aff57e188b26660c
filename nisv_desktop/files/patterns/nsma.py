"""NSMA / TIA-804: lines of `KEY:,value`, with cuts for each frequency and polarisation."""

import io
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nisv_desktop.files.patterns.draft import Draft, DraftCut, at_line, pattern_number
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_CUT_KEY = re.compile(r"^[ \t]*PATCUT:", re.IGNORECASE | re.MULTILINE)
_ENTRY = re.compile(r"([A-Z][A-Z0-9]{5}):[\s,]*(.*)", re.IGNORECASE)
_PLANES = {"H": "horizontal", "AZ": "horizontal", "V": "vertical", "EL": "vertical"}
_LEAST_RELATIVE_FIELD = 1e-5


@dataclass
class _Block:
    """A cut as the file gives it."""

    place: str
    frequency: str
    plane: str
    polarisation: str = ""
    cut: DraftCut = field(default_factory=DraftCut)


def recognises(text: str) -> bool:
    """Tells whether the text has a line that begins with NSMA's key for a cut, PATCUT."""
    return _CUT_KEY.search(text) is not None


def drafts(text: str) -> Iterator[Draft]:
    """Yields a draft for each frequency and polarisation. Cross-polar cuts are left out."""
    header, blocks = _parsed(text)
    gain_unit, _slash, cut_unit = header.get("GUNITS", "").upper().replace(" ", "").partition("/")
    if cut_unit not in ("DBR", "DBI", "DBD", "LIN"):
        raise InputError(_("must name the unit of the cuts, as in DBI/DBR"), place="GUNITS")
    found: dict[tuple[str, str], Draft] = {}
    for block in blocks:
        sent, _slash, received = block.polarisation.partition("/")
        if {sent, received} == {"H", "V"}:
            continue
        draft = found.setdefault((block.frequency, block.polarisation), _draft(header, gain_unit, block))
        plane = _PLANES.get(block.plane)
        if plane is None:
            draft.warnings.append(_("The cut “{name}” is left out.").format(name=block.plane[:60]))
        elif getattr(draft, plane):
            raise InputError(_("this cut is given twice"), place=block.place)
        else:
            setattr(draft, plane, _normalised(block.cut, cut_unit, upwards=plane == "vertical"))
    for key, draft in found.items():
        if len(found) > 1:
            draft.name = " ".join((draft.name, *key)).strip()
        yield draft


def _parsed(text: str) -> tuple[dict[str, str], list[_Block]]:
    header: dict[str, str] = {}
    blocks: list[_Block] = []
    for number, raw in enumerate(io.StringIO(text), 1):
        line = raw.partition("!")[0].strip()
        try:
            if entry := _ENTRY.match(line):
                key, value = entry[1].upper(), entry[2].strip(", \t")
                header[key] = value
                if key == "PATCUT":
                    blocks.append(_Block(at_line(number), header.get("PATFRE", ""), value.upper()))
                elif key == "POLARI" and blocks:
                    blocks[-1].polarisation = value.upper().replace(" ", "")
                elif key == "NUPOIN" and blocks:
                    blocks[-1].cut.stated_count = pattern_number(value)
            elif line.strip(",") and blocks:
                _add_point(blocks[-1].cut, line)
        except InputError as error:
            raise error.located(place=at_line(number)) from None
    if "ENDFIL" not in header:
        raise InputError(_("the closing line ENDFIL is missing; the file may be cut off"))
    return header, blocks


def _add_point(cut: DraftCut, line: str) -> None:
    # Here the format itself makes the comma a separator. A third value is the phase.
    cells = line.rstrip(", \t").split(",")
    if len(cells) not in (2, 3):
        raise InputError(_("expected an angle and a gain, found “{text}”").format(text=line[:60]))
    cut.add(pattern_number(cells[0]), pattern_number(cells[1]))


def _draft(header: dict[str, str], gain_unit: str, block: _Block) -> Draft:
    gain = header.get("MDGAIN", "").partition(",")[0]
    sense = _(
        "Makers of NSMA files disagree on the sense of the horizontal angle. It is read as clockwise: "
        "check left and right against the manufacturer's diagram."
    )
    return Draft(
        name=header.get("MODNUM", ""),
        place=block.place,
        manufacturer=header.get("ANTMAN", ""),
        frequency=block.frequency,
        frequency_range="..".join(filter(None, (header.get("LOWFRQ"), header.get("HGHFRQ")))),
        gain=gain and f"{gain} {gain_unit}",
        downtilt=header.get("ELTILT", "").partition(",")[0],
        sense_disputed=True,
        warnings=[sense],
    )


def _normalised(cut: DraftCut, unit: str, *, upwards: bool) -> DraftCut:
    """Returns the cut with vertical angles running downwards, and gains in dB relative to the peak."""
    gains = [gain for _angle, gain in cut.points]
    if unit == "LIN":
        if min(gains, default=0) < 0:
            raise InputError(_("states relative field strengths, but a value is negative"), place="GUNITS")
        gains = [20 * math.log10(max(gain, _LEAST_RELATIVE_FIELD)) for gain in gains]
    peak = 0 if unit == "DBR" else max(gains, default=0)
    angles = [-angle if upwards else angle for angle, _gain in cut.points]
    points = [(angle % 360, gain - peak) for angle, gain in zip(angles, gains, strict=True)]
    return DraftCut(cut.stated_count, points, holds_gains=True)
