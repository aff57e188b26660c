"""Envelopes: one pattern that nowhere attenuates more than any of its sources."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Literal

import numpy as np

from nisv_desktop.fields.antennas.cuts import knots
from nisv_desktop.fields.arrays import Floats, signed_deg
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

EnvelopeKind = Literal["bands", "beams"]

# Behind an antenna that is tilted by up to 30°, the rear half of the vertical cut is read from here on.
_REAR_FROM_DEG = 60.0
_ONE_BAND_RATIO = 1.2
_MOST_ANGLES = 36_000


@dataclass(frozen=True, eq=False)
class Layers:
    """One cut of every source as it enters the envelope: a row of losses each, at common angles."""

    angles_deg: Floats
    losses_db: Floats
    """The losses, shaped (sources, angles)."""


@dataclass(frozen=True, eq=False)
class Envelope:
    """An envelope pattern, with the cuts that it was made from and what the user should know about it."""

    pattern: Pattern
    horizontal: Layers
    vertical: Layers
    warnings: tuple[str, ...]


def build_envelope(id_: str, sources: Sequence[Pattern], kind: EnvelopeKind) -> Envelope:
    """Builds the pattern with the least loss of all sources at each angle. Raises `InputError`.

    Bands are brought to a common tilt and each taken at full power; beams stay where they point, at their gain. Between
    two neighbouring angles every source is linear, so the straight line between the least losses at those angles stays
    below all of them.
    """
    if len(sources) < 2:
        raise InputError(_("An envelope needs at least two patterns."))
    tilts = [source.electrical_tilt_deg if kind == "bands" else 0.0 for source in sources]
    tilt = tilts[0] if len(set(tilts)) == 1 else 0.0
    horizontal, horizontal_peak = _layers([source.horizontal for source in sources], [0.0] * len(sources))
    vertical, vertical_peak = _layers([source.vertical for source in sources], [own - tilt for own in tilts])
    edges = [edge for source in sources for edge in source.frequency_range_mhz or [source.frequency_mhz] if edge]
    if kind == "beams":
        if edges and max(edges) > _ONE_BAND_RATIO * min(edges):
            message = _(
                "These beams belong to different bands, whose gains cannot be compared. Build an envelope of beams "
                "for each band, and then one over those bands."
            )
            raise InputError(message)
        horizontal, vertical = _weakened(horizontal, vertical, _deficits_db(sources, horizontal_peak + vertical_peak))
    gains = [source.gain_dbd for source in sources if source.gain_dbd is not None]
    makers = {source.manufacturer for source in sources}
    pattern = Pattern.checked(
        {
            "id": id_,
            "electrical_tilt_deg": tilt,
            "horizontal": _least(horizontal),
            "vertical": _least(vertical),
            "frequency_range_mhz": (min(edges), max(edges)) if edges else None,
            "gain_dbd": max(gains) if len(gains) == len(sources) else None,
            "manufacturer": makers.pop() if len(makers) == 1 else "",
            "generic": any(source.generic for source in sources),
            "envelope": "beams" if all(source.envelope == "beams" for source in sources) else kind,
            "sources": tuple(dict.fromkeys(text for source in sources for text in _provenance(source))),
        }
    )
    return Envelope(pattern, horizontal, vertical, tuple(_warnings(sources, kind)))


def _layers(cuts: Sequence[Cut], tilts_deg: Sequence[float]) -> tuple[Layers, Floats]:
    """Returns the cuts without their tilts and with their peaks at 0 dB, and what they lost at those peaks.

    An electrical tilt lowers the beam all round, so it turns the rear half of a vertical cut against the front
    half. The front's turn is kept in the rear too, as a steeply tilted antenna is read past the poles.
    """
    given = list(zip(map(knots, cuts), tilts_deg, strict=True))
    turned = [own + sign * tilt for (own, _losses), tilt in given for sign in (1, -1)]
    seams = [np.array([_REAR_FROM_DEG, -_REAR_FROM_DEG])] if any(tilts_deg) else []
    angles = np.unique(np.round(np.concatenate(turned + seams) % 360, 9) % 360)
    if len(angles) > _MOST_ANGLES:
        raise InputError(_("Together these patterns have more than {most} angles in a cut.").format(most=_MOST_ANGLES))
    rear = np.abs(signed_deg(angles)) >= _REAR_FROM_DEG
    rows = []
    for cut, tilt in given:
        front_db, rear_db = (np.interp(angles + turn, *cut, period=360) for turn in (-tilt, tilt))
        rows.append(np.where(rear, np.minimum(front_db, rear_db), front_db))
    peaks_db = np.min(rows, axis=1)
    return Layers(angles, np.array(rows) - peaks_db[:, None]), peaks_db


def _deficits_db(beams: Sequence[Pattern], peak_losses_db: Floats) -> Floats:
    """Returns how much weaker than the strongest each beam surely is: nothing, if its gain is unknown."""
    peaks = zip(beams, peak_losses_db, strict=True)
    reached = [beam.gain_dbd - loss for beam, loss in peaks if beam.gain_dbd is not None]
    return np.array([0.0 if beam.gain_dbd is None else max(max(reached) - beam.gain_dbd, 0) for beam in beams])


def _weakened(horizontal: Layers, vertical: Layers, deficits_db: Floats) -> tuple[Layers, Layers]:
    """Shares each beam's deficit between its cuts, as the forecast adds them and must count it only once.

    The horizontal cut first takes half. Each cut in turn then takes what the other's envelope leaves unused.
    """

    def unused(own: Floats, enveloped: Floats) -> Floats:
        used = np.maximum((enveloped.min(axis=0) - own).max(axis=1), 0)
        return np.asarray(np.maximum(deficits_db - used, 0)[:, None])

    across = horizontal.losses_db + deficits_db[:, None] / 2
    down = vertical.losses_db + unused(horizontal.losses_db, across)
    across = horizontal.losses_db + unused(vertical.losses_db, down)
    return Layers(horizontal.angles_deg, across), Layers(vertical.angles_deg, down)


def _least(layers: Layers) -> Cut:
    """Returns the cut of the least loss at each angle, rounded down to 0.01 dB."""
    losses = np.floor(np.round(layers.losses_db.min(axis=0) * 100, 8)) / 100
    return tuple(zip(layers.angles_deg.tolist(), losses.tolist(), strict=True))


def _provenance(pattern: Pattern) -> tuple[str, ...]:
    if pattern.envelope and pattern.sources:
        return pattern.sources
    details = [text for text in pattern.sources if PurePath(text).stem != pattern.id]
    return (f"{pattern.id} ({'; '.join(details)})" if details else pattern.id,)


def _warnings(sources: Sequence[Pattern], kind: EnvelopeKind) -> list[str]:
    no_gain = [source.id for source in sources if source.gain_dbd is None and kind == "beams"]
    no_frequency = [source.id for source in sources if not (source.frequency_mhz or source.frequency_range_mhz)]
    generic = [source.id for source in sources if source.generic]
    doubts = (
        (no_gain, _("No gain is known for {names}. Such a beam is taken to be as strong as the strongest.")),
        (no_frequency, _("No frequency is known for {names}. Check the range for which the envelope is valid.")),
        (generic, _("The envelope is generic, because of {names}.")),
    )
    return [text.format(names=", ".join(ids[:5]) + (", …" if ids[5:] else "")) for ids, text in doubts if ids]
