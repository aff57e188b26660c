"""Proposes antenna types from the pattern library, by the names and headers of its files."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from nisv_desktop.fields.antennas.envelope import build_envelope
from nisv_desktop.files.pattern_import import read_candidates
from nisv_desktop.files.pattern_library import Listing, band_mhz
from nisv_desktop.model.antenna_type import TypeBand, type_key
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

# The frequencies at which vendors measure each Swiss band, uplink included, grouped as operators file their columns.
_COLUMNS_MHZ = (
    {700: (690, 790), 800: (790, 870), 900: (870, 970)},
    {1400: (1400, 1530), 1800: (1690, 1900), 2100: (1900, 2200), 2600: (2480, 2700)},
    {3600: (3300, 3900)},
)
_WORD = re.compile(r"[^_\s]+")
_SETTING = re.compile(
    r"[-+]?\d{1,2}(\.\d)?(d?t|deg)|(e?dt|t)[-+]?\d{1,2}|[mp+-]45|x|co|port\d*|[hv][-+]?\d+|"
    r"traffic|broadcast|ssb|beam\d*|envelope",
    re.IGNORECASE,
)
_FREQUENCY = re.compile(r"(\d{3,4}(?:\.\d+)?)(?:-\d{3,4})?(?:mhz)?", re.IGNORECASE)
_ONE_BEAM = re.compile(r"(?<![a-z0-9])(h[-+]?\d+[_ ]v[-+]?\d+|beam[_ ]?\d+)", re.IGNORECASE)
_OF_ADAPTIVE = re.compile(r"(?<![a-z])(traffic|broadcast|ssb)(?![a-z])", re.IGNORECASE)


@dataclass(frozen=True)
class Proposal:
    """The library's patterns that seem to belong to one type."""

    name: str
    listings: tuple[Listing, ...]

    @property
    def manufacturer(self) -> str:
        """The first maker that any of the files names."""
        return next((listing.manufacturer for listing in self.listings if listing.manufacturer), "")

    @property
    def bands_mhz(self) -> list[tuple[float, float]]:
        """The columns that its frequencies would fill."""
        spans = (_span([listing.band_mhz for listing in self.listings], column) for column in _COLUMNS_MHZ)
        return [span for span in spans if span]


@dataclass(frozen=True)
class TypeDraft:
    """As much of a type as pattern files tell, and what the user should know about it."""

    name: str
    manufacturer: str
    bands: tuple[TypeBand, ...]
    notes: tuple[str, ...] = ()


def proposals(listings: Sequence[Listing]) -> list[Proposal]:
    """Groups the listings by the type that their names begin with. Types without a mobile band are left out."""
    makers = sorted({listing.manufacturer for listing in listings} - {""}, key=len, reverse=True)
    groups: dict[str, tuple[str, list[Listing]]] = {}
    for listing in listings:
        name = type_name(listing.id, listing.band_mhz, makers)
        groups.setdefault(type_key(name), (name, []))[1].append(listing)
    found = (Proposal(name, tuple(own)) for _key, (name, own) in sorted(groups.items()))
    return [proposal for proposal in found if proposal.bands_mhz]


def type_name(pattern_id: str, band: tuple[float, float] | None, makers: Iterable[str] = ()) -> str:
    """Returns a pattern's name without its maker, up to the first word that gives a frequency, tilt, port or beam."""
    name = re.sub(r" \(\d+\)$", "", pattern_id)
    maker = next((maker for maker in makers if re.match(rf"{re.escape(maker)}[_ ]+\S", name, re.IGNORECASE)), "")
    name = name[len(maker) :].lstrip("_ ") or pattern_id
    for word in list(_WORD.finditer(name))[1:]:
        number = _FREQUENCY.fullmatch(word[0])
        if _SETTING.fullmatch(word[0]) or (number and band and band[0] - 1 <= float(number[1]) <= band[1] + 1):
            return name[: word.start()].rstrip("_ -") or name
    return name


