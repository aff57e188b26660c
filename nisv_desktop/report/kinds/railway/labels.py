"""Words that sheet and window share."""

from nisv_desktop.model.kinds.railway import Railway, SectionWire, Supply, Track
from nisv_desktop.support.translation import N_, _

RETURN_SHARES = {"solved": N_("solved (Carson)"), "typed": N_("typed")}
_MAST_M = 3


def origin_text(supply: Supply) -> str:
    """Says where a supply's mean current comes from: typed, or a load profile with its file and length."""
    if (profile := supply.valid_profile) is None:
        return _("typed")
    return _("{file}, “{column}”: {samples} values over {hours:.0f} h").format(**vars(profile))


def mast_m(railway: Railway, wire: SectionWire) -> float | None:
    """Returns how far across to draw the mast that carries the wire: beside the tracks, on the wire's side.

    A rail, or a wire that is not above the rails, gets None.
    """
    if wire.role == "rail" or wire.position_m[1] <= 0:
        return None
    tracks_m = [track.across_m for track in railway.tracks] or [0]
    left_m, right_m = min(tracks_m) - _MAST_M, max(tracks_m) + _MAST_M
    across_m = wire.part.across_m if isinstance(wire.part, Track) else wire.position_m[0]
    return left_m if across_m < (left_m + right_m) / 2 else right_m
