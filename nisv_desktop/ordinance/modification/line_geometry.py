"""Whether the phases of a line come nearer to the ground, or move apart."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nisv_desktop.model.kinds.low_frequency import Conductor, Point
from nisv_desktop.model.kinds.power_line import Circuit, Position, PowerLine
from nisv_desktop.ordinance.modification.changes import NOISE, Answer
from nisv_desktop.ordinance.modification.conductors import Pair

_SAME_ROUTE_M = 0.5


@dataclass(frozen=True)
class Geometry:
    """Whether a line's wires move at all, come nearer to the ground's surface, and move apart."""

    changed: Answer
    nearer: Answer
    apart: Answer


def of_circuits(pair: Pair[PowerLine], circuits: Sequence[tuple[Circuit, Circuit]]) -> Geometry:
    """Returns how the phases of these circuits, each given as old and new, have moved."""
    old, new = pair.old, pair.new
    if not circuits:
        return Geometry(Answer.NO, Answer.NO, Answer.NO)
    same_route = not pair.moved(_route_m(old), _route_m(new)) if old.towers or new.towers else True
    by_tower = len(old.towers) == len(new.towers) > 0
    sections = [
        [
            _matched(
                one.positions_of(was) if one else was.positions_m, other.positions_of(now) if other else now.positions_m
            )
            for was, now in circuits
        ]
        for one, other in (zip(old.towers, new.towers, strict=True) if by_tower else [(None, None)])
    ]
    before, after = (
        np.array([[spot for circuit in section for spot in circuit[side]] for section in sections]) for side in (0, 1)
    )
    changed = bool(np.abs(after - before).max() > NOISE)
    apart = _move_apart(before, after, [now.frequency_hz for _was, now in circuits for _spot in now.positions_m])
    rise_m = after[..., 1] - before[..., 1]
    if by_tower:
        rise_m += [[now.extra_height_m - was.extra_height_m] for was, now in zip(old.towers, new.towers, strict=True)]
        sinking_m = np.subtract(new.sags_m, old.sags_m)[:, None]
        # Along a span the change is a parabola, whose lowest point need not be in the middle.
        along = np.linspace(0, 1, 41)[:, None, None]
        spans_m = (1 - along) * rise_m[:-1] + along * rise_m[1:] - 4 * along * (1 - along) * sinking_m
        rise_m = np.concatenate([rise_m.ravel(), spans_m.ravel()])
    nearer = bool(((rise_m if new.is_cable else -rise_m) > NOISE).any())
    on_slope = pair.states.new.terrain is not None and np.abs(after - before)[..., 0].max() > NOISE
    regraded = any(one.ground_z_m != other.ground_z_m for one, other in zip(old.towers, new.towers, strict=False))
    elsewhere = not same_route or regraded or old.technology != new.technology
    own_sections = not by_tower and any(tower.positions_m for tower in (*old.towers, *new.towers))
    is_changed = _answer(changed, elsewhere or bool(np.abs(rise_m).max() > NOISE))
    is_nearer = _answer(nearer and not elsewhere, elsewhere or on_slope)
    return Geometry(changed=is_changed, nearer=is_nearer, apart=_answer(apart, own_sections))


def of_conductors(pair: Pair[PowerLine], conductors: Sequence[tuple[Conductor, Conductor]]) -> Geometry:
    """Returns how these single conductors, each given as old and new, have moved.

    They say neither where the ground is nor which of them is a phase, so only a plain case is certain.
    """
    if not any(pair.moved(old.path_m, new.path_m) for old, new in conductors):
        return Geometry(Answer.NO, Answer.NO, Answer.NO)
    if len({len(conductor.path_m) for both in conductors for conductor in both}) > 1:
        return Geometry(Answer.YES, Answer.MAYBE, Answer.MAYBE)
    before = np.stack([pair.in_new_frame(old.path_m) for old, _new in conductors], axis=1)
    after = np.stack([new.path_m for _old, new in conductors], axis=1)
    shift_m, is_cable = after - before, pair.new.is_cable
    rise_m, aside_m = shift_m[..., 2], shift_m[..., :2]
    rerouted = bool(np.abs(aside_m.mean(axis=1)).max() > _SAME_ROUTE_M)
    on_slope = pair.states.new.terrain is not None and np.abs(aside_m).max() > NOISE
    maybe_buried = not is_cable and bool((before[..., 2] < 0).any() and np.abs(rise_m).max() > NOISE)
    nearer = bool(((rise_m if is_cable else -rise_m) > NOISE).any())
    doubt = rerouted or on_slope or maybe_buried
    apart = _move_apart(before, after, [new.frequency_hz for _old, new in conductors])
    # Where two paths run against each other, their points do not face each other.
    runs = before[-1] - before[0]
    opposed = bool((runs @ runs[0] <= 0).any())
    return Geometry(Answer.YES, _answer(nearer and not doubt, doubt), _answer(apart and not opposed, opposed))


def _answer(certain: bool, possible: bool) -> Answer:
    return Answer.YES if certain else Answer.MAYBE if possible else Answer.NO


def _route_m(line: PowerLine) -> list[Point]:
    return [(tower.x_m, tower.y_m, 0) for tower in line.towers]


def _matched(old: Sequence[Position], new: Sequence[Position]) -> tuple[Sequence[Position], Sequence[Position]]:
    """Returns the old and new positions, made equal if only their order differs."""
    return (new, new) if set(old) == set(new) else (old, new)


def _move_apart(before_m: np.ndarray, after_m: np.ndarray, frequencies_hz: Sequence[float]) -> bool:
    """Returns whether two wires of one frequency move apart. Arrays are (cross-sections, wires, coordinates)."""
    for wire, frequency_hz in enumerate(frequencies_hz):
        alike = np.equal(frequencies_hz, frequency_hz)
        old, new = (np.linalg.norm(at_m[:, alike] - at_m[:, [wire]], axis=-1) for at_m in (before_m, after_m))
        if (new > old + NOISE).any():
            return True
    return False
