"""What modifies a railway: Annex 1 no. 52 para. 2."""

from collections.abc import Iterator

from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.ordinance.modification.changes import Answer, Change, States, new_installations
from nisv_desktop.ordinance.modification.conductors import ADDED, MOVED, Pair, installations
from nisv_desktop.support.translation import N_

_MORE_TRACKS = annex_1(52, 2)


def cases(edition: EditionRules) -> dict[Clause, str]:
    """Returns the edition's wording of the only case, that of more tracks."""
    only_electrified = edition.counts_only_electrified_tracks
    return {_MORE_TRACKS: N_("Electrified line tracks are added") if only_electrified else N_("Tracks are added")}


def changes(states: States) -> Iterator[Change]:
    """Yields the changes to railways that add a track, or may do so."""
    pairs, added, _removed = installations(states, Railway)
    yield from new_installations(added, _MORE_TRACKS)
    for pair in pairs:
        yield from _tracks(pair)
        # A conductor that is given directly does not say which track it serves.
        both, extended, _gone = pair.conductors
        yield from (pair.change(_MORE_TRACKS, Answer.MAYBE, ADDED, id=conductor.id) for conductor in extended)
        for old, new in both:
            if pair.moved(old.path_m, new.path_m):
                yield pair.change(_MORE_TRACKS, Answer.MAYBE, MOVED, id=new.id)


def _tracks(pair: Pair[Railway]) -> Iterator[Change]:
    old, new, all_count = pair.old, pair.new, not pair.states.rules.counts_only_electrified_tracks
    before, after = (sum(t.line_track and (t.electrified or all_count) for t in state.tracks) for state in (old, new))
    if after > before:
        template = N_("Installation {installation}: the tracks that count rise from {old} to {new}.")
        yield pair.change(_MORE_TRACKS, Answer.YES if old.tracks else Answer.MAYBE, template, old=before, new=after)
    elif all_count and (len(new.tracks) > len(old.tracks) or _electrified(new) > _electrified(old)):
        template = N_("Installation {installation}: a siding is added, or a track is electrified.")
        yield pair.change(_MORE_TRACKS, Answer.MAYBE, template)
    routes_m = ([(point.x_m, point.y_m, point.z_m or 0) for point in state.route] for state in (old, new))
    if new.route and (pair.moved(*routes_m) or (new.frequency_hz and not old.frequency_hz)):
        template = N_("Installation {installation} takes another route, or changes to alternating current.")
        yield pair.change(_MORE_TRACKS, Answer.MAYBE, template)


def _electrified(railway: Railway) -> int:
    return sum(track.electrified for track in railway.tracks)
