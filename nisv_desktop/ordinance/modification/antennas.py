"""Annex 1 nos. 62 para. 5, 72 para. 2 and 82 para. 2, which share their letters a to e."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import dist

from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.project import Installation, Project
from nisv_desktop.ordinance.clauses import Clause
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.kinds.mobile import LEAST_HOURS_PER_YEAR
from nisv_desktop.ordinance.kinds.radio import total_hours
from nisv_desktop.ordinance.modification.changes import NOISE, Answer, Change, States, change, new_installations
from nisv_desktop.support.translation import N_

CASES = {
    "a": N_("The position of transmitting antennas changes"),
    "b": N_("Antennas are replaced by ones with another pattern"),
    "c": N_("Transmitting antennas are added"),
    "d": N_("The ERP rises above the permitted maximum"),
    "e": N_("Directions change beyond the permitted range"),
}

OTHER_TYPE = N_("Antenna {id} has another type or size, so its pattern may differ from the one entered.")


@dataclass(frozen=True)
class Pair:
    """One antenna in both states."""

    old: Antenna
    new: Antenna
    installation: str
    states: States
    paragraph: Clause

    def change(self, letter: str, answer: Answer, template: str, **parameters: object) -> Change:
        """Returns a change of this antenna under a letter of the paragraph."""
        clause = replace(self.paragraph, letter=letter)
        return change(clause, answer, self.installation, template, id=self.new.id, **parameters)

    def differs(self, *keys: str) -> bool:
        """Returns whether any of the named fields differs between the two states."""
        return any(getattr(self.old, key) != getattr(self.new, key) for key in keys)

    @property
    def moved_m(self) -> float:
        """The distance between the old and the new position, allowing for a moved origin."""
        old, new, (east, north, up) = self.old, self.new, self.states.origin_shift_m
        return dist((old.x_m + east, old.y_m + north, old.z_m + up), (new.x_m, new.y_m, new.z_m))


def antenna_changes(
    states: States, kind: str, paragraph: Clause, own_changes: Callable[[Pair], Iterator[Change]]
) -> Iterator[Change]:
    """Yields the changes to the antennas of one kind. `own_changes` adds those that concern that kind alone."""

    def changes(pair: Pair) -> list[Change]:
        return [*_position(pair), *_pattern(pair), *_power(pair), *_directions(pair), *own_changes(pair)]

    old, new = (
        [installation for installation in project.installations if installation.kind == kind]
        for project in (states.old, states.new)
    )
    pairs = _paired(old, new, lambda was, now, owner: Pair(was, now, owner, states, paragraph), changes)
    extension = replace(paragraph, letter="c")
    old_ids = {installation.id for installation in old}
    for installation in new:
        if installation.id not in old_ids and not any(antenna.id in pairs for antenna in installation.antennas):
            yield from new_installations([installation] if installation.antennas else [], extension)
            continue
        for antenna in installation.antennas:
            if antenna.id in pairs:
                yield from changes(pairs[antenna.id])
            else:
                answer, template = Answer.YES if antenna.erp_w else Answer.MAYBE, N_("Antenna {id} is added.")
                yield change(extension, answer, installation.id, template, id=antenna.id)


def _paired(
    old: Sequence[Installation],
    new: Sequence[Installation],
    pair_of: Callable[[Antenna, Antenna, str], Pair],
    changes: Callable[[Pair], list[Change]],
) -> dict[str, Pair]:
    """Returns the antennas that are in both states, by new id. One that was only renumbered is found again."""

    def same_id(pair: Pair) -> bool:
        return not pair.differs("id")

    def same_spot_and_band(pair: Pair) -> bool:
        return pair.moved_m <= NOISE and not pair.differs("band_mhz", "azimuth_deg")

    def covered(pair: Pair) -> bool:
        return pair.moved_m <= NOISE and all(found.answer is Answer.NO for found in changes(pair))

    left = {antenna.id: antenna for installation in old for antenna in installation.antennas}
    pairs: dict[str, Pair] = {}
    for fits, any_id in ((covered, False), (covered, True), (same_id, False), (same_spot_and_band, True)):
        for owner, antenna in ((group.id, one) for group in new for one in group.antennas if one.id not in pairs):
            candidates = left.values() if any_id else filter(None, [left.get(antenna.id)])
            if pair := next(filter(fits, (pair_of(candidate, antenna, owner) for candidate in candidates)), None):
                pairs[antenna.id] = pair
                del left[pair.old.id]
    return pairs


def _position(pair: Pair) -> Iterator[Change]:
    if pair.moved_m > NOISE:
        yield pair.change("a", Answer.YES, N_("Antenna {id} moves by {distance:.4g} m."), distance=pair.moved_m)
    if pair.old.hours_per_year < LEAST_HOURS_PER_YEAR <= pair.new.hours_per_year:
        yield pair.change("c", Answer.MAYBE, N_("Antenna {id} now transmits for 800 hours a year or more."))
    elif _comes_into_scope(pair):
        yield pair.change("c", Answer.MAYBE, N_("Antenna {id} may no longer lie outside the scope of Annex 1."))


def _comes_into_scope(pair: Pair) -> bool:
    """Returns whether the antenna leaves its building, or its longer hours may bring the total to 800."""
    old, new = pair.old, pair.new
    if old.indoor and not new.indoor:
        return True
    if old.hours_per_year >= min(new.hours_per_year, LEAST_HOURS_PER_YEAR):
        return False
    return total_hours(pair.states.new.antennas) >= LEAST_HOURS_PER_YEAR


def _pattern(pair: Pair) -> Iterator[Change]:
    old, new, states = pair.old, pair.new, pair.states
    before, after = _pattern_data(states.old, old.pattern), _pattern_data(states.new, new.pattern)
    if before != after and before and after and (pair.differs("antenna_type") or not new.antenna_type):
        yield pair.change("b", Answer.YES, N_("Antenna {id} has another pattern."))
    elif before != after or (after is None and _stated_attenuation_differs(pair)):
        template = N_("Antenna {id} has other pattern data. They do not tell whether it is replaced.")
        yield pair.change("b", Answer.MAYBE, template)
    elif pair.differs("antenna_type", "length_m"):
        yield pair.change("b", Answer.MAYBE, OTHER_TYPE)
    if new.band_mhz[0] < old.band_mhz[0] or new.band_mhz[1] > old.band_mhz[1]:
        template = N_("Antenna {id} transmits outside the permitted band, where its pattern may differ.")
        yield pair.change("b", Answer.MAYBE, template)


def _pattern_data(project: Project, pattern_id: str | None) -> tuple[object, ...] | None:
    """Returns the data by which a pattern is compared, as its name is only a label."""
    pattern = next((pattern for pattern in project.patterns if pattern.id == pattern_id), None)
    return (pattern.horizontal, pattern.vertical, pattern.electrical_tilt_deg) if pattern else None


def _stated_attenuation_differs(pair: Pair) -> bool:
    if pair.moved_m > NOISE or pair.differs("azimuth_deg", "mechanical_tilt_deg", "electrical_tilt_deg"):
        return False
    old_places, new_places = pair.states.old.locations, pair.states.new.locations
    before = {place.position_m: place.stated_attenuation_db.get(pair.old.id) for place in old_places}
    both = ((before.get(place.position_m), place.stated_attenuation_db.get(pair.new.id)) for place in new_places)
    return any(old and new and old != new for old, new in both)


def _power(pair: Pair) -> Iterator[Change]:
    if exceeds(pair.new.erp_w, pair.old.erp_w):
        template = N_("Antenna {id}: the ERP rises from {old:.10g} to {new:.10g} W.")
        yield pair.change("d", Answer.YES, template, old=pair.old.erp_w, new=pair.new.erp_w)


def _directions(pair: Pair) -> Iterator[Change]:
    old, new = pair.old, pair.new
    start_deg = (new.azimuth_deg[0] - old.azimuth_deg[0] + NOISE) % 360
    if old.azimuth_width_deg < 360 and start_deg + new.azimuth_width_deg > old.azimuth_width_deg + 2 * NOISE:
        template = N_("Antenna {id}: the azimuth {new} lies outside the permitted {old}.")
        yield pair.change("e", Answer.YES, template, old=_range(old.azimuth_deg), new=_range(new.azimuth_deg))
    if _beyond(new.total_tilt_deg, old.total_tilt_deg):
        template = N_("Antenna {id}: the total tilt {new} lies outside the permitted {old}.")
        yield pair.change("e", Answer.YES, template, old=_range(old.total_tilt_deg), new=_range(new.total_tilt_deg))
    elif any(_beyond(getattr(new, key), getattr(old, key)) for key in ("mechanical_tilt_deg", "electrical_tilt_deg")):
        template = N_("Antenna {id}: the mechanical or electrical tilt leaves its range, though their sum does not.")
        yield pair.change("e", Answer.MAYBE, template)


def _beyond(span: tuple[float, float], permitted: tuple[float, float]) -> bool:
    return span[0] < permitted[0] - NOISE or span[1] > permitted[1] + NOISE


def _range(span_deg: tuple[float, float]) -> str:
    return " ÷ ".join(dict.fromkeys(f"{end:zg}°" for end in span_deg))
