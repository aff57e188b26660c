"""What modifies a broadcast installation or a radar: Annex 1 nos. 72 para. 2 and 82 para. 2, in both editions."""

from collections.abc import Iterator

from nisv_desktop.model.kinds.radio import RadarAntenna
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.ordinance.modification.antennas import CASES, OTHER_TYPE, Pair, antenna_changes
from nisv_desktop.ordinance.modification.changes import Answer, Change, States
from nisv_desktop.support.translation import N_


def broadcast_cases(_edition: EditionRules) -> dict[Clause, str]:
    """Returns the wording of each letter of no. 72 para. 2."""
    return {annex_1(72, 2, letter): text for letter, text in CASES.items()}


def radar_cases(_edition: EditionRules) -> dict[Clause, str]:
    """Returns the wording of each letter of no. 82 para. 2."""
    letters = {**CASES, "f": N_("The scan cycle changes")}
    return {annex_1(82, 2, letter): text for letter, text in letters.items()}


def broadcast_changes(states: States) -> Iterator[Change]:
    """Yields the changes to broadcast antennas under no. 72 para. 2."""
    return antenna_changes(states, "broadcast", annex_1(72, 2), lambda _pair: iter(()))


def radar_changes(states: States) -> Iterator[Change]:
    """Yields the changes to radar antennas under no. 82 para. 2, those of pulses and scan included."""
    return antenna_changes(states, "radar", annex_1(82, 2), _pulses_and_scan)


def _pulses_and_scan(pair: Pair) -> Iterator[Change]:
    old, new = pair.old, pair.new
    if not (isinstance(old, RadarAntenna) and isinstance(new, RadarAntenna)):
        return
    if pair.differs("aperture_m"):
        yield pair.change("b", Answer.MAYBE, OTHER_TYPE)
    if exceeds(new.mean_erp_w, old.mean_erp_w) and not exceeds(new.erp_w, old.erp_w):
        template = N_("Antenna {id}: the mean ERP rises from {old:.10g} to {new:.10g} W.")
        yield pair.change("d", Answer.MAYBE, template, old=old.mean_erp_w, new=new.mean_erp_w)
    if pair.differs("scan_sector_deg"):
        known = None not in (old.scan_sector_deg, new.scan_sector_deg)
        for letter in "ef" if new.beam_range_deg[1] > old.beam_range_deg[1] else "f":
            yield pair.change(letter, Answer.YES if known else Answer.MAYBE, N_("Antenna {id} scans another sector."))
    if pair.differs("scan_period_s"):
        known = None not in (old.scan_period_s, new.scan_period_s)
        template = N_("The scan of antenna {id} takes another time.")
        yield pair.change("f", Answer.YES if known else Answer.MAYBE, template)
    if pair.differs("pulse_width_us", "pulse_rate_hz"):
        yield pair.change("f", Answer.MAYBE, N_("Antenna {id} has other pulses, which may change its scan."))
