"""What modifies a transformer station or a substation: Annex 1 nos. 22 para. 2 and 32 para. 2, in both editions."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np

from nisv_desktop.model.kinds.low_frequency import Conductor, Point
from nisv_desktop.model.kinds.station import Run, Station, Substation, Transformer, TransformerStation
from nisv_desktop.ordinance.clauses import Clause, annex_1, article
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.ordinance.kinds.station import HIGH_VOLTAGE_ABOVE_KV
from nisv_desktop.ordinance.modification.changes import Answer, Change, States, new_installations, paired
from nisv_desktop.ordinance.modification.conductors import ADDED, MOVED, Pair, installations
from nisv_desktop.support.translation import N_

_STATION, _SUBSTATION = annex_1(22, 2), annex_1(32, 2)
_RELOCATION = article(3, 2, "b")
_SAME_SITE_M = 5

InstallationT = TypeVar("InstallationT", bound=Station)


def station_cases(_edition: EditionRules) -> dict[Clause, str]:
    """Returns the wording of no. 22 para. 2, and of a relocation under Art. 3 para. 2 let. b."""
    return {_STATION: N_("The rated power rises"), _RELOCATION: N_("The station is relocated, which makes it new")}


def substation_cases(_edition: EditionRules) -> dict[Clause, str]:
    """Returns the wording of no. 32 para. 2."""
    return {_SUBSTATION: N_("The rated power rises, or parts under high voltage are moved or extended")}


def station_changes(states: States) -> Iterator[Change]:
    """Yields the transformer stations that are added, get a higher rated power or move."""
    pairs, added, _removed = installations(states, TransformerStation)
    yield from new_installations(added, _STATION)
    for pair in pairs:
        yield from _rated_power(pair, _STATION)
        yield from _relocation(pair)


def substation_changes(states: States) -> Iterator[Change]:
    """Yields the substations that are added, get a higher rated power or change parts under high voltage."""
    pairs, added, _removed = installations(states, Substation)
    yield from new_installations(added, _SUBSTATION)
    for pair in pairs:
        yield from _rated_power(pair, _SUBSTATION)
        yield from _live_parts(pair)


def _rated_power(pair: Pair[InstallationT], clause: Clause) -> Iterator[Change]:
    """Yields a rise in the rated power of all transformers together. Currents of other parts only hint at one."""
    old_kva = sum(transformer.rated_power_kva for transformer in pair.old.transformers)
    new_kva = sum(transformer.rated_power_kva for transformer in pair.new.transformers)
    suspect_ids: list[str] = []
    if exceeds(new_kva, old_kva):
        template = N_("Installation {installation}: the rated power rises from {old:.10g} to {new:.10g} kVA.")
        yield pair.change(clause, Answer.YES if old_kva else Answer.MAYBE, template, old=old_kva, new=new_kva)
    else:
        both, added, _removed = paired(pair.old.transformers, pair.new.transformers)
        suspect_ids += (new.id for old, new in both if new.rated_power_kva > old.rated_power_kva)
        suspect_ids += (transformer.id for transformer in added)
    runs, new_runs, _gone = paired(pair.old.runs, pair.new.runs)
    suspect_ids += (new.id for old, new in runs if _own_load(new) > _own_load(old))
    suspect_ids += (run.id for run in new_runs if _own_load(run))
    conductors, new_conductors, _dropped = pair.conductors
    suspect_ids += (new.id for old, new in conductors if _carries_more(old, new))
    suspect_ids += (conductor.id for conductor in new_conductors)
    template = N_("Installation {installation}: {id} is new or carries more, which may mean a higher rated power.")
    yield from (pair.change(clause, Answer.MAYBE, template, id=id_) for id_ in suspect_ids)


def _relocation(pair: Pair[TransformerStation]) -> Iterator[Change]:
    """Yields a move of the station. It is no modification under no. 22, but Art. 11 para. 1 asks for a sheet."""
    old_m, new_m = _main_points_m(pair.old), _main_points_m(pair.new)
    if old_m and new_m:
        distance_m = float(np.linalg.norm(pair.in_new_frame(old_m).mean(axis=0) - np.mean(new_m, axis=0)))
        if distance_m > _SAME_SITE_M:
            template = N_("Installation {installation} has moved by {distance:.0f} m.")
            yield pair.change(_RELOCATION, Answer.MAYBE, template, distance=distance_m)


def _main_points_m(station: Station) -> list[Point]:
    """Returns where the station's transformers stand or, without any, the points of its other parts."""
    parts: Sequence[Transformer | Run | Conductor] = station.transformers or [*station.runs, *station.conductors]
    return [point for part in parts for point in _points_m(station, part)]


def _own_load(run: Run) -> float:
    return (run.current_a or 0) * (run.voltage_kv or 0)


def _carries_more(old: Conductor, new: Conductor) -> bool:
    return new.current_a > old.current_a or 0 < (old.voltage_v or 0) < (new.voltage_v or 0)


def _live_parts(pair: Pair[Substation]) -> Iterator[Change]:
    before: list[Transformer | Run | Conductor] = [*pair.old.parts]
    after: list[Transformer | Run | Conductor] = [*pair.new.parts]
    both, added, _removed = paired(before, after)
    both += pair.conductors[0]
    added += pair.conductors[1]
    found = [(ADDED, part) for part in added]
    for old, new in both:
        if _is_live(pair.old, old) is Answer.NO:
            found.append((ADDED, new))
        elif pair.moved(_points_m(pair.old, old), _points_m(pair.new, new)) or _spread(old) != _spread(new):
            found.append((MOVED, new))
    for template, part in found:
        if (answer := _is_live(pair.new, part)) is not Answer.NO:
            yield pair.change(_SUBSTATION, answer, template, id=part.id)


def _is_live(station: Station, part: Transformer | Run | Conductor) -> Answer:
    """Returns whether the part is under high voltage. 0 V proves nothing, as a screened conductor is entered so."""
    if isinstance(part, Conductor):
        return Answer.YES if (part.voltage_v or 0) > 1000 * HIGH_VOLTAGE_ABOVE_KV else Answer.MAYBE
    if isinstance(part, Run) and part.side == "return":
        return Answer.MAYBE
    return Answer.NO if isinstance(part, Run) and station.voltage_of(part) <= HIGH_VOLTAGE_ABOVE_KV else Answer.YES


def _points_m(station: Station, part: Transformer | Run | Conductor) -> list[Point]:
    if isinstance(part, Conductor):
        return list(part.path_m)
    return [station.on_site(*point) for point in (part.path_m if isinstance(part, Run) else [part.position_m])]


def _spread(part: Transformer | Run | Conductor) -> tuple[str, float] | None:
    return (part.arrangement, part.spacing_m) if isinstance(part, Run) else None
