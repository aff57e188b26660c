"""Antennas and patterns as a doubt reads them. Ranges only widen and losses only fall, so no field is lowered."""

from collections.abc import Callable, Collection, Sequence
from functools import cache, lru_cache
from itertools import count

import numpy as np

from nisv_desktop.assessment.core.findings import Reading
from nisv_desktop.fields.antennas.cuts import CutTable, PatternKey, knots, loss_db
from nisv_desktop.fields.antennas.generic_patterns import GenericAntenna
from nisv_desktop.fields.arrays import Floats, Mask, signed_deg
from nisv_desktop.model.edits.project_edits import holding
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.pattern import Cut, Pattern
from nisv_desktop.model.project import Project

STEERING_DEG = (60, 15)
"""How far the beams of an adaptive antenna are taken to swing to either side, horizontally and vertically."""
_SAME_LOSS_DB = 0.1


def changing_antennas(antennas: Sequence[Antenna], change: Callable[[Antenna], Antenna]) -> Reading:
    """Returns the reading that applies a change to these antennas, as the project then holds them."""
    ids = {antenna.id for antenna in antennas}
    return lambda project: _with_antennas(project, ids, change)


def changing_patterns(antennas: Sequence[Antenna], change: Callable[[Pattern], Pattern]) -> Reading:
    """Returns the reading that gives these antennas a changed copy of their pattern. Its other users keep it."""
    ids = {antenna.id for antenna in antennas}

    def reading(project: Project) -> Project:
        patterns = project.patterns_by_id
        used = dict.fromkeys(antenna.pattern for antenna in project.antennas if antenna.id in ids)
        free_ids = (str(number) for number in count() if str(number) not in patterns)
        copies = {id_: change(patterns[id_]).replace(id=next(free_ids)) for id_ in used if id_}
        return _with_antennas(
            project.replace(patterns=[*project.patterns, *copies.values()]),
            ids,
            lambda antenna: antenna.replace(pattern=copies[antenna.pattern].id) if antenna.pattern else antenna,
        )

    return reading


def tilted_also(by_deg: float, antenna: Antenna) -> Antenna:
    """Returns the antenna with its electrical tilt range widened by this angle, downwards if it is negative."""
    lowest, highest = antenna.electrical_tilt_deg
    return antenna.replace(electrical_tilt_deg=(max(lowest + min(by_deg, 0), -90), min(highest + max(by_deg, 0), 90)))


def steered(pattern: Pattern) -> Pattern:
    """Returns the envelope of a single beam that swings by `STEERING_DEG`."""

    def swung(cut: Cut, by_deg: float) -> Cut:
        return _lowered(cut, lambda angles: _least_db(cut, angles - by_deg, angles + by_deg))

    horizontal, vertical = map(swung, (pattern.horizontal, pattern.vertical), STEERING_DEG)
    return pattern.replace(horizontal=horizontal, vertical=vertical, envelope="beams")


def rescaled(ratios: tuple[float, float], pattern: Pattern) -> Pattern:
    """Returns the envelope of a pattern over these multiples of its frequency.

    A column of radiators has the same loss wherever frequency × (sin ε − sin tilt) is the same, at elevation ε. The
    horizontal cut stays, as a panel is built to the same width in every band.
    """
    beam = np.sin(np.radians(-pattern.electrical_tilt_deg))

    def least_db(angles: Floats) -> Floats:
        sines = beam + np.array(ratios)[:, None] * (np.sin(np.radians(angles)) - beam)
        ends = np.degrees(np.arcsin(sines.clip(-1, 1)))
        return np.where(_is_in_front(angles), _least_db(pattern.vertical, ends.min(axis=0), ends.max(axis=0)), np.inf)

    return pattern.replace(vertical=_lowered(pattern.vertical, least_db))


def no_better_than(plain: GenericAntenna, pattern: Pattern) -> Pattern:
    """Returns the pattern with no more loss than a plain antenna has in either cut, at the same tilt."""
    model, tilt_deg = _pattern_of(plain), pattern.electrical_tilt_deg
    return pattern.replace(
        horizontal=_lowered(pattern.horizontal, lambda angles: loss_db(model.horizontal, angles)),
        vertical=_lowered(
            pattern.vertical,
            lambda angles: np.where(_is_in_front(angles), loss_db(model.vertical, angles + tilt_deg), np.inf),
        ),
    )


def is_better_than(plain: GenericAntenna, pattern: Pattern) -> bool:
    """Tells whether a pattern promises more loss than a plain antenna has, at any angle that the forecast reads."""
    return _is_better_than(plain, PatternKey(pattern))


@lru_cache(maxsize=256)  # Every edit asks again.
def _is_better_than(plain: GenericAntenna, key: PatternKey) -> bool:
    own, lowered = key.pattern, no_better_than(plain, key.pattern)
    cuts = (own.horizontal, knots(lowered.horizontal)), (own.vertical, knots(lowered.vertical))
    return any((loss_db(cut, angles) > losses + _SAME_LOSS_DB).any() for cut, (angles, losses) in cuts)


@cache
def _pattern_of(plain: GenericAntenna) -> Pattern:
    return plain.pattern()


def _with_antennas(project: Project, ids: Collection[str], change: Callable[[Antenna], Antenna]) -> Project:
    installations = [
        holding(owner, [change(antenna) if antenna.id in ids else antenna for antenna in owner.antennas])
        if owner.antennas
        else owner
        for owner in project.installations
    ]
    return project.replace(installations=installations)


def _lowered(cut: Cut, other_db: Callable[[Floats], Floats]) -> Cut:
    """Returns the lesser of two losses at every degree and at the cut's own knots, so nowhere more than the cut."""
    own = knots(cut)[0]
    # A cut that is finer than that anyway must not outgrow what a pattern may hold.
    angles = np.union1d(own, np.arange(360.0)) if len(own) < 3600 else own
    losses = np.minimum(loss_db(cut, angles), other_db(angles)).clip(0)
    return tuple(zip(angles.tolist(), losses.tolist(), strict=True))


def _least_db(cut: Cut, from_deg: Floats, to_deg: Floats) -> Floats:
    return CutTable([cut], [0]).least_db(np.zeros(1, dtype=np.intp), from_deg, to_deg - from_deg)


def _is_in_front(angles_deg: Floats) -> Mask:
    return np.abs(signed_deg(angles_deg)) <= 90