def read_proposal(proposal: Proposal, unread: Mapping[str, str], go_on: Callable[[], bool] = lambda: True) -> TypeDraft:
    """Reads the proposal's files and builds its envelopes.

    A file that cannot be read raises `InputError`, as an envelope without it could attenuate too much. `unread`
    holds the causes by path for the files that the library could not index; those named like the type are noted.
    """
    wanted: dict[Path, list[str]] = {}
    for listing in proposal.listings:
        wanted.setdefault(Path(listing.path), []).append(listing.id)
    candidates, problems = read_candidates(wanted, go_on)
    if problems:
        raise InputError("\n".join(problems))
    disputed = [candidate.read for candidate in candidates if candidate.sense_disputed]
    patterns = [*(candidate.read for candidate in candidates), *map(_mirrored, disputed)]
    names = [f"{Path(listing.path).stem} {listing.id}" for listing in proposal.listings]
    file_names = {listing.id: name for listing, name in zip(proposal.listings, names, strict=True)}
    draft = draft_from(proposal.name, patterns, lambda pattern: file_names[pattern.id])
    notes = [f"{candidate.name}: {warning}" for candidate in candidates for warning in candidate.warnings]
    own_unread = (path for path in unread if type_key(proposal.name) in type_key(Path(path).name))
    notes[:0] = [_("Not in the envelope: {file}: {cause}").format(file=path, cause=unread[path]) for path in own_unread]
    if disputed:
        notes.append(_("NSMA files leave open which way round their angles run. The envelope covers both."))
    return replace(draft, notes=tuple(dict.fromkeys((*draft.notes, *notes))))


def draft_from(
    name: str, patterns: Sequence[Pattern], described: Callable[[Pattern], str] = lambda pattern: pattern.id
) -> TypeDraft:
    """Sorts the patterns into columns, each with their envelope and the range of their tilts. Raises `InputError`."""
    bands, notes, used = list[TypeBand](), list[str](), set[int]()
    for column in _COLUMNS_MHZ:
        own = [pattern for pattern in patterns if _span([band_mhz(pattern)], column)]
        if span := _span([band_mhz(pattern) for pattern in own], column):
            band, warnings = _band(name, span, own, [described(pattern) for pattern in own])
            bands.append(band)
            notes += warnings
            used |= set(map(id, own))
    if not bands:
        raise InputError(_("None of these patterns states a frequency in a mobile band."))
    if left := [pattern.id for pattern in patterns if id(pattern) not in used]:
        notes.append(_("Left out, as they state no frequency in a mobile band: {names}").format(names=", ".join(left)))
    manufacturer = next((pattern.manufacturer for pattern in patterns if pattern.manufacturer), "")
    return TypeDraft(name, manufacturer, tuple(bands), tuple(notes))


def _band(
    name: str, span: tuple[float, float], patterns: Sequence[Pattern], texts: Sequence[str]
) -> tuple[TypeBand, tuple[str, ...]]:
    id_ = f"{name[:180]} {'-'.join(f'{edge:g}' for edge in dict.fromkeys(span))}"
    are_beams = any(map(_ONE_BEAM.search, texts))
    if len(patterns) > 1:
        envelope = build_envelope(id_, patterns, "beams" if are_beams else "bands")
        pattern, warnings = envelope.pattern, envelope.warnings
    else:
        pattern, warnings = patterns[0].replace(id=id_), ()
    tilts = [source.electrical_tilt_deg for source in patterns]
    if are_beams:
        # Beams stay where they point. Only the user can say that the files hold every one of them.
        pattern, tilts = pattern.replace(electrical_tilt_deg=0, envelope=None), [0]
    adaptive = are_beams or any(map(_OF_ADAPTIVE.search, texts)) or pattern.envelope == "beams"
    band = TypeBand(band_mhz=span, pattern=pattern, electrical_tilt_deg=(min(tilts), max(tilts)), adaptive=adaptive)
    return band, warnings


def _span(
    ranges_mhz: Sequence[tuple[float, float] | None], column: dict[int, tuple[int, int]]
) -> tuple[float, float] | None:
    """Returns the names of the lowest and the highest of a column's bands that these frequencies fall into."""
    known = set(filter(None, ranges_mhz))
    names = [name for name, (low, high) in column.items() if any(own[0] < high and own[1] >= low for own in known)]
    return (min(names), max(names)) if names else None


def _mirrored(pattern: Pattern) -> Pattern:
    return pattern.replace(horizontal=sorted((-angle % 360, loss) for angle, loss in pattern.horizontal))
